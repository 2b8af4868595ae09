import { importXsd } from '../../../server/src/schemas/xsd/import';
import { SchemaError } from '../../../server/src/support/schema-error';
import { SchemaFiles } from '../../../server/src/xml/schema-files';
import { hostOf } from '../../helpers/check';

/** The body starts on line 2. */
export function xsd(body, attributes = '') {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
}

/** A root `r` with an anonymous complex type. */
export function root(content, attributes = '') {
  return `<xs:element name="r"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;
}

export function sequence(particles) {
  return `<xs:sequence>${particles}</xs:sequence>`;
}

export function derived(name, method, base, content = '', wrapper = 'complexContent') {
  const step = `<xs:${method} base="${base}">${content}</xs:${method}>`;
  return `<xs:complexType name="${name}"><xs:${wrapper}>${step}</xs:${wrapper}></xs:complexType>`;
}

/** Declares `xsi` and `xs` on the root. */
export function instance(xml) {
  const base = 'http://www.w3.org/2001/XMLSchema';
  return xml.replace(/^<[\w:]+/, `$& xmlns:xsi="${base}-instance" xmlns:xs="${base}"`);
}

export function load(main, others = {}, { catalogs = [], ...options } = {}) {
  const files = new SchemaFiles(hostOf({ 'main.xsd': main, ...others }), catalogs);
  return importXsd(['main.xsd'], { files, ...options });
}

export function errorOf(main, others = {}) {
  try {
    load(main, others);
    return 'no error';
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return `${error.location.path}:${error.location.line} ${error.message}`;
  }
}
