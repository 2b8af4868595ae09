import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accepted, errorOf, load } from './helpers';

test.each([
  [
    'keywords as names',
    'start = \\element \\element = element element { attribute text {text} }',
    '<element text=""/>',
  ],
  ['escapes in names and keywords', '\\x{65}lement \\xx{E9} { empty }', '<é/>'],
  ['joined literals', `element r { string "a'" ~ 'b"' ~ "" }`, `<r>a'b"</r>`],
  ['triple quotes', `element r { string """a"\r\nb""" ~ '''c'd''' }`, `<r>a"\nbc'd</r>`],
  ['an escaped line break', 'element r { string "a\\x{A}#" } # \\x{A} }', '<r>a\n#</r>'],
  [
    'a default namespace with a prefix',
    'default namespace p = "u" element r { element p:* {empty} }',
    '<r xmlns="u"><a/></r>',
  ],
  ['an inherited prefix', 'default namespace = "u" namespace p = inherit element p:r {empty}', '<r/>'],
  [
    'annotations',
    `namespace a = "u"
     a:note [ x = "1" "text" inner [ ] ]
     ## Documented.
     [ a:x = "1" a:y [ ] ] div {
       start = [ a:x = "2" ] element [ a:x = "3" ] r >> a:z [] { x >> a:z [] * >> a:z [] }
       plain [ ]
       x = element a { xsd:int { [ a:x = "4" ] minInclusive = "1" } - [ a:x = "5" ] xsd:int "2" >> a:z [] }
     }`,
    '<r><a>1</a></r>',
  ],
])('%s', (_, schema, document) => {
  expect(accepted(schema, [document, '<other/>'])).toEqual([document]);
});

test.each([
  ['element r { text, empty | empty }', '1:25', 'cannot be mixed'],
  ['element r { token - "a" | "b" }', '1:19', 'Put parentheses'],
  ['element * - a | b {empty}', '1:11', 'Put parentheses'],
  ['element r { text - "a" }', '1:18', 'Only a datatype'],
  ['element r { }', '1:13', 'write `empty`'],
  ['element r { text text }', '1:18', 'Expected `,`, `|`, `&` or `}`'],
  ['element r {\ntext', '1:11', 'never closed'],
  ['element r { "a\n" }', '1:13', 'never closed'],
  ['element r { """a }', '1:13', 'never closed'],
  ['list = text', '1:1', 'write `\\list`'],
  ['start = a b\na = text', '1:11', 'Expected `=` after `b`'],
  ['element r { text ## why\n}', '1:18', 'Use one `#`'],
  ['element \\x{72}\\x{72} { ; }', '1:24', '`;` has no meaning'],
  ['element r { "\\x{0}" }', '1:14', 'An escape'],
  ['element r { "\u0001" }', '1:14', 'does not allow this character'],
  ['element\u00a0r {empty}', '1:1', 'cannot hold the character U+00A0'],
  ['element p:r {empty}', '1:9', 'Add `namespace p = "…"`'],
  ['element r { d:int }', '1:13', 'Add `datatypes d = "…"`'],
  ['namespace p = "u" namespace p = "v"', '1:19', 'declared twice'],
  ['namespace xml = "u"', '1:1', 'reserved'],
  ['datatypes xsd = "urn:x"', '1:1', 'always stands for'],
  ['[ x = "1" ] element r {empty}', '1:3', 'needs a prefix'],
  ['include "b" { include "c" }', '1:15', 'inside another'],
])('refuses %s', (schema, position, words) => {
  expect(errorOf(schema)).toContain(`a.rnc:${position} `);
  expect(errorOf(schema)).toContain(words);
});

test.each(['(', 'element a {', 'div {', 'a [', 'grammar { start = '])(
  'limits the nesting of %s',
  (opener) => {
    expect(errorOf(opener.repeat(50_000))).toContain('nested more than 250 deep');
  },
);

test('takes the deepest nesting that it allows', () => {
  const schema = `${'element a { text, '.repeat(250)}empty${' }?'.repeat(249)} }`;
  expect(accepted(schema, ['<a><a/></a>', '<a><b/></a>'])).toEqual(['<a><a/></a>']);
});

test('a damaged schema loads or gets an error with a position', () => {
  const words = `default namespace p = "u" datatypes d = 'urn:d' p:x [ a = "1" b [ "t" ] ] ## doc \n
    start = element * - ( p:* | a ) { x & attribute p:b { list { xsd:int { totalDigits = "1" } + } } ? }
    div { x |= mixed { grammar { start = parent \\y } } >> p:z [ ] } y = element e { token - """a""" ~ "\\x{41}" }`.split(
    / +/,
  );
  expect(load(words.join(' ')).types.size).toBe(2);
  const piece = fc.constantFrom(...words, '', '\\', '"', ':', '\\x{', '\ud800', 'include', 'external');
  const edits = fc.array(fc.tuple(fc.nat(words.length - 1), piece), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(edits, fc.nat(2 * words.length), (changes, length) => {
      const damaged = changes.reduce((all, [at, word]) => all.with(at, word), words).slice(0, length);
      expect(errorOf({ 'a.rnc': damaged.join(' ') }) ?? 'a.rnc:1:1 Sound.').toMatch(/^a\.rnc:\d+:\d+ \S/);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a boolean value has both of its spellings', () => {
  const documents = ['<a>true</a>', '<a> 1</a>', '<a>false</a>'];
  expect(accepted('element a { xsd:boolean "true" }', documents)).toEqual(documents.slice(0, 2));
  expect(errorOf('element a { xsd:boolean "yes" }')).toContain('This value cannot be `yes`');
});
