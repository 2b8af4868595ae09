import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folderWith, hedgecheck, PAPERS } from './harness';

const FILES = {
  'v1.dtd': '<!ELEMENT r (a*)>\n<!ELEMENT a EMPTY>\n<!ATTLIST a sku CDATA #IMPLIED>',
  'v2.dtd': '<!ELEMENT r (a*, b?)>\n<!ELEMENT a EMPTY>\n<!ELEMENT b EMPTY>\n<!ATTLIST a sku CDATA #REQUIRED>',
  'papers.hedge': PAPERS,
};
const json = (args, files = FILES) =>
  JSON.parse(hedgecheck(['compare', '--format', 'json', ...args], files).stdout);
const runIn = (cwd, args) =>
  spawnSync(process.execPath, [CLI, 'compare', ...args], { cwd, encoding: 'utf8' });

test('the JSON of a break', () => {
  expect(json(['v1.dtd', 'v2.dtd', '--root', 'r'])).toMatchObject({
    verdict: 'fails',
    breaks: [
      {
        kind: 'attribute-required',
        path: '/r/a/@sku',
        xml: '<r><a/></r>',
        old: { file: 'v1.dtd', line: 3 },
        new: { file: 'v2.dtd', line: 4 },
      },
    ],
    notes: [],
  });
});

test('the exit code is the verdict', () => {
  const status = (...args) => hedgecheck(['compare', ...args], FILES).status;
  expect(status('v1.dtd', 'v1.dtd')).toBe(0);
  expect(status('v1.dtd', 'v2.dtd')).toBe(1);
  expect(status('papers.hedge#PaperV2', 'papers.hedge#PaperV1')).toBe(0);
  expect(status('papers.hedge#PaperV1', 'papers.hedge#PaperV2')).toBe(1);
});

