import { dirname } from 'node:path';
import type { ReportedBreak } from '../../compare/breaks/reported';
import type { DocumentType } from '../../compare/document-type';
import { compareVersions, type Opener } from '../../compare/versions';
import { EditedLines } from '../../ide/schemas/edited-lines';
import type { Mark, Outcome, Target } from '../../ide/schemas/review';
import { withAccepted } from '../../project/acceptance';
import type { Baseline } from '../../project/baseline';
import { Files } from '../../project/files';
import { openDocumentType, withRoot } from '../../project/open-type';
import { namespacePair } from '../../project/operations/compare';
import { headline } from '../../report/compare-wording';
import { Budget, type BudgetOptions, Cancelled, LimitExceeded } from '../../support/budget';
import { cached } from '../../support/collections';
import type { Host } from '../../support/host';
import { SchemaError } from '../../support/schema-error';
import { locate, type Location, type Source } from '../../support/source';
import { ParsedFiles } from '../../xml/parsed-files';
import { SchemaFiles } from '../../xml/schema-files';

const MOST_MARKS = 100;
const MOST_PASTS_KEPT = 4;

/** A baseline's schema, as far as it has been read. */
interface Past {
  readonly files: SchemaFiles;
  readonly baseline: Baseline;
  opened?: DocumentType;
}

/** Compares schemas with their baselines. Between edits it keeps the old schema, and the parsed files of the new one. */
export class Reviewer {
  private readonly parsed = new ParsedFiles();
  private readonly parsedPast = new ParsedFiles();
  /** In order of last use. */
  private readonly pasts = new Map<string, Past>();

  constructor(
    private readonly host: Host,
    private readonly limits: BudgetOptions,
  ) {}

  /** A file that git could not give is part of the past too. */
  invalidate(path: string): void {
    for (const [key, { baseline }] of this.pasts) if (baseline.fromDisk.has(path)) this.pasts.delete(key);
  }

  /** `touched` is every file that the new version tried to read. Throws `Cancelled`. */
  review(target: Target, baseline: Baseline): { outcome: Outcome; touched: string[] } {
    const catalogs = [target.options.catalogs ?? []].flat();
    const files = new SchemaFiles(this.host, catalogs, this.parsed);
    const outcome = this.outcome(target, files, this.pastOf(target, baseline, catalogs));
    return { outcome, touched: [...files.touched] };
  }

  private pastOf({ schema, options }: Target, baseline: Baseline, catalogs: readonly string[]): Past {
    const key = JSON.stringify([schema, baseline.commit, catalogs, options.draft]);
    const past = cached(this.pasts, key, () => ({
      baseline,
      files: new SchemaFiles(baseline, catalogs, this.parsedPast),
    }));
    this.pasts.delete(key);
    this.pasts.set(key, past);
    for (const old of [...this.pasts.keys()].slice(0, -MOST_PASTS_KEPT)) this.pasts.delete(old);
    return past;
  }

  private outcome(target: Target, files: SchemaFiles, past: Past): Outcome {
    const { schema, path, options, against } = target;
    const { draft } = options;
    const respell = (message: string): string =>
      new Files({ folder: dirname(path), host: this.host }).respell(message);
    let present: DocumentType | undefined;
    try {
      const opened = openDocumentType([schema], this.host, { files, draft });
      present = opened;
      if (this.limits.cancelled?.()) throw new Cancelled();
      const comparison = compareVersions(
        {
          old: opener(schema, past.baseline, past.files, () => {
            return (past.opened ??= openDocumentType([schema], past.baseline, { files: past.files, draft }));
          }),
          new: opener(schema, this.host, files, () => opened),
        },
        {
          ...options,
          namespaces: [options.mapNamespace ?? []].flat().map(namespacePair),
          ignore: [options.ignore ?? []].flat(),
        },
        new Budget({ ...this.limits, seconds: options.timeout ?? this.limits.seconds }),
      );
      const { breaks, complete } = withAccepted(comparison, target.accepted);
      const open = breaks.filter((found) => !('accepted' in found));
      const lines = open.length > 0 ? new EditedLines(sourcesOf(past.files), sourcesOf(files)) : undefined;
      return {
        kind: 'compared',
        commit: past.baseline.commit,
        count: open.length,
        accepted: breaks.length - open.length,
        complete,
        marks: [
          ...open.slice(0, MOST_MARKS).map((found) => breakMark(found, lines?.of(found) ?? found.new)),
          ...warningsOf(opened),
        ],
      };
    } catch (error) {
      if (error instanceof LimitExceeded) return { kind: 'stopped', reason: error.message };
      if (!(error instanceof SchemaError)) throw error;
      const message = respell(error.message);
      if (present) return { kind: 'stopped', reason: `the version at ${against} cannot be used. ${message}` };
      const location = error.location ?? { path, line: 1, column: 1, endLine: 1, endColumn: 1 };
      return { kind: 'broken', error: { code: 'schema-error', severity: 'error', message, location } };
    }
  }
}

/** `alone` gives the version as it is read without the other, which matters only to a DTD or a mapped namespace. */
function opener(path: string, host: Host, files: SchemaFiles, alone: () => DocumentType): Opener {
  return (options, root) => {
    const opened =
      options.companion?.format === 'dtd' || options.renameNamespace
        ? openDocumentType([path], host, { ...options, files })
        : alone();
    return root === undefined ? opened : withRoot(opened, root);
  };
}

function sourcesOf(files: SchemaFiles): Map<string, Source> {
  const sources = new Map<string, Source>();
  for (const path of files.touched) {
    try {
      sources.set(path, files.read(path));
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
    }
  }
  return sources;
}

function breakMark(found: ReportedBreak, location: Location): Mark {
  const message = headline(found).replace(/\.$/, '');
  return {
    code: 'breaking-change',
    severity: 'warning',
    message,
    location,
    found: { ...found, xml: undefined, json: undefined },
  };
}

function warningsOf({ schema }: DocumentType): Mark[] {
  return (schema?.warnings() ?? []).slice(0, MOST_MARKS).map(({ message, place, related }) => ({
    code: 'schema-warning',
    severity: 'warning',
    message,
    location: locate(place),
    related,
  }));
}
