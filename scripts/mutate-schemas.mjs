// Makes one narrowing edit of a real schema at a time, and counts how often it gives one break, on the edited line.
//   node scripts/mutate-schemas.mjs SHARED [--count 100] [--seed 1] [--min 95] [--match REGEX]
// The line is that of the new schema, or of the old one for what was deleted. An edit that breaks nothing, as when no
// element has the type, is listed and does not count.
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { compare } = createRequire(import.meta.url)('..');
const text = (value) => ({ type: 'string', default: value });
const { values, positionals } = parseArgs({
  options: { count: text('100'), seed: text('1'), min: text('95'), match: text('') },
  allowPositionals: true,
});
const inSchemas = (path) => resolve(positionals[0], 'schemas', path);

/** The file to compare, and the one to edit if that is another. */
const SCHEMAS = [
  ['musicxml/4.0/musicxml.xsd'],
  ['maven-pom/maven-4.0.0.xsd'],
  ['spring-beans/spring-beans-4.0.xsd'],
  ['cyclonedx/bom-1.5.xsd'],
  ['ubl/2.3/maindoc/UBL-Invoice-2.3.xsd', 'ubl/2.3/common/UBL-CommonAggregateComponents-2.3.xsd'],
  ['ooxml/xsd/wml.xsd'],
  ['fhir/R4/fhir-single.xsd'],
  ['xhtml/xhtml1-strict.dtd'],
  ['odf/OpenDocument-v1.3-schema.rng'],
  ['ooxml/rnc/WordprocessingML_Main_Document.rnc', 'ooxml/rnc/wml.rnc'],
].filter(([path]) => new RegExp(values.match).test(path));

/** By the file's ending: what to find, and what to put in its place. None adds or removes a line. */
const EDITS = {
  xsd: [
    [/(?<=<\w+:element [^>\n]*)minOccurs="0"/g, 'minOccurs="1"'],
    [/(?<=<\w+:(?:sequence|choice|group) [^>\n]*)minOccurs="0"/g, 'minOccurs="1"'],
    [/(?<=<\w+:(?:element|choice|sequence) [^>\n]*)maxOccurs="unbounded"/g, 'maxOccurs="1"'],
    [/<\w+:attribute name="\w[^"]*"(?![^>]*(?:use|default)=)/g, '$& use="required"'],
    [/(?<=<\w+:attribute (?![^>]*default=)[^>\n]*)use="optional"(?![^>]*default=)/g, 'use="required"'],
    [/<\w+:enumeration value="[^"]*"\s?\/>(?=\s*<\w+:enumeration)/g, ''],
    [/<\w+:element [^>\n]*minOccurs="0"[^>\n]*\/>/g, ''],
    [/<\w+:attribute (?![^>]*required)[^>\n]*\/>/g, ''],
    [
      /(?<=<\w+:(?:element|attribute) name="[^"]*" type="\w+:)string(?="(?![^>]*(?:default|fixed)=))/g,
      'language',
    ],
    [/(?<=<\w+:(?:maxInclusive|maxLength) value=")\d\d+/g, (bound) => String(Number(bound) - 1)],
  ],
  dtd: [
    [/#IMPLIED/g, '#REQUIRED'],
    [/(?<=^ +\w+ +)CDATA(?= +#IMPLIED)/gm, 'NMTOKEN'],
    [/^ +\w+ +%\w+; +#IMPLIED$/gm, ''],
    [/(?<=<!ELEMENT [^>]*\w)\?/g, ''],
  ],
  rng: [
    [/<(?:rng:)?value>[^<]*<\/(?:rng:)?value>(?=\s*<(?:rng:)?value>)/g, ''],
    [/(?<=<(?:rng:)?ref name=")string(?="\/>)/g, 'positiveInteger'],
  ],
  rnc: [
    [/(?<=attribute [\w:]+ \{ \w+ \})\?/g, ''],
    [/(?<=element [\w:]+ \{ \w+ \})\?(?=,)/g, ''],
    [/^ {2}\| string "\w+"$/gm, ''],
  ],
};

let state = Number(values.seed);
function pick(list) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return list[Math.floor((state / 2 ** 32) * list.length)];
}

// The new version is the same folder under another name, with one text in memory.
const scratch = mkdtempSync(join(tmpdir(), 'hedgecheck-mutants-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
symlinkSync(inSchemas('.'), join(scratch, 'new'));
const inCopy = (path) => join(scratch, 'new', path);

const counts = { right: 0, wrong: 0, harmless: 0 };
while (counts.right + counts.wrong < Number(values.count) && counts.harmless < Number(values.count)) {
  const [main, file = main] = pick(SCHEMAS);
  const original = readFileSync(inSchemas(file), 'utf8');
  const [pattern, replacement] = pick(EDITS[file.split('.').pop()]);
  const comments = [...original.matchAll(/<!--[^]*?-->/g)];
  const isLive = ({ index }) =>
    !comments.some((each) => each.index < index && index < each.index + each[0].length);
  const match = pick([...original.matchAll(pattern)]);
  if (!match || !isLive(match)) continue;
  const before = original.slice(0, match.index);
  const written = match[0].replace(/^[^]*$/, replacement);
  const files = { [inCopy(file)]: before + written + original.slice(match.index + match[0].length) };
  const line = before.split(/\r\n?|\n/).length;
  const label = `${file}:${line}: ${match[0].trim()} → ${written || 'nothing'}`;
  const result = await compare(inSchemas(main), inCopy(main), {
    files,
    catalog: inSchemas('catalog.xml'),
    ignore: 'keys',
  }).catch((error) => {
    if (error.code !== 'unusable') throw error;
  });
  if (!result) continue;
  if (result.verdict === 'holds') {
    counts.harmless++;
    console.log(`breaks nothing: ${label}`);
    continue;
  }
  const place = result.breaks[0]?.[written === '' ? 'old' : 'new'];
  const isRight = result.breaks.length === 1 && place.line === line && place.file.endsWith(file);
  counts[isRight ? 'right' : 'wrong']++;
  if (isRight) continue;
  console.log(`WRONG: ${label}: ${result.verdict}, ${result.breaks.length} breaks`);
  for (const found of result.breaks.slice(0, 3))
    console.log(`  ${found.id} old:${found.old.line} new:${found.new.line} ${found.message.slice(0, 200)}`);
}
const total = counts.right + counts.wrong;
console.log(
  `${counts.right} of ${total} edits give one break on their line; ${counts.harmless} more break nothing.`,
);
if (total < Number(values.count) || 100 * counts.right < Number(values.min) * total) process.exitCode = 1;
