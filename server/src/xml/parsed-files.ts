import { LIMITS } from '../support/limits';
import { Source } from '../support/source';

/**
 * What was parsed for earlier loads, so that a schema with one changed file is not parsed again whole. Files are still
 * read each time, and count as the same only if their texts are. Those that were used longest ago are dropped first.
 */
export class ParsedFiles {
  /** By path, in order of last use. */
  private readonly entries = new Map<string, { source: Source; results: Map<string, unknown> }>();
  private characters = 0;

  constructor(private readonly capacity: number = LIMITS.parsedCharacters) {}

  /** The same object for as long as the text stays the same. */
  source(path: string, text: string): Source {
    const known = this.entries.get(path);
    const entry =
      known?.source.text === text ? known : { source: new Source(path, text), results: new Map() };
    this.drop(path);
    this.entries.set(path, entry);
    this.characters += text.length;
    for (const oldest of this.entries.keys()) {
      if (this.characters <= this.capacity) break;
      this.drop(oldest);
    }
    return entry.source;
  }

  /** The result must depend on the source and `role` alone, and nobody may change it. */
  parsed<T>(source: Source, role: string, parse: () => T): T {
    const entry = this.entries.get(source.path);
    if (entry?.source !== source) return parse();
    if (!entry.results.has(role)) entry.results.set(role, parse());
    return entry.results.get(role) as T;
  }

  private drop(path: string): void {
    this.characters -= this.entries.get(path)?.source.text.length ?? 0;
    this.entries.delete(path);
  }
}
