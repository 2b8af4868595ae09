import { expect, test } from 'vitest';
import { Catalogs } from '../../server/src/xml/catalogs';
import { SchemaFiles } from '../../server/src/xml/schema-files';
import { hostOf } from '../helpers/check';

const catalog = (entries) =>
  `<!DOCTYPE catalog SYSTEM "http://example.org/catalog.dtd">
  <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

const OTHERS = {
  'c/sub/next.xml': catalog(`<system systemId="http://e/a.dtd" uri="next.dtd"/>
    <public publicId="-//E//A" uri="public.dtd"/><nextCatalog catalog="../main.xml"/>`),
  'c/empty.xml': catalog(''),
};
const BOTH = { system: 'http://e/a.dtd', public: '-//E//A' };
const PUBLIC = '<public publicId=" -//E//A " uri="p.dtd"/>';
const NEXT = '<nextCatalog catalog="sub/next.xml"/>';

function map(text, address) {
  const files = new SchemaFiles(hostOf({ 'c/main.xml': text, ...OTHERS }));
  return new Catalogs(['c/main.xml'], files).map(address);
}

test.each([
  [`${PUBLIC}<system systemId="http://e/a.dtd" uri="s.dtd"/>`, BOTH, 'c/s.dtd'],
  [PUBLIC, BOTH, 'c/p.dtd'],
  [PUBLIC, { system: 'urn:publicid:-:E:A' }, 'c/p.dtd'],
  [`<group prefer="system">${PUBLIC}</group>`, BOTH, undefined],
  [`<group prefer="system">${PUBLIC}</group>`, { public: BOTH.public }, 'c/p.dtd'],
  [`<group xml:base="lib/">${PUBLIC}</group>`, BOTH, 'c/lib/p.dtd'],
  [`<group xml:base="http://e/">${PUBLIC}</group>`, BOTH, undefined],
  [`<system systemId="http://e/a.dtd" uri="http://mirror/a.dtd"/>${PUBLIC}`, BOTH, 'c/p.dtd'],
  ['<system systemId="http://e/a%20b" uri="a%20b"/>', { system: 'http://e/a b' }, 'c/a b'],
  ['<uri name="http://e/a.dtd" uri="u.dtd"/>', BOTH, 'c/u.dtd'],
  ['<rewriteURI uriStartString="http://e/" rewritePrefix="copy/"/>', BOTH, 'c/copy/a.dtd'],
  [
    '<rewriteSystem systemIdStartString="http:" rewritePrefix="x"/><rewriteSystem systemIdStartString="http://e/" rewritePrefix="y/"/>',
    BOTH,
    'c/y/a.dtd',
  ],
  [
    '<systemSuffix systemIdSuffix=".dtd" uri="x"/><systemSuffix systemIdSuffix="/a.dtd" uri="y"/>',
    BOTH,
    'c/y',
  ],
  [`<nextCatalog catalog="missing.xml"/>${NEXT}`, BOTH, 'c/sub/next.dtd'],
  [NEXT, { system: 'http://e/unknown' }, undefined],
  ['<delegatePublic publicIdStartString="-//E" catalog="sub/next.xml"/>', BOTH, 'c/sub/public.dtd'],
  [`<delegateSystem systemIdStartString="http:" catalog="empty.xml"/>${PUBLIC}${NEXT}`, BOTH, undefined],
  ['<delegateSystem systemIdStartString="http:" catalog="main.xml"/>', BOTH, undefined],
])('%s', (entries, address, path) => expect(map(catalog(entries), address)).toBe(path));

test('a catalog that cannot be used is an error, once it is needed', () => {
  const missing = new Catalogs(['none.xml'], new SchemaFiles(hostOf({})));
  expect(() => missing.map(BOTH)).toThrow('Cannot read `none.xml`');
  expect(() => map('<catalog/>', BOTH)).toThrow('This is not an XML catalog');
  expect(() => map(catalog('<system uri="a"/>'), BOTH)).toThrow('needs the attribute `systemId`');
});
