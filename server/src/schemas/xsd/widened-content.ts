// A restriction may allow only what its base does. XSD 1.0 tests that with rules on the shapes of the two models, which
// validators apply differently. Here it is the plain question of inclusion, and its witness is the warning's example.
import { Algebra } from '../../engine/algebra/algebra';
import type { Value } from '../../engine/algebra/value';
import { Aligner } from '../../engine/align/aligner';
import { findSeparation } from '../../engine/decide/inclusion';
import { layOut } from '../../explain/example';
import { Naming } from '../../explain/naming';
import { XmlWriter } from '../../explain/xml-writer';
import { Lowering } from '../../model/lowering';
import type { Pattern } from '../../model/pattern';
import { Budget } from '../../support/budget';
import type { SchemaWarning } from '../../support/schema-error';
import { clip, code } from '../../support/wording';
import { join } from '../build';
import { ownerOf } from './attribute-patterns';
import { type Components, leavesOf, looseness, type Particle } from './components';
import { onlyNarrows } from './kept-particles';
import type { XsdPatterns } from './patterns';
import { titleOf } from './simple-types';
import { wildcardSkipper } from './wildcards';

const STEPS_PER_RESTRICTION = 50_000;
const STEPS_PER_SCHEMA = 2_000_000;
const LONGEST_EXAMPLE = 200;

/** A warning for each restriction whose content goes beyond its base's. One that is too costly to check gets none. */
export function widenedContent(
  { complexTypes, anyType }: Components,
  patterns: XsdPatterns,
  namespaces: ReadonlyMap<string, string>,
): SchemaWarning[] {
  const budget = new Budget();
  const warnings: SchemaWarning[] = [];
  let separate = separator(budget);
  budget.attempt(STEPS_PER_SCHEMA, () => {
    for (const type of complexTypes) {
      const { method, base, model } = type;
      if (method !== 'restriction' || !model || base?.kind !== 'complex' || base === anyType) continue;
      if (base.model && onlyNarrows(model, base.model, () => budget.spend())) continue;
      const answer = budget.attempt(STEPS_PER_RESTRICTION, () => ({
        value: separate(
          patterns.particle(model),
          base.model ? patterns.particle(loosened(base.model, model)) : join('sequence', [], base.node),
        ),
      }));
      // Work that was cut short may have left terms half made.
      if (!answer) separate = separator(budget);
      if (!answer?.value) continue;
      const what =
        answer.value.size === 0
          ? 'empty content'
          : `the content ${code(inOneLine(answer.value, namespaces))}`;
      warnings.push({
        message: `${code(ownerOf(type.node))} restricts ${titleOf(base)}, but allows ${what}, which ${titleOf(base)} does not. Other validators may refuse the schema.`,
        place: model.node,
      });
    }
  });
  return warnings;
}

/** A restriction may declare any element that a wildcard names, so the wildcard's checks count only against a looser wildcard. */
function loosened(base: Particle, own: Particle): Particle {
  const loosest = leavesOf(own).reduce(
    (most, { term }) => (term.kind === 'wildcard' ? Math.max(most, looseness(term)) : most),
    0,
  );
  return wildcardSkipper(loosest)(base);
}

/** Gives the smallest content that one pattern allows and another does not. */
function separator(budget: Budget): (own: Pattern, base: Pattern) => Value | undefined {
  const lowering = new Lowering(new Algebra(budget));
  const aligner = new Aligner(lowering.automaton);
  return (own, base) => {
    const [left, right] = [lowering.term(own, true, true), lowering.term(base, true, true)];
    if (aligner.proves(aligner.align(left, right))) return undefined;
    return findSeparation(lowering.automaton, lowering.term(own, true), right, {
      isProved: (small, large) => aligner.proves(aligner.align(small, large)),
    })?.value;
  };
}

function inOneLine(value: Value, namespaces: ReadonlyMap<string, string>): string {
  const { text } = layOut(value, 'xml', new XmlWriter(new Naming(namespaces)));
  return clip(
    text
      .replace(/\s+xmlns(:[^=]+)?="[^"]*"/g, '')
      .replace(/>\s*\n\s*/g, '>')
      .replace(/\s*\n\s*| {2}(?=<!--)/g, ' '),
    LONGEST_EXAMPLE,
  );
}
