import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileWith, folderWith, fromBench, onDisk, readCases, sharedCasesAreThere } from '../files.mjs';
import { wrong } from '../hedgecheck.mjs';
import { timeNode } from '../measure.mjs';
import { settings } from '../settings.mjs';
import { heading, megabytes, paragraph, seconds, table } from '../tables.mjs';

const OPTIONS = { runs: Math.ceil(settings.runs / 3), timeout: settings.largeTimeout };
const SAMPLES = 20;
const COLUMNS = ['Schema', 'Sample', 'Memory', 'Validate', 'Memory'];

const xsd = (group, least) => (names) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r"><xs:complexType><xs:${group}>` +
  names.map((name) => `<xs:element name="${name}" type="xs:string" minOccurs="${least}"/>`).join('\n') +
  `</xs:${group}></xs:complexType></xs:element></xs:schema>`;

const WIDE = {
  'optional-sequence.xsd': xsd('sequence', 0),
  'optional-all.xsd': xsd('all', 0),
  'optional-interleave.rnc': (names) =>
    `start = element r { ${names.map((name) => `element ${name} { text }?`).join(' & ')} }`,
  'optional-sequence.dtd': (names) =>
    `<!ELEMENT r (${names.join('?, ')}?)>${names.map((name) => `<!ELEMENT ${name} (#PCDATA)>`).join('\n')}`,
};

function wideCases() {
  return Object.entries(WIDE).flatMap(([file, write]) =>
    [5000, 50_000].map((size) => {
      const names = Array.from({ length: size }, (_, i) => `e${i}`);
      const document = fileWith('all.xml', `<r>${names.map((name) => `<${name}/>`).join('\n')}</r>`);
      return { id: `${file} ${size}`, schema: fileWith(file, write(names)), document };
    }),
  );
}

/** The newest version of each standard. */
function standards() {
  const pairs = readCases('large-pairs.jsonl').map((pair) => onDisk({ ...pair, edit: undefined }));
  const newest = new Map(pairs.map((pair) => [`${pair.id.split(' ')[0]} ${pair.new.slice(-3)}`, pair]));
  return [...newest].map(([name, pair]) => ({
    id: `${name} ${basename(pair.new)}`,
    schema: pair.new,
    catalog: pair.catalog,
  }));
}

function timeCommand(args, { catalog }) {
  const judge = ({ status }) => (status === 0 ? undefined : wrong(`exit ${status}`));
  const all = [fromBench('../dist/cli.js'), ...args, ...(catalog ? ['--catalog', catalog] : [])];
  return timeNode(all, judge, OPTIONS);
}

export async function run() {
  heading('Documents of large and wide schemas');
  paragraph(
    `\`sample --count ${SAMPLES}\`, and \`validate\` on those samples or, for a wide schema, on one document with all its children.`,
  );
  const cases = [...(sharedCasesAreThere() ? standards() : []), ...wideCases()];
  const chosen = cases.filter(({ id }) => id.includes(settings.match));
  await table(COLUMNS, chosen, async (each) => {
    const out = folderWith();
    const sampling = await timeCommand(['sample', each.schema, '--count', `${SAMPLES}`, '--out', out], each);
    const samples = readdirSync(out).map((name) => join(out, name));
    const documents = each.document ? [each.document] : samples.slice(0, SAMPLES);
    const validating = await timeCommand(['validate', '--schema', each.schema, ...documents], each);
    return [each.id, ...[sampling, validating].flatMap((result) => [seconds(result), megabytes(result)])];
  });
}
