import { expect, test } from 'vitest';
import { Workspace } from '../../server/src/project/workspace';
import { check, hostOf, moduleOf, run } from '../helpers/check';

test('an import is relative to its file, and keeps that file’s namespaces', () => {
  check(
    `import "lib/b.hedge" as m
namespace p = "urn:c"
assert m::B == b[p:c[]]
assert m::B == b[c[]] // fails`,
    {
      'lib/b.hedge': 'import "../c.hedge" as c\ntype B = b[c::C]',
      'c.hedge': 'namespace = "urn:c"\ntype C = c[]',
    },
  );
});

test('a missing file is one error, and a missing member another', () => {
  check(
    `import "gone.hedge" as g
//     ^^^^^^^^^^^^ import-failed there is no such file
import "b.hedge" as m
assert g::T <: any // skipped
assert m::Bee <: any // skipped
//     ^^^^^^ unknown-type
assert m::B <: any`,
    { 'b.hedge': 'type B = b[]' },
  );
});

test.each([
  ['main.hedge', 'main.hedge → main.hedge'],
  ['b.hedge', 'main.hedge → b.hedge → c.hedge → main.hedge'],
])('the cycle through %s is named', (target, cycle) => {
  const files = { 'b.hedge': 'import "c.hedge" as c', 'c.hedge': 'import "main.hedge" as m' };
  expect(run(`import "${target}" as m`, files).diagnostics).toMatchObject([
    { code: 'import-failed', message: expect.stringContaining(cycle) },
  ]);
});

test('an error in an imported file skips only what rests on it', () => {
  const source = `import "b.hedge" as m
assert m::Bad <: any // skipped
//     ^^^^^^ import-failed Check \`b.hedge\`
assert m::Good <: any`;
  check(source, {
    'b.hedge': 'type Bad = Oops\ntype Good = g[]',
  });
});

test('a chain of thousands of imports is followed', () => {
  const link = (_, index) => [`${index}.hedge`, `import "${index + 1}.hedge" as m\ntype T = m::T`];
  const files = { ...Object.fromEntries(Array.from({ length: 5000 }, link)), '5000.hedge': 'type T = t[]' };
  expect(moduleOf('import "0.hedge" as m\ntype T = m::T', files).diagnostics).toEqual([]);
});

test('a change forgets the files that import it, and no others', () => {
  const files = {
    'a.hedge': 'import "b.hedge" as b\nimport "d.hedge" as d',
    'b.hedge': 'import "c.hedge" as c',
    'd.hedge': '',
  };
  const workspace = new Workspace(hostOf(files));
  workspace.module('a.hedge');
  const untouched = workspace.module('d.hedge');
  expect(workspace.invalidate('c.hedge')).toEqual(['c.hedge', 'b.hedge', 'a.hedge']);
  expect(workspace.module('d.hedge')).toBe(untouched);
});
