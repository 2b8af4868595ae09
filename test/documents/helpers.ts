import { posix } from 'node:path';
import { Grammar } from '../../server/src/documents/validate/grammar';
import { validateDocument } from '../../server/src/documents/validate/validate';
import { openDocumentType } from '../../server/src/project/open-type';
import { Budget } from '../../server/src/support/budget';
import { ReadError } from '../../server/src/support/host';
import { SchemaFiles } from '../../server/src/xml/schema-files';

export const PAPER_DTD = `
<!ELEMENT paper (title, author+, section*)>
<!ATTLIST paper id ID #REQUIRED lang (en|fr) "en">
<!ELEMENT title (#PCDATA)>
<!ELEMENT author (#PCDATA)>
<!ELEMENT section (title, (p | section)*)>
<!ATTLIST section id ID #IMPLIED see IDREFS #IMPLIED picture ENTITY #IMPLIED>
<!ELEMENT p (#PCDATA | br)*>
<!ELEMENT br EMPTY>
<!ENTITY dash "&#8212;">`;

/** The type that the first of the files gives. */
export function documentTypeOf(texts: Record<string, string>) {
  const host = {
    read(path: string) {
      if (path.slice(1) in texts) return texts[path.slice(1)];
      throw new ReadError('there is no such file');
    },
    resolve: (from: string, relative: string) => posix.resolve(posix.dirname(from), relative),
  };
  const files = new SchemaFiles(host);
  return { ...openDocumentType([`/${Object.keys(texts)[0]}`], host, { files, forValidation: true }), files };
}

export function validatorOf(documentType: ReturnType<typeof documentTypeOf>) {
  const grammar = new Grammar(documentType, new Budget({ seconds: 60 }));
  const validate = (text: string, { chunk = 4096, external = false } = {}) => {
    const bytes = Buffer.from(text);
    const chunks = Array.from({ length: Math.ceil(bytes.length / chunk) }, (_, i) =>
      bytes.subarray(i * chunk, (i + 1) * chunk),
    );
    const result = validateDocument(
      grammar,
      '/doc.xml',
      () => chunks,
      external ? documentType.files : undefined,
    );
    const lines = result.errors.map(
      ({ message, location }) => `${location.line}:${location.column} ${message}`,
    );
    return { ...result, lines };
  };
  return Object.assign(validate, { grammar });
}
