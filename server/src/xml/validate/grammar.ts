import { Algebra } from '../../algebra/algebra';
import { expandedName, type Name, namespaceOf } from '../../algebra/names';
import type { Term } from '../../algebra/term';
import type { Automaton, Frontier } from '../../decide/frontier';
import { type HeadSet, isNegation } from '../../decide/heads';
import { Matcher } from '../../decide/matcher';
import type { Naming } from '../../explain/naming';
import { Lowering } from '../../model/lowering';
import { partsOf, type Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { cached } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { Schema } from '../schema';
import { Roles } from './roles';
import { detached } from './watcher';

/** What documents are checked against. */
export interface Target {
  readonly pattern: Pattern;
  readonly naming: Naming;
  readonly schema?: Schema;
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
  private readonly atomLeaves = new Map<HeadSet, readonly Term[]>();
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

  /** The atom terms that can come next. */
  atomsAt({ heads }: Frontier): readonly Term[] {
    let leaves = this.atomLeaves.get(heads);
    if (!leaves)
      this.atomLeaves.set(heads, (leaves = this.leavesOf(heads).filter((leaf) => leaf.kind === 'atom')));
    return leaves;
  }

  /** The element terms of this name that can come next. */
  elementsAt({ heads }: Frontier, name: Name): Term[] {
    return this.wantedHeads(heads).flatMap((head) => this.automaton.derivatives.items(head).named(name));
  }

  private leavesOf(heads: HeadSet): Term[] {
    return this.wantedHeads(heads).flatMap((head) => this.automaton.derivatives.items(head).leaves);
  }

  private wantedHeads({ literals }: HeadSet): Term[] {
    return literals.filter((each) => !isNegation(each)).map((each) => this.automaton.heads.head(each));
  }
}

function listedNames(root: Pattern): { names: Set<Name>; namespaces: Set<string> } {
  const patterns = reachable([root], (part) =>
    part.kind === 'reference' ? [part.target.body] : partsOf(part),
  );
  const classes = [...patterns].flatMap((part) => ('names' in part ? part.names : []));
  return {
    names: new Set(classes.flatMap(({ names }) => names)),
    namespaces: new Set(classes.flatMap(({ namespaces }) => namespaces)),
  };
}
