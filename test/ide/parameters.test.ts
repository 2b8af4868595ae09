import { expect, test } from 'vitest';
import { completionsAt } from '../../server/src/ide/completion';
import { hoverAt } from '../../server/src/ide/hover';
import { rename } from '../../server/src/ide/rename';
import { semanticTokens } from '../../server/src/ide/semantic-tokens';
import { signatureAt } from '../../server/src/ide/signature-help';
import { edited, projectWith } from './helpers';

const LIB = { 'lib.hedge': 'type Pair<A, B> = p[A, B]' };
const IMPORT = 'import "lib.hedge" as m\n';

function renamed(marked, name, others = {}) {
  const { files, project, module, offset } = projectWith(marked, others);
  const result = rename(project, module, offset, name);
  return 'refusal' in result ? result.refusal : Object.values(edited(files, result)).join('\n');
}

test.each([
  ['type T = t[]\ntype A<T> = B<‸T>\ntype B<T> = T', 'U', 'type T = t[]\ntype A<U> = B<U>\ntype B<T> = T'],
  ['type ‸T = t[]\ntype A<T> = T\ntype B = A<T>', 'U', 'type U = t[]\ntype A<T> = T\ntype B = A<U>'],
  ['type A<‸T, U> = T', 'U', 'already has a parameter'],
  ['type A<‸T> = T, int', 'int', 'would hide'],
  ['type ‸X = x[]\ntype A<T> = T, X', 'T', 'would come to mean the parameter'],
])('renaming in %j to %s', (marked, name, expected) => {
  expect(renamed(marked, name)).toContain(expected);
});

test('renaming a generic from one of its instances reaches its file', () => {
  expect(renamed(`${IMPORT}type X = m::‸Pair<int, int>`, 'Two', LIB)).toBe(
    `${IMPORT}type X = m::Two<int, int>\ntype Two<A, B> = p[A, B]`,
  );
});

test.each([
  ['type X = m::Pair<‸', 'A'],
  ['assert m::Pair<(a[], ‸', 'A'],
  ['type X = m::Pair<m::Pair<int, int>, a[‸]>', 'B'],
  ['type X = m::Pair<int, int>‸', undefined],
  ['type X<‸', undefined],
])('signature help in %j', (marked, parameter) => {
  const { module, offset } = projectWith(IMPORT + marked, LIB);
  const signature = signatureAt(module, offset);
  const range = signature?.parameters[signature.active];
  expect(range && signature.label.slice(range.start, range.end)).toBe(parameter);
});

test.each([
  ['type X<T> = a[‸', 'T'],
  ['type X<T> = m::Pair<int, ‸', 'T'],
  ['assert m::Pair<‸', 'm::'],
  ['assert m::Pair<int, int> ‸', '<:'],
  ['type X<‸', undefined],
])('the first completion in %j', (marked, label) => {
  const { module, offset } = projectWith(IMPORT + marked, LIB);
  expect(completionsAt(module, offset, () => [])?.items[0]?.label).toBe(label);
});

test('a parameter has its own hover and colour', () => {
  const { module, offset } = projectWith('type T = t[]\ntype Box<T> = box[‸T]');
  expect(JSON.stringify(hoverAt(module, offset, [])?.blocks)).toContain('A parameter of');
  expect(semanticTokens(module).map(({ kind }) => kind)).toEqual(['type', 'type', 'parameter', 'parameter']);
});
