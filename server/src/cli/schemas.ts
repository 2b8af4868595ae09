// What the commands that read schemas share.
import { resolve } from 'node:path';
import type { Files } from '../project/files';
import { excerpt } from '../report/excerpt';
import type { Host } from '../support/host';
import type { SchemaError } from '../support/schema-error';
import { environmentCatalogs } from '../system/catalogs';
import { diskHost } from '../system/disk';
import { SchemaFiles } from '../xml/schema-files';
import type { Arguments, Option } from './command';
import { complain } from './terminal';

export const CATALOG: Option = {
  value: 'FILE',
  help: 'An OASIS XML catalog that maps addresses to local files (also XML_CATALOG_FILES)',
};

export function catalogsOf({ options }: Arguments): string[] {
  return [...(options.get('catalog') ?? []).map((path) => resolve(path)), ...environmentCatalogs()];
}

export function schemaFilesOf(args: Arguments, host: Host = diskHost): SchemaFiles {
  return new SchemaFiles(host, catalogsOf(args));
}

export function reportSchemaError({ message, location }: SchemaError, files: Files): void {
  const text = files.respell(message);
  complain(location ? `${files.nameOf(location.path)}:${location.line}:${location.column}: ${text}` : text);
  const source = location && files.sourceOf(location.path);
  if (source) process.stderr.write(`${excerpt(source, location, '^', 'red').join('\n')}\n`);
}
