import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { format } from '../../../server/src/hedge/syntax/format/format';
import { tokenize } from '../../../server/src/hedge/syntax/tokenize';
import { expressionsOf } from '../../../server/src/hedge/syntax/tree';
import { randomType, seeded } from '../../helpers/random-types';
import { outline, parseText } from './helpers';

const formatted = (text) => format(parseText(text));
const lines = (...each) => `${each.join('\n')}\n`;
const long = (letter) => letter.repeat(40);

describe('layout', () => {
  test.each([
    ['type  A=a[ @id[int],b[ ] * ,(c[]|d[]) {1, 5} ]', 'type A = a[@id[int], b[]*, (c[] | d[]){1,5}]'],
    ['type A = | a[] · ε ;', 'type A = a[] · ε;'],
    ['assert\nA -3<:m :: type(B)', 'assert A - 3 <: m::type(B)'],
    ['assert deterministic int( min=-1,max=9 )', 'assert deterministic int(min = -1, max = 9)'],
    ['type A=f[$x]{ $x * }{$x=|b[]}', 'type A = f[$x]{$x*}{$x = b[]}'],
    ['import  "a"as  m namespace p="u" primitive a ,b', 'import "a" as m\nnamespace p = "u"\nprimitive a, b'],
    ['type A = xml (min=0)', 'type A = xml (min = 0)'],
    ['\n\n  // a  \n\n\n\n/// b\ntype A = B   // c\n\n\n', '// a\n\n/// b\ntype A = B // c'],
    ['type A = a[b[] /* x */ , /* y */ c[]]', 'type A = a[b[] /* x */, /* y */ c[]]'],
    ['type A = B | // x\n C', 'type A =\n  | B // x\n  | C'],
    ['type A = a[B // x\n, C\n// y\n]', 'type A = a[\n  B, // x\n  C\n  // y\n]'],
  ])('%j', (before, after) => expect(formatted(before)).toBe(`${after}\n`));

  test('breaks the outer groups first, with a bar before each choice', () => {
    expect(formatted(`type A = a[x[], (${long('B')}|${long('C')}|d[${long('D')}])*]`)).toBe(
      lines(
        'type A = a[',
        '  x[],',
        '  (',
        `    | ${long('B')}`,
        `    | ${long('C')}`,
        `    | d[${long('D')}]`,
        '  )*',
        ']',
      ),
    );
    expect(formatted(`assert ${long('AA')} <: ${long('B')}`)).toBe(
      lines(`assert ${long('AA')}`, `  <: ${long('B')}`),
    );
  });

  test('fills lines with many short names', () => {
    const names = (count) => Array(count).fill('Inline');
    expect(formatted(`type A = a[(${names(15).join('|')})*]`)).toBe(
      lines('type A = a[(', `  | ${names(11).join(' | ')}`, `  | ${names(4).join(' | ')}`, ')*]'),
    );
  });

  test('keeps line ends and a byte order mark', () => {
    expect(formatted('\ufefftype A=B|//x\r\nC\r\n\r\n\r\ntype B=C')).toBe(
      '\ufefftype A =\r\n  | B //x\r\n  | C\r\n\r\ntype B = C\r\n',
    );
    expect(formatted(' \n')).toBe('');
  });

  test('leaves what has a syntax error as it is', () => {
    expect(formatted('type A=B\n type C=a[ b ,\n\n\n# x\ntype D=E\n/* open')).toBe(
      'type A = B\n type C=a[ b ,\n\n\n# x\ntype D = E\n/* open',
    );
  });

  test('takes the deepest and very long types', () => {
    for (const body of [`${'a['.repeat(990)}${']'.repeat(990)}`, Array(50_000).fill('a[B]').join('|')]) {
      const after = formatted(`type A=${body}`);
      expect(after).toMatch(/^type A =\s/);
      expect(after.replace(/\s/g, '').replace('=|', '=')).toBe(`typeA=${body}`);
    }
  });
});

describe('random files', () => {
  const type = randomType({
    leaves: [
      ...['A', long('B'), '@p:n[int]', '*[]', '/a|b/', '"s // t"', '-2.5', '()', 'm::type(T)', 'm::after'],
      ...['int(min = 0, max = 9)', 'date("x")', 'xml(| A | B)', '$x{$x = A, B}{$y*}', '(A after | B | C)'],
      `(${Array(20).fill('Name').join(' | ')})`,
    ],
    operators: [',', '|', '·', '&', '-', '~', 'after'],
    elements: ['a', 'p:element-with-a-long-name'],
  });
  const bare = fc.oneof(
    type,
    fc.tuple(type, fc.constantFrom('|', ','), type).map((parts) => parts.join(' ')),
  );
  const declaration = fc.oneof(
    bare.map((body) => `type T = ${body}`),
    bare.map((body) => `type T = | ${body};`),
    bare.map((body) => `assert deterministic ${body}`),
    fc
      .tuple(bare, fc.constantFrom('<:', 'disjoint', '== |'), bare)
      .map((parts) => `assert ${parts.join(' ')}`),
    fc.constantFrom('primitive a, b, c', 'import "f" as m;', 'namespace p = "u"', 'namespace = "u"'),
  );
  const fillers = [
    ' ',
    '\n',
    '\n\n\n',
    ' // c\n',
    '\n// d\n',
    ' /* e */',
    '\n/* f */ ',
    ' /* g\n h */ ',
    '\n/// i\n',
  ];
  const fileWith = (extras, most) =>
    fc
      .tuple(
        fc.array(declaration, { minLength: 1, maxLength: 3 }),
        fc.array(fc.tuple(fc.nat(), fc.constantFrom(...extras)), { maxLength: most, size: 'max' }),
      )
      .map(([declarations, insertions]) =>
        insertions.reduce((text, [where, extra]) => {
          const ends = tokenize(text)
            .map(({ end }) => end)
            .filter((end) => !/[[:]/.test(text[end] ?? '') && !/[@:]/.test(text[end - 1]));
          const at = ends[where % ends.length];
          return text.slice(0, at) + extra + text.slice(at);
        }, declarations.join('\n')),
      );
  const meaning = (text) => {
    const { source, declarations, comments, diagnostics } = parseText(text);
    return {
      declarations: declarations.map((each) =>
        each.broken
          ? source.slice(each)
          : [each.kind, each.relation, each.doc, ...expressionsOf(each).map(outline)],
      ),
      words: tokenize(text)
        .filter(({ kind }) => kind !== '|' && kind !== 'comment')
        .map((token) => source.slice(token)),
      comments: comments.map((comment) => source.slice(comment).trimEnd()),
      errors: diagnostics.length,
    };
  };

  test.each([
    ['comments anywhere', fileWith(fillers, 25)],
    [
      'mistakes anywhere',
      fileWith([...fillers, ' ]', ' (', ' type', ' # j\n', ' "', ' /*', ' X', '\u200b', ';'], 4),
    ],
  ])('with %s keep their meaning and comments, and are formatted in one pass', (_, file) => {
    fc.assert(
      fc.property(file, (text) => {
        const once = formatted(text);
        expect(meaning(once)).toEqual(meaning(text));
        expect(formatted(once)).toBe(once);
      }),
      seeded(300),
    );
  });
});
