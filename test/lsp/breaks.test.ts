import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../cli/harness';
import { startServer } from './client';

const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>\n`;
const TYPE = '<xs:complexType name="Order">\n<xs:attribute name="sku"/>\n</xs:complexType>';
const ELEMENT = '<xs:element name="order" type="Order"/>';
const ORDER = xsd(`${TYPE}\n${ELEMENT}`);
const REQUIRE = [[2, 24, 24], ' use="required"'] as const;
const BREAK = ['breaking-change'];

/** A server with the first of these committed files open. */
async function editing(files: Record<string, string> = { 'order.xsd': ORDER }, settings = {}) {
  const folder = folderWith(files);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@b', ...args], {
      cwd: folder,
      stdio: 'pipe',
    });
  git('init');
  git('add', '.');
  git('commit', '-m', 'First');
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const server = await startServer({ settings, rootUri: uriOf('') });
  const [[name, text]] = Object.entries(files);
  const uri = uriOf(name);
  await server.open(text, uri);
  const run = (command, argument) =>
    server.connection.sendRequest('workspace/executeCommand', {
      command: `hedgecheck.${command}`,
      arguments: [argument],
    });
  const lens = (pattern) =>
    vi.waitFor(async () => expect((await server.lenses(uri))[0]?.title).toMatch(pattern), 30_000);
  return { server, uri, uriOf, folder, git, run, lens };
}

test('an unsaved break is underlined and explained, until it is committed', async () => {
  const { server, uri, folder, git, lens } = await editing();
  await lens(/No breaking changes against HEAD/);
  await server.edit(...REQUIRE, uri);
  expect(await server.shows(BREAK, uri)).toMatchObject([{ severity: 2, range: { start: { line: 2 } } }]);
  expect(await server.hover(2, 5, uri)).toContain('<order/>');
  await lens(/1 breaking change against HEAD/);
  writeFileSync(join(folder, 'order.xsd'), ORDER.replace('"sku"', '"sku" use="required"'));
  git('commit', '-am', 'Second');
  await server.shows([], uri);
  git('checkout', 'HEAD~');
  await server.shows(BREAK, uri);
});

test.each([
  ['a.dtd', '<!ELEMENT b EMPTY>\n<!ELEMENT a (b*)>\n', [1, 14, 15]],
  ['a.rnc', 'start = element a {\n  element b { empty }*\n}\n', [1, 21, 22]],
])('%s is compared too', async (name, text, range) => {
  const { server, uri } = await editing({ [name]: text });
  await server.edit(range, '+', uri);
  expect(await server.shows(BREAK, uri)).toMatchObject([{ range: { start: { line: 1 } } }]);
});

test('an included file is compared through the schema that includes it', async () => {
  const main = xsd(`<xs:include schemaLocation="parts/types.xsd"/>\n${ELEMENT}`);
  const { server, uri, lens } = await editing({ 'parts/types.xsd': xsd(TYPE), 'main.xsd': main });
  await server.edit(...REQUIRE, uri);
  expect(await server.shows(BREAK, uri)).toMatchObject([{ range: { start: { line: 2 } } }]);
  await lens(/through main\.xsd/);
});

test('a removed line is underlined where it was', async () => {
  const values = ['a', 'b', 'c'].map((value) => `<xs:enumeration value="${value}"/>`).join('\n');
  const text = xsd(
    `<xs:element name="e">\n<xs:simpleType>\n<xs:restriction base="xs:string">\n${values}\n</xs:restriction></xs:simpleType></xs:element>`,
  );
  const { server, uri } = await editing({ 'e.xsd': text });
  await server.edit([6, 0, 99], '', uri);
  expect(await server.shows(BREAK, uri)).toMatchObject([{ range: { start: { line: 5 } } }]);
});

test('half-typed text keeps the breaks, and adds one error', async () => {
  const { server, uri } = await editing();
  await server.edit(...REQUIRE, uri);
  await server.shows(BREAK, uri);
  const before = server.published.length;
  await server.edit([4, 0, 0], '<xs:ele', uri);
  await server.shows([...BREAK, 'schema-error'], uri);
  expect(server.published.slice(before).map(({ diagnostics }) => diagnostics.length)).toEqual([1, 2]);
});

test.each([{ trusted: false }, { against: '' }])('%j turns the comparison off', async (settings) => {
  const { server, uri } = await editing(undefined, settings);
  await server.edit(...REQUIRE, uri);
  expect(await server.lenses(uri)).toEqual([]);
  expect(server.published).toEqual([]);
});

test('a new schema is quiet, and is never read as .hedge', async () => {
  const { server, uriOf } = await editing();
  const textDocument = { uri: uriOf('new.xsd') };
  await server.open(ORDER, textDocument.uri);
  expect(await server.lenses(textDocument.uri)).toEqual([]);
  for (const method of ['completion', 'formatting', 'semanticTokens/full']) {
    const params = { textDocument, position: { line: 0, character: 0 }, options: {} };
    expect(await server.connection.sendRequest(`textDocument/${method}`, params)).toBeOneOf([
      null,
      { data: [] },
    ]);
  }
  expect(server.published).toEqual([]);
});

test('a break is reported, and accepted only with a reason', async () => {
  const { server, uri, folder, run, lens } = await editing();
  await server.edit(...REQUIRE, uri);
  const [{ range }] = await server.shows(BREAK, uri);
  expect((await run('breakReport', { uri })).html).toContain('sku');
  const [{ command }] = await server.connection.sendRequest('textDocument/codeAction', {
    textDocument: { uri },
    range,
    context: { diagnostics: [] },
  });
  const [argument] = command.arguments;
  await expect(run('acceptBreak', argument)).rejects.toThrow('takes a reason');
  await expect(run('acceptBreak', { ...argument, reason: ' ' })).rejects.toThrow('reason');
  await run('acceptBreak', { ...argument, reason: 'All have one.' });
  expect(readFileSync(join(folder, 'hedgecheck.json'), 'utf8')).toContain('All have one.');
  await server.shows([], uri);
  await lens(/1 accepted break/);
});

test('an edit shows the assertion that it breaks in a closed file', async () => {
  const { server, uri, uriOf } = await editing({
    'order.xsd': ORDER,
    'v1.xsd': ORDER,
    'closed.hedge': 'import "order.xsd" as now\nimport "v1.xsd" as v1\nassert v1 <: now\n',
  });
  await server.edit(...REQUIRE, uri);
  await server.shows(['assertion-failed'], uriOf('closed.hedge'));
  await server.close(uri);
  await server.shows([], uriOf('closed.hedge'));
});

test('a type has a diagram', async () => {
  const { server, uri, run } = await editing({ 'a.hedge': 'type A = a[b[]*]\n' }, { clientCommands: true });
  const [lens] = await server.lenses(uri);
  expect(lens.command).toBe('hedgecheck.showDiagram');
  const page = await run('typeDiagram', lens.arguments[0]);
  expect(page).toMatchObject({ title: 'Diagram: A', html: expect.stringContaining('<svg') });
});

const DRAFT = 'https://json-schema.org/draft/2020-12/schema';
const json = (first = '"title": "Order"') => `{\n${first},\n"type": "string",\n"maxLength": 9\n}\n`;
const DECLARED = json(`"$schema": "${DRAFT}"`);
const SHORTEN = [[3, 13, 14], '2'] as const;
const listing = (schema) => ({ 'hedgecheck.json': JSON.stringify({ schemas: [schema] }) });
const API = 'openapi: 3.1.0\ncomponents:\n  Order:\n   maxLength: 9\n   type: string\n';

test.each([
  ['by its $schema', { 'order.json': DECLARED }],
  ['in YAML', { 'order.yml': `$schema: ${DRAFT}\ntype: string\n\nmaxLength:   9\n` }],
  ['by the project file', { 'order.json': json(), ...listing('*.json') }],
  ['by a pointer', { 'api.yaml': API, ...listing('api.yaml#/components/Order') }],
])('a JSON Schema %s is compared, reported and accepted', async (_, files) => {
  const { server, uri, run, lens } = await editing(files);
  await lens(/No breaking changes against HEAD/);
  const column = Object.values(files)[0].split('\n')[3].indexOf('9');
  await server.edit([3, column, column + 1], '2', uri);
  const [{ range }] = await server.shows(BREAK, uri);
  expect(range.start.line).toBe(3);
  expect(await server.hover(3, 5, uri)).toMatch(/```json\w*\n"\w{3}"/);
  expect((await run('breakReport', { uri })).html).toMatch(/(order|api)\.\w+:4/);
  const [{ command }] = await server.connection.sendRequest('textDocument/codeAction', {
    textDocument: { uri },
    range,
    context: { diagnostics: [] },
  });
  await run('acceptBreak', { ...command.arguments[0], reason: 'All are short.' });
  await lens(/1 accepted break/);
});

test('a JSON file is compared through the listed schema that refers to it', async () => {
  const main = '{ "items": { "$ref": "code.json#" } }';
  const { server, uri, lens } = await editing({
    'code.json': DECLARED,
    'all.json': main,
    ...listing('all.json'),
  });
  await server.edit(...SHORTEN, uri);
  await lens(/1 breaking change .*through all\.json/);
});

test.each([
  ['package.json', json()],
  ['tsconfig.json', json('"$schema": "https://json.schemastore.org/tsconfig"')],
  ['nested.json', json(`"example": { "$schema": "${DRAFT}" }`)],
  ['api.yaml', `${API}   $schema: ${DRAFT}\n`],
])('%s is left alone', async (name, text) => {
  const { server, uri } = await editing({ [name]: text });
  await server.edit(...SHORTEN, uri);
  expect(await server.lenses(uri)).toEqual([]);
  expect(await server.hoverNow(3, 5, uri)).toBeNull();
  expect(server.published).toEqual([]);
});
