// The argument for one assertion: a derivation if a calculus has the rules for it, else the engine's own argument.
// Where a single value settles the matter, as for `A !<: B`, that value is the argument.
import { type Explanation, plainText } from '../../explain/explanation';
import { Naming } from '../../explain/naming';
import { atomNotation } from '../../explain/notation';
import { withinLimits } from '../../model/guard';
import type { Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { locate, type Location } from '../../support/source';
import { clip, code, excerpt, fileName } from '../../support/wording';
import { checkAssertion } from '../assertions/assertion';
import type { Assertion, Module } from '../names/module';
import type { Verdict } from '../results';
import { type Calculus, type Derivation, derive, type Request } from './derivation';
import { argueDeterminism } from './determinism-argument';
import { argue } from './engine-argument';
import { OutsideFragment } from './fragment';
import { TITLES } from './proof-text';

/** Plain data. */
export interface Proof {
  /** The assertion as it was written, cut short if it is long. */
  readonly claim: string;
  readonly method: Calculus | 'engine' | 'witness';
  readonly verdict: Verdict;
  /** What is argued in words, such as a witness and why it is one. A paragraph each. */
  readonly findings: readonly string[];
  /** Two for `==` and `!=`, else one; none when there is an obstacle, or the findings are enough. */
  readonly derivations: readonly Derivation[];
  /** How many more steps `allSteps` would show. */
  readonly folded: number;
  /** Why there is no derivation, in sentences, and where. */
  readonly obstacle?: { readonly message: string; readonly location: Location };
}

export interface ProofOptions {
  /** The default is `antimirov`, and the engine's argument if that does not finish. */
  readonly calculus?: Calculus;
  readonly allSteps?: boolean;
}

type Argument = Pick<Proof, 'method' | 'verdict'> & Partial<Proof>;

const LONGEST_CLAIM = 100;
const HOVLANDS_FRAGMENT =
  'It derives `<:`, `==` and their negations, on primitives, empty elements, disjoint atoms, `,`, `|` and repetitions.\n' +
  'Without a calculus named, `prove` argues this assertion.';

/** Throws only `Cancelled`. */
export function proveAssertion(
  module: Module,
  assertion: Assertion,
  options: ProofOptions,
  budget: Budget,
): Proof {
  const claim = clip(module.source.slice(assertion.place).replace(/[\r\n]\s*/g, ' '), LONGEST_CLAIM);
  return {
    claim,
    findings: [],
    derivations: [],
    folded: 0,
    ...argumentFor(module, assertion, options, budget),
  };
}

function argumentFor(module: Module, assertion: Assertion, options: ProofOptions, budget: Budget): Argument {
  if (assertion.broken) {
    const message = 'It has an error, or uses a type that has one.\n`hedgecheck check` shows the error.';
    return { method: 'engine', verdict: 'skipped', obstacle: { message, location: locate(assertion.place) } };
  }
  const derived = inCalculus(module, assertion, options, budget);
  const isHovland = options.calculus === 'hovland';
  if (derived.verdict === 'unknown')
    return isHovland || (options.calculus && !derived.obstacle)
      ? derived
      : byEngine(module, assertion, budget.renewed());
  if (derived.verdict === 'fails' || !isNegated(assertion)) return derived;
  const { witness, explanation } = checkAssertion(module, assertion, budget.renewed());
  if (!witness) return derived;
  const findings = findingsOf(explanation);
  if (isHovland || options.allSteps) return { ...derived, findings };
  const folded = (derived.derivations ?? []).reduce(
    (sum, { steps, folded }) => sum + steps.length + folded,
    0,
  );
  return { method: 'witness', verdict: 'holds', findings, folded };
}

function isNegated({ declaration: { relation } }: Assertion): boolean {
  return relation === '!<:' || relation === '!=' || relation === 'overlaps';
}

/** What a relation between two types comes to, leaving aside its negation. */
function goalsOf({
  declaration: { relation },
  left,
  right,
}: Assertion): { relation: Request['relation']; sides: [Pattern, Pattern] }[] {
  if (!right) return [];
  if (relation === 'disjoint' || relation === 'overlaps')
    return [{ relation: 'disjoint', sides: [left, right] }];
  const goals: [Pattern, Pattern][] = [[left, right]];
  if (relation === '==' || relation === '!=') goals.push([right, left]);
  return goals.map((sides) => ({ relation: '<:', sides }));
}

/** The verdict does not come from the engine. */
function inCalculus(
  module: Module,
  assertion: Assertion,
  { calculus = 'antimirov', allSteps = false }: ProofOptions,
  budget: Budget,
): Argument {
  const stopped = (message: string, location = locate(assertion.place)): Argument => ({
    method: calculus,
    verdict: 'unknown',
    obstacle: { message, location },
  });
  // Only Hovland's calculus lets this be seen: the other leaves such an assertion to the engine.
  const outside = (subject: string, location?: Location): Argument =>
    stopped(`${subject} is outside ${TITLES[calculus]}.\n${HOVLANDS_FRAGMENT}`, location);
  const goals = goalsOf(assertion);
  if (goals.length === 0 || (calculus === 'hovland' && goals[0].relation !== '<:'))
    return outside(code(assertion.declaration.relation));
  try {
    return withinLimits<Argument>(
      () => {
        const derivations = goals.map(({ relation, sides }) =>
          derive({ calculus, relation, allSteps }, sides, budget, atomNotation),
        );
        const folded = derivations.reduce((sum, derivation) => sum + derivation.folded, 0);
        return {
          method: calculus,
          verdict: verdictOf(derivations, isNegated(assertion)),
          derivations,
          folded,
        };
      },
      (error) => stopped(`The derivation could not start: ${error.message}.`),
    );
  } catch (error) {
    if (!(error instanceof OutsideFragment)) throw error;
    const location = locate(error.place);
    const file = location.path === module.path ? '' : ` of ${fileName(location.path)}`;
    const where = `line ${location.line}, column ${location.column}${file}`;
    return outside(`${code(excerpt(error.place))} at ${where} is ${error.message}, which`, location);
  }
}

function verdictOf(derivations: readonly Derivation[], negated: boolean): Verdict {
  const refuted = derivations.some(({ answer }) => answer === 'no');
  if (!refuted && derivations.some(({ answer }) => answer !== 'yes')) return 'unknown';
  return refuted === negated ? 'holds' : 'fails';
}

/** The verdict is that of `check`, whether or not the argument can be written out. */
function byEngine(module: Module, assertion: Assertion, budget: Budget): Argument {
  const { verdict, witness, explanation } = checkAssertion(module, assertion, budget);
  const told = {
    method: witness ? 'witness' : 'engine',
    verdict,
    findings: findingsOf(explanation),
  } as const;
  if (verdict !== (isNegated(assertion) ? 'fails' : 'holds')) return told;
  const untold = (why: string): Argument => ({ ...told, findings: [...told.findings, why] });
  const naming = new Naming(module.names.namespaces);
  const fresh = budget.renewed();
  return withinLimits<Argument>(
    () => {
      const derivations = assertion.right
        ? goalsOf(assertion).map(({ relation, sides }) => argue(relation, sides, naming, fresh))
        : [argueDeterminism(assertion.left, naming, fresh)];
      // The first paragraph only restates the claim. The rest are notes on what the verdict leaves aside.
      if (derivations.every((derivation) => derivation !== undefined))
        return {
          method: 'engine',
          verdict,
          derivations,
          findings: explanation.paragraphs.slice(1).map(plainText),
        };
      return untold(
        "The types alone differ, but a schema's further rules refuse the documents in which they do.",
      );
    },
    (error) =>
      untold(
        `The argument is cut short before its first step: ${error.message}. The verdict is not affected.`,
      ),
  );
}

function findingsOf({ title, caption, example, paragraphs }: Explanation): string[] {
  return [title, caption ?? '', example?.text ?? '', ...paragraphs.map(plainText)].filter(Boolean);
}
