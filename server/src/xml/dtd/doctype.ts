import type { Place } from '../../support/source';
import type { FileResolver } from '../file-resolver';
import type { GeneralEntity } from './general-entity';
import { close, Dtd, readAddress } from './parser';
import { Scanner } from './scanner';

/**
 * The general entities of a document, from the place of its whole `<!DOCTYPE …>`. The external subset and
 * external parameter entities are read only when `files` is given. Throws `SchemaError`.
 */
export function readDoctype(
  declaration: Place,
  { files }: { files?: FileResolver },
): { entities: Map<string, GeneralEntity> } {
  const { source, start, end } = declaration;
  const dtd = new Dtd(files);
  const text = { chars: source.text.slice(0, end), depth: 0, origin: { source, isDocument: true } };
  const scanner = new Scanner(dtd.entities, text, start + '<!DOCTYPE'.length);
  scanner.requireSpace('the name of the root element');
  scanner.name('the name of the root element');
  scanner.skipSpace();
  const address = readAddress(scanner);
  scanner.skipSpace();
  if (scanner.take('[')) {
    dtd.readDeclarations(scanner);
    if (!scanner.take(']')) scanner.expected('`]` to end the declarations');
  }
  close(scanner);
  if (address && files) dtd.readFile(files.follow(address, declaration));
  return { entities: dtd.entities.general };
}
