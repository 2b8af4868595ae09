import type { Module } from '../hedge/names/module';
import type { AssertionResult } from '../hedge/results';
import { cached } from '../support/collections';
import type { Diagnostic, Fix } from '../support/diagnostic';
import { counterexampleFix } from './counterexample-fix';

export interface QuickFix extends Fix {
  readonly diagnostic: Diagnostic;
  /** It is the likeliest cure of its diagnostic. */
  readonly preferred: boolean;
}

/** A selection may cover any number of failed assertions, and each fix costs a decision. */
const MOST_COUNTEREXAMPLES = 3;
/** An editor asks at each move of the cursor. */
const counterexampleFixes = new WeakMap<AssertionResult, QuickFix[]>();

/** The fixes of the diagnostics on some lines. `results` holds the assertions decided so far, by their index. */
export function quickFixes(
  module: Module,
  lines: { readonly line: number; readonly endLine: number },
  results: readonly (AssertionResult | undefined)[],
): QuickFix[] {
  const isNear = ({ location }: Diagnostic): boolean =>
    location.line <= lines.endLine && lines.line <= location.endLine;
  const cures = module.diagnostics
    .filter(isNear)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map((fix, index) => ({ ...fix, diagnostic, preferred: index === 0 })),
    );
  const failures = results.flatMap((result, index) => {
    const { verdict, witness, diagnostic } = result ?? {};
    if (!result || verdict !== 'fails' || !witness || !diagnostic || !isNear(diagnostic)) return [];
    return { result, witness, diagnostic, assertion: module.assertions[index] };
  });
  const additions = failures
    .slice(0, MOST_COUNTEREXAMPLES)
    .flatMap(({ result, witness, diagnostic, assertion }) =>
      cached(counterexampleFixes, result, () => {
        const fix = counterexampleFix(module, assertion, witness);
        return fix ? [{ ...fix, diagnostic, preferred: false }] : [];
      }),
    );
  return [...cures, ...additions];
}
