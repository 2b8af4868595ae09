// From documents that tell two JSON types apart to their causes. A cause is one rule of the refusing schema, so the
// documents that break the same rule make one break, which shows the plainest of them.
import { identityOf } from '../../engine/algebra/json/values';
import { type Item, sizeOf } from '../../engine/algebra/value';
import { keyInWords, settingInWords, subjectOf, valuesInWords } from '../../explain/json/demands';
import { briefJson, jsonExample } from '../../explain/json/example';
import { choiceNote, type Fault, predicateOf } from '../../explain/json/fault';
import { faultsOf } from '../../explain/json/faults';
import type { Judge } from '../../explain/json/judge';
import { listedValues, literalOf, type Rule, ruleOf } from '../../explain/json/rules';
import { partAt } from '../../explain/json/shapes';
import { pointerOf, type Steps, writeJson } from '../../explain/json/writer';
import { keywordOf } from '../../model/json-keywords';
import type { Need, Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { locate, type Place } from '../../support/source';
import { capitalise, code } from '../../support/wording';
import { type Direction, inReportOrder, type ReportedBreak } from '../breaks/reported';
import type { DocumentType } from '../document-type';
import { type Allowance, allowanceOf } from './allowance';
import { idOf } from './report-ids';

/** A document that the producer accepts and the consumer refuses, and where the two were seen to differ. */
interface Counterexample {
  readonly item: Item;
  readonly steps: Steps;
  readonly needs: readonly Need[];
}

interface Case extends Counterexample {
  readonly fault: Fault;
  readonly allowance: Allowance;
  /** What stands at the fault. */
  readonly value: Item | undefined;
}

/** Throws `LimitExceeded`. */
export function reportJsonBreaks(
  examples: readonly Counterexample[],
  producer: Pick<DocumentType, 'pattern'>,
  consumer: Pick<DocumentType, 'pattern'>,
  direction: Direction,
  judge: Judge,
): ReportedBreak[] {
  const causes = new Map<string, Case[]>();
  const plainestFirst = examples.toSorted(
    (a, b) => a.needs.length - b.needs.length || sizeOf(a.item) - sizeOf(b.item),
  );
  for (const example of plainestFirst) {
    const fault = nearestFault(faultsOf(consumer.pattern, example.item, judge), example.steps);
    const allowance = allowanceOf(producer.pattern, example.item, fault.steps, judge);
    const value = fault.steps.reduce<Item | undefined>(partAt, example.item);
    const id = idOf(fault, isDeclared(allowance), consumer.pattern.source);
    cached(causes, id, () => []).push({ ...example, fault, allowance, value });
  }
  return Array.from(causes, ([id, cases]) => reported(id, cases, direction, judge)).sort(inReportOrder);
}

/** The one that shares the most steps with the place, and of those the shallowest. */
function nearestFault(faults: readonly Fault[], place: Steps): Fault {
  const shared = ({ steps }: Fault): number => {
    const parting = place.findIndex((step, i) => step !== steps[i]);
    return parting < 0 ? place.length : parting;
  };
  return faults.toSorted((a, b) => shared(b) - shared(a) || a.steps.length - b.steps.length)[0];
}

function isDeclared({ members }: Allowance): boolean {
  return members.some(({ names }) => names.finite);
}

/** It is a property of which the producer says nothing at all. */
function isUnmentioned({ fault, allowance }: Case): boolean {
  return typeof fault.steps.at(-1) === 'string' && allowance.members.every(({ member }) => member?.isOpen);
}

function reported(id: string, cases: readonly Case[], direction: Direction, judge: Judge): ReportedBreak {
  const [first] = cases;
  const { item, needs, fault, allowance } = first;
  const backward = direction === 'backward';
  const [allower, refuser] = backward
    ? ['the old schema', 'the new schema']
    : ['the new schema', 'the old schema'];
  const path = pointerOf(fault.steps);
  const size = sizeOf(item);
  const allowedAt = locate(counterpartOf(first)?.place ?? allowingPlace(first));
  const refusedAt = locate(fault.place);
  const where = path ? `At ${code(path)}` : 'At the top level';
  const objection = `${where}, ${refuser} says that ${subjectOf(fault.steps)} ${predicateOf(fault)}${fault.found ? `, but ${fault.found}` : ''}.`;
  const openness =
    needs.includes('undeclared') && first.value && isUnmentioned(first)
      ? ` ${capitalise(allower)} does not declare it and leaves the object open, so a document could hold anything under that name. If none of yours does, use ${code('--ignore undeclared')}.`
      : '';
  const note =
    fault.kind === 'attribute-required'
      ? `requires ${keyInWords(String(fault.steps.at(-1))).slice(1, -1)} here`
      : 'refuses this';
  return {
    id: backward ? id : `forward:${id}`,
    needs,
    direction,
    kind: fault.kind,
    path,
    summary: summaryOf(first),
    change: backward ? capitalise(changeOf(cases, allowance, judge)) : undefined,
    reason: objection + choiceNote(fault.among) + openness,
    json: size <= LIMITS.witnessSize ? writeJson(item, 2) : undefined,
    size,
    example: jsonExample(item, { steps: fault.steps, note: `${refuser} ${note}` }),
    old: backward ? allowedAt : refusedAt,
    new: backward ? refusedAt : allowedAt,
    parents: [],
  };
}

/** The producer's use of the keyword that refuses. */
function counterpartOf({ fault, allowance }: Case): Rule | undefined {
  const keyword = fault.rule?.keyword;
  if (!keyword || fault.kind === 'attribute-required' || fault.kind === 'attribute-not-allowed')
    return undefined;
  return allowance.patterns.map((pattern) => ruleOf(pattern, keyword)).find(Boolean);
}

function allowingPlace({ fault, allowance }: Case): Place {
  if (fault.kind === 'attribute-not-allowed') return allowance.nearest;
  // Past any reference, to the subschema that says something.
  const telling = allowance.patterns.find(
    (part) => part.kind !== 'reference' && keywordOf(part)?.keyword !== '$ref',
  );
  return telling ?? allowance.nearest;
}

function summaryOf({ fault, value }: Case): string {
  const subject = subjectOf(fault.steps);
  if (!value) return `${subject} may be missing`;
  return fault.kind === 'attribute-not-allowed'
    ? `${subject} may be there`
    : `${subject} may be ${code(briefJson(value))}`;
}

function changeOf(cases: readonly Case[], allowance: Allowance, judge: Judge): string {
  const [first] = cases;
  const { fault } = first;
  const subject = subjectOf(fault.steps);
  if (fault.kind === 'attribute-not-allowed' && !isDeclared(allowance) && !fault.isListed) {
    const owner = subjectOf(fault.steps.slice(0, -1));
    if (fault.demand) return `the names of the properties of ${owner} must now fit ${code('propertyNames')}`;

    return isUnmentioned(first) && fault.candidates
      ? `${owner} no longer allows properties that it does not declare`
      : `${owner} no longer allows properties such as ${subject}`;
  }
  if (first.value && isUnmentioned(first) && !fault.condition)
    return fault.isListed === false
      ? `an undeclared property such as ${subject} ${predicateOf(fault, true)}`
      : `${subject} was not declared, and ${predicateOf(fault, true)}`;
  const gone = fault.allowed && cases.flatMap((each) => goneValues(each, judge));
  if (gone?.length) return `${subject} can no longer be ${valuesInWords(gone, 'or')}`;
  const [before, after] = [settingInWords(counterpartOf(first)), settingInWords(fault.rule)];
  if (fault.rule && !fault.among && before && after && before !== after)
    return `the ${code(fault.rule.keyword)} of ${subject} went from ${before} to ${after}`;
  if (fault.kind === 'several-alternatives')
    return `${subject} can now fit several alternatives of ${code('oneOf')}`;
  return `${subject} ${predicateOf(fault, true)}`;
}

/** Those of the values that the producer lists here which the consumer does not. */
function goneValues({ fault, allowance }: Case, judge: Judge): Item[] {
  const listed = (pattern: Pattern): Item[] => {
    if (keywordOf(pattern)) return listedValues(ruleOf(pattern)) ?? [];
    const parts = pattern.kind === 'union' ? pattern.operands : [pattern];
    return parts.flatMap((part) => literalOf(part) ?? []);
  };
  const kept = new Set(fault.allowed?.map(identityOf));
  const isGone = (value: Item): boolean =>
    !kept.has(identityOf(value)) && judge.holds(allowance.patterns[0], value);
  return allowance.patterns.flatMap(listed).filter(isGone);
}
