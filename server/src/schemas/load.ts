import { SchemaError } from '../support/schema-error';
import { importDtd } from './dtd/import';
import { importJsonSchema } from './json/import';
import { importRelaxNg } from './relaxng/import';
import type { ImportOptions, Schema, SchemaImporter } from './schema';
import { importXsd } from './xsd/import';

const IMPORTERS = new Map<string, SchemaImporter>([
  ['dtd', importDtd],
  ['json', importJsonSchema],
  ['rnc', importRelaxNg],
  ['rng', importRelaxNg],
  ['wsdl', importXsd],
  ['xsd', importXsd],
  ['yaml', importJsonSchema],
  ['yml', importJsonSchema],
]);

function importerOf(path: string): SchemaImporter | undefined {
  return IMPORTERS.get(/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '');
}

export function isSchemaPath(path: string): boolean {
  return importerOf(path) !== undefined;
}

/** The schema that one or more files of one format make together. Throws `SchemaError`. */
export function loadSchema(paths: readonly string[], options: ImportOptions): Schema {
  const importer = importerOf(paths[0]);
  if (!importer)
    throw new SchemaError(
      `Cannot tell the format of \`${paths[0]}\`: its name must end in .dtd, .xsd, .wsdl, .rng, .rnc, .json, .yaml, .yml or .hedge.`,
    );
  if (paths.some((path) => importerOf(path) !== importer))
    throw new SchemaError('Schemas of different formats cannot be joined into one.');
  return importer(paths, options);
}
