import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { documentTypeOf, validatorOf } from '../../documents/helpers';
import { compareTexts, libxmlAccepts } from '../../helpers/compare';
import { derived, instance, load, root, sequence, xsd } from './helpers';

/** Where there is one file, libxml2 must agree. */
function validates(schema, valid, invalid, others = undefined) {
  const validate = validatorOf(documentTypeOf({ 'main.xsd': schema, ...others }));
  for (const xml of [...valid, ...invalid]) {
    const expected = valid.includes(xml);
    expect(validate(instance(xml)).verdict, xml).toBe(expected ? 'valid' : 'invalid');
    if (!others) expect(libxmlAccepts(schema, instance(xml)), `libxml2 on ${xml}`).toBe(expected);
  }
}

const A = '<xs:element name="a" type="xs:int"/>';
const B = '<xs:element name="b" type="xs:int" minOccurs="0"/>';
const BASE = `<xs:complexType name="Base">${sequence(A)}<xs:attribute name="x"/></xs:complexType>`;
const MORE = derived('More', 'extension', 'Base', sequence(B));

describe('content', () => {
  test('all takes any order, each element once', () =>
    validates(
      xsd(root(`<xs:all>${A}${B}</xs:all>`)),
      ['<r><b>1</b><a>1</a></r>', '<r> <a>1</a> </r>'],
      ['<r><b>1</b></r>', '<r><a>1</a><a>1</a></r>'],
    ));

  test('empty content refuses even a blank', () =>
    validates(xsd(root('<xs:sequence/>')), ['<r/>'], ['<r> </r>']));

  test('mixed content keeps the order and counts of its elements', () =>
    validates(
      xsd(root(`<xs:sequence minOccurs="0" maxOccurs="unbounded">${A}${B}</xs:sequence>`, 'mixed="true"')),
      ['<r>x<a>1</a>y<b>1</b>z</r>', '<r>x</r>'],
      ['<r>x<b>1</b></r>'],
    ));

  test('a default fills only an element that is wholly empty', () =>
    validates(xsd('<xs:element name="r" type="xs:int" default="1"/>'), ['<r/>', '<r>2</r>'], ['<r> </r>']));

  test('a default rules out an empty element whose xsi:type has no text', () =>
    validates(
      xsd(
        `<xs:element name="r" default="a"/><xs:complexType name="T">${sequence(B)}</xs:complexType><xs:complexType name="E"/>`,
      ),
      ['<r/>', '<r xsi:type="T"><b>1</b></r>'],
      ['<r xsi:type="T"/>', '<r xsi:type="E"/>'],
      // libxml2 does not apply this rule, but Xerces does.
      {},
    ));

  test('a choice of elements that may never occur asks for nothing', () =>
    validates(
      xsd(root(sequence(`<xs:choice><xs:element name="z" minOccurs="0" maxOccurs="0"/></xs:choice>${A}`))),
      ['<r><a>1</a></r>'],
      ['<r/>'],
    ));

  test('a fixed value is compared as a value', () =>
    validates(
      xsd(root('<xs:attribute name="x" type="xs:boolean" fixed="true"/>')),
      ['<r/>', '<r x="1"/>'],
      ['<r x="0"/>'],
    ));

  test('a nil element is empty and keeps its attributes', () =>
    validates(
      xsd(`<xs:element name="r" type="Base" nillable="true"/>${BASE}`),
      ['<r xsi:nil="1" x=""/>', '<r xsi:nil="false"><a>1</a></r>'],
      ['<r xsi:nil="true"><a>1</a></r>', '<r xsi:nil="false"/>', '<r/>'],
    ));

  test('a restriction keeps the attributes that it does not prohibit', () => {
    const base = '<xs:complexType name="B"><xs:attribute name="x"/><xs:attribute name="y"/></xs:complexType>';
    const less = derived('L', 'restriction', 'B', '<xs:attribute name="x" use="prohibited"/>');
    validates(xsd(`<xs:element name="r" type="L"/>${base}${less}`), ['<r y=""/>'], ['<r x=""/>']);
  });
});

