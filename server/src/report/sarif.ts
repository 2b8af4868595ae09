// The report for code scanning: SARIF 2.1.0, with a rule for each kind of break and a result for each break.
import { createHash } from 'node:crypto';
import { sep } from 'node:path';
import { version } from '../../../package.json';
import type { ReportedBreak } from '../compare/breaks/reported';
import type { Files } from '../project/files';
import type { Outcome, SchemaOutcome } from '../project/outcome';
import { distinct } from '../support/collections';
import type { Location } from '../support/source';
import { visible } from './markup';
import {
  breakText,
  kindTitle,
  placeName,
  projectRemarks,
  remarksOf,
  schemaName,
  verdictOf,
} from './shared-report';
import { jsonText } from './style';

export function compareSarif(outcome: Outcome): string {
  const { schemas } = outcome;
  const kinds = distinct(schemas.flatMap(({ breaks }) => breaks.map(({ kind }) => kind))).sort();
  const run = {
    tool: { driver: { name: 'hedgecheck', version, rules: kinds.map(rule) } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        // No results must not read as "compatible" when the comparison did not finish.
        executionSuccessful: schemas.every(isDecided),
        toolExecutionNotifications: [
          ...projectRemarks(outcome).map((text) => ({ level: 'warning', message: message(text) })),
          ...schemas.flatMap(notifications),
        ],
      },
    ],
    results: schemas.flatMap((schema) =>
      schema.breaks.map((found) => result(schema, found, kinds.indexOf(found.kind))),
    ),
  };
  return jsonText({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  });
}

function isDecided({ verdict, complete }: SchemaOutcome): boolean {
  return verdict !== 'unknown' && complete;
}

function rule(kind: string): object {
  return {
    id: kind,
    shortDescription: { text: `Breaking change: ${kindTitle(kind)}` },
    fullDescription: {
      text: 'A document that is valid under one version of the schema is invalid under the other.',
    },
    help: { text: 'Undo the change, or accept it: hedgecheck accept --reason TEXT ID' },
    defaultConfiguration: { level: 'error' },
  };
}

function notifications(schema: SchemaOutcome): object[] {
  return [
    { level: isDecided(schema) ? 'note' : 'error', message: message(verdictOf(schema)) },
    ...remarksOf(schema).map((text) => ({
      level: 'note',
      message: message(`${schemaName(schema)}: ${text}`),
    })),
  ];
}

function result(schema: SchemaOutcome, found: ReportedBreak, ruleIndex: number): object {
  const { id, kind, needs, direction, accepted } = found;
  const name = schemaName(schema).replaceAll(sep, '/');
  const fingerprint = createHash('sha256').update(`${name}\0${id}`).digest('hex');
  return {
    ruleId: kind,
    ruleIndex,
    level: 'error',
    message: message(breakText(schema, found)),
    locations: [{ physicalLocation: physical(found.new, schema.files.new) }],
    relatedLocations: [
      {
        id: 1,
        physicalLocation: physical(found.old, schema.files.old),
        message: message(`The old schema: ${placeName(schema, 'old', found.old)}`),
      },
    ],
    // GitHub reads only the second, and would otherwise take the text of the line, which two breaks can share.
    partialFingerprints: { 'hedgecheckBreak/v1': fingerprint, primaryLocationLineHash: fingerprint },
    suppressions:
      accepted === undefined ? [] : [{ kind: 'external', status: 'accepted', justification: accepted }],
    properties: { id, schema: name, direction, needs },
  };
}

function physical({ path, line, column, endLine, endColumn }: Location, files: Files): object {
  const segments = Buffer.from(files.pathOf(path)).toString().split(sep);
  return {
    artifactLocation: { uri: segments.map(encodeURIComponent).join('/') },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

/** In a SARIF message, braces mark an argument and `[text](target)` is a link. */
function message(text: string): object {
  return {
    text: visible(text)
      .replace(/[{}]/g, '$&$&')
      .replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]'),
  };
}
