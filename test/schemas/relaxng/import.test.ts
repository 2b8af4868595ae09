import { describe, expect, test } from 'vitest';
import { loadSchema } from '../../../server/src/schemas/load';
import { locate } from '../../../server/src/support/source';
import { SchemaFiles } from '../../../server/src/xml/schema-files';
import { hostOf } from '../../helpers/check';
import { compareTexts } from '../../helpers/compare';
import { accepted, errorOf, load, RNG, XSD } from './helpers';

const element = (content) => `<element name="r" ${RNG} ${XSD}>${content}</element>`;
const grammar = (content, attributes = '') => `<grammar ${RNG} ${attributes}>${content}</grammar>`;
const range = (length) => Array.from({ length }, (_, i) => i);

describe('patterns mean the same in both syntaxes', () => {
  const [a, b] = ['a', 'b'].map((name) => `<element name="${name}"><empty/></element>`);
  test.each([
    ['empty', '<empty/>', ['<r/>', '<r> </r>'], ['<r>x</r>']],
    ['notAllowed?', '<optional><notAllowed/></optional>', ['<r/>'], ['<r>x</r>']],
    [
      'element a {empty}+ & element b {empty}',
      `<interleave><oneOrMore>${a}</oneOrMore>${b}</interleave>`,
      ['<r><a/><b/><a/></r>'],
      ['<r><b/></r>', '<r><a/></r>'],
    ],
    ['mixed { element a {empty} }', `<mixed>${a}</mixed>`, ['<r>x<a/>y</r>'], ['<r>x</r>']],
    [
      '(attribute p {text} | element a {empty})+',
      `<oneOrMore><choice><attribute name="p"/>${a}</choice></oneOrMore>`,
      ['<r p=""/>', '<r p="1"><a/><a/></r>'],
      ['<r/>'],
    ],
    ['attribute p {empty}', '<attribute name="p"><empty/></attribute>', ['<r p=" "/>'], ['<r p="x"/>']],
    ['"a b"', '<value>a b</value>', ['<r> a  b </r>'], ['<r>ab</r>']],
    ['string "a"', '<value type="string">a</value>', ['<r>a</r>'], ['<r> a</r>']],
    ['xsd:int "1"', '<value type="int">1</value>', ['<r>+01</r>'], ['<r>2</r>']],
    [
      'xsd:string { pattern = "a.*" pattern = ".*b" }',
      '<data type="string"><param name="pattern">a.*</param><param name="pattern">.*b</param></data>',
      ['<r>ab</r>'],
      ['<r>a</r>', '<r>b</r>'],
    ],
    [
      'token - ("x" | "")',
      '<data type="token"><except><value>x</value><value/></except></data>',
      ['<r>y</r>'],
      ['<r> x</r>', '<r/>', '<r> </r>'],
    ],
    [
      'list { string, xsd:int* }',
      '<list><data type="string"/><zeroOrMore><data type="int"/></zeroOrMore></list>',
      ['<r> a 1 2</r>'],
      ['<r>a b</r>', '<r/>'],
    ],
    [
      'attribute * - (p | q) {text}*',
      '<zeroOrMore><attribute><anyName><except><name>p</name><name>q</name></except></anyName></attribute></zeroOrMore>',
      ['<r s="" xml:lang="en"/>'],
      ['<r q=""/>'],
    ],
  ])('%s', (compact, xml, valid, invalid) => {
    expect(accepted(`element r { ${compact} }`, [...valid, ...invalid])).toEqual(valid);
    expect(accepted(element(xml), [...valid, ...invalid])).toEqual(valid);
  });

  test('a QName is read with the prefixes of the schema', () => {
    const documents = ['<r xmlns:q="u">q:a</r>', '<r xmlns:p="v">p:a</r>'];
    for (const schema of [
      'namespace p = "u" element r { xsd:QName "p:a" }',
      element('<value type="QName" xmlns:p="u">p:a</value>'),
      element('<value type="QName" ns="u">a</value>'),
    ])
      expect(accepted(schema, documents)).toEqual([documents[0]]);
  });
});