describe('stand-ins', () => {
  const longer = '<r xsi:type="More"><a>1</a><b>1</b></r>';

  test('xsi:type names a derived type', () =>
    validates(
      xsd(`<xs:element name="r" type="Base"/>${BASE}${MORE}`),
      [longer, '<r xsi:type="Base"><a>1</a></r>'],
      ['<r><a>1</a><b>1</b></r>', '<r xsi:type="xs:int">1</r>'],
    ));

  test('block forbids it', () =>
    validates(xsd(`<xs:element name="r" type="Base"/>${BASE}${MORE}`, 'blockDefault="#all"'), [], [longer]));

  test('xsi:type names a member of a union', () =>
    validates(
      xsd(
        '<xs:element name="r"><xs:simpleType><xs:union memberTypes="xs:int xs:date"/></xs:simpleType></xs:element>',
      ),
      ['<r xsi:type="xs:byte">1</r>'],
      ['<r xsi:type="xs:byte">200</r>', '<r xsi:type="xs:long">1</r>'],
    ));

  test('substitution groups are transitive, and an abstract head never occurs', () =>
    validates(
      xsd(`${root(sequence('<xs:element ref="head"/>'))}<xs:element name="head" type="xs:int" abstract="true"/>
        <xs:element name="m" substitutionGroup="head"/><xs:element name="n" substitutionGroup="m" type="xs:byte"/>`),
      ['<r><m>200</m></r>', '<r><n>1</n></r>'],
      ['<r><head>1</head></r>', '<r><n>200</n></r>', '<r><m>x</m></r>'],
    ));
});

describe('wildcards', () => {
  const open = (process) =>
    xsd(`${A}<xs:attribute name="n" type="xs:int"/>
      ${root(`${sequence(`<xs:any processContents="${process}"/>`)}<xs:anyAttribute processContents="${process}"/>`)}`);
  const declared = ['<r n="1"><a>1</a></r>'];
  const undeclared = ['<r><z/></r>', '<r z=""><a>1</a></r>'];
  const wrong = ['<r><a>x</a></r>', '<r><z><a>x</a></z></r>', '<r n="x"><a>1</a></r>'];

  test('strict', () => validates(open('strict'), declared, [...undeclared, ...wrong]));
  test('lax', () => validates(open('lax'), [...declared, ...undeclared], wrong));
  test('skip', () => validates(open('skip'), [...declared, ...undeclared, ...wrong], []));

  test('an xsi:type satisfies a strict one, but no counterexample relies on that', () => {
    const typed = open('strict').replace(A, A + BASE);
    validates(typed, ['<r><z xsi:type="Base"><a>1</a></z></r>'], ['<r><z xsi:type="Base"/></r>'], {});
    expect(compareTexts(typed, open('strict')).verdict).toBe('holds');
    expect(load(typed).notes[0].message).toContain('strict xs:any');
  });

  test('each is included in the next, and libxml2 confirms the breaks the other way', () => {
    expect(compareTexts(open('strict'), open('lax')).verdict).toBe('holds');
    expect(compareTexts(open('lax'), open('skip')).verdict).toBe('holds');
    expect(compareTexts(open('skip'), open('lax')).verdict).toBe('fails');
  });
});

