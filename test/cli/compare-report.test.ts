import { expect, test } from 'vitest';
import { hedgecheck } from './harness';

const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
const root = (attributes) =>
  xsd(`<xs:element name="r"><xs:complexType>${attributes}</xs:complexType></xs:element>`);
const FILES = {
  'a.xsd': root('<xs:attribute name="n"/><xs:anyAttribute namespace="urn:x" processContents="skip"/>'),
  'b.xsd': root('<xs:attribute name="n" use="required"/>'),
};
const compare = (...args) => hedgecheck(['compare', 'a.xsd', 'b.xsd', ...args], FILES).stdout.trimEnd();

test('unusual breaks come last, under a heading that names the option', () => {
  expect(compare()).toMatch(/^1\. [^]*^Only in unusual documents.*`--ignore undeclared`.*\n\n2\. /m);
  const [ordinary, unusual] = compare('--format', 'github').split('\n');
  expect(ordinary).not.toContain('--ignore');
  expect(unusual).toContain('--ignore undeclared');
});

test.each(['text', 'github'])('%s shows each id, and ends with what was ignored', (format) => {
  const report = compare('--format', format);
  const { breaks } = JSON.parse(compare('--format', 'json'));
  expect(breaks).toHaveLength(2);
  for (const { id } of breaks) expect(report).toContain(` ${id}`);
  const last = compare('--format', format, '--ignore', 'undeclared', '--ignore', 'keys').split('\n').at(-1);
  expect(last).toMatch(/^1 break.*--ignore undeclared.*--ignore keys/);
});

test('a cause in many elements names a few', () => {
  const dtd = (use) =>
    `<!ENTITY % n "n CDATA ${use}">` +
    Array.from({ length: 30 }, (_, i) => `<!ELEMENT e${i} EMPTY><!ATTLIST e${i} %n;>`).join('\n');
  const { stdout } = hedgecheck(['compare', 'a.dtd', 'b.dtd'], {
    'a.dtd': dtd('#IMPLIED'),
    'b.dtd': dtd('#REQUIRED'),
  });
  expect(/30 elements.*/.exec(stdout)[0].match(/`e\d+`/g)).toHaveLength(4);
});

test('one note has every --map-namespace, quoted for a shell', () => {
  const rnc = (version) =>
    `namespace a = "urn:a:${version}" namespace b = "urn:b&${version}" element a:r { element b:c { empty } }`;
  const files = { '1.rnc': rnc(1), '2.rnc': rnc(2) };
  expect(hedgecheck(['compare', '1.rnc', '2.rnc'], files).stdout).toContain(
    "`--map-namespace urn:a:1=urn:a:2 --map-namespace 'urn:b&1=urn:b&2'`",
  );
});

test('a missing catalog is an error only when the option names it', () => {
  const files = { 'a.dtd': '<!ENTITY % m SYSTEM "m.mod">%m;', 'm.mod': '<!ELEMENT a EMPTY>' };
  const args = ['compare', 'a.dtd', 'a.dtd'];
  expect(hedgecheck(args, files, [], { XML_CATALOG_FILES: 'gone.xml' }).status).toBe(0);
  expect(hedgecheck([...args, '--catalog', 'gone.xml'], files).status).toBe(2);
});

test.each([
  ['a.rnc', false],
  ['a.dtd', true],
])('advice on the encoding of %s', (name, canDeclare) => {
  const { stderr } = hedgecheck(['compare', name, name], { [name]: Buffer.from('# caf\xe9 ', 'latin1') });
  expect(stderr).toContain('save the file as UTF-8');
  expect(stderr.includes('<?xml')).toBe(canDeclare);
});
