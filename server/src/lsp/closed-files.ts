// Checks the `.hedge` files of the workspace that are not open. The worker does all of it, one file at a time, and only when
// no open file waits. A file is checked again when one that it rests on changes.
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from '../support/diagnostic';
import { areCurrent } from '../system/buffers';
import { findHedgeFiles } from '../system/find-files';
import type { Decider } from './decider';
import type { Footing } from './schemas/errands';

const MOST_FILES = 500;
/** While someone types, only the open files are checked. */
const PAUSE_MS = 300;
/** The name by which the work is cancelled. */
const SWEEP = 'sweep';

export interface Swept extends Footing {
  readonly diagnostics: readonly Diagnostic[];
}

export class ClosedFiles {
  /** Undefined for a file that has not been checked. */
  private readonly files = new Map<string, Swept | undefined>();
  /** The last is checked first. */
  private readonly outdated = new Set<string>();
  private round = 0;
  private timer: NodeJS.Timeout | undefined;
  private toldOfBound = false;

  constructor(
    private readonly decider: Decider,
    private readonly isOpen: (path: string) => boolean,
    private readonly publish: (path: string, diagnostics: readonly Diagnostic[]) => void,
  ) {}

  /** Takes in the files that came and went. */
  scan(folders: readonly string[]): void {
    const all = folders.flatMap((folder) => findHedgeFiles(folder)).filter(({ problem }) => !problem);
    if (all.length > MOST_FILES && !this.toldOfBound)
      console.error(`Of ${all.length} .hedge files, the first ${MOST_FILES} and the open ones are checked.`);
    this.toldOfBound = all.length > MOST_FILES;
    const paths = new Set(all.slice(0, MOST_FILES).map(({ path }) => path));
    for (const path of this.files.keys()) {
      if (paths.has(path)) continue;
      this.record(path, undefined);
      this.files.delete(path);
    }
    const added = [...paths].filter((path) => !this.files.has(path));
    for (const path of added) this.files.set(path, undefined);
    if (added.length > 0) this.recheck(added.reverse());
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  /** A file of any kind was opened, edited, closed or changed on disk. */
  change(path: string): void {
    // What was published for it is the open file's to replace.
    if (this.isOpen(path) && this.files.has(path)) this.files.set(path, undefined);
    this.recheck([...this.where(({ touched }) => touched.includes(path)), path]);
  }

  poll(): void {
    const stale = this.where(({ stamps }) => !areCurrent(stamps)).filter((path) => !this.outdated.has(path));
    if (stale.length > 0) this.recheck(stale);
  }

  recheck(paths: Iterable<string> = [...this.files.keys()]): void {
    for (const path of paths) {
      this.outdated.delete(path);
      if (this.files.has(path)) this.outdated.add(path);
    }
    this.stop();
    const { round } = this;
    this.timer = setTimeout(() => void this.run(round), PAUSE_MS);
  }

  stop(): void {
    this.round++;
    clearTimeout(this.timer);
    this.decider.cancel([SWEEP]);
  }

  private where(test: (swept: Swept) => boolean): string[] {
    return [...this.files].filter(([, swept]) => swept && test(swept)).map(([path]) => path);
  }

  private async run(round: number): Promise<void> {
    for (const path of [...this.outdated].reverse()) {
      if (this.files.has(path) && !this.isOpen(path)) {
        const result = await this.decider.ask(SWEEP, 'sweep', path, 'last');
        if (round !== this.round) return;
        if (this.files.has(path)) this.record(path, 'answer' in result ? result.answer : undefined);
      }
      this.outdated.delete(path);
    }
  }

  private record(path: string, swept: Swept | undefined): void {
    const [before, after] = [this.files.get(path), swept].map((each) => each?.diagnostics ?? []);
    this.files.set(path, swept);
    if (!this.isOpen(path) && !isDeepStrictEqual(before, after)) this.publish(path, after);
  }
}
