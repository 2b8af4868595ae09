import { describe, expect, test } from 'vitest';
import { walk } from '../../../server/src/model/pattern';
import { importDtd } from '../../../server/src/schemas/dtd/import';
import { reachable } from '../../../server/src/support/graph';
import { Source } from '../../../server/src/support/source';
import { readDoctype } from '../../../server/src/xml/dtd/doctype';
import { SchemaFiles } from '../../../server/src/xml/schema-files';
import { check, hostOf } from '../../helpers/check';

function load(dtd, others = {}, options = {}) {
  return importDtd(['main.dtd'], {
    files: new SchemaFiles(hostOf({ 'main.dtd': dtd, ...others })),
    ...options,
  });
}

/** Checks that the element `r` of a DTD means a `.hedge` type. */
function means(dtd, type, others = {}) {
  check(`import "main.dtd" as s\nassert s::r == ${type}`, { 'main.dtd': dtd, ...others });
}

function failure(work) {
  try {
    work();
  } catch ({ message, location }) {
    return `${location.path}:${location.line}:${location.column}: ${message}`;
  }
}

function patternsOf(schema, kind) {
  const found = [];
  for (const { body } of reachable([schema.documents], (definition) => definition.dependencies))
    walk(body, (part) => void (part.kind === kind && found.push(part)));
  return found;
}

const ABC = '<!ELEMENT a (#PCDATA)><!ELEMENT b (#PCDATA)><!ELEMENT c (#PCDATA)>';
const [A, B, C] = ['s::a', 's::b', 's::c'];

describe('content models', () => {
  test.each([
    ['EMPTY', '""'],
    ['(#PCDATA)', 'string'],
    ['(#PCDATA)*', 'string'],
    ['( #PCDATA | a | b )*', `(string | ${A} | ${B})*`],
    ['(a, (b | c)+, a)?', `(${A}, (${B} | ${C})+, ${A})?`],
    ['(a | undeclared)', A],
    ['ANY', `(string | ${A} | ${B} | ${C} | s::r)*`],
  ])('%s', (model, type) => means(`${ABC}<!ELEMENT r ${model}>`, `r[${type}]`));

  test.each([
    ['a | b', '(%e; | c)*', `(${A} | ${B} | ${C})*`],
    ['a, b', '(%e;, c)', `${A}, ${B}, ${C}`],
    ['a, b,', '(%e; c)', `${A}, ${B}, ${C}`],
    ['| a | b', '(#PCDATA %e;)*', `(string | ${A} | ${B})*`],
    ['#PCDATA | a', '(%e; | b)*', `(string | ${A} | ${B})*`],
    ['(#PCDATA | a)*', '%e;', `(string | ${A})*`],
    ['', '(a %e;)', A],
    ['EMPTY', '%e;', '""'],
  ])('an entity "%s" in %s', (value, model, type) => {
    means(`${ABC}<!ENTITY % e "${value}"><!ELEMENT r ${model}>`, `r[${type}]`);
    means(`${ABC}<!ENTITY % e "${value}"><!ENTITY % all "${model}"><!ELEMENT r %all;>`, `r[${type}]`);
  });

  test('an entity in an entity value joins the text beside it', () => {
    means(`${ABC}<!ENTITY % e "a, b"><!ENTITY % m "(%e;*)"><!ELEMENT r %m;>`, `r[${A}, ${B}*]`);
    means(`<!ENTITY % e "a | b"><!ENTITY % m "(%e;c)"><!ELEMENT r %m;><!ELEMENT bc EMPTY>`, 'r[bc[""]]');
  });

  test('one that is not deterministic gets a warning', () => {
    const warnings = load(`${ABC}<!ELEMENT fine (a, b?)><!ELEMENT r ((a, b) | (a, c))>`).warnings();
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('`r` is not deterministic: at the start, `a` can match two occurrences'),
    ]);
  });
});

