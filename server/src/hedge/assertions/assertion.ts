// One assertion, from its two patterns to a verdict in words. Each relation between two types is one of three questions, or
// its negation, and the engine answers a question with a witness or with none.
//
//   assert a[]* <: a[]+     inclusion; the witness () refutes it
//   assert a[]* !<: a[]+    the same question; the same witness proves it
import type { Question } from '../../compare/decision';
import { Algebra } from '../../engine/algebra/algebra';
import { metered } from '../../engine/atoms/meter';
import { findAmbiguity } from '../../engine/decide/determinism';
import { describeAmbiguity } from '../../explain/ambiguity';
import { displayableExplanation, type Explanation, withCode } from '../../explain/explanation';
import { Naming } from '../../explain/naming';
import { withinLimits } from '../../model/guard';
import { findJsonPart } from '../../model/json-parts';
import { Lowering } from '../../model/lowering';
import { findPart, isXml, type Pattern } from '../../model/pattern';
import { NoXmlForm } from '../../model/xml-text';
import type { Budget } from '../../support/budget';
import { distinct } from '../../support/collections';
import { clipWords } from '../../support/safe-text';
import { locate } from '../../support/source';
import { capitalise, code, excerpt } from '../../support/wording';
import type { Assertion, Module } from '../names/module';
import { schemasOf } from '../../schemas/provenance';
import { diagnosticAt } from '../report';
import type { AssertionResult } from '../results';
import type { Relation } from '../syntax/tree';
import { DecisionCache } from './decision-cache';
import { dtdVerdict } from './dtd-verdict';
import { tellBrokenRule } from './rule-story';
import { type Side, tellWitness } from './witness-story';

const MOST_NOTES = 3;

interface Meaning {
  readonly question: Question;
  readonly negated: boolean;
}

const MEANINGS: Record<Exclude<Relation, 'deterministic'>, Meaning> = {
  '<:': { question: 'inclusion', negated: false },
  '!<:': { question: 'inclusion', negated: true },
  '==': { question: 'equality', negated: false },
  '!=': { question: 'equality', negated: true },
  disjoint: { question: 'disjointness', negated: false },
  overlaps: { question: 'disjointness', negated: true },
};

const WORDING: Record<
  Question,
  (left: string, right: string) => { yes: string; no: string; because: string }
> = {
  inclusion: (a, b) => ({
    yes: `${a} is a subtype of ${b}`,
    no: `${a} is not a subtype of ${b}`,
    because: `every value of ${a} is a value of ${b}`,
  }),
  equality: (a, b) => ({
    yes: `${a} equals ${b}`,
    no: `${a} does not equal ${b}`,
    because: 'they have the same values',
  }),
  disjointness: (a, b) => ({
    yes: `${a} and ${b} are disjoint`,
    no: `${a} and ${b} overlap`,
    because: 'no value is in both',
  }),
};

/** Decides one assertion and explains the verdict. Throws only `Cancelled`. */
export function checkAssertion(
  module: Module,
  assertion: Assertion,
  budget: Budget,
  decisions = new DecisionCache(),
): AssertionResult {
  const { place, declaration } = assertion;
  if (assertion.broken) return skipped(assertion);
  const mixed = mixesJsonWithXml(assertion);
  if (mixed) return mixed;
  const { namespaces } = module.names;
  const { relation } = declaration;
  return withinLimits(
    () =>
      relation === 'deterministic'
        ? checkDeterminism(assertion, new Naming(namespaces), budget)
        : checkRelation(assertion, MEANINGS[relation], module.names, budget, decisions),
    (error) => {
      const location = locate(place);
      if (error instanceof NoXmlForm) {
        const related = [{ location: locate(error.place), message: 'This has no exact XML form' }];
        const headline = `${code(excerpt(error.place))} cannot be read as XML`;
        const message = `That part has no exact XML form: ${error.message}.`;
        const explanation = {
          title: `${headline}, so this assertion is skipped.`,
          paragraphs: [withCode(message)],
          related,
        };
        return {
          location,
          verdict: 'skipped',
          explanation,
          diagnostic: diagnosticAt('no-xml-form', place, headline, { related }),
        };
      }
      const advice = error.message.startsWith('it took')
        ? ' It may hold or fail. Allow more time, or assert the same of smaller parts.'
        : '';
      const explanation = {
        title: 'This assertion could not be decided.',
        paragraphs: [withCode(`${capitalise(error.message)}.${advice}`)],
        related: [],
      };
      const diagnostic = diagnosticAt(
        'assertion-unknown',
        place,
        `This assertion could not be decided: ${error.message}`,
        { severity: 'warning' },
      );
      return { location, verdict: 'unknown', explanation, diagnostic };
    },
  );
}

function mixesJsonWithXml({ place, left, right }: Assertion): AssertionResult | undefined {
  const sides = right ? [left, right] : [left];
  const json = sides.some(isXml) && sides.map(findJsonPart).find(Boolean);
  if (!json) return undefined;
  const related = [{ location: locate(json), message: 'This is JSON' }];
  const headline = `${code(excerpt(json))} is JSON, and cannot be read as XML`;
  const reason = 'No JSON value is an XML document. Compare JSON with JSON, and XML with XML.';
  return {
    location: locate(place),
    verdict: 'skipped',
    explanation: { title: `${headline}, so this assertion is skipped.`, paragraphs: [[reason]], related },
    diagnostic: diagnosticAt('no-xml-form', place, `${headline}. ${reason}`, { related }),
  };
}

