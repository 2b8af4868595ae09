// Checks a `.hedge` file. Its text has been parsed (`syntax/`), and made a `Module`: names resolved (`names/`) and recursion
// checked (`wellformedness/`). Those steps are quick enough for each keystroke. This one asks the engine, and may take seconds.
//
//   type Short = list[item[]?]
//   assert list[item[]*] <: Short    fails, with the witness list[item[], item[]]
import { Budget, type BudgetOptions } from '../support/budget';
import type { Diagnostic } from '../support/diagnostic';
import { locate } from '../support/source';
import { checkAssertion } from './assertions/assertion';
import { DecisionCache } from './assertions/decision-cache';
import type { Module } from './names/module';
import { SchemaExports } from './names/schema-exports';
import { diagnosticAt, inFileOrder } from './report';
import type { AssertionResult, FileResult } from './results';
import { checkDefinitions } from './wellformedness/emptiness';
import { findSlips } from './wellformedness/slips';

export interface CheckOptions extends BudgetOptions {
  /** Carries decisions from one check to the next. */
  readonly decisions?: DecisionCache;
  onAssertion?(result: AssertionResult, index: number): void;
}

/** The faults of imported schemas that did not stop their import. */
function importWarnings({ names }: Module): Diagnostic[] {
  return [...names.imports.values()].flatMap(({ place, exports }) =>
    (exports instanceof SchemaExports ? exports.warnings : []).map(({ message, place: at, related = [] }) =>
      diagnosticAt('schema-warning', place, message, {
        severity: 'warning',
        related: related.length > 0 ? related : [{ location: locate(at), message }],
      }),
    ),
  );
}

/** Everything about one file. Each decision gets a budget of its own. Throws only `Cancelled`. */
export function checkModule(module: Module, options: CheckOptions = {}): FileResult {
  const { decisions = DecisionCache.forOneRun() } = options;
  const assertions = module.assertions.map((assertion, index) => {
    const result = checkAssertion(module, assertion, new Budget(options), decisions);
    options.onAssertion?.(result, index);
    return result;
  });
  const budget = new Budget(options);
  const diagnostics = [
    ...module.diagnostics,
    ...importWarnings(module),
    ...checkDefinitions(module, budget),
    ...findSlips(module, assertions, budget),
    ...assertions.flatMap(({ diagnostic }) => diagnostic ?? []),
  ];
  return { diagnostics: inFileOrder(diagnostics), assertions };
}
