// Keeps the open schemas compared with their baselines.
//
//   an edit        moves the underlines with their text, and stops the comparison that is running
//   soon after     a round starts: for each open file, the worker names the schemas that include it, and compares each
//   a pause        shows what was held back as half typed
import { isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { mayBelongToSchema } from '../../ide/file-kind';
import type { Mark, Target } from '../../ide/schemas/review';
import { Standing } from '../../ide/schemas/standing';
import { append, cached } from '../../support/collections';
import { Source } from '../../support/source';
import { areCurrent, BufferHost } from '../../system/buffers';
import { Decider } from '../decider';
import type { Settings } from '../settings';
import type { Footing, Plan, Review } from './errands';

const GATHER_EDITS_MS = 15;
/** After this pause, text no longer counts as half typed. */
const SETTLE_MS = 800;
/** No client tells of commits, and not every client watches files. */
const POLL_MS = 1000;
/** Reading a schema cannot be interrupted, and a new worker would have to read its baseline too. */
const CANCEL_GRACE_MS = 20_000;
/** The name by which a round's work is cancelled. */
const ROUND = 'round';

interface OpenSchema {
  source: Source;
  plan?: Plan;
  /** The keys of the comparisons that it takes part in. */
  keys: readonly string[];
}

export interface Shown {
  readonly mark: Mark;
  /** The comparisons that gave it. */
  readonly targets: Target[];
}

const keyOf = ({ schema, against, options }: Target): string => JSON.stringify([schema, against, options]);

export class SchemaWatch {
  readonly host = new BufferHost();
  readonly decider: Decider;
  /** In order of last edit. */
  private readonly open = new Map<string, OpenSchema>();
  private readonly standings = new Map<string, Standing>();
  /** The reviews that still hold, by key. */
  private readonly reviews = new Map<string, Review>();
  private shown = new Map<string, Shown[]>();
  private round = 0;
  private roundTimer: NodeJS.Timeout | undefined;
  private settleTimer: NodeJS.Timeout | undefined;
  /** Those who wait for the round to end. Undefined when it has. */
  private waiters: Set<() => void> | undefined;
  private readonly pollTimer = setInterval(() => this.poll(), POLL_MS).unref();

  /** `publish` gets the files whose marks changed, perhaps none, whenever a lens may have. */
  constructor(
    private settings: Settings,
    private readonly publish: (marks: ReadonlyMap<string, readonly Mark[]>) => void,
  ) {
    this.decider = new Decider(this.host, settings.check, () => {}, CANCEL_GRACE_MS);
  }

  configure(settings: Settings): void {
    const before = this.settings;
    this.settings = settings;
    if (!isDeepStrictEqual(before.check, settings.check)) this.decider.configure(settings.check);
    else if (before.against === settings.against) return;
    this.reviews.clear();
    this.restart();
  }

  /** A file that is not `.hedge` was opened or edited, or closed if there is no text. */
  change(path: string, text: string | undefined): void {
    this.host.set(path, text);
    this.decider.noteChange(path, text);
    const known = this.open.get(path);
    this.open.delete(path);
    if (text !== undefined && mayBelongToSchema(path) && isAbsolute(path) && this.settings.trusted) {
      const source = new Source(path, text);
      this.open.set(path, { keys: [], ...known, source });
      if (known) this.moveMarks(known.source, source);
    }
    for (const [key, { touched }] of this.reviews) if (touched.includes(path)) this.reviews.delete(key);
    this.restart();
    this.show(path);
  }

  /** Finds commits, checkouts and changes on disk. */
  poll(): void {
    if (this.waiters) return;
    const isStale = (footing?: Footing): boolean => footing !== undefined && !areCurrent(footing.stamps);
    const stale = [...this.reviews].filter(([, review]) => isStale(review));
    for (const [key] of stale) this.reviews.delete(key);
    if (stale.length > 0 || [...this.open.values()].some(({ plan }) => isStale(plan))) this.restart();
  }

  marksIn(path: string): readonly Shown[] {
    return this.shown.get(path) ?? [];
  }

  /** The comparisons of an open file, and how many were left out. */
  standingsOf(path: string): { standings: Standing[]; skipped: number } {
    const { keys = [], plan } = this.open.get(path) ?? {};
    return { standings: keys.flatMap((key) => this.standings.get(key) ?? []), skipped: plan?.skipped ?? 0 };
  }

  /** Waits until the round is over, but no longer than `milliseconds`. */
  reviewed(milliseconds: number): Promise<void> {
    const { waiters } = this;
    return new Promise((resolve) => {
      if (!waiters) return resolve();
      const wake = (): void => {
        clearTimeout(timer);
        waiters.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, milliseconds);
      waiters.add(wake);
    });
  }

  stop(): void {
    this.round++;
    for (const timer of [this.roundTimer, this.settleTimer, this.pollTimer]) clearTimeout(timer);
    this.decider.stop();
  }

  private moveMarks(before: Source, after: Source): void {
    for (const standing of this.standings.values()) standing.edit(before, after);
    clearTimeout(this.settleTimer);
    this.settleTimer = setTimeout(() => {
      this.settleTimer = undefined;
      this.show();
    }, SETTLE_MS);
  }

  private restart(): void {
    const round = ++this.round;
    this.waiters ??= new Set();
    this.decider.cancel([ROUND]);
    clearTimeout(this.roundTimer);
    this.roundTimer = setTimeout(() => void this.run(() => round === this.round), GATHER_EDITS_MS);
  }

  private async run(isLatest: () => boolean): Promise<void> {
    for (const [path, file] of [...this.open].reverse()) {
      const plan = await this.decider.ask(ROUND, 'plan', { path, against: this.settings.against });
      if (!isLatest()) return;
      file.plan = 'answer' in plan ? plan.answer : undefined;
      const { targets = [], fallback = [] } = file.plan ?? {};
      const keys: string[] = [];
      for (const target of [...targets, ...fallback]) {
        if (target === fallback[0] && keys.length > 0) break;
        const key = keyOf(target);
        const review = await this.review(target, isLatest);
        if (!isLatest()) return;
        if (review.outcome.kind === 'stopped' || review.touched.includes(path)) keys.push(key);
        file.keys = [...new Set([...keys, ...file.keys])];
        this.show();
      }
      file.keys = keys;
    }
    const wanted = new Set(
      [...this.open.values()].flatMap(({ plan }) =>
        [plan?.targets ?? [], plan?.fallback ?? []].flat().map(keyOf),
      ),
    );
    for (const key of this.standings.keys()) {
      if (wanted.has(key)) continue;
      this.standings.delete(key);
      this.reviews.delete(key);
    }
    this.show();
    for (const wake of this.waiters ?? []) wake();
    this.waiters = undefined;
  }

  private async review(target: Target, isLatest: () => boolean): Promise<Review> {
    const key = keyOf(target);
    const standing = cached(this.standings, key, () => new Standing(target));
    const known = this.reviews.get(key);
    const holds = known && isDeepStrictEqual(standing.target, target) && areCurrent(known.stamps);
    const result = holds ? { answer: known } : await this.decider.ask(ROUND, 'review', target);
    const review: Review =
      'answer' in result
        ? result.answer
        : { outcome: { kind: 'stopped', reason: result.reason }, touched: [], stamps: new Map() };
    if (!isLatest()) return review;
    if ('answer' in result) this.reviews.set(key, review);
    standing.target = target;
    standing.take(review.outcome);
    return review;
  }

  /** `edited` is published even if its marks are the same, since a client moves them in its own way. */
  private show(edited?: string): void {
    const next = new Map<string, Shown[]>();
    for (const key of new Set([...this.open.values()].flatMap(({ keys }) => keys))) {
      const standing = this.standings.get(key) as Standing;
      if (!this.settleTimer) standing.settle();
      for (const mark of standing.marks) {
        const { path } = mark.location;
        // The warnings of a library that is only imported are not the user's concern.
        if (mark.code === 'schema-warning' && !this.open.has(path)) continue;
        const same = next.get(path)?.find((other) => isSame(other.mark, mark));
        if (same) same.targets.push(standing.target);
        else append(next, path, { mark, targets: [standing.target] });
      }
    }
    const marksOf = (shown: typeof next, path: string): Mark[] =>
      (shown.get(path) ?? []).map(({ mark }) => mark);
    const changed = [...new Set([...this.shown.keys(), ...next.keys()])].filter(
      (path) => path === edited || !isDeepStrictEqual(marksOf(this.shown, path), marksOf(next, path)),
    );
    this.shown = next;
    this.publish(new Map(changed.map((path) => [path, marksOf(next, path)])));
  }
}

function isSame(a: Mark, b: Mark): boolean {
  return a.location.line === b.location.line && a.message === b.message && a.found?.id === b.found?.id;
}
