// Warnings for what is wellformed but hardly meant. Each is given only when it is certain, and none where an assertion
// tests for just that.
//
//   type Old = r[a[] & b[]]    `&` for `~`: no value is both
//   assert Old <: r[c[]]       holds, and says nothing
//   assert Old <: none         a test of emptiness, which silences the warning on `&`
import {
  type Pattern,
  isBroken,
  isXml,
  partsOf,
  reachedParts,
  type SubstitutionPattern,
  walk,
} from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { distinct } from '../../support/collections';
import type { Diagnostic, DiagnosticCode } from '../../support/diagnostic';
import type { Place } from '../../support/source';
import { code, excerpt, listOf } from '../../support/wording';
import type { Assertion, Module } from '../names/module';
import { type Details, diagnosticAt } from '../report';
import type { AssertionResult } from '../results';
import { Probe } from './probe';

const STEPS_FOR_A_FILE = 3_000_000;
const INTERLEAVE_ADVICE = '`&` means "both at once". For "both, in any order", write `~`.';

/** `results` are by the assertion's index. */
export function findSlips(module: Module, results: readonly AssertionResult[], budget: Budget): Diagnostic[] {
  const found: Diagnostic[] = [];
  budget.attempt(STEPS_FOR_A_FILE, () => {
    for (const warning of warnings(module, results, budget)) found.push(warning);
  });
  return [
    ...new Map(found.map((warning) => [JSON.stringify(warning.location) + warning.code, warning])).values(),
  ];
}

function* warnings(
  module: Module,
  results: readonly AssertionResult[],
  budget: Budget,
): Iterable<Diagnostic> {
  const probe = new Probe(budget);
  const assertions = module.assertions.filter(({ broken }) => !broken);
  const tested = new Set(
    ownParts(module, assertions.filter(testsForNothing).flatMap(sidesOf)).flatMap((part) =>
      part.kind === 'intersection' && part.source === module.source ? rangeOf(part) : [],
    ),
  );
  const bodies = module.groups.flat().flatMap(({ broken, body }) => (broken ? [] : body));
  const disjoint = new Set<Pattern>();
  for (const part of writtenParts([...bodies, ...module.genericParts, ...assertions.flatMap(sidesOf)])) {
    if (part.source !== module.source || (part.kind !== 'substitution' && part.kind !== 'intersection'))
      continue;
    // What is a slip with one argument may be meant with another.
    if (module.mentionsParameter(part) || isBroken(part)) continue;
    if (part.kind === 'substitution') yield* unusedSubstitution(part, assertions, budget);
    if (part.kind !== 'intersection' || tested.has(rangeOf(part))) continue;
    if (probe.hasValue(part, isXml(part), true) !== false) continue;
    if (!part.operands.every((operand) => probe.hasValue(operand, isXml(part), true))) continue;
    disjoint.add(part);
    const shared = probe.hasValue(part, isXml(part)) ? 'only `()`' : 'no value';
    yield warning(
      'empty-intersection',
      part,
      `The sides of this \`&\` share ${shared}. ${INTERLEAVE_ADVICE}`,
      {
        fixes: interleaveFix(part.operands),
      },
    );
  }
  for (const [index, assertion] of module.assertions.entries()) {
    if (results[index].verdict !== 'holds' || testsForNothing(assertion)) continue;
    const asXml = sidesOf(assertion).some(isXml);
    const side = decisiveSides(assertion).find((each) => probe.hasValue(each, asXml) === false);
    if (!side) continue;
    const cause = ownParts(module, [side]).find((part) => disjoint.has(part));
    const advice = cause
      ? `In ${code(excerpt(cause))}, ${INTERLEAVE_ADVICE}`
      : 'To test for that, compare it with `none`.';
    const message = `This holds only because ${code(excerpt(side))} has no values. ${advice}`;
    yield warning('vacuous-assertion', assertion.place, message);
  }
}

function warning(name: DiagnosticCode, place: Place, message: string, details?: Details): Diagnostic {
  return diagnosticAt(name, place, message, { ...details, severity: 'warning' });
}

/** The instances of a generic have patterns of their own at one place. */
function rangeOf({ start, end }: Place): string {
  return `${start}-${end}`;
}

