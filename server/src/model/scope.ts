import type { Term } from '../engine/algebra/term';
import type { Definition } from './definition';
import type { Pattern } from './pattern';

/** What the atoms of a pattern stand for. */
export type Reading =
  /** Typed atoms. */
  | 'values'
  /** Their spellings in XML, for a pattern of a `.hedge` file, whose neighbouring atoms are still to be joined. */
  | 'xml'
  /** Their spellings, for a pattern of an imported schema. */
  | 'schema'
  /** Their spellings as tokens of a list. */
  | 'tokens';

/** All that a pattern's term depends on, and the terms made under it. */
export class Scope {
  readonly instances = new Map<Definition, Term>();
  readonly contents = new Map<Pattern, Term>();
  readonly json = new Map<Pattern, Term>();
  readonly tagged = new Map<Pattern, Term>();
  readonly substitutions = new Map<Pattern, Scope>();

  constructor(
    readonly reading: Reading,
    /** It has what comparisons ignore, as a consumer must. */
    readonly complete: boolean,
    readonly holes: ReadonlyMap<string, () => Term> = new Map(),
    private readonly makeInside?: () => Scope,
  ) {}

  /** The scope of what stands inside `[…]`. It differs while a tree star is being solved. */
  get inside(): Scope {
    return this.makeInside?.() ?? this;
  }

  binding(hole: string, term: () => Term, inside: () => Scope): Scope {
    return new Scope(this.reading, this.complete, new Map(this.holes).set(hole, term), inside);
  }
}
