import { targetsOf } from '../../model/definition';
import { ExposedFact } from '../../model/exposed-fact';
import {
  exposedPartsOf,
  findPart,
  partsOf,
  type Pattern,
  type SubstitutionPattern,
  walk,
} from '../../model/pattern';
import { reachable } from '../../support/graph';
import { locate } from '../../support/source';
import { excerpt } from '../../support/wording';
import type { Report } from '../report';
import { obstacleIn } from './occurrences';

const NOT_SUBSTITUTABLE = new Map<Pattern['kind'], string>([
  ['any', 'any'],
  ['item', 'item'],
  ['interleave', '~'],
  ['intersection', '&'],
  ['difference', '-'],
  ['after', 'after'],
]);

/** The exposed holes of a pattern, each with whether it is always last. */
type Holes = ReadonlyMap<string, boolean>;
const NO_HOLES: Holes = new Map();

function merge(into: Map<string, boolean>, holes: Holes, last: boolean): Map<string, boolean> {
  for (const [name, isLast] of holes) into.set(name, last && isLast && (into.get(name) ?? true));
  return into;
}

function holesOf(pattern: Pattern, of: (part: Pattern) => Holes): Holes {
  if (pattern.kind === 'hole') return new Map([[pattern.name, true]]);
  if (pattern.kind !== 'substitution') {
    return exposedPartsOf(pattern).reduce(
      (holes, part, i) => merge(holes, of(part), !obstacleIn(pattern, i)),
      new Map<string, boolean>(),
    );
  }
  const holes = new Map(of(pattern.body));
  const last = holes.get(pattern.hole);
  if (!pattern.replacement) return holes.set(pattern.hole, last ?? true);
  holes.delete(pattern.hole);
  return last === undefined ? holes : merge(holes, of(pattern.replacement), last);
}

function partsBesideKeys(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'attribute' ? [pattern.content] : partsOf(pattern);
}

/** The rules on where attributes may stand and what may be substituted into. */
export class OperandRules {
  private readonly hasAttribute = new ExposedFact<boolean>(
    false,
    (pattern, of) => pattern.kind === 'attribute' || exposedPartsOf(pattern).some(of),
  );
  private readonly isMoreThanAttributeChoice = new ExposedFact<boolean>(false, (pattern, of) => {
    if (pattern.kind === 'union' || pattern.kind === 'xml' || pattern.kind === 'repetition')
      return exposedPartsOf(pattern).some(of);
    return (
      pattern.kind !== 'attribute' &&
      pattern.kind !== 'empty' &&
      pattern.kind !== 'none' &&
      pattern.kind !== 'broken'
    );
  });
  private readonly holes = new ExposedFact(
    NO_HOLES,
    holesOf,
    (a, b) => a.size === b.size && [...a].every(([name, last]) => b.get(name) === last),
  );

  /** `mayHaveAttributes` false spares a file that has none the search for them. */
  constructor(
    private readonly report: Report,
    private readonly mayHaveAttributes: boolean,
  ) {}

  /** Says whether the pattern keeps the rules. */
  check(root: Pattern): boolean {
    let kept = true;
    walk(root, (pattern) => {
      if (pattern.kind === 'substitution') kept = this.checkSubstitution(pattern) && kept;
      else if (pattern.kind === 'after')
        kept =
          this.forbidAttribute(pattern, 'An operand of `after` cannot have attributes outside an element.') &&
          kept;
      else if (
        pattern.kind === 'repetition' &&
        pattern.max > 1 &&
        this.mayHaveAttributes &&
        this.isMoreThanAttributeChoice.of(pattern.body)
      ) {
        const message = `An attribute occurs at most once, so it cannot be repeated along with other things. Move it out of \`${excerpt(pattern)}\`.`;
        kept = this.forbidAttribute(pattern, message) && kept;
      }
    });
    return kept;
  }

  private forbidAttribute(pattern: Pattern, message: string): boolean {
    const isAttribute = (part: Pattern): boolean =>
      part.kind === 'attribute' || (part.kind === 'reference' && this.hasAttribute.of(part));
    const found = findPart(pattern, isAttribute, exposedPartsOf);
    if (found)
      this.report(
        'bad-attribute',
        found,
        found.kind === 'reference' ? `\`${found.target.name}\` holds an attribute. ${message}` : message,
      );
    return !found;
  }

  private checkSubstitution(pattern: SubstitutionPattern): boolean {
    const { body, hole } = pattern;
    const reached = [
      ...reachable(targetsOf(body), (definition) => (definition.imported ? [] : definition.dependencies)),
    ];
    for (const part of [
      body,
      ...reached.filter(({ imported }) => !imported).map((definition) => definition.body),
    ]) {
      const found = findPart(part, ({ kind }) => NOT_SUBSTITUTABLE.has(kind), partsBesideKeys);
      if (!found) continue;
      const operator = NOT_SUBSTITUTABLE.get(found.kind);
      const message = `\`$${hole}\` cannot be replaced in a type that uses \`${operator}\`. Substitute first, and use \`${operator}\` on the result.`;
      this.report('bad-substitution', pattern, message, {
        related: [{ location: locate(found), message: `\`${operator}\` is used here` }],
      });
      return false;
    }
    if (pattern.replacement || this.holes.of(body).get(hole) !== false) return true;
    const message = `In \`{$${hole}*}\`, a \`$${hole}\` outside any element must come last, as recursion must. Move it to the end, or put it inside an element.`;
    this.report('bad-substitution', pattern, message);
    return false;
  }
}