describe('entities and sections', () => {
  test('the first declaration wins', () =>
    means(`${ABC}<!ENTITY % e "a"><!ENTITY % e "b"><!ELEMENT r (%e;)>`, `r[${A}]`));

  test('character references can spell a reference', () =>
    means(`${ABC}<!ENTITY % late "&#37;e;"><!ENTITY % e "a|b"><!ELEMENT r (%late;)>`, `r[${A} | ${B}]`));

  test('an external entity is found beside the file that declares it', () =>
    means('<!ENTITY % one SYSTEM "sub/one.mod">%one;%two;', 'r[""]', {
      'sub/one.mod': '<?xml version="1.0" encoding="UTF-8"?><!ENTITY % two PUBLIC "-//x" "two.mod">',
      'sub/two.mod': '<!ELEMENT r EMPTY>',
    }));

  test('conditional sections nest', () =>
    means(
      `<!ENTITY % off "IGNORE"><![INCLUDE[ <![ %off; [ <![INCLUDE[ %junk; ]]> <!ELEMENT r ANY> ]]> <!ELEMENT r EMPTY> ]]>`,
      'r[""]',
    ));

  test('general entities are offered with their replacement text', () => {
    const { entities, dialect } = load(`<!ELEMENT r EMPTY><!ENTITY % plane "&#38;#38;#x1D">
      <!ENTITY A "%plane;538;"><!ENTITY two "&#160;&A;\r\n"><!NOTATION png PUBLIC "png">
      <!ENTITY logo SYSTEM "logo.png" NDATA png>`);
    expect([...entities.values()].map(({ text }) => text)).toEqual(['&#x1D538;', '\xa0&A;\n', undefined]);
    expect([...dialect.entities]).toEqual(['logo']);
  });
});

describe('attributes', () => {
  test('IDREFS are names that must also resolve', () => {
    const type = 'r[@x[list(Name+)], @y[Name], ""]';
    check(`import "main.dtd" as s\nassert s::r <: ${type}\nassert ${type} !<: s::r`, {
      'main.dtd': '<!ELEMENT r EMPTY><!ATTLIST r x IDREFS #REQUIRED y ID #REQUIRED>',
    });
  });

  test.each([
    ['x CDATA #REQUIRED', '@x[string]'],
    ['x CDATA "d" y ID #IMPLIED', '@x[string]?, @y[Name]?'],
    ['y NMTOKENS #REQUIRED', '@y[NMTOKENS]'],
    ['x (ltr|rtl) "ltr" y NOTATION (png) #REQUIRED', '@x[token("ltr", "rtl")]?, @y[token("png")]'],
    ['x CDATA #FIXED " a\r\n&e;&#9;&lt;"', '@x[" a 1 2\\t<"]?'],
    ['x NMTOKENS #FIXED " a  &e; "', '@x[token("a 1 2")]?'],
    ['x ID #REQUIRED x CDATA #IMPLIED', '@x[Name]'],
    ['y ID #REQUIRED %both;', '@y[Name], @x[string]?'],
    ['%both;><!ATTLIST r y ID #REQUIRED z ID #REQUIRED', '@x[string]?, @y[string]?, @z[Name]'],
  ])('%s', (list, type) =>
    means(
      `<!ENTITY e "1\n2"><!ENTITY % both "x CDATA #IMPLIED y CDATA #IMPLIED"><!ELEMENT r EMPTY><!ATTLIST r ${list}>`,
      `r[${type}, ""]`,
    ),
  );

  test('one from an entity is one pattern, placed where it is written', () => {
    const schema =
      load(`<!ENTITY % dir "dir (ltr|rtl) #IMPLIED">\r\n<!ENTITY % all "\r\n id ID #IMPLIED %dir;">
      <!ELEMENT a EMPTY><!ATTLIST a %all;><!ELEMENT b EMPTY><!ATTLIST b %dir;>`);
    const attributes = patternsOf(schema, 'attribute').map((each) => [
      each.source.slice(each),
      each.content.label,
    ]);
    expect(attributes.sort()).toEqual([
      ['dir (ltr|rtl) #IMPLIED', '(ltr | rtl)'],
      ['id ID #IMPLIED', 'ID'],
    ]);
    expect(schema.ruleNotes.map(({ message }) => message)).toEqual([
      expect.stringContaining('ID uniqueness'),
    ]);
  });

  test('a default that does not fit gets a warning', () => {
    const [{ message }] = load('<!ELEMENT r EMPTY><!ATTLIST r x (a|b) "c">').warnings();
    expect(message).toContain('The default of the attribute `x` does not fit');
  });
});