describe('grammars', () => {
  test('parts combine, and an include replaces them at any depth', () => {
    const files = {
      'a.rnc': 'include "b.rnc" { div { x = element c {empty} } } x |= element d {empty}',
      'b.rnc': 'include "c.rng" x |= element b {empty}',
      'c.rng': grammar('<start><ref name="x"/></start><define name="x"><ref name="gone"/></define>'),
    };
    expect(accepted(files, ['<b/>', '<c/>', '<d/>'])).toEqual(['<c/>', '<d/>']);
  });

  test('a nested grammar has its own names', () => {
    const schema =
      'start = element r { grammar { start = x, parent x x = element a {empty} } } x = element b {empty}';
    expect(accepted(schema, ['<r><a/><b/></r>', '<r><a/><a/></r>'])).toEqual(['<r><a/><b/></r>']);
  });

  test('a file inherits its namespace from each place that names it, but attributes do not', () => {
    const files = {
      'a.rnc':
        'default namespace = "u" namespace v = "v" element r { external "b.rng", external "b.rng" inherit = v }',
      'b.rng': `<element name="b" ${RNG}><attribute name="p"/></element>`,
    };
    const documents = [
      '<r xmlns="u"><b p=""/><b xmlns="v" p=""/></r>',
      '<r xmlns="u"><b p=""/><b p=""/></r>',
    ];
    expect(accepted(files, documents)).toEqual([documents[0]]);
  });

  test('xml:base moves references', () => {
    const files = {
      'a.rng': grammar('<start xml:base="two/x"><externalRef href="b.rng"/></start>', 'xml:base="one/"'),
      'one/two/b.rng': element('<empty/>'),
    };
    expect([...load(files).elements.keys()]).toEqual(['r']);
  });

  test('several paths accept the documents of each', () => {
    const files = new SchemaFiles(hostOf({ 'a.rnc': 'element a {empty}', 'b.rng': element('<text/>') }));
    expect([...loadSchema(['a.rnc', 'b.rng'], { files }).elements.keys()]).toEqual(['a', 'r']);
  });
});

describe('the schema', () => {
  test('keeps defines with their documentation, but not those that cannot be used', () => {
    const { types, elements } = load(`start = a
      ## First line.
      ## Second line.
      a = element a { b }
      b = ## Of the element.
        element b { empty }
      spare = xsd:int, xsd:int
      loop = loop?
      user = element c { loop }
      nested = attribute p { attribute q { text } }`);
    expect([...types].map(([name, { doc }]) => [name, doc])).toEqual([
      ['a', 'First line.\nSecond line.'],
      ['b', 'Of the element.'],
      ['spare', undefined],
    ]);
    expect(elements.get('a')).toBe(types.get('a'));
    expect(locate(types.get('b').body)).toMatchObject({ line: 6, column: 9 });
  });

  test('reads a:documentation', () => {
    const doc =
      '<documentation xmlns="http://relaxng.org/ns/compatibility/annotations/1.0">A\n root.</documentation>';
    const schema = grammar(
      `<start><ref name="r"/></start><define name="r">${doc}${element('<text/>')}</define>`,
    );
    expect(load(schema).types.get('r').doc).toBe('A\nroot.');
  });

  test('a root stands for every start pattern that allows its name', () => {
    const was = 'start = element r | s {empty} | element * - s { element a {empty} }';
    const compared = (now, root) => compareTexts(was, now, { root, confirm: false }).list;
    expect(compared('element r { element a {empty}? }', 'r')).toEqual([]);
    expect(compared('element r {empty}', 'r')).toEqual(['element-not-allowed /r/a']);
    expect(compared('element s {empty}', 's')).toEqual([]);
  });

  test('renames namespaces, and has that of the root as its default', () => {
    const { elements, namespaces } = load('namespace p = "old" element p:r {empty}', {
      renameNamespace: (uri) => (uri === 'old' ? 'new' : uri),
    });
    expect([...elements.keys()]).toEqual(['<new>r']);
    expect(Object.fromEntries(namespaces)).toMatchObject({ '': 'new', p: 'new' });
  });

  test('notes what comparisons leave out', () => {
    const notes = (schema) => load(schema).notes.map(({ message }) => message);
    const schematron = 'http://purl.oclc.org/dsdl/schematron';
    expect(notes(element('<data type="NCName"/><x xmlns="u"/>'))).toEqual([]);
    expect(notes(element(`<text/><pattern xmlns="${schematron}"><rule/></pattern>`))).toEqual([
      'Schematron rules were not compared',
    ]);
    expect(
      notes(`datatypes d = "http://relaxng.org/ns/compatibility/datatypes/1.0" namespace x = "u"
        element r { attribute id { d:ID } } >> x:unique []`),
    ).toEqual(['Rules embedded in annotations were not compared']);
  });
});

