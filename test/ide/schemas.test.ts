import { expect, test } from 'vitest';
import { completionsAt } from '../../server/src/ide/completion';
import { definitionAt } from '../../server/src/ide/definition';
import { referencesAt } from '../../server/src/ide/references';
import { rename } from '../../server/src/ide/rename';
import { edited, projectWith } from './helpers';

const IMPORT = 'import "v.dtd" as v\n';
const at = (text) =>
  projectWith(IMPORT + text, {
    'v.dtd': '<!ELEMENT a (b)>\n<!ELEMENT b EMPTY>',
    'user.hedge': `${IMPORT}type B = v::b`,
  });

test("a schema's names are completed, found and not renamed", () => {
  const { project, module, offset } = at('type A = v::‸b');
  expect(completionsAt(module, offset, () => []).items.map(({ label }) => label)).toEqual(['a', 'b']);
  expect(definitionAt(module, offset).target).toMatchObject({ path: 'v.dtd', line: 2 });
  expect(referencesAt(project, module, offset).map(({ location }) => location.path)).toEqual([
    'v.dtd',
    'main.hedge',
    'user.hedge',
  ]);
  expect(rename(project, module, offset, 'c').refusal).toContain('schema v.dtd');
});

test('the alias of a schema is a type too, and no rename captures it', () => {
  const { files, project, module, offset } = at('type A = ‸v | v::a | int');
  expect(definitionAt(module, offset).target.path).toBe('v.dtd');
  expect(edited(files, rename(project, module, offset, 'w'))['main.hedge']).toBe(
    'import "v.dtd" as w\ntype A = w | w::a | int',
  );
  expect(rename(project, module, offset, 'int').refusal).toContain('would hide the `int`');
  expect(rename(project, module, offset, 'A').refusal).toContain("this file's own `A`");
  expect(rename(project, module, offset - 4, 'v').refusal).toContain('would hide the `v`');
});