function sidesOf({ left, right }: Assertion): Pattern[] {
  return right ? [left, right] : [left];
}

function writtenParts(roots: readonly Pattern[]): Pattern[] {
  const parts: Pattern[] = [];
  for (const root of roots) walk(root, (part) => void parts.push(part));
  return parts;
}

/** What the patterns reach without leaving the file, as an imported schema may be huge. */
function ownParts({ source }: Module, roots: readonly Pattern[]): Pattern[] {
  return reachedParts(roots, (part) => (part.source === source ? partsOf(part) : []));
}

/** A side without the names and the `xml(…)` around it. */
function unwrapped(side: Pattern): Pattern {
  while (side.kind === 'reference' || side.kind === 'xml')
    side = side.kind === 'reference' ? side.target.body : side.body;
  return side;
}

/** `T <: none`, `T == ()`, `T disjoint any`, `T disjoint T` and their like. */
function testsForNothing(assertion: Assertion): boolean {
  const [left, right] = sidesOf(assertion).map(unwrapped);
  if (!right) return false;
  const { relation } = assertion.declaration;
  const either = (kind: Pattern['kind']): boolean => left.kind === kind || right.kind === kind;
  if (either('none')) return true;
  if (relation === 'disjoint' || relation === 'overlaps')
    return either('any') || left.source.slice(left) === right.source.slice(right);
  if (relation === '==' || relation === '!=') return either('empty');
  return right.kind === 'empty' || (relation === '!<:' && left.kind === 'empty');
}

/** The sides that make the assertion say nothing when they have no values. */
function decisiveSides(assertion: Assertion): Pattern[] {
  const sides = sidesOf(assertion);
  switch (assertion.declaration.relation) {
    case '<:':
    case '==':
      return [assertion.left];
    case 'disjoint':
      return sides;
    default:
      return [];
  }
}

/** Offered only where nothing but the operator and brackets stands between the operands. */
function interleaveFix(operands: readonly Pattern[]): Diagnostic['fixes'] {
  const { source } = operands[0];
  const gaps = operands.slice(1).map(({ start }, i) => ({ start: operands[i].end, end: start }));
  if (!gaps.every((gap) => /^[\s)]*&[\s(]*$/.test(source.slice(gap)))) return [];
  const edits = gaps.map((gap) => ({
    location: source.locate(gap),
    text: source.slice(gap).replace('&', '~'),
  }));
  return [{ title: 'Write `~`', edits }];
}

function unusedSubstitution(
  substitution: SubstitutionPattern,
  assertions: readonly Assertion[],
  budget: Budget,
): Diagnostic[] {
  const { body, hole } = substitution;
  const holes = openHoles(body, budget);
  if (holes.includes(hole) || assertions.some((each) => testsForNoChange(each, substitution))) return [];
  const others = holes.map((name) => code(`$${name}`));
  const advice = others.length > 0 ? ` It has ${listOf(others, 'and')}.` : '';
  const message = `${code(excerpt(body))} has no hole ${code(`$${hole}`)}, so nothing is replaced.${advice}`;
  return [warning('unused-substitution', substitution, message)];
}

/** The holes that a pattern reaches, less those that its outermost substitutions have filled. It may list too many. */
function openHoles(pattern: Pattern, budget: Budget): string[] {
  if (pattern.kind === 'substitution') {
    const { body, hole, replacement } = pattern;
    const kept = openHoles(body, budget).filter((name) => name !== hole);
    return distinct([...kept, ...(replacement ? openHoles(replacement, budget) : [hole])]);
  }
  const parts = reachedParts([pattern]);
  budget.spend(parts.length);
  return distinct(
    parts.flatMap((part) => {
      if (part.kind === 'substitution' && !part.replacement) return part.hole;
      return part.kind === 'hole' ? part.name : [];
    }),
  );
}

/** `A{$x = B} == A` */
function testsForNoChange(assertion: Assertion, substitution: SubstitutionPattern): boolean {
  const sides = sidesOf(assertion);
  if (!sides.some((side) => unwrapped(side) === substitution)) return false;
  const { source, body } = substitution;
  return sides.some((side) => side.source.slice(side) === source.slice(body));
}
