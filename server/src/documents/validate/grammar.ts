import { Algebra } from '../../engine/algebra/algebra';
import { expandedName, type Name, namespaceOf } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { BLANK_TEXT, EMPTY_TEXT, NON_BLANK_TEXT, subtract } from '../../engine/atoms/atom-set';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import { type HeadSet, isNegation, type Outcome } from '../../engine/decide/heads';
import { Matcher } from '../../engine/decide/matcher';
import type { Naming } from '../../explain/naming';
import { Lowering } from '../../model/lowering';
import { type Pattern, reachedParts } from '../../model/pattern';
import type { Schema } from '../../schemas/schema';
import { detached } from '../../schemas/watcher';
import type { Budget } from '../../support/budget';
import { cached } from '../../support/collections';
import { Roles } from './roles';

/** What documents are checked against. */
export interface Target {
  readonly pattern: Pattern;
  readonly naming: Naming;
  readonly schema?: Schema;
}

/** How a state reads a text. */
interface Texts {
  /** The atom terms that can come next. */
  readonly leaves: readonly Term[];
  readonly hasRoles: boolean;
  /** The outcome of every text that is not blank, if they all have the same. */
  readonly nonBlank: Outcome | undefined;
}

/** Past this many different names, those that the schema does not list share their transitions. */
const MOST_NAMES = 2000;
/** No name or namespace has this character. */
const UNLISTED = '\0';

/** The automaton of a schema, and what is learnt about it from one document to the next. */
export class Grammar {
  readonly automaton: Automaton;
  readonly matcher: Matcher;
  readonly start: Frontier;
  readonly roles = new Roles();
  private readonly texts = new Map<HeadSet, Texts>();
  private readonly names = new Map<Name, Name>();
  private listed: { names: Set<Name>; namespaces: Set<string> } | undefined;

  /** Throws `NoXmlForm` and `LimitExceeded`. */
  constructor(
    readonly target: Target,
    budget: Budget,
  ) {
    const lowering = new Lowering(new Algebra(budget), 'located');
    this.automaton = lowering.automaton;
    this.matcher = new Matcher(this.automaton);
    this.start = this.automaton.start([lowering.term(target.pattern, true, true)]).closed;
  }

  /** A name that the automaton treats as it does this one, drawn from a bounded set. */
  standIn(name: Name): Name {
    const known = this.names.get(name);
    if (known !== undefined) return known;
    if (this.names.size >= MOST_NAMES) {
      const { names, namespaces } = (this.listed ??= listedNames(this.target.pattern));
      if (!names.has(name))
        name = expandedName(namespaces.has(namespaceOf(name)) ? namespaceOf(name) : UNLISTED, UNLISTED);
    }
    const own = detached(name);
    return cached(this.names, own, () => own);
  }

  textsAt(at: Frontier): Texts {
    const heads = at.headsFor();
    let texts = this.texts.get(heads);
    if (!texts) this.texts.set(heads, (texts = this.textsOf(heads)));
    return texts;
  }

  /** The element terms of this name that can come next. */
  elementsAt(at: Frontier, name: Name): Term[] {
    return this.wantedHeads(at.headsFor(name)).flatMap((head) =>
      this.automaton.derivatives.items(head).named(name),
    );
  }

  private textsOf(heads: HeadSet): Texts {
    const leaves = this.wantedHeads(heads).flatMap(
      (head) => this.automaton.derivatives.items(head).atomTerms,
    );
    const padding = subtract(BLANK_TEXT, EMPTY_TEXT);
    const isFree =
      !heads.literals.some(isNegation) &&
      leaves.every(({ atoms }) => atoms === NON_BLANK_TEXT || atoms === padding);
    const nonBlank = isFree ? heads.outcomeOfAtom({ space: 'text', text: 'a' }) : undefined;
    return { leaves, hasRoles: this.roles.anyAmong(leaves), nonBlank };
  }

  private wantedHeads({ literals }: HeadSet): Term[] {
    return literals.filter((each) => !isNegation(each)).map((each) => this.automaton.heads.head(each));
  }
}

function listedNames(root: Pattern): { names: Set<Name>; namespaces: Set<string> } {
  const classes = reachedParts([root]).flatMap((part) => ('names' in part ? part.names : []));
  return {
    names: new Set(classes.flatMap(({ names }) => names)),
    namespaces: new Set(classes.flatMap(({ namespaces }) => namespaces)),
  };
}