describe('several files', () => {
  test('a file without a namespace takes that of each file that includes it', () => {
    const inside = (ns, body) => xsd(`${body}`, `targetNamespace="${ns}" xmlns:p="urn:p" xmlns:q="urn:q"`);
    const include = '<xs:include schemaLocation="common.xsd"/>';
    validates(
      inside('urn:p', `${include}<xs:import namespace="urn:q" schemaLocation="q.xsd"/>`),
      ['<r xmlns="urn:p"><a>1</a></r>', '<r xmlns="urn:q"><a>1</a></r>'],
      ['<r><a>1</a></r>', '<r xmlns="urn:p"><a xmlns="urn:q">1</a></r>'],
      { 'common.xsd': xsd(root(sequence('<xs:element ref="a"/>')) + A), 'q.xsd': inside('urn:q', include) },
    );
  });

  test('redefinitions build on each other and reach the uses in the redefined file', () => {
    const redefine = (file, more) =>
      xsd(
        `<xs:redefine schemaLocation="${file}">${derived('Base', 'extension', 'Base', more)}</xs:redefine>`,
      );
    validates(
      redefine('second.xsd', '<xs:attribute name="y" use="required"/>'),
      ['<r y=""><a>1</a><b>1</b></r>'],
      ['<r><a>1</a></r>'],
      {
        'second.xsd': redefine('first.xsd', sequence(B)),
        'first.xsd': xsd(`<xs:element name="r" type="Base"/>${BASE}`),
      },
    );
  });

  test('the xml namespace is built in', () =>
    validates(
      xsd(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://example.org/xml.xsd"/>
        ${root('<xs:attribute ref="xml:lang"/>')}`),
      ['<r xml:lang="en"/>', '<r xml:lang=""/>'],
      ['<r xml:lang="e n"/>'],
      {},
    ));

  test('a catalog maps an import by its namespace', () => {
    const files = {
      'catalog.xml':
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:q" uri="q.xsd"/></catalog>',
      'q.xsd': xsd(A, 'targetNamespace="urn:q"'),
    };
    const schema = load(xsd('<xs:import namespace="urn:q"/>'), files, { catalogs: ['catalog.xml'] });
    expect([...schema.elements.keys()]).toEqual(['<urn:q>a']);
  });

  test('namespaces are renamed in declarations and references', () => {
    const text = xsd(`<xs:element name="r" type="Base"/>${BASE}`, 'targetNamespace="urn:1" xmlns="urn:1"');
    const schema = load(text, {}, { renameNamespace: (uri) => uri.replace('urn:1', 'urn:2') });
    expect([...schema.elements.keys()]).toEqual(['<urn:2>r']);
    expect(schema.namespaces.get('')).toBe('urn:2');
  });
});

describe('comparing', () => {
  const typed = (type, rest = '') => xsd(`<xs:element name="r" type="${type}"/>${rest}`);

  test('an xsi:type that is built in or repeats the declared type is ignored', () => {
    expect(compareTexts(typed('xs:int'), typed('xs:string')).verdict).toBe('holds');
    expect(compareTexts(typed('Base', BASE), typed('New', BASE.replace('Base', 'New'))).verdict).toBe(
      'holds',
    );
  });

  test('any other xsi:type counts', () => {
    const { breaks } = compareTexts(typed('Base', BASE + MORE), typed('Base', BASE));
    expect(breaks.map(({ xml }) => /xsi:type="(\w+)"/.exec(xml)[1])).toEqual(['More']);
  });

  test('a chain of extensions just within the limit is decided', () => {
    const links = Array.from({ length: 390 }, (_, i) =>
      derived(`T${i + 1}`, 'extension', `T${i}`, sequence(`<xs:element name="e${i}" type="xs:int"/>`)),
    );
    const chain = typed('T390', `<xs:complexType name="T0"/>${links.reverse().join('')}`);
    expect(compareTexts(chain, chain).verdict).toBe('holds');
  });
});

test('annotations document the definitions', () => {
  const note = '<xs:annotation><xs:documentation>\n  A count.\n</xs:documentation></xs:annotation>';
  const { types } = load(
    xsd(`<xs:simpleType name="N">${note}<xs:restriction base="xs:int"/></xs:simpleType>`),
  );
  expect(types.get('N').doc).toBe('A count.');
});

test('an undeclared element under a strict wildcard gets one message, which says so', () => {
  const schema = xsd(`${root(sequence('<xs:any/>'))}<xs:element name="item"/>`);
  const validate = validatorOf(documentTypeOf({ 'main.xsd': schema }));
  expect(validate('<r><iten x="1"><y/></iten></r>').lines).toEqual([
    '1:4 The schema has no declaration for `iten`, and needs one here. Did you mean `item`?',
  ]);
  expect(validate(instance('<r><other xsi:type="xs:int">1</other></r>')).verdict).toBe('valid');
});

describe('a large all', () => {
  const names = Array.from({ length: 20 }, (_, i) => `a${i}`);
  const members = names.map((name, i) => `<xs:element name="${name}" minOccurs="${Number(i >= 18)}"/>`);
  const schemaOf = (mixed) => xsd(root(`<xs:all>${members.join('')}</xs:all>`, `mixed="${mixed}"`));
  const documentOf = (children) => `<r>${children.map((name) => `<${name}/>`).join('')}</r>`;

  test.each([false, true])('gets the verdict that libxml2 gives (mixed: %s)', (mixed) => {
    const schema = schemaOf(mixed);
    const validate = validatorOf(documentTypeOf({ 'main.xsd': schema }));
    const extras = fc.array(fc.constantFrom('a0', 'a19', 'other'), { maxLength: 1 });
    fc.assert(
      fc.property(fc.shuffledSubarray(names), extras, fc.boolean(), (some, more, text) => {
        const xml = documentOf([...some, ...more]).replaceAll('/>', text ? '/>x' : '/>');
        expect(validate(xml).verdict, xml).toBe(libxmlAccepts(schema, xml) ? 'valid' : 'invalid');
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('names a repeated and a missing element', () => {
    const validate = validatorOf(documentTypeOf({ 'main.xsd': schemaOf(false) }));
    expect(validate(documentOf(['a1', 'a18', 'a2', 'a2', 'a3'])).lines).toEqual([
      expect.stringContaining('1:20 `a2` is not allowed at this point'),
      '1:30 `r` ends too early. Expected `a19`.',
    ]);
  });

  test('costs no state for each subset', () => {
    const validate = validatorOf(documentTypeOf({ 'main.xsd': schemaOf(false) }));
    for (const some of fc.sample(fc.shuffledSubarray(names.slice(0, 18)), { seed: 1, numRuns: 300 }))
      expect(validate(documentOf([...some, 'a19', 'a18'])).verdict).toBe('valid');
    expect(validate.grammar.automaton.frontier([1, 2, 3, 4]).id).toBeLessThan(100);
  });
});

test('many attributes are all read, in whatever order they come', () => {
  const names = Array.from({ length: 40 }, (_, i) => `a${i}`);
  const declarations = names.map((name) => `<xs:attribute name="${name}" type="xs:int" use="required"/>`);
  const whole = `<r ${names.map((name) => `${name}="1"`).join(' ')}/>`;
  validates(
    xsd(root(declarations.join(''))),
    [whole],
    [whole.replace('a7="1"', ''), whole.replace('a7="1"', 'a7="x"')],
  );
});

test('a text that only the new schema reads as a QName stays out of the default namespace', () => {
  const schemaOf = (base) =>
    xsd(
      `<xs:element name="r"><xs:simpleType><xs:restriction base="${base}"><xs:enumeration value="a"/></xs:restriction></xs:simpleType></xs:element>`,
      'targetNamespace="urn:t" xmlns="urn:t"',
    );
  expect(compareTexts(schemaOf('xs:string'), schemaOf('xs:QName')).list).toEqual(['text-value /r']);
});

test('xsi:type names the members of a union within a union, and not that union', () =>
  validates(
    xsd(
      '<xs:simpleType name="Inner"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>' +
        '<xs:element name="r"><xs:simpleType><xs:union memberTypes="xs:boolean Inner"/></xs:simpleType></xs:element>',
    ),
    ['<r>5</r>', '<r xsi:type="xs:int">5</r>'],
    ['<r xsi:type="Inner">5</r>'],
  ));

test('the facets of a union do not hold within another union', () =>
  validates(
    xsd(
      '<xs:simpleType name="U"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>' +
        '<xs:simpleType name="One"><xs:restriction base="U"><xs:enumeration value="1"/></xs:restriction></xs:simpleType>' +
        '<xs:element name="r"><xs:simpleType><xs:union memberTypes="One xs:boolean"/></xs:simpleType></xs:element>' +
        '<xs:element name="one" type="One"/>',
    ),
    ['<r>5</r>', '<one>1</one>'],
    ['<r>x</r>', '<one>5</one>'],
  ));
