import { DtdValidator, XmlDocument, XmlDtd, XmlValidateError, XsdValidator } from 'libxml2-wasm';
import { expect } from 'vitest';
import { compare } from '../../server/src/compare/comparison';
import { openDocumentType } from '../../server/src/project/open-type';
import { Budget } from '../../server/src/support/budget';
import { SchemaFiles } from '../../server/src/xml/schema-files';
import { hostOf } from './check';

const formatOf = (schema) =>
  schema.includes('<xs:schema') ? 'xsd' : schema.includes('<!ELEMENT') ? 'dtd' : 'rnc';

/** What libxml2 says of a document under a DTD or an XSD. */
export function libxmlAccepts(schema, xml) {
  const validator =
    formatOf(schema) === 'dtd'
      ? new DtdValidator(XmlDtd.fromString(schema))
      : XsdValidator.fromDoc(XmlDocument.fromString(schema));
  try {
    validator.validate(XmlDocument.fromString(xml));
    return true;
  } catch (error) {
    if (error instanceof XmlValidateError) return false;
    throw error;
  }
}

/** Compares two schemas given as text. Unless told not to, it has libxml2 confirm each document. */
export function compareTexts(was, now, { root = 'r', confirm = true, budget = new Budget() } = {}) {
  const [oldPath, newPath] = [`old.${formatOf(was)}`, `new.${formatOf(now)}`];
  const host = hostOf({ [oldPath]: was, [newPath]: now });
  const consumer = openDocumentType([newPath], host, { files: new SchemaFiles(host) });
  const producer = openDocumentType([oldPath], host, {
    files: new SchemaFiles(host),
    root,
    companion: consumer.schema,
  });
  const result = compare(producer, consumer, 'backward', budget);
  for (const { xml } of confirm ? result.breaks : []) {
    expect({ xml, old: libxmlAccepts(was, xml), new: libxmlAccepts(now, xml) }).toEqual({
      xml,
      old: true,
      new: false,
    });
  }
  return { ...result, list: result.breaks.map(({ kind, path }) => `${kind} ${path}`).sort() };
}
