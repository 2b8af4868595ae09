import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  combine,
  compare,
  type Comparison,
  type Direction,
  type ReportedBreak,
} from '../../compare/comparison';
import type { DocumentType } from '../../compare/document-type';
import { Files } from '../../project/files';
import { openDocumentType, splitSpec, withRoot } from '../../project/open-type';
import {
  compareAnnotations,
  compareJson,
  type CompareReport,
  compareText,
  type Side,
} from '../../report/compare-text';
import type { ImportOptions } from '../../schemas/schema';
import { Budget } from '../../support/budget';
import { distinct } from '../../support/collections';
import { type Host, ReadError } from '../../support/host';
import { locate } from '../../support/source';
import { diskHost, reading } from '../../system/disk';
import { outOfMemory } from '../../system/memory';
import { type Arguments, type Command, EXIT, type ExitCode, UsageError } from '../command';
import { ANNOTATING_FORMAT, annotatingFormatOf, TIMEOUT, timeoutOf } from '../options';
import { nowDoing, showProgress } from '../progress';
import { exitForSchemaError } from '../schema-errors';
import { CATALOG, catalogsOf, schemaFilesOf } from '../schemas';
import { complain, print, printJson } from '../terminal';

export const command: Command = {
  usage: '[OPTION…] OLD NEW  |  [OPTION…] --against GIT_REF SCHEMA',
  description:
    'Decides whether every document of OLD is valid under NEW, and shows the smallest document for each\n' +
    'way in which one is not. Each is a .dtd, .xsd, .rng or .rnc file, or FILE.hedge#Type.',
  options: {
    root: { value: 'NAME', help: 'Only documents with this root element: local or {uri}local' },
    mode: {
      value: 'backward|forward|full',
      help: 'Old documents under NEW (default), new ones under OLD, or both',
    },
    against: { value: 'GIT_REF', help: 'Read OLD, and all that it includes, from this git revision' },
    'map-namespace': { value: 'OLD=NEW', help: 'Treat these two namespaces as one' },
    catalog: CATALOG,
    out: { value: 'DIR', help: 'Save the document of each break in this folder' },
    all: { help: 'Show every break and note, however many' },
    format: ANNOTATING_FORMAT,
    timeout: TIMEOUT,
  },
  run,
};

const DIRECTIONS = new Map<string, Direction[]>([
  ['backward', ['backward']],
  ['forward', ['forward']],
  ['full', ['backward', 'forward']],
]);

/** One of the two schemas, as the command line names it. */
interface Version {
  readonly name: string;
  readonly files: Files;
  /** Reports its own errors, as only it knows where its files are. */
  open(options: Omit<ImportOptions, 'files'>, root?: string): DocumentType;
}

/** The reason has been shown. */
class Stopped extends Error {
  constructor(readonly code: ExitCode) {
    super();
  }
}

async function run(args: Arguments): Promise<ExitCode> {
  const format = annotatingFormatOf(args);
  try {
    const report = await compareVersions(args);
    if (format === 'json') printJson(compareJson(report));
    else
      print(format === 'github' ? compareAnnotations(report) : compareText(report, args.options.has('all')));
    const folder = args.options.get('out')?.at(-1);
    if (folder !== undefined) save(report.breaks, folder);
    return { holds: EXIT.ok, fails: EXIT.failed, unknown: EXIT.unknown }[report.verdict];
  } catch (error) {
    if (error instanceof Stopped) return error.code;
    throw error;
  }
}

