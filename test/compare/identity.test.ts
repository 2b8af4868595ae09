import { describe, expect, it } from 'vitest';
import { randomNumbers } from '../../server/src/engine/atoms/sample';
import { check } from '../helpers/check';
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

describe('an assertion', () => {
  const asserting = (test, type = 'int') =>
    list('', attribute('k', type), test && `<xs:assert test="${test}"/>`);
  it.each([
    ['holds', asserting('@k lt 3'), asserting('@k  lt 3', 'long')],
    ['holds', asserting('@k lt 3'), asserting('')],
    ['unknown', asserting('@k lt 3'), asserting('@k lt 2')],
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
