import { expect, test } from 'vitest';
import { DecisionCache } from '../../server/src/hedge/assertions/decision-cache';
import { checkModule } from '../../server/src/hedge/check';
import { byContent } from '../../server/src/project/fingerprint';
import { Workspace } from '../../server/src/project/workspace';
import { HARD } from '../cli/harness';
import { hostOf } from '../helpers/check';
import { startServer, URI } from './client';

/** Gives a function that changes files and then gives the verdicts of `main`, with decisions kept in between. */
function editor() {
  const files = {};
  const workspace = new Workspace(hostOf(files));
  const decisions = new DecisionCache(byContent(workspace));
  return (changes, options = {}) => {
    for (const name in changes) {
      files[`${name}.hedge`] = changes[name];
      workspace.invalidate(`${name}.hedge`);
    }
    return checkModule(workspace.module('main.hedge'), { ...options, decisions }).assertions.map(
      ({ verdict }) => verdict,
    );
  };
}

test('with no time to decide, only the assertions that an edit reaches lose their verdicts', () => {
  const union = (count) => Array.from({ length: count }, (_, index) => `e${index}[]`).join(' | ');
  const family = (name) =>
    `type ${name} = x[${name}.inner*]\ntype ${name}.inner = ${name} | ${union(3000)}\n`;
  const assertions = 'assert A <: m::Wide\nassert B <: m::Wide';
  const main = `import "lib.hedge" as m\n${family('A')}${family('B')}${assertions}`;
  const lib = `type Wide = x[(Wide | ${union(3001)})*]`;
  const noTime = { seconds: -1 };
  const edit = editor();
  expect(edit({ main, lib })).toEqual(['holds', 'holds']);
  expect(edit({ main: `// Moved.\ntype C = c[]\n${main}`, lib: `\n${lib}` }, noTime)).toEqual([
    'holds',
    'holds',
  ]);
  expect(edit({ main: main.replace('= B |', '= B | e3000[] |') }, noTime)).toEqual(['holds', 'unknown']);
  expect(edit({ main, lib: lib.replace('e3000', 'f') }, noTime)).toEqual(['unknown', 'unknown']);
});

test.each([
  ['a definition far below', 'type A = B\ntype B = x[C]\ntype C = «a|b»[]\nassert A <: x[a[]]'],
  ['a member of a cycle', 'type A = a[B?]\ntype B = «a|b»[A?]\ntype T = a[T?]\nassert A <: T'],
  ['the order of names in a cycle', 'type «A|B» = a[B?]\ntype «B|A» = b[A?, B?]\nassert A <: a[any]'],
  ['the default namespace', 'namespace p = "u"\nnamespace = "«u|v»"\nassert a[] <: p:a[]'],
  ['a prefix', 'namespace p = "u"\nnamespace q = "«u|v»"\ntype A = q:a[]\nassert A <: p:a[]'],
  ['a primitive that hides a built-in', 'primitive «other|int»\ntype A = int\nassert A <: integer'],
  ['which built-in is hidden', 'type «int|long» = a[]\nassert int, long <: a[], item'],
  ['which file an alias names', 'import "«a|b».hedge" as m\nassert m::T <: a[]'],
  [
    'one of three aliases',
    'import "a.hedge" as m\nimport "b.hedge" as n\nimport "«a|b».hedge" as k\nassert m::T, n::T, k::T <: item{2}, a[]',
  ],
])('an edit of %s changes the verdict', (_, source) => {
  const edit = editor();
  const libraries = { a: 'type T = a[]', b: 'type T = b[]' };
  const versions = ['$1', '$2', '$1'].map((choice) => source.replace(/«(.*?)\|(.*?)»/g, choice));
  expect(versions.flatMap((main) => edit({ ...libraries, main }))).toEqual(['holds', 'fails', 'holds']);
});

test('an assertion that ran out of time is not tried again until it changes', async () => {
  // After the first job the worker's clock stands still, so a second try would never end.
  const inWorker = `let jobs = 0;
    const listen = threads.parentPort.on.bind(threads.parentPort);
    threads.parentPort.on = (event, handle) => listen(event, (job) => {
      if (jobs++ > 0) performance.now = () => 0;
      handle(job);
    });`;
  const server = await startServer({ inWorker, settings: { timeout: 0.2 } });
  await server.open(`${HARD}assert a[] <: a[]`);
  await server.lenses();
  await server.edit([1, 7, 8], 'b');
  const [unknown] = await server.shows(['assertion-unknown', 'assertion-failed']);
  expect(unknown.message).toContain('0.2 s');
  await server.edit([0, HARD.indexOf('none'), HARD.length], 'any');
  await server.shows(['assertion-failed']);
});

test('a save tries again what ran out of time', async () => {
  // During the first job the worker's clocks race.
  const inWorker = `let jobs = 0, time = 0;
    performance.now = () => (jobs > 1 ? time : (time += 1e6));
    process.threadCpuUsage = () => ({ user: performance.now() * 1000, system: 0 });
    const listen = threads.parentPort.on.bind(threads.parentPort);
    threads.parentPort.on = (event, handle) => listen(event, (job) => {
      jobs++;
      handle(job);
    });`;
  const server = await startServer({ inWorker });
  await server.open('assert (a[]{37})+ & (a[]{41})+ <: none');
  await server.shows(['assertion-unknown']);
  await server.connection.sendNotification('textDocument/didSave', { textDocument: { uri: URI } });
  await server.shows(['assertion-failed']);
});
