// A replay stops in front of an object or an array. This goes on inside it, to the member or entry that is refused.
//
//   log[{at: 1}]  against  log[{at: string}]    is refused at the object, and within it at `/at`
import type { Replay, Replayer } from '../../compare/replayer';
import { Algebra } from '../../engine/algebra/algebra';
import { isJsonName } from '../../engine/algebra/names';
import { isElement, type Item } from '../../engine/algebra/value';
import { itemAt, valuesAlong } from '../../explain/cursor';
import { expectedAt, takes } from '../../explain/expectation';
import { subjectOf } from '../../explain/json/demands';
import { briefJson } from '../../explain/json/example';
import { choiceNote, type Fault, predicateOf } from '../../explain/json/fault';
import { faultsOf } from '../../explain/json/faults';
import { Judge } from '../../explain/json/judge';
import { kindsOf, lengthsOf, memberPatterns, partAt } from '../../explain/json/shapes';
import { soleItem } from '../../explain/json/sole-item';
import { isJsonItem, pointerOf, type Steps } from '../../explain/json/writer';
import type { Naming } from '../../explain/naming';
import { itemNotation } from '../../explain/notation';
import { REFUSES } from '../../explain/scene';
import { keywordOf } from '../../model/json-keywords';
import { isJsonPart } from '../../model/json-parts';
import { Lowering } from '../../model/lowering';
import { exposedPartsOf, originOf, type Pattern, reachedParts } from '../../model/pattern';
import { clip, code, excerpt } from '../../support/wording';

const WIDEST_VALUE = 40;

interface JsonReplay extends Replay {
  /** From the refused object or array to the place in it. */
  readonly steps: Steps;
}

/** Undefined when the replay says all that there is to say. `refuser` is what messages call the second type. */
export function replayJson(replayer: Replayer, replay: Replay, refuser: string): JsonReplay | undefined {
  const suspect = suspectOf(replayer, replay);
  if (!suspect) return undefined;
  const { item, pattern } = suspect;
  const { naming, matcher } = replayer;
  const judge = new Judge(new Lowering(new Algebra(matcher.automaton.algebra.budget)));
  const first = faultsOf(pattern, item, judge).at(0);
  if (!first) return undefined;
  const fault = beyondJson(ofValue(first, judge), item, naming);
  const { steps, found, place } = fault;
  const { finding } = replay;
  const isWhole = item === soleItem(replay.value);
  const subject = steps.length > 0 ? subjectOf(steps, (index) => `entry ${index}`) : 'the value';
  const rule = `${subject} ${predicateOf(fault)}`;
  const pointer = code(pointerOf(steps));
  const outer = isWhole ? 'At the top level' : finding.where;
  const value = isJsonItem(item) ? briefJson(item, WIDEST_VALUE) : shown(item, naming);
  return {
    ...replay,
    steps,
    finding: {
      kind: finding.kind,
      path: finding.path,
      summary: `it allows ${code(value)}; in ${refuser}, ${rule}`,
      where: steps.length === 0 ? outer : isWhole ? `At ${pointer}` : `${outer}, within it at ${pointer}`,
      objection: `says that ${rule}${found ? `, but ${found}` : ''}.${choiceNote(fault.among)}`.slice(0, -1),
      note: fault.kind === 'attribute-required' ? `requires ${JSON.stringify(steps.at(-1))}` : REFUSES,
      allowedAt: isWhole ? undefined : finding.allowedAt,
      refusedAt: { kind: 'none', source: place.source, start: place.start, end: place.end },
    },
  };
}

function isJsonNode(item: Item | undefined): boolean {
  return item !== undefined && isElement(item) && isJsonName(item.name);
}

function shown(item: Item, naming: Naming): string {
  return clip(itemNotation(item, naming, WIDEST_VALUE), WIDEST_VALUE);
}

/** The refused item, if it is of JSON, and the type of the items that could stand in its place. */
function suspectOf(
  { consumer, matcher }: Replayer,
  { value, refusal }: Replay,
): { item: Item; pattern: Pattern } | undefined {
  const whole = soleItem(value);
  const { min, max } = lengthsOf(consumer);
  if (whole && min === 1 && max === 1 && (isJsonNode(whole) || isJsonItem(whole)))
    return { item: whole, pattern: consumer };
  const { path, cursor, at } = refusal;
  const item = cursor && itemAt(valuesAlong(value, path)[path.length], cursor);
  if (!item || !isJsonNode(item)) return undefined;
  const operands = expectedAt(matcher.automaton, at).flatMap((leaf) =>
    takes(leaf, item) ? (originOf(leaf) ?? []) : [],
  );
  if (operands.length === 0) return undefined;
  const { source, start, end } = operands[0];
  return { item, pattern: { kind: 'union', source, start, end, operands } };
}

/** A key that takes no JSON value is said not to be allowed, but it may take others. */
function ofValue(fault: Fault, judge: Judge): Fault {
  const { kind, pattern, steps } = fault;
  if (kind !== 'attribute-not-allowed' || pattern.kind !== 'element' || keywordOf(pattern)) return fault;
  const type = memberPatterns(pattern, String(steps.at(-1)), judge).at(0)?.content;
  return type && hasForeignValues(type)
    ? { ...fault, kind: 'value-type', pattern: type, place: type }
    : fault;
}

/** Faults are worded for JSON, but a `.hedge` file may put elements, dates and the like in a record. */
function beyondJson(fault: Fault, root: Item, naming: Naming): Fault {
  let part: Item | undefined = root;
  let depth = 0;
  while (depth < fault.steps.length && isJsonNode(part)) part = partAt(part, fault.steps[depth++]);
  const steps = fault.steps.slice(0, depth);
  const isAboutKey = depth === fault.steps.length && fault.kind.startsWith('attribute-');
  if (!part || isAboutKey) return fault;
  const { pattern } = fault;
  const isForeignValue = !isJsonNode(part) && !isJsonItem(part);
  const wantsForeign = !keywordOf(pattern) && hasForeignValues(pattern);
  if (!isForeignValue && !wantsForeign) return fault;
  const wantsJson = !/\.hedge$/i.test(pattern.source.path);
  const demand = wantsJson && !wantsForeign ? 'be a JSON value' : `be ${code(excerpt(pattern))}`;
  const value = shown(part, naming);
  const slip = [value, excerpt(pattern)].find((text) => /^\w+\[\]$/.test(text));
  const hint =
    slip && !wantsJson ? ` (${code(slip)} is an element, and an array is written ${code('[T*]')})` : '';
  return { ...fault, steps, demand, found: `it is ${code(value)}${hint}` };
}

function hasForeignValues(pattern: Pattern): boolean {
  return reachedParts([pattern], exposedPartsOf).some(isForeignType);
}

function isForeignType(pattern: Pattern): boolean {
  if (pattern.kind === 'data') return kindsOf(pattern).length === 0;
  return ['element', 'letter', 'hole'].includes(pattern.kind) && !isJsonPart(pattern);
}
