import type { Definition } from '../../model/definition';
import type { ExposedFact } from '../../model/exposed-fact';
import { partsOf, type Pattern, type ReferencePattern } from '../../model/pattern';
import { append, distinct } from '../../support/collections';
import type { DiagnosticCode, Related } from '../../support/diagnostic';
import { components, shortestPath } from '../../support/graph';
import { locate } from '../../support/source';
import { excerpt } from '../../support/wording';
import { type Advice, GENERAL_ADVICE, type Repairs, type Tangle } from '../repairs/repairs';
import type { Report } from '../report';
import { type Obstacle, type Occurrence, occurrencesIn, patternsBefore } from './occurrences';

/** Naming a cycle costs a search, so a huge group of definitions gets a count instead. */
const LARGEST_NAMED_GROUP = 500;
const MOST_NAMES_IN_A_CYCLE = 8;

interface Cycle {
  readonly text: string;
  readonly related: Related[];
}

interface OnCycle {
  readonly occurrence: Occurrence;
  readonly group: readonly Definition[];
  readonly cycle: () => Cycle;
}

function cycleThrough(
  holder: Definition,
  { target }: ReferencePattern,
  size: number,
  next: (from: Definition) => Iterable<Definition>,
): Cycle {
  const path = size <= LARGEST_NAMED_GROUP ? shortestPath(target, holder, next) : undefined;
  const short = path !== undefined && path.length <= MOST_NAMES_IN_A_CYCLE;
  const names = short ? path.map(({ name }) => name) : [target.name, '…', holder.name];
  const related = (short ? path.slice(0, -1) : [target]).map(({ name, place }, i) => ({
    location: locate(place),
    message: short
      ? `\`${name}\` leads to \`${names[i + 1]}\``
      : `\`${name}\` leads back to \`${holder.name}\``,
  }));
  return { text: [holder.name, ...names].join(' → '), related };
}

/** The occurrences that lie on a cycle of occurrences, by group of definitions, each with its cycle. */
function onCycles(occurrences: readonly Occurrence[]): OnCycle[] {
  const edges = new Map<Definition, Definition[]>();
  for (const { holder, reference } of occurrences) append(edges, holder, reference.target);
  const next = (from: Definition): Definition[] => edges.get(from) ?? [];
  const groupOf = new Map(
    components(edges.keys(), next).flatMap((group) => group.map((member) => [member, group])),
  );
  return occurrences.flatMap((occurrence) => {
    const { holder, reference } = occurrence;
    const group = groupOf.get(holder) ?? [];
    return group === groupOf.get(reference.target)
      ? { occurrence, group, cycle: () => cycleThrough(holder, reference, group.length, next) }
      : [];
  });
}

function describeObstacle({ within, follower }: Obstacle): string {
  if (follower) return `\`${excerpt(follower)}\` follows it`;
  if (within.kind === 'repetition') return `\`${excerpt(within)}\` repeats it`;
  if (within.kind === 'list') return 'it is inside a list';
  return `it is an operand of \`${within.kind === 'interleave' ? '~' : within.kind === 'intersection' ? '&' : '-'}\``;
}

interface Violations {
  readonly notLast: readonly OnCycle[];
  readonly headless: readonly OnCycle[];
  readonly tangles: readonly Tangle[];
}

/** The two rules of Hohenadel's thesis, across mutual recursion. Only cycles within `definitions` count. */
function violationsAmong(definitions: readonly Definition[], nullable: ExposedFact<boolean>): Violations {
  const members = new Set(definitions);
  const recursive = onCycles(
    definitions.flatMap(occurrencesIn).filter(({ reference }) => members.has(reference.target)),
  );
  const isUnguarded = (occurrence: Occurrence): boolean => {
    for (const pattern of patternsBefore(occurrence)) if (!nullable.of(pattern)) return false;
    return true;
  };
  const notLast = recursive.filter(({ occurrence }) => occurrence.obstacle);
  const headless = onCycles(recursive.map(({ occurrence }) => occurrence).filter(isUnguarded));
  const offenders = new Set([...notLast, ...headless].map(({ occurrence }) => occurrence.holder));
  const tangles = distinct(recursive.map(({ group }) => group))
    .map((group) => group.toSorted((a, b) => a.place.start - b.place.start))
    .map((group) => ({ members: group, offenders: group.filter((member) => offenders.has(member)) }))
    .filter((tangle) => tangle.offenders.length > 0);
  return { notLast, headless, tangles };
}

/** Reports the recursion that breaks a rule, in definitions that depend on each other. Says whether there is none. */
export function checkRecursion(
  definitions: readonly Definition[],
  nullable: ExposedFact<boolean>,
  report: Report,
  repairs: Repairs | undefined,
): boolean {
  const { notLast, headless, tangles } = violationsAmong(definitions, nullable);
  if (tangles.length === 0) return true;
  const group = new Set(definitions);
  const advice = new Map<Definition, Advice | undefined>();
  for (const tangle of tangles) {
    const found = repairs?.advise(tangle, group, (rest) => violationsAmong(rest, nullable).tangles);
    for (const offender of tangle.offenders) advice.set(offender, found);
  }
  const complain = (code: DiagnosticCode, { occurrence, cycle }: OnCycle, rule: string): void => {
    const { reference, holder } = occurrence;
    const { text: path, related } = cycle();
    const { text, fixes } = advice.get(holder) ?? GENERAL_ADVICE;
    const message = `The recursive \`${reference.target.name}\` must ${rule} (cycle: ${path}).\n${text}`;
    report(code, reference, message, { related, ...(fixes && { fixes }) });
  };
  for (const each of notLast) {
    const why = describeObstacle(each.occurrence.obstacle as Obstacle);
    complain('non-tail-recursion', each, `come last, but ${why}`);
  }
  for (const each of headless) {
    const [nearest] = patternsBefore(each.occurrence);
    const why = nearest ? `\`${excerpt(nearest)}\` before it can be empty` : 'nothing comes before it';
    complain('nullable-head', each, `follow something that cannot be empty, but ${why}`);
  }
  return false;
}

/** An operand of `after` or of a substitution must be known before its result is. Says whether each is. */
export function checkCircularOperators(definitions: readonly Definition[], report: Report): boolean {
  const members = new Set(definitions);
  const next = ({ dependencies }: Definition): Definition[] =>
    dependencies.filter((other) => members.has(other));
  let kept = true;
  for (const holder of definitions) {
    const visit = (pattern: Pattern, operator: string | undefined): void => {
      if (pattern.kind === 'after') operator = 'after';
      else if (pattern.kind === 'substitution')
        operator = `{$${pattern.hole}${pattern.replacement ? ' = …' : '*'}}`;
      if (pattern.kind !== 'reference') {
        for (const part of partsOf(pattern)) visit(part, operator);
      } else if (operator && members.has(pattern.target)) {
        const { text, related } = cycleThrough(holder, pattern, members.size, next);
        const message = `An operand of \`${operator}\` cannot depend on \`${holder.name}\`, the type that it helps to define (cycle: ${text}).`;
        report(
          'circular-operator',
          pattern,
          `${message}\nApply the operator in a separate type that the operand does not use.`,
          { related },
        );
        kept = false;
      }
    };
    visit(holder.body, undefined);
  }
  return kept;
}
