// For each real pair of schemas that holds, has other validators confirm samples of the old one under both.
// Needs xmllint, Jing, Java and a build. From the project's root:
//   node scripts/confirm-samples.mjs SHARED_FOLDER [--count N] [--match REGEX] [--every N]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '200' },
    match: { type: 'string', default: '' },
    every: { type: 'string', default: '1' },
  },
});
const [count, every] = [Number(values.count), Number(values.every)];
if (positionals.length !== 1 || ![count, every].every((n) => Number.isInteger(n) && n > 0)) {
  console.error(
    'Usage: node scripts/confirm-samples.mjs SHARED_FOLDER [--count N] [--match REGEX] [--every N]',
  );
  process.exit(2);
}

const base = resolve(positionals[0], 'conformance');
const { accepts, hedgecheck, read } = await import(pathToFileURL(join(base, 'run.mjs')).href);
const scratch = mkdtempSync(join(tmpdir(), 'samples-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** The files that a validator refuses, each with its first complaint. A failure that names no file refuses them all. */
function run(command, args, files, catalog = '') {
  const { error, status, stdout, stderr } = spawnSync(command, [...args, ...files], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, XML_CATALOG_FILES: catalog },
  });
  if (error) throw new Error(`cannot run ${command}: ${error.message}`);
  if (status === 0) return new Map();
  const lines = `${stdout}\n${stderr}`
    .split('\n')
    .filter((line) => /error|fatal|fails to validate/.test(line));
  const named = files
    .map((file) => [file, lines.find((line) => line.includes(file))])
    .filter(([, line]) => line);
  // Jing stops at a document that is not well-formed, so it says nothing of the later ones.
  const unfinished = named.length === 0 || lines.some((line) => line.includes(': fatal:'));
  const complaint = lines.at(-1) ?? `${command} exited with ${status}`;
  return new Map([...(unfinished ? files.map((file) => [file, complaint]) : []), ...named]);
}

/** xmllint's `--dtdvalid` does not normalise attributes, so each document names the DTD itself. */
function withDoctype(xml, dtd) {
  const [doctype = '', subset = ''] = /^<!DOCTYPE[^[>]*(\[.*?\])?>/.exec(xml) ?? [];
  const body = xml.slice(doctype.length);
  return `<!DOCTYPE ${/<([^\s/>]+)/.exec(body)[1]} SYSTEM "${pathToFileURL(dtd)}" ${subset}>${body}`;
}

/** A line for each document that is invalid under the schema. */
async function complaints(schema, documents, catalog) {
  const isDtd = schema.endsWith('.dtd');
  const files = documents.map((xml, i) => {
    const file = join(scratch, `${i + 1}.xml`);
    writeFileSync(file, isDtd ? withDoctype(xml, schema) : xml);
    return file;
  });
  const xmllint = (...args) => run('xmllint', ['--nonet', '--noout', '--huge', ...args], files, catalog);
  let refused;
  if (isDtd) refused = xmllint('--valid');
  else if (schema.endsWith('.xsd')) {
    refused = xmllint('--schema', schema);
    // xmllint is wrong on a few datatypes, so Xerces has the last word.
    for (const file of refused.keys())
      if (await accepts(schema, documents[files.indexOf(file)], catalog, true)) refused.delete(file);
  } else refused = run('jing', [...(schema.endsWith('.rnc') ? ['-c'] : []), '-i', schema], files);
  return [...refused].map(([file, line]) => `${line}\n    ${documents[files.indexOf(file)].slice(0, 400)}`);
}

const totals = { pairs: 0, holding: 0, documents: 0, failures: 0 };

function fail(id, message) {
  totals.failures++;
  console.log(`FAILED ${id}: ${message}`);
}

async function confirm({ id, root, ...pair }) {
  const [was, now, catalog] = [pair.old, pair.new, pair.catalog].map((path) => path && resolve(base, path));
  const options = [...(root ? ['--root', root] : []), ...(catalog ? ['--catalog', catalog] : [])];
  const compared = await hedgecheck('compare', was, now, '--format', 'json', ...options);
  if (compared.json?.verdict === 'fails') return;
  if (compared.json?.verdict !== 'holds')
    return fail(id, `no decision (exit ${compared.status}) ${compared.stderr}`);
  totals.holding++;
  const { status, stdout, stderr } = await hedgecheck('sample', was, '--count', `${count}`, ...options);
  const documents = stdout.split('\n').filter(Boolean);
  if (status !== 0 || documents.length < count)
    return fail(id, `${documents.length} of ${count} samples (exit ${status}) ${stderr}`);
  totals.documents += documents.length;
  const found = [];
  for (const [side, schema] of Object.entries({ old: was, new: now }))
    for (const line of await complaints(schema, documents, catalog)) found.push(`under ${side}: ${line}`);
  for (const line of found) fail(id, line);
  if (found.length === 0) console.log(`${id}: ${documents.length} valid under both`);
}

for (const [i, pair] of read(join(base, 'real-pairs.jsonl')).entries()) {
  if (i % every !== 0 || !new RegExp(values.match).test(pair.id)) continue;
  totals.pairs++;
  await confirm(pair);
}
console.log(
  `${totals.holding} of ${totals.pairs} pairs hold; ${totals.documents} documents, ${totals.failures} failures`,
);
if (totals.failures > 0 || totals.pairs === 0) process.exitCode = 1;
