import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NewFile, NoSuchRevision, NotInRepository } from '../../server/src/project/baseline';
import { diskHost } from '../../server/src/system/disk';
import { Baselines } from '../../server/src/system/git/baselines';
import { CLI, folderWith } from './harness';

const WIDE = '<!ELEMENT a (#PCDATA)>';
const NARROW = '<!ELEMENT a EMPTY>';
const including = (address) => `<!ENTITY % a SYSTEM "${address}">%a;`;
const catalogTo = (uri) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="urn:a" uri="${uri}"/></catalog>`;

const SETTINGS = [
  'user.name=Test',
  'user.email=test@example.com',
  'commit.gpgSign=false',
  'protocol.file.allow=always',
];
const git = (cwd, ...args) =>
  execFileSync('git', [...SETTINGS.flatMap((setting) => ['-c', setting]), ...args], { cwd, stdio: 'pipe' })
    .toString()
    .trim();

function commit(folder) {
  git(folder, 'init');
  git(folder, 'add', '.');
  git(folder, 'commit', '-m', 'Next');
  return folder;
}

const write = (folder, name, text) => writeFileSync(join(folder, name), text);

function against(cwd, args, env = {}, revision = 'HEAD') {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [CLI, 'compare', '--format', 'json', '--against', revision, ...args],
    { cwd, encoding: 'utf8', env: { ...process.env, ...env } },
  );
  return { status, stderr, ...JSON.parse(stdout || '{}') };
}

describe.runIf(spawnSync('git', ['--version']).status === 0 && process.platform !== 'win32')(
  '--against',
  () => {
    test.each(['', 's'])('through a link to the folder "%s" of the checkout', (inner) => {
      const repository = commit(folderWith({ 's/a.dtd': WIDE }));
      write(repository, 's/a.dtd', NARROW);
      const link = join(folderWith({}), 'link');
      symlinkSync(join(repository, inner), link);
      for (const cwd of [repository, join(link, '..')])
        expect(against(cwd, [join(link, inner ? '' : 's', 'a.dtd')])).toMatchObject({ status: 1, notes: [] });
    });

    test('a linked folder leads where it led at the revision', () => {
      const repository = folderWith({
        'v1/a.dtd': WIDE,
        'v2/a.dtd': NARROW,
        'main.dtd': including('now/a.dtd'),
      });
      symlinkSync('v1', join(repository, 'now'));
      commit(repository);
      rmSync(join(repository, 'now'));
      symlinkSync('v2', join(repository, 'now'));
      for (const file of ['main.dtd', 'now/a.dtd']) expect(against(repository, [file]).status).toBe(1);
    });

    test('a tracked catalog is read from the revision', () => {
      const repository = commit(
        folderWith({
          'main.dtd': including('urn:a'),
          'c.xml': catalogTo('1.mod'),
          '1.mod': WIDE,
          '2.mod': NARROW,
        }),
      );
      write(repository, 'c.xml', catalogTo('2.mod'));
      expect(against(repository, ['main.dtd', '--catalog', 'c.xml'])).toMatchObject({ status: 1, notes: [] });
    });

    test('each file that comes from the disk is named', () => {
      const folder = folderWith({
        'outside.mod': '<!ELEMENT o EMPTY>',
        'r/.gitignore': 'built.mod',
        'r/built.mod': '<!ELEMENT b EMPTY>',
        'r/main.dtd': `<!ENTITY % o SYSTEM "../outside.mod">%o;<!ENTITY % b SYSTEM "built.mod">%b;${including('urn:a')}`,
      });
      const repository = commit(join(folder, 'r'));
      write(repository, 'c.xml', catalogTo('copy.mod'));
      write(repository, 'copy.mod', WIDE);
      const { status, notes } = against(repository, ['main.dtd', '--catalog', 'c.xml']);
      expect(status).toBe(0);
      for (const name of ['../outside.mod', 'built.mod', 'c.xml', 'copy.mod'])
        expect(notes.join()).toContain(`\`${name}\``);
    });

    test('the schema itself never comes from the disk', () => {
      const folder = folderWith({ 'a.dtd': WIDE, 'r/.gitignore': 'built.dtd', 'r/built.dtd': WIDE });
      symlinkSync('../a.dtd', join(folder, 'r/link.dtd'));
      const repository = commit(join(folder, 'r'));
      for (const file of ['link.dtd', 'built.dtd']) expect(against(repository, [file]).status).toBe(2);
    });

    test('a submodule is read at the commit that the revision records', () => {
      const repository = commit(folderWith({ 'main.dtd': including('lib/a.dtd') }));
      git(repository, 'submodule', 'add', commit(folderWith({ 'a.dtd': WIDE })), 'lib');
      commit(repository);
      write(repository, 'lib/a.dtd', NARROW);
      commit(join(repository, 'lib'));
      for (const file of ['main.dtd', 'lib/a.dtd'])
        expect(against(repository, [file])).toMatchObject({ status: 1, notes: [] });
      expect(against(join(repository, 'lib'), ['a.dtd']).status).toBe(0);

      git(repository, 'rm', '-f', 'lib');
      write(repository, 'main.dtd', NARROW);
      expect(against(repository, ['main.dtd']).status).toBe(1);
      rmSync(join(repository, '.git/modules'), { recursive: true });
      expect(against(repository, ['main.dtd']).stderr).toContain('the submodule `lib`');
    });

    test('in a hook of a linked worktree', () => {
      const repository = commit(folderWith({ 's/a.dtd': WIDE }));
      const worktree = join(folderWith({}), 'w');
      git(repository, 'worktree', 'add', worktree);
      const hook = `#!/bin/sh\n"${process.execPath}" "${CLI}" compare --against HEAD s/a.dtd`;
      writeFileSync(join(repository, '.git/hooks/pre-commit'), hook, { mode: 0o755 });
      write(worktree, 's/a.dtd', NARROW);
      expect(() => git(worktree, 'commit', '-am', 'Narrow')).toThrow(/old: HEAD:s\/a.dtd/);
    });

    test('a checkout that only the variables name', () => {
      const GIT_DIR = join(commit(folderWith({ 's/a.dtd': WIDE })), '.git');
      const GIT_WORK_TREE = folderWith({ 's/a.dtd': NARROW });
      expect(against(GIT_WORK_TREE, ['s/a.dtd'], { GIT_DIR, GIT_WORK_TREE }).status).toBe(1);
    });

    test('git starts no program that the repository configures', () => {
      const repository = commit(
        folderWith({
          'main.dtd': including('b.mod'),
          '.gitignore': 'b.mod',
          'b.mod': WIDE,
          '.gitattributes': '* filter=f',
        }),
      );
      const mark = join(repository, 'ran');
      for (const key of ['core.fsmonitor', 'filter.f.smudge', 'filter.f.clean'])
        git(repository, 'config', key, `touch "${mark}"; true`);
      expect(against(repository, ['main.dtd']).status).toBe(0);
      expect(existsSync(mark)).toBe(false);
      git(repository, 'status');
      expect(existsSync(mark)).toBe(true);
    });

    test('a partial clone fetches nothing', () => {
      const origin = commit(folderWith({ 'a.dtd': WIDE, 'b.dtd': '<!ELEMENT b ANY>' }));
      write(origin, 'a.dtd', NARROW);
      git(commit(origin), 'config', 'uploadpack.allowFilter', 'true');
      const clone = folderWith({});
      const args = ['clone', '--filter=blob:none', `file://${origin}`, '.'];
      execFileSync('git', args, {
        cwd: clone,
        stdio: 'pipe',
        env: { ...process.env, GIT_NO_LAZY_FETCH: '0' },
      });
      expect(against(clone, ['a.dtd'], {}, 'HEAD~').stderr).toContain('this clone lacks its content');
      expect(against(clone, ['b.dtd'], {}, 'HEAD~').status).toBe(0);
    });

    test('git starts a few times for 400 files', () => {
      const modules = Array.from({ length: 400 }, (_, i) => [
        `m${i % 50}/${i}.mod`,
        `<!ELEMENT e${i} EMPTY>`,
      ]);
      const main = modules.map(([path], i) => `<!ENTITY % m${i} SYSTEM "${path}">%m${i};`).join('\n');
      const repository = commit(folderWith({ ...Object.fromEntries(modules), 'main.dtd': main }));
      const GIT_TRACE = join(repository, 'trace');
      expect(against(repository, ['main.dtd'], { GIT_TRACE }).status).toBe(0);
      expect(readFileSync(GIT_TRACE, 'utf8').match(/built-in/g).length).toBeLessThan(12);
    });

    test('a baseline follows its revision, and each lack has its own type', () => {
      const repository = commit(folderWith({ 'a.dtd': WIDE }));
      const baselines = new Baselines(repository, diskHost);
      const file = join(repository, 'a.dtd');
      expect(() => baselines.open('HEAD', join(folderWith({}), 'a.dtd'), [])).toThrow(NotInRepository);
      expect(() => baselines.open('nowhere', file, [])).toThrow(NoSuchRevision);
      expect(() => baselines.open('HEAD', join(repository, 'new/b.dtd'), [])).toThrow(NewFile);
      const read = () => baselines.open('HEAD', file, []).read(file);
      expect(read()).toBe(read());
      write(repository, 'a.dtd', NARROW);
      expect(baselines.open('HEAD', file, []).commit).toBe(git(repository, 'rev-parse', 'HEAD'));
      commit(repository);
      expect(read().toString()).toBe(NARROW);
    });
  },
);
