import { excerpt } from '../explain/wording';
import type { Definition } from '../model/definition';
import type { ExposedFact } from '../model/exposed-fact';
import { partsOf, type Pattern, type ReferencePattern } from '../model/pattern';
import { append } from '../support/collections';
import type { Related } from '../support/diagnostic';
import { components, shortestPath } from '../support/graph';
import { locate } from '../support/source';
import { type Obstacle, type Occurrence, occurrencesIn, patternsBefore } from './occurrences';
import type { Report } from './report';

/** Naming a cycle costs a search, so a huge group of definitions gets a count instead. */
const LARGEST_NAMED_GROUP = 500;
const MOST_NAMES_IN_A_CYCLE = 8;

interface Cycle {
  readonly text: string;
  readonly related: Related[];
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
function onCycles(
  occurrences: readonly Occurrence[],
): { occurrence: Occurrence; group: Definition[]; cycle: () => Cycle }[] {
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

/**
 * The two rules of Hohenadel's thesis, across mutual recursion, for definitions that depend on each other.
 * Says whether they are kept.
 */
export function checkRecursion(
  definitions: readonly Definition[],
  nullable: ExposedFact<boolean>,
  report: Report,
): boolean {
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

  for (const { occurrence, cycle } of notLast) {
    const { reference, obstacle } = occurrence;
    const { text, related } = cycle();
    const message =
      `The recursive \`${reference.target.name}\` must come last, but ${describeObstacle(obstacle as Obstacle)} (cycle: ${text}).\n` +
      'Use `*` or `+` in place of the recursion, or put it inside an element.';
    report('non-tail-recursion', reference, message, { related });
  }
  for (const { occurrence, cycle } of headless) {
    const { reference } = occurrence;
    const { text, related } = cycle();
    const [nearest] = patternsBefore(occurrence);
    const why = nearest ? `\`${excerpt(nearest)}\` before it can be empty` : 'nothing comes before it';
    const message =
      `The recursive \`${reference.target.name}\` must follow something that cannot be empty, but ${why} (cycle: ${text}).\n` +
      'Put a required item before it, or use `*` or `+` in place of the recursion.';
    report('nullable-head', reference, message, { related });
  }
  return notLast.length === 0 && headless.length === 0;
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
