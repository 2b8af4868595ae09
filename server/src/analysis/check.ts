import { Budget, type BudgetOptions } from '../support/budget';
import { checkAssertion } from './assertion';
import { DecisionCache } from './decision-cache';
import { checkDefinitions } from './emptiness';
import type { Module } from './module';
import { inFileOrder } from './report';
import type { AssertionResult, FileResult } from './results';

export interface CheckOptions extends BudgetOptions {
  /** Carries decisions from one check to the next. */
  readonly decisions?: DecisionCache;
  onAssertion?(result: AssertionResult, index: number): void;
}

/** Everything about one file. Each decision gets a budget of its own. Throws only `Cancelled`. */
export function checkModule(module: Module, options: CheckOptions = {}): FileResult {
  const { decisions = new DecisionCache() } = options;
  const assertions = module.assertions.map((assertion, index) => {
    const result = checkAssertion(module, assertion, new Budget(options), decisions);
    options.onAssertion?.(result, index);
    return result;
  });
  const diagnostics = [
    ...module.diagnostics,
    ...checkDefinitions(module, new Budget(options)),
    ...assertions.flatMap(({ diagnostic }) => diagnostic ?? []),
  ];
  return { diagnostics: inFileOrder(diagnostics), assertions };
}
