import { Algebra } from '../../engine/algebra/algebra';
import type { Term } from '../../engine/algebra/term';
import { membersIn } from '../../engine/decide/determinism';
import { afterLeaves, expectedAt } from '../../explain/expectation';
import type { Naming } from '../../explain/naming';
import { Lowering } from '../../model/lowering';
import { isXml, type Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { excerpt } from '../../support/wording';
import type { Derivation, Step } from './derivation';
import { cutToLimit } from './engine-argument';
import { EngineWriter } from './engine-writer';

/** For a type that is known to be deterministic: each content that it reaches, and what can come next in it. */
export function argueDeterminism(pattern: Pattern, naming: Naming, budget: Budget): Derivation {
  const lowering = new Lowering(new Algebra(budget), 'copied');
  const root = lowering.term(pattern, isXml(pattern));
  return cutToLimit(
    contents(`deterministic ${excerpt(pattern)}`, root, lowering, new EngineWriter(lowering, naming)),
  );
}

function* contents(claim: string, root: Term, lowering: Lowering, writer: EngineWriter): Generator<Step> {
  const { algebra, derivatives, attributes } = lowering.automaton;
  yield {
    depth: 0,
    text: claim,
    status: 'holds',
    rule: 'Contents',
    reason: 'the type, and each content that it reaches',
  };
  const owners = new Map<Term, string | undefined>([[root, undefined]]);
  for (const [content, role] of owners) {
    const items = attributes.replace(
      content,
      () => algebra.empty,
      (part) => part.hasAttributes,
    );
    const { leaves } = derivatives.items(items);
    const step = { depth: 1, text: writer.type(items), status: 'holds', role } as const;
    if (
      new Set(leaves.map(({ names }) => names.single)).size === leaves.length &&
      leaves.every(({ names }) => names.finite)
    ) {
      yield { ...step, rule: 'Once', reason: 'no name occurs twice' };
    } else {
      yield { ...step, rule: 'Walk', reason: 'what is left after each prefix' };
      yield* remainders(items, lowering, writer);
    }
    for (const leaf of [...leaves, ...membersIn(content)])
      if (leaf.kind !== 'atom' && !owners.has(leaf.content))
        owners.set(leaf.content, `inside ${writer.head(leaf)}`);
  }
}

function* remainders(items: Term, { automaton }: Lowering, writer: EngineWriter): Generator<Step> {
  const frontiers = new Set([automaton.start([items])]);
  for (const at of frontiers) {
    const leaves = expectedAt(automaton, at);
    const reason =
      leaves.length > 0 ? `one occurrence takes each of ${writer.heads(leaves)}` : 'nothing follows';
    yield { depth: 2, text: writer.type(...at.terms), status: 'holds', rule: 'Next', reason };
    for (const leaf of leaves) frontiers.add(afterLeaves(automaton, at, (other) => other === leaf));
  }
}