function skipped({ place, left, right }: Assertion): AssertionResult {
  const culprit = [left, right ?? []]
    .flat()
    .map((side) => findPart(side, (part) => part.kind === 'reference' && part.target.broken))
    .find(Boolean);
  const reason =
    culprit?.kind === 'reference'
      ? [
          { text: clipWords(culprit.target.name), link: locate(culprit.target.place) },
          ' has an error, or uses a type that has one. Fix that first.',
        ]
      : ['It has an error. Fix that first.'];
  return {
    location: locate(place),
    verdict: 'skipped',
    explanation: { title: 'This assertion is skipped.', paragraphs: [reason], related: [] },
  };
}

function sideOf(pattern: Pattern, otherwise: string): Side {
  const text = excerpt(pattern);
  if (pattern.kind === 'reference') return { pattern, name: text, title: text };
  const balanced = text.split('(').length === text.split(')').length;
  const within = (longest: number): string => (text.length <= longest && balanced ? code(text) : otherwise);
  return { pattern, name: within(16), title: within(32) };
}

/** Sentences start with a capital, but the user's names stay as they are. */
function asTitle(claim: string): string {
  return /^the (left side|type) /.test(claim) ? capitalise(claim) : claim;
}

function conclude(
  { place }: Assertion,
  holds: boolean,
  claim: string,
  detail: string,
  explanation: Omit<Explanation, 'title'>,
): AssertionResult {
  const result = {
    location: locate(place),
    explanation: displayableExplanation({ title: `${asTitle(claim)}.`, ...explanation }),
  };
  if (holds) return { ...result, verdict: 'holds' };
  const diagnostic = diagnosticAt('assertion-failed', place, `${asTitle(claim)}: ${detail}`, {
    related: explanation.related,
  });
  return { ...result, verdict: 'fails', diagnostic };
}

function checkRelation(
  assertion: Assertion,
  { question, negated }: Meaning,
  { namespaces, bindings }: Module['names'],
  budget: Budget,
  decisions: DecisionCache,
): AssertionResult {
  const left = sideOf(assertion.left, 'the left side');
  const right = sideOf(assertion.right as Pattern, 'the right side');
  const kinds = [left, right].map(({ pattern }) => isXml(pattern));
  const asXml = kinds.includes(true);
  const decision = decisions.decide(question, left.pattern, right.pattern, asXml, budget);
  const { yes, no } = WORDING[question](left.title, right.title);
  const { because } = WORDING[question](left.name, right.name);
  const plainSide = asXml && [left, right][kinds.indexOf(false)];
  const notes = plainSide
    ? [withCode(`One side is XML, so ${plainSide.name} is read through \`xml(…)\`.`)]
    : [];
  const leftOut = distinct(
    [left, right]
      .flatMap(({ pattern }) => schemasOf(pattern))
      .flatMap((schema) => schema.notes.map(({ message }) => message)),
  );
  const more = leftOut.length > MOST_NOTES ? `; and ${leftOut.length - MOST_NOTES} more` : '';
  if (leftOut.length > 0)
    notes.push(
      withCode(
        `Note: ${leftOut.slice(0, MOST_NOTES).join('; ').replaceAll('.;', ';').replace(/\.$/, '')}${more}.`,
      ),
    );
  const overruled = asXml ? dtdVerdict(question, left, right, decision, budget) : undefined;
  if (overruled && overruled !== 'none') {
    const { detail, printed, ...story } = overruled;
    return { ...conclude(assertion, negated, no, detail, story), witness: printed };
  }
  const isTypeName = (name: string): boolean => bindings.get(name)?.kind === 'type';
  const setting = { question, negated, left, right, asXml, namespaces, isTypeName, budget };
  const told =
    decision.witness && !overruled
      ? metered(budget.renewed(), () => tellWitness(setting, decision))
      : tellBrokenRule(setting);
  if (!told) {
    return conclude(assertion, !negated, yes, because, {
      paragraphs: [withCode(`${capitalise(because)}.`), ...notes],
      related: [],
    });
  }
  const { detail, printed, paragraphs, ...story } = told;
  return {
    ...conclude(assertion, negated, no, detail, { ...story, paragraphs: [...paragraphs, ...notes] }),
    witness: printed,
  };
}

function checkDeterminism(assertion: Assertion, naming: Naming, budget: Budget): AssertionResult {
  const { pattern, title: name } = sideOf(assertion.left, 'the type');
  const lowering = new Lowering(new Algebra(budget), 'copied');
  const ambiguity = findAmbiguity(lowering.automaton, lowering.term(pattern, isXml(pattern)));
  if (!ambiguity) {
    const paragraphs = [['At every point, the name of the next item tells which occurrence it matches.']];
    return conclude(assertion, true, `${name} is deterministic`, '', { paragraphs, related: [] });
  }
  const { summary, occurrences } = describeAmbiguity(ambiguity, naming);
  const links = occurrences.map(({ location }) => ({
    text: `line ${location.line}, column ${location.column}`,
    link: location,
  }));
  const which =
    links.length === 2
      ? [': ', links[0], ' and ', links[1]]
      : links.length === 1
        ? [': two uses of ', links[0]]
        : [];
  const paragraphs = [
    [...withCode(capitalise(summary)), ...which, '.'],
    withCode(
      'A validator would have to look ahead to choose. Write what they share once, as in `a, (b | c)` for `a, b | a, c`.',
    ),
  ];
  return conclude(assertion, false, `${name} is not deterministic`, summary, {
    paragraphs,
    related: occurrences,
  });
}
