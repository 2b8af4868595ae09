import { describe, expect, test } from 'vitest';
import { definitionAt, importLinks } from '../../server/src/ide/definition';
import { foldsOf } from '../../server/src/ide/folding';
import { highlightsAt, referencesAt } from '../../server/src/ide/references';
import { rename } from '../../server/src/ide/rename';
import { semanticTokens } from '../../server/src/ide/semantic-tokens';
import { documentSymbols, workspaceSymbols } from '../../server/src/ide/symbols';
import { edited, projectWith, spot } from './helpers';

const IMPORT = 'import "lib.hedge" as m\n';
const OTHERS = {
  'lib.hedge': 'type T = T[T?], int\nprimitive p',
  'user.hedge': 'import "lib.hedge" as n\ntype T = n::type(T)',
};

test.each([
  ['type A = ‸B\ntype B = a[]', 'main.hedge:2:6'],
  ['type A = a[b, B‸ |\ntype B = a[]', 'main.hedge:2:6'],
  [`${IMPORT}type A = m::‸p`, 'lib.hedge:2:11'],
  [`${IMPORT}type A = ‸m::T`, 'main.hedge:1:23'],
  ['import "li‸b.hedge" as m', 'lib.hedge:1:1'],
  ['namespace p = "u"\ntype A = @‸p:a[int]', 'main.hedge:1:11'],
  ['type A = ‸A[]', undefined],
  ['type A = ‸int', undefined],
])('the definition in %j', (text, expected) => {
  const { module, offset } = projectWith(text, OTHERS);
  const link = definitionAt(module, offset);
  expect(link && spot(link.target)).toBe(expected);
});

test('references span the project, and highlights one file', () => {
  const { project, module, offset } = projectWith(`${IMPORT}type T = m::‸T, T[T]`, OTHERS);
  const spots = (found) => found.map(({ location, declares }) => spot(location) + (declares ? '!' : ''));
  expect(spots(referencesAt(project, module, offset))).toEqual([
    'lib.hedge:1:6!',
    'lib.hedge:1:12',
    'main.hedge:2:13',
    'user.hedge:2:18',
  ]);
  expect(spots(highlightsAt(module, offset))).toEqual(['main.hedge:2:13']);
});

describe('rename', () => {
  const renamed = (text, name, others = OTHERS) => {
    const { files, project, module, offset } = projectWith(text, others);
    const outcome = rename(project, module, offset, name);
    return outcome.refusal ?? edited(files, outcome);
  };

  test('reaches every importer and leaves elements and namesakes alone', () => {
    expect(renamed(`${IMPORT}type T = m::‸T`, 'U')).toEqual({
      'main.hedge': `${IMPORT}type T = m::U`,
      'lib.hedge': 'type U = T[U?], int\nprimitive p',
      'user.hedge': 'import "lib.hedge" as n\ntype T = n::type(U)',
    });
  });

  test.each([
    ['primitive ‸a\ntype A = a, a[a] // a', 'primitive z\ntype A = z, a[z] // a'],
    [`${IMPORT}type m = ‸m::T, m[m]`, 'import "lib.hedge" as z\ntype m = z::T, m[m]'],
    [
      'namespace ‸p = "u"\ntype p = p:p[@p:*[QName("p:p")], "p:p"]',
      'namespace z = "u"\ntype p = z:p[@z:*[QName("z:p")], "p:p"]',
    ],
    ['namespace ‸xs = "u"\ntype A = xs:a[xs:int]', 'namespace z = "u"\ntype A = z:a[xs:int]'],
    ['type ‸int = xs:int\ntype A = int', 'type z = xs:int\ntype A = z'],
    ['type A = a[]\ntype ‸A = b[]\ntype B = A', 'type A = a[]\ntype z = b[]\ntype B = A'],
  ])('%j', (before, after) => expect(renamed(before, 'z')['main.hedge']).toBe(after));

  test.each([
    ['type ‸A = a[]', '1x', 'is not a name'],
    ['type ‸A = a[]', 'after', 'is a keyword'],
    ['type ‸A = a[]\nprimitive b', 'b', 'already declared on line 2'],
    [`${IMPORT}type A = m::‸T`, 'int', 'hide the `int` on line 1 of lib.hedge'],
    [`${IMPORT}import "user.hedge" as ‸u`, 'm', 'already declared'],
    ['namespace ‸p = "u"\nnamespace q = "v"', 'q', 'already declared'],
    ['namespace ‸p = "u"', 'xml', 'reserves'],
    [`${IMPORT}primitive ‸p`, 'q', 'is the same letter'],
    [`${IMPORT}primitive ‸q`, 'p', 'would become the same letter'],
    ['type A = ‸int', 'B', 'predeclared'],
    ['type A = ‸a[]', 'B', 'Only a declared'],
  ])('refuses %j to %s', (text, name, reason) => expect(renamed(text, name)).toContain(reason));

  test('may take a predeclared name that is not in use', () => {
    expect(renamed('type ‸A = xs:date', 'date')['main.hedge']).toBe('type date = xs:date');
  });
});

test('the outline, links and semantic tokens name each declaration', () => {
  const { module } = projectWith(
    `${IMPORT}namespace = "u"\nprimitive a\ntype A = a[a, m::T, int]\nassert A\n  <: any\nimport "no" as x`,
    OTHERS,
  );
  expect(documentSymbols(module).map(({ name }) => name)).toEqual([
    'm',
    '(default)',
    'a',
    'A',
    'assert A <: any',
    'x',
  ]);
  expect(importLinks(module).map(({ origin, target }) => [spot(origin), target.path])).toEqual([
    ['main.hedge:1:9', 'lib.hedge'],
  ]);
  expect(
    semanticTokens(module)
      .filter(({ line }) => line === 4)
      .map(({ column, kind }) => `${column} ${kind}`),
  ).toEqual(['6 type', '12 primitive', '15 import', '18 type', '21 builtin']);
});

test('workspace symbols match loosely, the closest first', () => {
  const { project } = projectWith('type OldRedDoor = a[]\ntype Other = a[]', {
    'b.hedge': 'type Reorder = a[]\nprimitive order',
  });
  expect(workspaceSymbols(project, 'Ord').map(({ name }) => name)).toEqual([
    'order',
    'Reorder',
    'OldRedDoor',
  ]);
});

test('folds comments, regions, declarations and brackets', () => {
  const { module } = projectWith(
    '// #region\n/// a\n/// b\ntype A = a[\n  b[\n    int\n  ]\n]\ntype B =\n  | A\n// #endregion',
  );
  expect(foldsOf(module.tree).map(({ line, endLine, kind = '' }) => `${line}-${endLine}${kind}`)).toEqual([
    '1-11region',
    '2-3comment',
    '4-7',
    '5-6',
    '9-10',
  ]);
});
