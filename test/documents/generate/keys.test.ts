import { describe, expect, test } from 'vitest';
import { Sampler } from '../../../server/src/documents/generate/sample';
import { Budget } from '../../../server/src/support/budget';
import { compareTexts, libxmlAccepts } from '../../helpers/compare';
import { sequence, xsd } from '../../schemas/xsd/helpers';
import { documentTypeOf } from '../helpers';

const constraint = (kind, name, selector, fields, refer = '') =>
  `<xs:${kind} name="${name}" ${refer && `refer="${refer}"`}><xs:selector xpath="${selector}"/>` +
  `${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${kind}>`;
const element = (name, content, occurs = 'minOccurs="0" maxOccurs="unbounded"', constraints = '') =>
  `<xs:element name="${name}" ${occurs}><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
const attribute = (name, type) => `<xs:attribute name="${name}" type="xs:${type}"/>`;

/** Orders refer to parts, which have a key of two fields. Every part of it is optional. */
function shop({ parts = 'unbounded', type = 'int', reference = type, selector = 'parts/part' } = {}) {
  const code = '<xs:element name="code" type="xs:token" minOccurs="0"/>';
  const part = element('part', sequence(code) + attribute('no', type), `minOccurs="0" maxOccurs="${parts}"`);
  const order = element(
    'order',
    attribute('no', reference) + '<xs:attribute name="code" type="xs:token" use="required"/>',
  );
  const constraints =
    constraint('key', 'k', selector, ['@no', 'code']) +
    constraint('keyref', 'f', 'order', ['@no', '@code'], 'k');
  return xsd(
    element('r', sequence(element('parts', sequence(part), 'minOccurs="0"') + order), '', constraints),
  );
}

function list(type, most) {
  const item = `<xs:element name="a" type="xs:${type}" maxOccurs="${most}"/>`;
  return xsd(element('r', sequence(item), '', constraint('unique', 'u', 'a', ['.'])));
}

test.each([shop(), shop({ type: 'date' }), list('boolean', 9)])(
  'samples meet identity constraints (%#)',
  (schema) => {
    const samples = [];
    for (const { text } of new Sampler(documentTypeOf({ 'a.xsd': schema }), new Budget()).samples(1))
      if (samples.push(text) === 60) break;
    expect(samples.filter((xml) => !libxmlAccepts(schema, xml))).toEqual([]);
    expect(samples.join()).toMatch(/<order [^>]*no=|<\/a><a>/);
  },
);

// `compareTexts` has libxml2 confirm each document.
describe('a counterexample', () => {
  test.each([
    ['int', 500],
    ['string', 500],
    ['date', 20],
  ])('has distinct values of %s', (type, most) => {
    expect(compareTexts(list(type, 'unbounded'), list(type, most)).list).toEqual([
      `element-count /r/a[${most + 1}]`,
    ]);
  });

  test('has the fields of each key', () => {
    expect(compareTexts(shop(), shop({ parts: '2' })).list).toEqual(['element-count /r/parts/part[3]']);
  });

  test.each(['parts/part', './/part'])('has the key %s that its reference needs', (selector) => {
    expect(compareTexts(shop({ selector }), shop({ selector, reference: 'byte' })).list).toEqual([
      'attribute-value /r/order/@no',
    ]);
  });

  test('has a value that suits both a key and its reference', () => {
    const schemaOf = (more) =>
      xsd(
        element(
          'r',
          sequence(
            `<xs:element name="a" type="xs:NCName"/><xs:element name="b" type="xs:string" minOccurs="2" maxOccurs="2"/>${more}`,
          ),
          '',
          constraint('key', 'k', 'a', ['.']) + constraint('keyref', 'f', 'b', ['.'], 'k'),
        ),
      );
    expect(compareTexts(schemaOf(''), schemaOf('<xs:element name="c"/>')).list).toEqual([
      'element-required /r/c',
    ]);
  });

  test('that cannot be mended is named in a note', () => {
    const { list: found, notes } = compareTexts(list('boolean', 9), list('int', 2));
    expect(found).toEqual(['text-value /r/a']);
    expect(notes).toEqual([
      expect.stringMatching(/^Not listed.*3rd `a`/),
      expect.stringMatching(/^Undecided: the unique/),
    ]);
  });

  test('is not made up where the constraints allow none', () => {
    expect(compareTexts(list('boolean', 9), list('boolean', 2)).verdict).toBe('unknown');
  });
});

test('a reference that is the point of a break gets its target, however deep and among many keys', () => {
  const versioned = (version) => attribute('id', 'token') + attribute('ref', 'token') + version;
  const schema = (version) => {
    const kinds = Array.from({ length: 300 }, (_, i) => `k${i}`);
    const targets = kinds.map((kind) => element(kind, versioned(attribute('version', 'token')))).join('');
    const keys = kinds.map((kind) => constraint('key', kind, `.//${kind}`, ['@id', '@version']));
    const frame = element(
      'frame',
      sequence(element('members', sequence(targets))) + attribute('id', 'token'),
    );
    const constraints =
      keys.join('') +
      constraint('key', 'frame', './/frame', ['@id']) +
      constraint('keyref', 'f', './/use', ['@ref', '@version'], 'k250');
    const use = element('use', `<xs:attribute name="ref" type="xs:token" use="required"/>${version}`);
    return xsd(element('r', sequence(frame + use), '', constraints));
  };
  const old = schema(attribute('version', 'token'));
  const [{ xml }] = compareTexts(old, schema('')).breaks;
  expect(xml).toMatch(/<frame id=.*<members>.*<k250 .*<use /s);
});