describe('namespaces', () => {
  const namesOf = (...args) => [...load(...args).elements.keys()];
  const bound = (prefix) =>
    `<!ELEMENT ${prefix}:r EMPTY><!ATTLIST ${prefix}:r xmlns:${prefix} CDATA #FIXED "u">`;
  const PAGE = '<!ELEMENT r (a)><!ATTLIST r xmlns CDATA #FIXED "u"><!ELEMENT a EMPTY><!ELEMENT alone EMPTY>';
  const PLAIN = '<!ELEMENT r (a)><!ELEMENT a EMPTY>';

  test('come from defaults, and are inherited', () => {
    expect(namesOf(PAGE)).toEqual(['<u>r', '<u>a', 'alone']);
    expect(namesOf(bound('p'), {}, { renameNamespace: (uri) => `${uri}2` })).toEqual(['<u2>r']);
    expect(load(PAGE).dialect.declarations('<u>r')).toEqual([{ prefix: '', uri: 'u', required: false }]);
  });

  test('declarations are attributes only for validation', () => {
    expect(patternsOf(load(bound('p')), 'attribute')).toEqual([]);
    const schema = load(bound('p'), {}, { forValidation: true });
    expect(patternsOf(schema, 'attribute')[0].names.single).toBe(
      schema.dialect.meant('xmlns:p', 'attribute'),
    );
  });

  test.each([
    [PAGE, PLAIN],
    [PLAIN, PAGE],
    [bound('p'), '<!ELEMENT p:r EMPTY>'],
    ['<!ELEMENT p:r EMPTY>', bound('p')],
  ])('names that two DTDs write alike are one: %#', (first, second) => {
    expect(namesOf(second, {}, { companion: load(first) })[0]).toBe(namesOf(first)[0]);
  });

  test('names that are written differently stay apart', () => {
    expect(new Set(namesOf(bound('p') + bound('q'))).size).toBe(2);
    const schema = load(bound('q'), {}, { companion: load(bound('p')) });
    const [name] = schema.elements.keys();
    expect(name).not.toBe('<u>r');
    expect(schema.dialect.written(name, 'element')).toBe('q:r');
  });
});

