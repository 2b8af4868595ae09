import type { Term } from '../engine/algebra/term';
import { type Element, isElement, type Item, type Value } from '../engine/algebra/value';
import type { Atom } from '../engine/atoms/atom';
import type { Automaton } from '../engine/decide/frontier';
import { originOf, type Pattern } from '../model/pattern';
import { distinct } from '../support/collections';
import { clipWords } from '../support/safe-text';
import { clip, code, listOf } from '../support/wording';
import { countBefore, type Cursor, endOf, itemAt, valuesAlong } from './cursor';
import { describeData, describeLeaves, sameKind, whyRefused } from './expectation';
import type { Naming } from './naming';
import { atomNotation } from './notation';
import type { Refusal, Standing } from './refusal';

export type BreakKind =
  | 'element-not-allowed'
  | 'element-required'
  | 'element-order'
  | 'element-count'
  | 'text-not-allowed'
  | 'text-required'
  | 'text-value'
  | 'attribute-not-allowed'
  | 'attribute-required'
  | 'attribute-value'
  | 'entity-not-declared'
  | 'entity-value'
  | 'notation-not-declared'
  | 'namespace-declaration'
  | 'excluded';

/** A refusal in words. Code in them is between backticks. */
export interface Finding {
  readonly kind: BreakKind;
  /** "/paper/author[6]" */
  readonly path: string;
  /** What the allowing side allows: "`paper` may have a 6th `author`". */
  readonly summary: string;
  /** "At `/paper/author[6]`, after five `author`" */
  readonly where: string;
  /** What the refusing side does, to follow its name: "expects `section` or the end of `paper`". */
  readonly objection: string;
  /** The same in two or three words, for a comment in the example: "refuses this". */
  readonly note: string;
  readonly allowedAt?: Pattern;
  readonly refusedAt?: Pattern;
}

export type Wording = Pick<Finding, 'kind' | 'summary' | 'objection'> & Partial<Finding>;

export const REFUSES = 'refuses this';
const MOST_PATH_STEPS = 12;

/** A refusal, and the words for what stands around it. */
export class Scene {
  readonly content: Value;
  readonly parentPath: string;
  /** Undefined at the outermost level. */
  readonly parent: string | undefined;
  readonly owner: string;
  /** The phrases that could stand for an element as well as for an atom here. */
  private namesakes: ReadonlySet<string> = new Set();

  constructor(
    readonly automaton: Automaton,
    readonly naming: Naming,
    root: Value,
    readonly refusal: Refusal,
    readonly allowance: Standing & { leaves: readonly Term[] },
    /** The value is a whole XML document, so its one item is the root element. */
    readonly isDocument: boolean,
  ) {
    const { path } = refusal;
    const values = valuesAlong(root, path);
    const steps = path.map((cursor, i) => this.step(values[i], cursor));
    if (steps.length > MOST_PATH_STEPS)
      steps.splice(MOST_PATH_STEPS / 2, steps.length - MOST_PATH_STEPS, '/…');
    this.content = values[path.length];
    this.parentPath = steps.join('');
    this.parent =
      path.length === 0
        ? undefined
        : this.phrase(itemAt(values[path.length - 1], path[path.length - 1]) as Element);
    this.owner = this.parent ?? 'it';
  }

  step(value: Value, cursor: Cursor): string {
    const element = itemAt(value, cursor) as Element;
    const alike = (item: Item): boolean => sameKind(element, item);
    const index =
      countBefore(value, endOf(value), alike) > 1 ? `[${countBefore(value, cursor, alike) + 1}]` : '';
    return `/${clipWords(this.naming.element(element.name))}${index}`;
  }

  phrase(item: Item): string {
    const phrase = code(isElement(item) ? this.naming.element(item.name) : clip(atomNotation(item)));
    if (!this.namesakes.has(phrase)) return phrase;
    return `the ${isElement(item) ? 'element' : item.space === 'letter' ? 'primitive' : 'atom'} ${phrase}`;
  }

  /** From now on, says which is meant where an element and an atom among these are written alike. */
  tellApart(items: readonly Item[], leaves: readonly Term[]): void {
    const phrases = (elements: boolean): string[] => [
      ...items.filter((item) => isElement(item) === elements).map((item) => this.phrase(item)),
      ...describeLeaves(
        leaves.filter(({ kind }) => (kind === 'element') === elements),
        this.naming,
      ),
    ];
    const atoms = new Set(phrases(false));
    if (atoms.size > 0) this.namesakes = new Set(phrases(true).filter((phrase) => atoms.has(phrase)));
  }

  isNamesake(item: Item): boolean {
    return this.phrase(item).startsWith('the ');
  }

  describe(leaves: readonly Term[]): string[] {
    if (this.namesakes.size === 0) return describeLeaves(leaves, this.naming);
    const kindOf = (leaf: Term): string =>
      leaf.kind !== 'atom' ? leaf.kind : originOf(leaf)?.kind === 'letter' ? 'primitive' : 'atom';
    return distinct(
      leaves.flatMap((leaf) =>
        describeLeaves([leaf], this.naming).map((phrase) =>
          this.namesakes.has(phrase) ? `the ${kindOf(leaf)} ${phrase}` : phrase,
        ),
      ),
    );
  }

  names(leaves: readonly Term[]): string {
    return listOf(this.describe(leaves), 'or');
  }

  reason(patterns: readonly Pattern[], atom: Atom): string {
    const why = distinct(patterns.map(describeData)).length === 1 ? whyRefused(patterns[0], atom) : undefined;
    return why ? `, and refuses ${this.phrase(atom)} because ${why}` : '';
  }
}
