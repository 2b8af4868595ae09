// The engine decides regular types only, and recursion can say more than that. So a type may name itself inside an element,
// or as the last thing after some item, but nowhere else.
//
//   type Tree = node[Tree*]              inside an element
//   type List = a[], List | ()           at the end
//   type Pairs = a[], Pairs, b[] | ()    an error: it would count the a's and b's
import type { Definition } from '../../model/definition';
import { type Pattern, walk } from '../../model/pattern';
import { components } from '../../support/graph';
import type { Repairs } from '../repairs/repairs';
import type { Report } from '../report';
import { MemberRule } from './member-rule';
import { nullability } from './occurrences';
import { OperandRules } from './operand-rules';
import { checkCircularOperators, checkRecursion } from './recursion-rules';

/** Checks the definitions of one file, and sets `broken` and `isXml` on each. */
export class Wellformedness {
  /** The definitions that depend on each other, each group after all that it depends on. */
  readonly groups: readonly (readonly Definition[])[];
  private readonly operandRules: OperandRules;
  private readonly memberRule: MemberRule;

  constructor(
    definitions: readonly Definition[],
    mayHaveAttributes: boolean,
    report: Report,
    repairs?: Repairs,
  ) {
    const own = new Set(definitions);
    const nullable = nullability();
    this.operandRules = new OperandRules(report, mayHaveAttributes);
    this.memberRule = new MemberRule(report);
    this.groups = components(definitions, ({ dependencies }) =>
      dependencies.filter((other) => own.has(other)),
    );
    for (const group of this.groups) {
      const kinds = new Set<Pattern['kind']>();
      for (const { body } of group) walk(body, ({ kind }) => void kinds.add(kind));
      const some = (test: (definition: Definition) => boolean): boolean =>
        group.some((member) => test(member) || member.dependencies.some(test));
      const isXml = kinds.has('xml') || kinds.has('list') || some((definition) => definition.isXml);
      const hasOperators = kinds.has('after') || kinds.has('substitution');
      let hasOwnError = false;
      const mark = (kept: boolean, isOwn = true): void => {
        hasOwnError ||= isOwn && !kept;
        if (!kept) for (const member of group) member.broken = true;
      };
      for (const member of group) member.isXml = isXml;
      // Each check may evaluate what the earlier ones have let pass, so their order matters.
      mark(!kinds.has('broken') && !group.some(({ broken }) => broken));
      mark(!some(({ broken }) => broken), false);
      if (hasOperators) mark(checkCircularOperators(group, report));
      if (hasOperators || mayHaveAttributes)
        mark(group.map(({ body }) => this.operandRules.check(body)).every(Boolean));
      // A rewrite would keep any other error of the group, so none is offered until that is gone.
      if (group.length > 1 || group[0].dependencies.includes(group[0]))
        mark(checkRecursion(group, nullable, report, hasOwnError ? undefined : repairs));
      if (kinds.has('attribute') || hasOperators)
        mark(group.map(({ body }) => this.memberRule.check(body)).every(Boolean));
    }
  }

  /** Checks a pattern that no definition holds. */
  allows(pattern: Pattern): boolean {
    return this.operandRules.check(pattern) && this.memberRule.check(pattern);
  }
}