async function compareVersions(args: Arguments): Promise<CompareReport> {
  const mode = args.options.get('mode')?.at(-1) ?? 'backward';
  const directions = DIRECTIONS.get(mode);
  if (!directions) throw new UsageError(`--mode is backward, forward or full, not "${mode}"`);
  const seconds = timeoutOf(args);
  const mappings = mappingsOf(args);
  const versions = await versionsOf(args);
  const opened: Partial<Record<Side, DocumentType>> = {};

  const comparisons = directions.map((direction): Comparison => {
    const [from, to] = direction === 'backward' ? (['old', 'new'] as const) : (['new', 'old'] as const);
    // The consumer takes on the producer's namespaces, so that each document is valid under the producer as it stands.
    const renamed = new Map(mappings.map((mapping) => [mapping[to], mapping[from]]));
    const consumer = (opened[to] = versions[to].open(
      renamed.size > 0 ? { renameNamespace: (uri) => renamed.get(uri) ?? uri } : {},
    ));
    const producer = (opened[from] = versions[from].open(
      { companion: consumer.schema },
      args.options.get('root')?.at(-1),
    ));
    nowDoing(() => `looking for documents of the ${from} schema that the ${to} one refuses`);
    return reporting(versions.new.files, () =>
      compare(producer, consumer, direction, new Budget({ seconds, outOfMemory, onPoll: showProgress })),
    );
  });

  nowDoing(() => 'looking for faults in the schemas');
  const { verdict, breaks, notes } = combine(comparisons);
  const schemas = (['old', 'new'] as const).flatMap((side) =>
    opened[side]?.schema ? { side, schema: opened[side].schema } : [],
  );
  return {
    verdict,
    breaks,
    directions,
    notes: distinct([
      ...notes,
      ...schemas.flatMap(({ schema }) => schema.notes.map(({ message }) => message)),
    ]),
    // XML only advises a DTD to be deterministic, and finding out would double the time for a large one.
    warnings: schemas.flatMap(({ side, schema }) =>
      schema.format === 'dtd'
        ? []
        : schema.warnings().map(({ message, place }) => ({ side, message, location: locate(place) })),
    ),
    names: { old: versions.old.name, new: versions.new.name },
    files: { old: versions.old.files, new: versions.new.files },
  };
}

function mappingsOf({ options }: Arguments): Record<Side, string>[] {
  return (options.get('map-namespace') ?? []).map((written) => {
    const at = written.indexOf('=');
    if (at < 0) throw new UsageError(`--map-namespace is OLD=NEW, with two namespace URIs, not "${written}"`);
    return { old: written.slice(0, at), new: written.slice(at + 1) };
  });
}

async function versionsOf(args: Arguments): Promise<Record<Side, Version>> {
  const { operands, options } = args;
  const revision = options.get('against')?.at(-1);
  if (revision === undefined) {
    if (operands.length !== 2) throw new UsageError('compare needs two schemas, the old and the new');
    return { old: versionOf(args, operands[0], diskHost), new: versionOf(args, operands[1], diskHost) };
  }
  if (operands.length !== 1) throw new UsageError('compare --against needs one schema');
  const { gitHost } = await import('../../system/git');
  const [spec] = operands;
  const host = orComplain(`read ${spec} from git`, () =>
    gitHost(revision, resolve(splitSpec(spec).path), catalogsOf(args)),
  );
  return { old: versionOf(args, spec, host, `${revision}:`), new: versionOf(args, spec, diskHost) };
}

function versionOf(args: Arguments, spec: string, host: Host, prefix = ''): Version {
  const files = new Files(host, prefix);
  const { path, type } = splitSpec(spec);
  const absolute = files.add(path) + (type === undefined ? '' : `#${type}`);
  const schemaFiles = schemaFilesOf(args, host);
  return {
    name: prefix + spec,
    files,
    open: (options, root) =>
      reporting(files, () => {
        nowDoing(() => `reading ${prefix}${spec}`);
        const documentType = openDocumentType([absolute], host, { ...options, files: schemaFiles });
        return root === undefined ? documentType : withRoot(documentType, root);
      }),
  };
}

function reporting<T>(files: Files, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Stopped(exitForSchemaError(error, files));
  }
}

function orComplain<T>(task: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    complain(`cannot ${task}: ${error.message}`);
    throw new Stopped(EXIT.unusable);
  }
}

function save(breaks: readonly ReportedBreak[], folder: string): void {
  const write = (): void => {
    mkdirSync(folder, { recursive: true });
    breaks.forEach(({ kind, xml }, index) => {
      const number = String(index + 1).padStart(String(breaks.length).length, '0');
      if (xml !== undefined) writeFileSync(join(folder, `${number}-${kind}.xml`), `${xml}\n`);
    });
  };
  orComplain(`save the documents in ${folder}`, () => reading(write));
}
