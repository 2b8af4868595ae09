// What the worker does for schemas.
import { kindOf } from '../../ide/file-kind';
import { Includers } from '../../ide/schemas/includers';
import type { Outcome, Target } from '../../ide/schemas/review';
import { targetsOf } from '../../ide/schemas/targets';
import { NewFile, NoSuchRevision, NotInRepository } from '../../project/baseline';
import type { BudgetOptions } from '../../support/budget';
import { cached, distinct } from '../../support/collections';
import { type Host, ReadError } from '../../support/host';
import type { BufferHost, Stamps } from '../../system/buffers';
import { GitState } from './git-state';
import { Reviewer } from './reviewer';

/** Each keystroke compares them all, and each keeps its baseline in memory. */
const MOST_UNLISTED = 3;
const MOST_LISTED = 32;

/** An answer holds until one of its files is edited, or one of its stamps changes. */
export interface Footing {
  readonly touched: readonly string[];
  readonly stamps: Stamps;
}

/** Through which schemas an open file is compared. */
export interface Plan extends Footing {
  readonly targets: readonly Target[];
  /** The file alone, for when no other schema turns out to read it. */
  readonly fallback: readonly Target[];
  /** How many schemas are left out to bound the work. */
  readonly skipped: number;
}

export interface Review extends Footing {
  readonly outcome: Outcome;
}

export class SchemaErrands {
  private readonly git: GitState;
  private readonly includers: Includers;
  private readonly reviewer: Reviewer;

  constructor(
    private readonly host: BufferHost,
    private readonly catalogs: readonly string[],
    limits: BudgetOptions,
  ) {
    this.git = new GitState(host);
    this.includers = new Includers(host);
    this.reviewer = new Reviewer(host, limits);
  }

  invalidate(path: string): void {
    this.includers.invalidate(path);
    this.reviewer.invalidate(path);
  }

  plan(path: string, against: string): Plan {
    const touched = new Set([path]);
    const host: Host = {
      read: (file) => (touched.add(file), this.host.read(file)),
      resolve: (from, relative) => this.host.resolve(from, relative),
    };
    const known = new Map<string, ReturnType<typeof targetsOf>>();
    const settingsOf = (file: string): ReturnType<typeof targetsOf> =>
      cached(known, file, () => targetsOf(file, host, { against, catalogs: this.catalogs }));
    const isListed = (file: string): boolean => settingsOf(file).listed;
    const targets = (files: readonly string[]): Target[] => files.flatMap((file) => settingsOf(file).targets);
    const isData = kindOf(path) === 'data';
    if (isData && !this.includers.isSchema(path) && !isListed(path))
      return {
        targets: [],
        fallback: [],
        skipped: 0,
        touched: [...touched],
        stamps: this.host.stampsOf(touched),
      };

    const gitStamps = this.git.stamps(path, 'HEAD');
    const { all, outermost } = this.includers.of(path, this.git.schemaFiles(path, 'HEAD'), isListed);
    const listed = all.filter(isListed);
    // A `$ref` may take just one definition, so no other schema stands for a JSON Schema.
    const unlisted = isData ? distinct([path, ...outermost]) : outermost;
    const [wanted, most] = listed.length > 0 ? [listed, MOST_LISTED] : [unlisted, MOST_UNLISTED];
    for (const schema of all) touched.add(schema);
    return {
      targets: targets(wanted.slice(0, most)),
      fallback: kindOf(path) !== 'part' && !wanted.includes(path) ? targets([path]) : [],
      skipped: Math.max(wanted.length - most, 0),
      touched: [...touched],
      stamps: new Map([...gitStamps, ...this.host.stampsOf(touched)]),
    };
  }

  review(target: Target): Review {
    const { path, against, options } = target;
    if (target.projectError) {
      const reason = `hedgecheck.json has an error on line ${target.projectError.line}`;
      return { outcome: { kind: 'stopped', reason }, touched: [], stamps: new Map() };
    }
    const gitStamps = this.git.stamps(path, against);
    const baseline = this.git.baseline(path, against, [options.catalogs ?? []].flat());
    const { outcome, touched } =
      baseline instanceof ReadError
        ? { outcome: withoutBaseline(baseline, against), touched: [] }
        : this.reviewer.review(target, baseline);
    return { outcome, touched, stamps: new Map([...gitStamps, ...this.host.stampsOf(touched)]) };
  }
}

function withoutBaseline(error: ReadError, against: string): Outcome {
  const hasNoCommit = error instanceof NoSuchRevision && against === 'HEAD';
  const isQuiet = hasNoCommit || error instanceof NewFile || error instanceof NotInRepository;
  return isQuiet ? { kind: 'quiet' } : { kind: 'stopped', reason: error.message };
}
