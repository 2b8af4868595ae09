import { Algebra } from '../../engine/algebra/algebra';
import type { Definition } from '../../model/definition';
import { ExposedFact } from '../../model/exposed-fact';
import { withinLimits } from '../../model/guard';
import { Lowering } from '../../model/lowering';
import { exposedPartsOf, isBroken, isXml, type Pattern, type ReferencePattern } from '../../model/pattern';
import { Budget } from '../../support/budget';

/** Why an occurrence is not last: the innermost pattern that says so, and the part of it that comes next. */
export interface Obstacle {
  readonly within: Pattern;
  readonly follower?: Pattern;
}

/** An exposed use of a name. */
export interface Occurrence {
  readonly holder: Definition;
  readonly reference: ReferencePattern;
  /** Absent when it is last. */
  readonly obstacle?: Obstacle;
  /** What comes before it, as lists of patterns, each cut off at a length. */
  readonly before?: Before;
}

interface Before {
  readonly patterns: readonly Pattern[];
  readonly length: number;
  readonly outer?: Before;
}

/** Undefined when the part at that index can end a value of the pattern. */
export function obstacleIn(pattern: Pattern, index: number): Obstacle | undefined {
  switch (pattern.kind) {
    case 'sequence':
      return index + 1 < pattern.operands.length
        ? { within: pattern, follower: pattern.operands[index + 1] }
        : undefined;
    case 'repetition':
      return pattern.max > 1 ? { within: pattern } : undefined;
    case 'interleave':
    case 'intersection':
    case 'difference':
    case 'list':
      return { within: pattern };
    default:
      return undefined;
  }
}

export function occurrencesIn(holder: Definition): Occurrence[] {
  const found: Occurrence[] = [];
  const visit = (pattern: Pattern, obstacle?: Obstacle, before?: Before): void => {
    if (pattern.kind === 'reference') found.push({ holder, reference: pattern, obstacle, before });
    const parts = exposedPartsOf(pattern);
    for (let i = 0; i < parts.length; i++) {
      if (parts[i].kind === 'element') continue;
      const preceding =
        pattern.kind === 'sequence' && i > 0 ? { patterns: parts, length: i, outer: before } : before;
      visit(parts[i], obstacleIn(pattern, i) ?? obstacle, preceding);
    }
  };
  visit(holder.body);
  return found;
}

/** The patterns before an occurrence, nearest first. */
export function* patternsBefore({ before }: Occurrence): Generator<Pattern> {
  for (let at = before; at; at = at.outer) for (let i = at.length - 1; i >= 0; i--) yield at.patterns[i];
}

const SECONDS_TO_LOWER = 1;

/** Whether a pattern holds the empty value. */
export function nullability(): ExposedFact<boolean> {
  return new ExposedFact<boolean>(false, (pattern, of) => {
    switch (pattern.kind) {
      case 'empty':
      case 'any':
        return true;
      case 'sequence':
      case 'interleave':
      case 'intersection':
        return pattern.operands.every(of);
      case 'union':
        return pattern.operands.some(of);
      case 'difference':
        // What is broken, or a parameter that is still open, may take the empty value away.
        return (
          of(pattern.operands[0]) && !pattern.operands.slice(1).some((part) => of(part) || isBroken(part))
        );
      case 'repetition':
        return pattern.min === 0 || of(pattern.body);
      case 'xml':
      case 'list':
        return of(pattern.body);
      case 'after':
      case 'substitution': {
        const lower = (): boolean =>
          new Lowering(new Algebra(new Budget({ seconds: SECONDS_TO_LOWER }))).term(pattern, isXml(pattern))
            .nullable;
        return !isBroken(pattern) && withinLimits(lower, () => false);
      }
      default:
        return false;
    }
  });
}