describe('errors', () => {
  const chain = (count, declare) => Array.from({ length: count }, (_, i) => declare(i + 1, i)).join('');

  test.each([
    ['<!ELEMENT r (a, b | c)>', '1:19: One pair of brackets cannot hold both'],
    ['<!ENTITY % e "a|b"><!ELEMENT r (c, %e;)>', '1:16: One pair of brackets cannot hold both'],
    [
      '<!ENTITY % e "|a"><!ELEMENT r (%e;)>',
      '1:15: Expected an element name or `(`, but found `|`. This is in `%e;`',
    ],
    ['<!ELEMENT r (a | #PCDATA)*>', '1:18: Text and elements can be mixed only'],
    ['<!ELEMENT r (#PCDATA | a)>', '1:13: Text and elements can be mixed only'],
    ['<!ELEMENT r ((#PCDATA))>', '1:13: Text and elements can be mixed only'],
    ['<!ELEMENT r a>', '1:13: Expected `EMPTY`, `ANY` or a content model in brackets'],
    ['<!ELEMENT r (a)\n<!ELEMENT a ANY>', '2:1: Expected `>` to end the declaration'],
    ['<!ATTLIST r x string #IMPLIED>', '1:15: Expected an attribute type'],
    ['<!ATTLIST r x CDATA>', '1:20: Expected a space and then `#REQUIRED`'],
    ['<!ATTLIST r x CDATA "<">', '1:21: An attribute value cannot hold `<`'],
    ['<!ENTITY e "a & b">', '1:15: `&` must start a reference'],
    ['<!ENTITY e "&#0;">', '1:13: XML does not allow the character `&#0;`'],
    ['\n%e;', '2:1: The parameter entity `%e;` is not declared'],
    ['<!ENTITY % e "&#37;e;">%e;', 'An entity cannot use itself, but `%e;` uses `%e;`'],
    ['<!ENTITY % e "%e;">', 'An entity cannot use itself'],
    ['<!ENTITY % e SYSTEM "main.dtd">%e;', 'An entity cannot use itself'],
    ['<!ENTITY a "&b;"><!ENTITY b "&a;"><!ATTLIST r x CDATA "&a;">', '`&a;` uses `&b;` uses `&a;`'],
    ['<!ENTITY % e SYSTEM "http://example.org/e">\n%e;', '2:1: `http://example.org/e` is not a local file'],
    ['<!-- a -- b -->', '1:8: A comment cannot hold `--`'],
    ['<![INCLUDE[ <![IGNORE[ ]]>', '1:1: This conditional section has no closing'],
    ['<!DOCTYPE r [ ]>', '1:1: A DTD file holds only declarations'],
    ['', 'declares no element'],
  ])('%s', (dtd, message) => expect(failure(() => load(dtd))).toContain(message));

  test.each([
    [`<!ENTITY % e0 "ha">${chain(40, (i, j) => `<!ENTITY % e${i} "%e${j};%e${j};">`)}`, 'million characters'],
    [`<!ENTITY % e0 "">${chain(40, (i, j) => `<!ENTITY % e${i} "&#37;e${j};&#37;e${j};">`)}%e40;`, 'million'],
    [
      `<!ENTITY e0 "">${chain(40, (i, j) => `<!ENTITY e${i} "&e${j};&e${j};">`)}<!ATTLIST r x CDATA "&e40;">`,
      'million',
    ],
    [`<!ENTITY % e0 "a">${chain(5000, (i, j) => `<!ENTITY % e${i} "%e${j};">`)}`, 'nested deeper'],
    [`<!ENTITY % e0 "">${chain(5000, (i, j) => `<!ENTITY % e${i} "&#37;e${j};">`)}%e5000;`, 'nested deeper'],
    [`<!ELEMENT r ${'('.repeat(50_000)}`, 'nested deeper'],
  ])('limit %#', (dtd, message) => expect(failure(() => load(dtd))).toContain(message));
});

describe('the DOCTYPE of a document', () => {
  const files = () =>
    new SchemaFiles(hostOf({ 'r.dtd': '<!ENTITY a "outer"><!ENTITY b "b">', 'c.ent': '<!ENTITY c "c">' }));
  function textsOf(doctype, options = {}) {
    const source = new Source('doc.xml', `<!-- -->${doctype}<r/>`);
    const { entities } = readDoctype({ source, start: 8, end: 8 + doctype.length }, options);
    return Object.fromEntries([...entities].map(([name, { text }]) => [name, text]));
  }
  const DOCTYPE = '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY a "]>"><!ENTITY % c SYSTEM "c.ent">%c;]>';

  test('reads other files only when asked to', () => {
    expect(textsOf(DOCTYPE)).toEqual({ a: ']>' });
    expect(textsOf(DOCTYPE, { files: files() })).toEqual({ a: ']>', b: 'b', c: 'c' });
  });

  test('takes parameter entities only between declarations', () => {
    expect(failure(() => textsOf('<!DOCTYPE r [<!ENTITY % e "ANY"><!ELEMENT r %e;>]>'))).toContain(
      'doc.xml:1:53: In a document, a parameter entity can be used only between declarations',
    );
  });
});
