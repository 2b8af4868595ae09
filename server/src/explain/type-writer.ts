import { isJsonName, NameClass, namespaceOf } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import type { Lowering } from '../model/lowering';
import { originOf, type Pattern } from '../model/pattern';
import { LimitExceeded } from '../support/budget';
import { cached } from '../support/collections';
import {
  EMPTY,
  type Formula,
  leaf,
  NONE,
  operation,
  repeat,
  shortestFirst,
  type Spelling,
  spellingOf,
} from './formula';
import type { Naming } from './naming';
import { plainForm } from './plain-form';
import { Simplifier } from './simplifier';

const QUESTIONS = 3000;
const STEPS_PER_STAGE = 1_000_000;
const DEEPEST_TERM = 200;

/** A type, and a way in which the reader's file can write it. */
export interface Phrase extends Spelling {
  readonly pattern: Pattern;
}

export interface Vocabulary {
  /** The names that the reader can use, the likeliest first. */
  readonly names: readonly Phrase[];
  /** Expressions that the reader has written nearby. */
  readonly expressions: readonly Phrase[];
  /** Whether a pattern's own text means the same in the reader's file. */
  readonly isQuotable: (pattern: Pattern) => boolean;
  /** Whether the reader's file gives a name a meaning of its own. */
  readonly isDeclared: (name: string) => boolean;
  readonly naming: Naming;
}

/** Writes a computed term as a short, equal type in the reader's own words. */
export class TypeWriter {
  private readonly meanings = new Map<string, Term>();
  private readonly formulas = new Map<Term, Formula>();
  private readonly known: Formula[] = [NONE, EMPTY];
  private readonly simplifier: Simplifier;
  private depth = 0;

  constructor(
    private readonly lowering: Lowering,
    private readonly vocabulary: Vocabulary,
  ) {
    this.simplifier = new Simplifier(lowering.automaton, {
      termOf: ({ text }) => this.meanings.get(text) as Term,
      questions: QUESTIONS,
      guesses: (formula) => this.guesses(formula),
    });
  }

  /** Throws `LimitExceeded` when the term is too long, or holds something that the reader cannot name. */
  write(term: Term): string {
    const { algebra } = this.lowering;
    this.learnVocabulary();
    const recognised = this.known.find((known) => this.simplifier.isEqual(known, term));
    const unsimplified = algebra.budget.attempt(STEPS_PER_STAGE, () => this.formula(term));
    const [best] = shortestFirst([recognised ?? [], unsimplified ?? []].flat());
    if (!best) throw new LimitExceeded('it is too long, or has parts that this file has no name for');
    return (algebra.budget.attempt(STEPS_PER_STAGE, () => this.simplifier.simplify(best)) ?? best).text;
  }

  private learnVocabulary(): void {
    const { lowering, vocabulary } = this;
    const { algebra } = lowering;
    this.formulas.set(algebra.none, NONE).set(algebra.empty, EMPTY);
    const learn = (term: Term, text: string, level?: number): void => {
      this.known.push(cached(this.formulas, term, () => this.leafFor(term, text, level)));
    };
    const universal = { any: algebra.any, item: algebra.anyItem };
    for (const [text, term] of Object.entries(universal)) {
      if (!vocabulary.isDeclared(text)) learn(term, text);
    }
    for (const { pattern, text, level } of [...vocabulary.names, ...vocabulary.expressions]) {
      const term = lowering.term(pattern, false);
      // Only names and items stand for their terms outright, so that the rest can still be simplified.
      if (pattern.kind === 'reference' || term.operands.length === 0) learn(term, text, level);
      else this.known.push(this.leafFor(term, text, level));
    }
  }

  private leafFor(term: Term, text: string, level?: number): Formula {
    this.meanings.set(text, term);
    return { ...leaf(text, level), nullable: term.nullable };
  }

  private readonly formula = (term: Term): Formula =>
    cached(this.formulas, term, () => {
      try {
        if (++this.depth > DEEPEST_TERM) throw new LimitExceeded('it is nested too deeply to read');
        return this.compose(term);
      } finally {
        this.depth--;
      }
    });

  private compose(term: Term): Formula {
    switch (term.kind) {
      case 'repeat':
        return repeat(this.formula(term.first), term.min, term.max);
      case 'sequence':
      case 'union':
      case 'interleave':
      case 'intersection':
      case 'difference':
        return operation(term.kind, term.operands.map(this.formula));
      case 'variable':
        return this.formula(term.first);
      default:
        return this.quoted(term) ?? this.described(term);
    }
  }

  /** A substitution or an intersection may have changed a leaf since it was written, so the text is checked. */
  private quoted(term: Term): Formula | undefined {
    const origin = originOf(term);
    if (!origin || !this.vocabulary.isQuotable(origin)) return undefined;
    const written = this.lowering.term(origin, false);
    if (written !== term && !this.simplifier.isEqual(written, term)) return undefined;
    const { text, level } = spellingOf(origin);
    return this.leafFor(term, text, level);
  }

  private described(term: Term): Formula {
    const { algebra } = this.lowering;
    const { simplifier } = this;
    if (term.parts.length > 0) return operation('intersection', term.parts.map(this.formula));
    const same = this.known.find((known) => simplifier.isEqual(known, term));
    if (same) return same;
    if (term === algebra.anyAttribute) return this.leafFor(term, `@*[${this.formula(algebra.anyItem).text}]`);
    const label = term.kind === 'element' && this.label(term.names);
    if (label) {
      const content = this.formula(term.content);
      return this.leafFor(term, `${label}[${content === EMPTY ? '' : content.text}]`);
    }
    const around = this.known.filter(
      (known) => simplifier.term(known).isItem && simplifier.isWithin(term, known),
    );
    const common = around.length > 0 ? operation('intersection', around) : NONE;
    if (simplifier.isEqual(common, term)) return common;
    const { anyItem, anyElement } = algebra;
    if (!anyItem.parts.includes(term)) throw new LimitExceeded('it has a part without a name');
    return operation('difference', [anyItem, anyElement].map(this.formula));
  }

  private label({ single, key }: NameClass): string | undefined {
    if (single === undefined) return key === NameClass.ANY.key ? '*' : undefined;
    if (isJsonName(single)) return undefined;
    const { naming } = this.vocabulary;
    const namespace = namespaceOf(single);
    return namespace === naming.defaultNamespace || naming.hasPrefix(namespace)
      ? naming.element(single)
      : undefined;
  }

  private guesses(formula: Formula): readonly Formula[] {
    if (formula.parts.length === 0) return formula.level < NONE.level ? this.known : [NONE];
    const { algebra, automaton } = this.lowering;
    if (formula.kind === 'repetition' || formula.kind === 'interleave') return this.known;
    const plain = algebra.budget.attempt(STEPS_PER_STAGE, () => {
      const letters = automaton.derivatives.items(this.simplifier.term(formula)).leaves.map(this.formula);
      return plainForm(formula, letters, automaton.derivatives, this.simplifier);
    });
    return plain ? [...this.known, plain] : this.known;
  }
}
