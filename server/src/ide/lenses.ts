import type { Assertion, Module } from '../hedge/names/module';
import type { AssertionResult, Verdict } from '../hedge/results';
import { isXml } from '../model/pattern';
import type { Location } from '../support/source';
import type { PageRequest } from './pages';

/** A line above an assertion, which opens a page. */
export interface Lens extends PageRequest {
  readonly location: Location;
  readonly title: string;
}

const VERDICT_TITLES: Record<Verdict, string> = {
  holds: '✓ holds',
  fails: '✗ fails',
  unknown: '? unknown',
  skipped: '– skipped',
};

/** A quick test. The engine's own argument, which these always get, folds nothing. */
function mayFoldSteps({ left, right }: Assertion): boolean {
  return right !== undefined && ![left, right].some(isXml);
}

/** `results` holds the module's assertions that are decided so far, by their index. */
export function lensesOf(module: Module, results: readonly (AssertionResult | undefined)[]): Lens[] {
  return module.assertions.flatMap((assertion, index) => {
    const location = module.source.locate(assertion.declaration);
    const lens = (kind: Lens['kind'], title: string): Lens => ({ kind, index, location, title });
    const result = results[index];
    if (!result) return [lens('explanation', 'deciding…')];
    const lenses = [lens('explanation', VERDICT_TITLES[result.verdict])];
    if (result.witness) {
      lenses.push(
        lens('counterexample', result.verdict === 'fails' ? 'Open counterexample' : 'Open example'),
      );
    }
    if (result.verdict === 'holds') {
      lenses.push(lens('proof', 'Show proof'));
      if (mayFoldSteps(assertion)) lenses.push(lens('derivation', 'All steps'));
    }
    return lenses;
  });
}

/** The names of the types that a module declares without an error. */
export function drawableTypes(module: Module): Location[] {
  return module.tree.declarations.flatMap((declaration) =>
    declaration.kind === 'type' && !module.definitionOf(declaration).broken
      ? module.source.locate(declaration.name)
      : [],
  );
}