test.each([
  [['v1.dtd'], 'two schemas'],
  [['v1.dtd', 'v3.dtd'], 'Cannot read `v3.dtd`: there is no such file'],
  [['v1.dtd', 'v2.dtd', '--root', 'rr'], 'can start with `rr`'],
  [['v1.dtd', 'v2.dtd', '--mode', 'sideways'], 'backward, forward or full'],
  [['papers.hedge', 'v2.dtd'], '`PaperV1` or `PaperV2`'],
  [['papers.hedge#PaperV3', 'v2.dtd'], 'Did you mean `PaperV1`?'],
])('%j is refused', (args, message) => {
  expect(hedgecheck(['compare', ...args], FILES)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('old and new keep their meaning in each mode', () => {
  const breaks = (mode) => json(['v1.dtd', 'v2.dtd', '--root', 'r', '--mode', mode]).breaks;
  expect(breaks('forward')).toMatchObject([
    { direction: 'forward', xml: '<r><b/></r>', old: { file: 'v1.dtd' }, new: { file: 'v2.dtd' } },
  ]);
  expect(breaks('full').map(({ direction }) => direction)).toEqual(['backward', 'forward']);
});

test('a long list is capped in the terminal, and --out saves all of it', () => {
  const attributes = Array.from({ length: 23 }, (_, i) => `x${i} CDATA #IMPLIED`).join('\n');
  const folder = folderWith({
    'a.dtd': `<!ELEMENT r EMPTY><!ATTLIST r ${attributes}>`,
    'b.dtd': '<!ELEMENT r EMPTY>',
  });
  const { stdout } = runIn(folder, ['a.dtd', 'b.dtd', '--out', 'docs']);
  expect(stdout).toMatch(
    /^20\. [^]*… and 3 more breaks[^]*^23 breaks: not every document of a.dtd is valid under b.dtd/m,
  );
  expect(readdirSync(join(folder, 'docs'))).toHaveLength(23);
  expect(readFileSync(join(folder, 'docs/01-attribute-not-allowed.xml'), 'utf8')).toMatch(
    /^<r x\d+="a"\/>\n$/,
  );
});

test('a changed namespace is pointed out, and can be mapped', () => {
  const schema = (uri, model) =>
    `<!ELEMENT r ${model}><!ELEMENT a EMPTY><!ATTLIST r xmlns CDATA #FIXED "${uri}">`;
  const files = { 'a.dtd': schema('urn:1', '(a*)'), 'b.dtd': schema('urn:2', '(a+)') };
  expect(json(['a.dtd', 'b.dtd'], files).notes[0]).toContain('--map-namespace urn:1=urn:2');
  const mapped = ['a.dtd', 'b.dtd', '--map-namespace', 'urn:1=urn:2'];
  expect(json(mapped, files).breaks).toMatchObject([{ kind: 'element-required', xml: '<r xmlns="urn:1"/>' }]);
  expect(json([...mapped, '--mode', 'forward'], files).verdict).toBe('holds');
});

test('annotations stay on one line each', () => {
  const lines = (args, files) => hedgecheck([...args, '--format', 'github'], files).stdout.split('\n');
  expect(lines(['compare', 'v1.dtd', 'v2.dtd'], FILES)[0]).toMatch(
    /^::error file=v2.dtd,line=4,.*title=attribute-required::.* now requires the attribute .*%0A/,
  );
  const [annotation, summary] = lines(['check', 'a,b.hedge'], {
    'a,b.hedge': 'assert n["100%\\n::stop"] <: n[]',
  });
  expect(annotation).toMatch(/^::error file=a%2Cb.hedge,line=1,.*title=assertion-failed::.*100%25/);
  expect(summary).toMatch(/^Checked 1 file/);
});

const hasGit = spawnSync('git', ['--version']).status === 0;

test.runIf(hasGit)('--against reads the old schema and what it includes from git', () => {
  const folder = folderWith({
    's/main.dtd': '<!ENTITY % a SYSTEM "../a.mod">%a;<!ELEMENT r (a)>',
    'a.mod': '<!ELEMENT a (#PCDATA)>',
  });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: folder,
      stdio: 'pipe',
    });
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '-m', 'First');
  expect(runIn(folder, ['--against', 'HEAD', 's/main.dtd']).status).toBe(0);
  writeFileSync(join(folder, 'a.mod'), '<!ELEMENT a EMPTY>');
  expect(runIn(folder, ['--against', 'HEAD', 's/main.dtd'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('old: HEAD:a.mod:1'),
  });
  expect(runIn(folder, ['--against=--output=x', 's/main.dtd'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no revision'),
  });
});

test('--root picks a name from a wildcard at the start', () => {
  const files = {
    'any.rnc': 'element * - b { empty }',
    'o.rnc': 'namespace o = "urn:o" element o:* { empty }',
    'a.rnc': 'element a { empty }',
  };
  expect(json(['any.rnc', 'a.rnc', '--root', 'a'], files).verdict).toBe('holds');
  expect(json(['o.rnc', 'a.rnc', '--root', 'c'], files).breaks[0].xml).toBe('<o:c xmlns:o="urn:o"/>');
  expect(hedgecheck(['compare', 'any.rnc', 'a.rnc', '--root', 'b'], files).stderr).toContain(
    'can start with `b`',
  );
});

test('the advice on namespaces can be followed when a side is a .hedge type', () => {
  const files = {
    'a.hedge': 'namespace = "urn:1"\ntype A = a[]',
    'b.rnc': 'default namespace = "urn:2" element a { empty }',
  };
  expect(json(['a.hedge#A', 'b.rnc'], files).notes.join()).toContain('--map-namespace urn:1=urn:2');
  expect(json(['a.hedge#A', 'b.rnc', '--map-namespace', 'urn:1=urn:2'], files).verdict).toBe('holds');
  expect(json(['b.rnc', 'a.hedge#A'], files).notes.join()).toContain('put the `.hedge` type in `urn:2`');
  expect(
    hedgecheck(['compare', 'b.rnc', 'a.hedge#A', '--map-namespace', 'urn:2=urn:1'], files),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot rename what `a.hedge` accepts'),
  });
});

test('a value that must now name an entity is a break', () => {
  const files = {
    'a.dtd': '<!ELEMENT a EMPTY><!ATTLIST a x (p) #IMPLIED>',
    'b.dtd': '<!ELEMENT a EMPTY><!ATTLIST a x ENTITY #IMPLIED>',
  };
  expect(json(['a.dtd', 'b.dtd'], files).breaks).toMatchObject([{ xml: '<a x="p"/>' }]);
});