describe('errors', () => {
  test.each([
    ['start = element r { titel } title = empty', '1:21', 'Did you mean `title`?'],
    ['element r { x }', '1:13', 'only inside a grammar'],
    ['start = parent x', '1:9', 'but there is none'],
    ['start = grammar { start = x } x = empty', '1:27', 'write `parentRef`'],
    ['x = empty', '1:1', 'has no `start`'],
    ['start = empty\nstart = empty', '2:1', 'already defined on line 1'],
    ['start |= empty\nstart &= empty', '2:1', 'by interleave here, but by choice on line 1'],
    ['start = element r { x }\nx = notAllowed, x', '2:17', 'refers to itself'],
    ['element * - * {empty}', '1:13', 'Excepting every name'],
    ['namespace p = "u" element p:* - p:* {empty}', '1:33', 'Only single names'],
    ['element r { attribute xmlns {text} }', '1:23', 'are not attributes'],
    ['datatypes d = "urn:d" element r { d:x }', '1:35', 'library `urn:d` is not known'],
    ['element r { xsd:integr }', '1:13', 'Did you mean `integer`?'],
    ['element r { token { length = "1" } }', '1:21', 'takes no parameters'],
    ['element r { xsd:int { enumeration = "1" } }', '1:23', 'choice of values'],
    ['element r { xsd:int { pattern = "1" pattern = "(" } }', '1:37', 'pattern is not valid'],
    ['element r { xsd:int "x" }', '1:13', 'cannot be `x`'],
    ['element r {empty}?', '1:1', 'at the start of a schema'],
    ['element r { attribute p { element a {empty} } }', '1:27', 'inside an attribute'],
    ['element r { (attribute p {text}, text)+ }', '1:13', 'cannot be repeated'],
    ['element r { list { token, text } }', '1:27', 'inside a list'],
    ['element r { token - ("a", "b") }', '1:22', 'among the exceptions'],
    ['element r { element a {empty}, xsd:int }', '1:32', 'only attributes can stand beside it'],
    ['element r { attribute p { xsd:int+ } }', '1:27', 'put the repetition in a `list`'],
    [
      'element r { attribute * {text}*,\nattribute p {text} }',
      '2:1',
      '`p` is allowed both here and on line 1',
    ],
    ['element r { attribute * {text}? }', '1:13', 'must be repeated'],
    ['start = element r { a & a } a = element a {empty}', '1:33', 'twice through this pattern'],
    ['element r { mixed { text } }', '1:21', 'Only one side'],
    ['<schema/>', '1:1', 'not a RELAX NG schema'],
    [element('\n<optinal/>'), '2:1', 'Did you mean `optional`?'],
    [element('\n<ref nme="a"/>'), '2:6', 'Did you mean `name`?'],
    [element('\n<group>a</group>'), '2:1', 'cannot hold the text `a`'],
    [element('\n<list/>'), '2:1', 'needs a pattern'],
    [element('\n<attribute name="p:a"/>'), '2:1', 'prefix of `p:a` is not declared'],
    [element('\n<attribute name="1"/>'), '2:1', 'cannot start with `1`'],
    [element('\n<data datatypeLibrary="" type="int"/>'), '2:1', 'add `datatypeLibrary='],
    [element('\n<text datatypeLibrary="xsd"/>'), '2:7', 'absolute URI'],
  ])('%s', (schema, position, words) => {
    expect(errorOf(schema)).toContain(`:${position} `);
    expect(errorOf(schema)).toContain(words);
  });

  test.each([
    ['include "b.rnc"', 'start = external "a.rnc"', /leads back to/],
    ['include "b.rnc"', 'element r {empty}', /^a.rnc:1:1 .*only a grammar/],
    ['include "b.rnc" { x = empty }', 'start = notAllowed', /^a.rnc:1:19 .*no `x` to replace/],
    ['include "b.rnc" include "b.rnc"', 'start = notAllowed', /included twice/],
    ['include "b.rnc"', '\nstart = x', /^b.rnc:2:9 /],
    ['include "c.rnc"', '', /^a.rnc:1:1 Cannot read/],
    ['include "b.rnc#x"', '', /whole file/],
  ])('%s with %s', (a, b, error) => {
    expect(errorOf({ 'a.rnc': a, 'b.rnc': b })).toMatch(error);
  });

  test.each([
    'element r { (notAllowed, xsd:int, xsd:int) | empty }',
    'start = element r {empty} | (notAllowed, element a { text & text })',
    'start = element r {empty}, empty',
    'element r { (attribute p {text}, empty)+ }',
    'element r { attribute p {text} & text }',
    'start = element r { (x | attribute q {text}) | (x, attribute q {text}) } x = attribute p {text}',
  ])('restrictions apply after simplification: %s', (schema) => {
    expect(errorOf(schema)).toBeUndefined();
  });
});

describe('large schemas', () => {
  const chain = (length, link, last) =>
    `start = element r { d0 }\n${range(length)
      .map((i) => `d${i} = ${link(`d${i + 1}`, i)}`)
      .join('\n')}\nd${length} = ${last}`;
  const files = (length, link, last) =>
    Object.fromEntries(
      range(length + 1).map((i) => [`${i}.rnc`, i < length ? link(`"${i + 1}.rnc"`) : last]),
    );

  test('a long chain of defines is checked to its end', () => {
    const link = (next, i) => `attribute p${i} {text}, ${next}`;
    expect(load(chain(10_000, link, 'empty')).types.size).toBe(10_001);
    expect(errorOf(chain(1000, link, 'attribute p0 {text}'))).toContain('`p0` is allowed both');
  });

  test('shared defines are not expanded', () => {
    expect(load(chain(200, (next) => `${next}, ${next}`, 'element a {empty}')).types.size).toBe(201);
  });

  test.each([
    ['includes', (next) => `include ${next}`],
    ['external grammars', (next) => `start = external ${next} | external ${next}`],
  ])('a long chain of %s', (_, link) => {
    expect([...load(files(5000, link, 'start = element r {empty}')).elements.keys()]).toEqual(['r']);
  });

  test('includes that double at each step end in an error', () => {
    const link = (next) => `include ${next} include ${next} # ${'.'.repeat(1000)}`;
    expect(errorOf(files(60, link, 'start |= element r {empty}'))).toContain('included so often');
  });
});
