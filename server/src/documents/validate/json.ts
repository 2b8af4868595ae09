import { Algebra } from '../../engine/algebra/algebra';
import type { Item } from '../../engine/algebra/value';
import { type Fault, messageOf } from '../../explain/json/fault';
import { faultsOf } from '../../explain/json/faults';
import { Judge } from '../../explain/json/judge';
import { itemOf, type JsonNode, readJson } from '../../json/tree';
import { Lowering } from '../../model/lowering';
import type { Pattern } from '../../model/pattern';
import { type Budget, LimitExceeded } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import { BeyondLimit, SchemaError } from '../../support/schema-error';
import type { Range, Source } from '../../support/source';
import { suggestion } from '../../support/suggest';
import type { Validation } from './validate';

/** Checks JSON and YAML documents against one type. What the automaton learns serves the next document. */
export class JsonValidator {
  private readonly lowering: Lowering;

  /** Throws `LimitExceeded`, and `SchemaError` for a fault in the schema. */
  constructor(
    private readonly pattern: Pattern,
    budget: Budget,
  ) {
    const algebra = new Algebra(budget);
    algebra.speaksJson = true;
    this.lowering = new Lowering(algebra);
    this.lowering.term(pattern, false);
  }

  validate(source: Source): Validation {
    const { algebra } = this.lowering;
    const start = source.locate({ start: 0, end: 0 });
    let root: JsonNode;
    let item: Item;
    try {
      item = itemOf((root = readJson(source)));
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const { message, location = start } = error;
      const verdict = error instanceof BeyondLimit ? 'unknown' : 'invalid';
      return { verdict, errors: [{ message, location }], truncated: false };
    }
    const judge = new Judge(this.lowering);
    let verdict: Validation['verdict'] = 'unknown';
    try {
      algebra.budget = algebra.budget.renewed();
      if (judge.holds(this.pattern, item)) return { verdict: 'valid', errors: [], truncated: false };
      verdict = 'invalid';
      const faults = faultsOf(this.pattern, item, judge);
      const errors = faults
        .slice(0, LIMITS.documentErrors)
        .map((fault) => errorOf(fault, root))
        .sort((a, b) => a.range.start - b.range.start)
        .map(({ message, range }) => ({ message, location: source.locate(range) }));
      return { verdict, errors, truncated: faults.length > errors.length };
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      const what = verdict === 'invalid' ? 'The search for what is wrong' : 'Validation';
      return {
        verdict,
        errors: [{ message: `${what} stopped: ${error.message}.`, location: start }],
        truncated: false,
      };
    }
  }
}

/** An object or array is marked at its start, and a member that is not allowed at its key. */
function errorOf(fault: Fault, root: JsonNode): { message: string; range: Range } {
  let node = root;
  let key: Range | undefined;
  for (const step of fault.steps) {
    const member = node.kind === 'object' ? node.members.get(String(step)) : undefined;
    key = member?.keyPlace;
    node = (node.kind === 'array' ? node.entries[Number(step)] : member?.value) ?? node;
  }
  const isAboutKey = fault.kind === 'attribute-not-allowed';
  const written = isAboutKey ? String(fault.steps.at(-1)) : node.kind === 'string' ? node.text : undefined;
  const value = 'text' in node ? node : { start: node.start, end: node.start + 1 };
  return {
    message: messageOf(fault) + (written ? suggestion(written, fault.candidates ?? []) : ''),
    range: (isAboutKey && key) || value,
  };
}
