import { describe, expect, it } from 'vitest';
import { randomNumbers } from '../../server/src/engine/atoms/sample';
import { compare } from '../../server/src/compare/comparison';
import { openDocumentType } from '../../server/src/project/open-type';
import { Budget } from '../../server/src/support/budget';
import { SchemaFiles } from '../../server/src/xml/schema-files';
import { check, hostOf } from '../helpers/check';
import { compareTexts, libxmlAccepts } from '../helpers/compare';

const attribute = (name, type = 'string', more = '') =>
  `<xs:attribute name="${name}" type="xs:${type}" ${more}/>`;
const element = (name, inside, occurs = 'minOccurs="0" maxOccurs="unbounded"') =>
  `<xs:element name="${name}" ${occurs}><xs:complexType>${inside}</xs:complexType></xs:element>`;
const rule = (kind, name, selector, fields, refer?) =>
  `<xs:${kind} name="${name}"${refer ? ` refer="${refer}"` : ''}><xs:selector xpath="${selector}"/>${fields
    .split(' ')
    .map((field) => `<xs:field xpath="${field}"/>`)
    .join('')}</xs:${kind}>`;
const schema = (children, rules = '', own = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n<xs:element name="r"><xs:complexType><xs:sequence>\n${children}\n</xs:sequence>${own}</xs:complexType>\n${rules}\n</xs:element></xs:schema>`;
/** A list of `i`, each with the attributes `k` and `f`. */
const list = (rules = '', k = attribute('k'), f = attribute('f')) => schema(element('i', k + f), rules);
const unique = rule('unique', 'u', 'i', '@k');
const key = rule('key', 'u', 'i', '@k');
const keyref = rule('keyref', 'ref', 'i', '@f', 'u');
const nested = (rules) =>
  schema(
    element('i', attribute('k')) + element('g', `<xs:sequence>${element('i', attribute('k'))}</xs:sequence>`),
    rules,
  );
const field = (more, occurs = '') =>
  element('i', `<xs:sequence><xs:element name="k" ${more} ${occurs}/></xs:sequence>`);
const dtd = (k, f) =>
  `<!ELEMENT r (i*, j?)><!ELEMENT i EMPTY><!ELEMENT j EMPTY><!ATTLIST i k ${k} #IMPLIED><!ATTLIST j f ${f} #IMPLIED>`;

describe('a rule that follows from the old schema', () => {
  it.each([
    ['is renamed', list(unique), list(rule('unique', 'v', './i', '@k'))],
    ['is dropped', list(unique + keyref), list()],
    ['was a key', list(key), list(unique)],
    ['gains a field', list(unique), list(rule('unique', 'u', 'i', '@f @k'))],
    [
      'becomes a key of a required attribute',
      list(unique, attribute('k', 'string', 'use="required"')),
      list(key),
    ],
    ['selects less', nested(rule('unique', 'u', './/i', '@k')), nested(rule('unique', 'u', 'g/i', '@k'))],
    ['selects the same by another path', list(unique), list(rule('unique', 'u', './/i', '@k'))],
    ['selects nothing', list(), list(rule('key', 'u', 'z', '@k'))],
    [
      'selects one element',
      schema(element('i', attribute('k'), '')),
      schema(element('i', attribute('k'), ''), unique),
    ],
    ['repeats an ID', list('', attribute('k', 'ID')), list(unique, attribute('k', 'ID'))],
    ['tells more values apart', list(unique, attribute('k', 'int')), list(unique)],
    [
      'has a wider type',
      list(unique + keyref, attribute('k', 'int'), attribute('f', 'int')),
      list(unique + keyref, attribute('k', 'long'), attribute('f', 'decimal')),
    ],
    [
      'is on a new element',
      schema(''),
      schema(
        element('n', attribute('k', 'ID')).replace(
          '</xs:element>',
          `${rule('key', 'u', '.', '@k')}</xs:element>`,
        ),
      ),
    ],
    ['is the only ID', schema('', '', attribute('k', 'NCName')), schema('', '', attribute('k', 'ID'))],
    ['loses IDs and references together', dtd('ID', 'IDREF'), dtd('CDATA', 'CDATA')],
  ])('holds when it %s', (_, was, now) => {
    expect(compareTexts(was, now)).toMatchObject({ verdict: 'holds', complete: true, notes: [] });
  });
});

describe('a rule that refuses an old document', () => {
  it.each([
    ['key-added:r/u', list(), list(unique)],
    ['key-added:r/ref', list(unique), list(unique + keyref)],
    ['key-changed:r/u', list(unique), list(key)],
    ['key-changed:r/u', list(unique), list(rule('unique', 'u', 'i', '@f'))],
    ['key-changed:r/u', list(rule('key', 'u', 'i', '@k @f')), list(key)],
    ['key-changed:r/u', nested(unique), nested(rule('unique', 'u', './/i', '@k'))],
    ['key-changed:r/u', list(unique), list(unique, attribute('k', 'token'))],
    ['key-changed:r/u', list(unique), list(unique, attribute('k', 'string', 'default="d"'))],
    [
      'key-changed:r/u',
      schema(field('type="xs:string"'), rule('unique', 'u', 'i', 'k')),
      schema(field('type="xs:token"'), rule('unique', 'u', 'i', 'k')),
    ],
    [
      'key-changed:r/ref',
      list(unique + keyref, attribute('k', 'int'), attribute('f', 'int')),
      list(unique + keyref),
    ],
    ['id-added:i/@k', list('', attribute('k', 'NCName')), list('', attribute('k', 'ID'))],
    ['id-removed:i/@k', dtd('ID', 'IDREF'), dtd('CDATA', 'IDREF')],
    ['idref-added:j/@f', dtd('ID', 'IDREF').replace('f IDREF', 'f (a|b)'), dtd('ID', 'IDREF')],
  ])('is the break %s', (id, was, now) => {
    const { breaks, complete } = compareTexts(was, now);
    expect({ ids: breaks.map((each) => each.id), complete }).toEqual({ ids: [id], complete: true });
  });

  it('is placed on the declaration whose type changed', () => {
    const [found] = compareTexts(list(unique), list(unique, attribute('k', 'token'))).breaks;
    expect([found.old.line, found.new.line]).toEqual([3, 3]);
    expect(found.summary).toBe('two `i` may have the same `@k`');
  });
});

it('leaves a new default for a reference undecided', () => {
  const referring = (more) => list('', attribute('k', 'ID'), attribute('f', 'IDREF', more));
  expect(compareTexts(referring(''), referring('default="a"')).verdict).toBe('unknown');
  expect(compareTexts(referring('default="a"'), referring('default="a"')).verdict).toBe('holds');
});

it('counts rules in the assertions of a .hedge file', () => {
  const text =
    'import "a.xsd" as a\nimport "b.xsd" as b\nassert b <: a\nassert a !<: b\nassert a != b\nassert a overlaps b\n';
  check(text, { 'a.xsd': list(), 'b.xsd': list(unique) });
});

it('leaves a difference undecided when the rules of what it takes out matter', () => {
  const text = `import "a.xsd" as a
import "b.xsd" as b
assert a - b <: none // unknown
assert a - b == none // unknown
assert (a - b) disjoint a // unknown
assert a <: any - (a - b) // unknown
assert b - a <: none
assert b - b <: none
`;
  check(text, { 'a.xsd': list(), 'b.xsd': list(unique) });
});

it.each([
  ['a', 'b | c', 'unknown'],
  ['b', 'b | c', 'holds'],
  ['b | c', 'b', 'fails'],
  ['b & a', 'b', 'unknown'],
  ['a - b', 'c', 'unknown'],
])('compares the .hedge type %s with %s: %s', (was, now, verdict) => {
  const imports = [...'abc'].map((name) => `import "${name}.xsd" as ${name}\n`).join('');
  const host = hostOf({
    'a.xsd': list(),
    'b.xsd': list(unique),
    'c.xsd': list().replace('"r"', '"other"'),
    'old.hedge': `${imports}type Document = ${was}`,
    'new.hedge': `${imports}type Document = ${now}`,
  });
  const [from, to] = ['old.hedge', 'new.hedge'].map((path) =>
    openDocumentType([path], host, { files: new SchemaFiles(host) }),
  );
  expect(compare(from, to, 'backward', new Budget()).verdict).toBe(verdict);
});

describe('what refers to an ID or an entity', () => {
  const having = (attributes) =>
    `<!ELEMENT r EMPTY><!NOTATION g SYSTEM "g"><!ENTITY p SYSTEM "p" NDATA g><!ATTLIST r id ID #IMPLIED ${attributes}>`;
  const words = (pattern) => `element r { list { ${pattern} } }`;
  it.each([
    ['unknown', having('k IDREF #IMPLIED'), having('k IDREF "a"')],
    ['unknown', having(''), having('k IDREFS "a"')],
    ['unknown', having('k IDREF "a"'), having('k IDREF "b"')],
    ['holds', having('k IDREF "a"'), having('k IDREFS "a"')],
    ['holds', having('k IDREF #REQUIRED'), having('k IDREF "a"')],
    ['unknown', having('k ENTITY #IMPLIED'), having('k ENTITY "q"')],
    ['holds', having('k ENTITY #IMPLIED'), having('k ENTITY "p"')],
    ['unknown', list('', attribute('k', 'ENTITY')), list('', attribute('k', 'ENTITY', 'default="a"'))],
    ['fails', list('', attribute('k', 'NCName')), list('', attribute('k', 'ENTITIES'))],
    ['fails', 'element r { xsd:NCName }', 'element r { xsd:ENTITY }'],
    ['unknown', words('xsd:ENTITY, xsd:NCName+'), words('xsd:ENTITY+, xsd:NCName')],
    ['holds', words('xsd:ENTITY, xsd:NCName+'), words('xsd:ENTITY, xsd:NCName+')],
  ])('gives %s (%#)', (verdict, was, now) => {
    expect(compareTexts(was, now, { confirm: false }).verdict).toBe(verdict);
  });
});

it('does not rely on a rule whose field only a wildcard lets in', () => {
  const any = '<xs:anyAttribute processContents="skip"/>';
  const verdict = (was, now) => compareTexts(was, now, { confirm: false }).verdict;
  expect(verdict(list(unique, '', any), list(unique, attribute('k'), any))).not.toBe('holds');
  expect(verdict(list(key, attribute('k'), any), list(key, '', any))).not.toBe('holds');
  expect(verdict(list('', '', any), list(unique, '', any))).not.toBe('fails');
  expect(verdict(list(unique, '', any), list(unique, '', any))).toBe('holds');
});

describe('the break of a rule', () => {
  it.each([
    [list(), list(unique), 'The unique constraint `u` on `r` is new: no two `i` may have the same `@k`'],
    [list(unique), list(key), 'The key `u` on `r` was an `xs:unique`'],
    [
      list(unique),
      list(rule('unique', 'u', 'i', '@f')),
      'The unique constraint `u` on `r` now compares `@f` in place of `@k`',
    ],
    [dtd('NMTOKEN', 'CDATA'), dtd('ID', 'CDATA'), 'The attribute `k` of `i` is now an ID'],
    ['<!ELEMENT r ANY><!ENTITY e "x">', '<!ELEMENT r ANY>', 'The entity `&e;` is no longer declared'],
  ])('says what changed (%#)', (was, now, change) => {
    expect(compareTexts(was, now, { confirm: false }).breaks.map((found) => found.change)).toContain(change);
  });

  it('calls the field `.` the value', () => {
    const items = '<xs:element name="i" type="xs:int" maxOccurs="2"/>';
    const { breaks } = compareTexts(schema(items), schema(items, rule('unique', 'u', 'i', '.')));
    expect(breaks).toMatchObject([{ summary: 'two `i` may have the same value' }]);
  });

  it('is numbered like any other when its id is taken', () => {
    const twice = (type) =>
      schema(
        [...'gh']
          .map((name) => element(name, `<xs:sequence>${element('i', attribute('k', type))}</xs:sequence>`))
          .join(''),
      );
    const { breaks } = compareTexts(twice('NCName'), twice('ID'));
    expect(breaks.map(({ id }) => id).sort()).toEqual(['id-added:i/@k', 'id-added:i/@k~2']);
  });
});

describe('an assertion', () => {
  const asserting = (test, type = 'int') =>
    list('', attribute('k', type), test && `<xs:assert test="${test}"/>`);
  it.each([
    ['holds', asserting('@k lt 3'), asserting('@k  lt 3', 'long')],
    ['holds', asserting('@k lt 3'), asserting('')],
    ['unknown', asserting('@k lt 3'), asserting('@k lt 2')],
    [
      'unknown',
      asserting(''),
      asserting('@k lt 2" xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1'),
    ],
    ['unknown', asserting('@k = 3'), asserting('@k = 3', 'string')],
  ])('gives %s', (verdict, was, now) => {
    const { notes, ...result } = compareTexts(was, now);
    expect(result).toMatchObject({ verdict, complete: verdict === 'holds' });
    expect(notes.join().includes('--ignore keys')).toBe(verdict === 'unknown');
  });
});

it('agrees with libxml2 on random edits of keys', () => {
  const random = randomNumbers(12);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const selectors = ['i', './/i', 'g/i', 'i|g/i', '*'];
  const types = ['string', 'token', 'int', 'decimal'];
  const choices = {
    k: types,
    f: types,
    use: ['', '', 'use="required"', 'default="1"'],
    kind: ['unique', 'key', ''],
    selector: selectors,
    fields: ['@k', '@k', '@f', '@k @f'],
    referrer: [...selectors, '', '', ''],
  };
  const write = ({ k, f, use, kind, selector, fields, referrer }) => {
    const item = element('i', attribute('k', k, use) + attribute('f', f));
    const reference =
      referrer &&
      rule(
        'keyref',
        'ref',
        referrer,
        fields.replace(/k|f/g, (name) => (name === 'k' ? 'f' : 'k')),
        'u',
      );
    return schema(
      item + element('g', `<xs:sequence>${item}</xs:sequence>`),
      kind && rule(kind, 'u', selector, fields) + reference,
    );
  };
  const some = (make) => Array.from({ length: pick([0, 1, 1, 2]) }, make).join('');
  const value = (name) => pick(['', ...['1', '1', '01', ' 1', '2'].map((text) => ` ${name}="${text}"`)]);
  const items = () => some(() => `<i${value('k')}${value('f')}/>`);
  const verdicts = { holds: 0, fails: 0, unknown: 0 };
  const runs = 60 * Number(process.env.PROPERTY_RUNS ?? 1);
  for (let run = 0; run < runs; run++) {
    const before = Object.fromEntries(Object.entries(choices).map(([name, all]) => [name, pick(all)]));
    const edited = pick(Object.keys(choices));
    const [was, now] = [before, { ...before, [edited]: pick(choices[edited]) }].map(write);
    const { verdict } = compareTexts(was, now);
    verdicts[verdict]++;
    for (let tries = verdict === 'holds' && was !== now ? 25 : 0; tries > 0; tries--) {
      const xml = `<r>${items()}${some(() => `<g>${items()}</g>`)}</r>`;
      expect(!libxmlAccepts(was, xml) || libxmlAccepts(now, xml), [was, now, xml].join('\n')).toBe(true);
    }
  }
  expect(verdicts.fails).toBeGreaterThan(runs / 10);
  expect(verdicts.holds).toBeGreaterThan(runs / 10);
  expect(verdicts.unknown).toBeLessThan(runs / 10);
}, 120_000);
