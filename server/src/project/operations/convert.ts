import { convert as convertSchema } from '../../hedge/convert/convert';
import { isJsonPath } from '../../json/tree';
import { isSchemaPath, loadSchema } from '../../schemas/load';
import { locate, type Position } from '../../support/source';
import { SchemaFiles } from '../../xml/schema-files';
import type { Environment } from '../environment';
import { UsageError } from '../failure';
import { Files } from '../files';
import { catalogsOf } from '../nearest-project';
import { splitSpec } from '../open-type';
import type { ConvertOptions } from '../options';
import { schemaFailure } from '../schema-failure';

/** Plain data. */
export interface Converted {
  readonly text: string;
  readonly losses: readonly (Position & { readonly file: string; readonly message: string })[];
}

export const CONVERT_USAGE =
  'convert needs one schema, whose name ends in .dtd, .xsd, .wsdl, .rng, .rnc, .json, .yaml or .yml';

/** Throws `Failure`. */
export function convert(spec: string, options: ConvertOptions, environment: Environment): Converted {
  const { path, type } = splitSpec(spec);
  if (!isSchemaPath(path) || (type !== undefined && !isJsonPath(path))) throw new UsageError(CONVERT_USAGE);
  const files = new Files(environment);
  try {
    const schemaFiles = new SchemaFiles(environment.host, catalogsOf(options, environment, [path]));
    const { text, losses } = convertSchema(
      loadSchema([files.add(path)], { files: schemaFiles, draft: options.draft, fragment: type }),
    );
    return {
      text: `${text.trimEnd()}\n`,
      losses: losses.map(({ what, place }) => {
        const { path, line, column } = locate(place);
        return { message: `.hedge cannot express ${what}`, file: files.nameOf(path), line, column };
      }),
    };
  } catch (error) {
    throw schemaFailure(error, files);
  }
}
