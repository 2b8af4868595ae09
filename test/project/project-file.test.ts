import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { acceptEdits, edited, newProjectText } from '../../server/src/project/accept-edits';
import { findProjectFile, readProjectFile, settingsFor } from '../../server/src/project/project-file';
import { diskHost } from '../../server/src/system/disk';
import { folderWith } from '../cli/harness';

const at = (path) => resolve('/p', path);
const read = (text) => readProjectFile(at('hedgecheck.json'), text);

test.each([
  ['{\n "mdoe": "full" }', '2:2 The project file has no setting `mdoe`. Did you mean `mode`?'],
  ['{ "mode": "both" }', '1:11 `mode` must be `"backward"`, `"forward"` or `"full"`.'],
  ['{ "root": "a" "mode": 1 }', '1:15 Expected `,` before this.'],
  ['{ "root": "a", "root": "b" }', '1:16 `root` is given twice.'],
  ['{ "schemas": ["a.xsd", "./a.xsd"] }', '1:24 This schema is listed twice. Join the two entries.'],
  ['{ "accepted": [{ "schema": "a", "id": "b" }] }', '1:16 An entry of `accepted` needs `reason`.'],
  ['', '1:1 Expected a value.'],
])('the error in %j', (text, expected) => {
  const errors = read(text).errors.map(({ location: l, message }) => `${l.line}:${l.column} ${message}`);
  expect(errors).toEqual([expected]);
});

test('deep nesting is an error', () => expect(read('['.repeat(1e5)).errors).toHaveLength(1));

test('the reader and the JSON Schema take the same files', () => {
  const schema = JSON.parse(readFileSync('syntaxes/hedgecheck.schema.json', 'utf8'));
  const isValid = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schema);
  const scalars = [null, 1, true, false, '', ' ', 'a', 'a=b', 'backward', 'forward', 'full', 'keys'];
  const values = [...scalars, {}, [], ['xsi-type', 'undeclared'], ...scalars.map((value) => [value])];
  const names = [...Object.keys(schema.properties), 'path', 'schema', 'id', 'reason', 'change', 'other'];
  const fields = names.flatMap((name) => [...values, undefined].map((value) => ({ [name]: value })));
  const files = fields.flatMap((field) => [
    field,
    { root: 'a', ...field },
    { schemas: [{ path: 'a.xsd', ...field }] },
    { schemas: [{ path: 'a.xsd', types: true, ...field }] },
    { accepted: [{ schema: 'a.xsd', id: 'a', reason: 'a', ...field }] },
  ]);
  for (const text of [...values, ...files].map((file) => JSON.stringify(file)))
    expect(read(text).errors.length === 0, text).toBe(isValid(JSON.parse(text)));
});

test("a schema's own entry lies over the patterns, and those over the top", () => {
  const project = read(`{ "against": "main", "types": true, "catalogs": ["c.xml"], "schemas": [
    { "path": "s/a.xsd", "root": "a" }, { "path": "./s/**/*.xsd", "mode": "full", "root": "b" },
    "!s/old/**", "!s/x.xsd", "../up/(1)*.dtd" ] }`);
  const settings = settingsFor(project, at('s/a.xsd'));
  expect(settings).toMatchObject({ against: 'main', mode: 'full', root: 'a', catalogs: [at('c.xml')] });
  expect(settings.types).toBeUndefined();
  const paths = ['s/t/b.xsd', '../up/(1)a.dtd', 's/old/b.xsd', 's/x.xsd', 's/node_modules/b.xsd', 'b.xsd'];
  expect(paths.filter((path) => settingsFor(project, at(path)).listedAt)).toEqual(paths.slice(0, 2));
});

test.each(['utf8', 'utf16le'] as const)('the nearest file is found, in %s with a mark', (encoding) => {
  const inner = Buffer.from('\ufeff{ /* c */ "against": "é", }', encoding);
  const folder = folderWith({ 'hedgecheck.json': '{}', 'a/hedgecheck.json': inner });
  expect(findProjectFile(join(folder, 'a/b/c'), diskHost)?.defaults.against).toBe('é');
});

const BREAKS = [{ schema: at('s/a.xsd'), found: { id: 'i', summary: 's' } }];
const ENTRY = '{ "schema": "s/a.xsd", "id": "i", "change": "s", "reason": "\\"r\\"" }';
const OTHER = '{ "schema": "b", "id": "b", "reason": "b" }';

test.each([
  ['{}', '{\n  "accepted": [\n    NEW\n  ]\n}'],
  ['{\r\n\t"root": "a" // c,\r\n}', '{\r\n\t"root": "a", // c,\r\n\t"accepted": [\r\n\t\tNEW\r\n\t]\r\n}'],
  ['{\n  "accepted": [] // c\n}', '{\n  "accepted": [\n    NEW\n  ] // c\n}'],
  ['{\n  "accepted": [ // c\n  ]\n}', '{\n  "accepted": [ // c\n    NEW\n  ]\n}'],
  ['{\n  "accepted": [\n   OLD, // c\n  ],\n}', '{\n  "accepted": [\n   OLD, // c\n   NEW,\n  ],\n}'],
])('accepting keeps the layout of %j', (before, after) => {
  const project = read(before.replace('OLD', OTHER));
  const text = edited(project.source, acceptEdits(project, BREAKS, '"r"'));
  expect(text).toBe(after.replace('OLD', OTHER).replace('NEW', ENTRY));
  expect(read(text).errors).toEqual([]);
});

test('a new file lists the schema', () => {
  expect(newProjectText(at('hedgecheck.json'), BREAKS, '"r"')).toBe(
    `{\n  "schemas": ["s/a.xsd"],\n  "accepted": [\n    ${ENTRY}\n  ]\n}\n`,
  );
});
