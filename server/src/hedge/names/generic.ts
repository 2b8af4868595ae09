import type { Definition } from '../../model/definition';
import { append, cached } from '../../support/collections';
import { components } from '../../support/graph';
import type { Source } from '../../support/source';
import { code, excerpt, number } from '../../support/wording';
import type { Report } from '../report';
import { type Expression, isBare, type Name, referencesIn, type TypeDeclaration } from '../syntax/tree';
import type { Names } from './names';

/** A definition with parameters. It is no type itself: its instances are. */
export interface Generic {
  readonly declaration: TypeDeclaration;
  readonly parameters: readonly Name[];
  /** The file that declares it, in which its body is read. */
  readonly source: Source;
  readonly names: Names;
  /** Its body with the parameters left open. That is checked but never decided, so it counts as broken. */
  readonly template: Definition;
  /** It gets no more instances, as all would have an error. Final once its file is analysed. */
  broken: boolean;
}

/** As in `List<T>`. */
export function signatureOf({ declaration, parameters }: Generic): string {
  return `${declaration.name.text}<${parameters.map(({ text }) => text).join(', ')}>`;
}

export function arityMessage(generic: Generic, given: number): string {
  const wanted = generic.parameters.length;
  const takes = `${code(signatureOf(generic))} takes ${number(wanted)} argument${wanted === 1 ? '' : 's'}`;
  if (given > wanted)
    return `${takes}, not ${number(given)}. Commas part the arguments, so put a sequence in parentheses.`;
  const example = `${generic.template.name}<${generic.parameters.map(() => 'string').join(', ')}>`;
  return `${takes}${given > 0 ? `, not ${number(given)}` : ''}. Give a type for each parameter, as in ${code(example)}.`;
}

export function ungrouped(expression: Expression): Expression {
  while (expression.kind === 'group') expression = expression.body;
  return expression;
}

/**
 * Breaks the generics of one file whose instances never end. A parameter flows into each parameter whose argument mentions it,
 * and grows if that argument is more than itself. The instances are finite when no cycle of flows grows, as in
 * Kennedy and Pierce, "On Decidability of Nominal Subtyping with Variance". Imports have no cycles, so one file is enough.
 */
export function checkRegularity(generics: readonly Generic[], report: Report): void {
  const flows = new Map<Name, Name[]>();
  const growths: { generic: Generic; use: Expression; from: Name; to: Name }[] = [];
  for (const generic of generics) {
    const { declaration, parameters, names } = generic;
    if (declaration.broken) continue;
    const byName = new Map(parameters.map((parameter) => [parameter.text, parameter]));
    for (const use of referencesIn(declaration.body)) {
      if (!use.arguments || (isBare(use) && byName.has(use.name.text))) continue;
      const binding = names.lookup(use);
      const receivers = binding?.kind === 'type' ? binding.generic?.parameters : undefined;
      if (receivers?.length !== use.arguments.length) continue;
      use.arguments.forEach((argument, index) => {
        const to = receivers[index];
        for (const mention of referencesIn(argument)) {
          const from = isBare(mention) && byName.get(mention.name.text);
          if (!from) continue;
          append(flows, from, to);
          if (mention !== ungrouped(argument)) growths.push({ generic, use, from, to });
        }
      });
    }
  }
  const groups = components(flows.keys(), (from) => flows.get(from) ?? []);
  const groupOf = new Map(groups.flatMap((group) => group.map((member) => [member, group])));
  const reported = new Map<Expression, true>();
  for (const { generic, use, from, to } of growths) {
    if (groupOf.get(from) !== groupOf.get(to)) continue;
    generic.broken = true;
    cached(reported, use, () => {
      const place = { source: generic.source, start: use.start, end: use.end };
      report(
        'non-regular-recursion',
        place,
        `The instances of ${code(signatureOf(generic))} never end: ${code(excerpt(place))} leads back to it with a larger ${code(from.text)} each time.\n` +
          `In a recursive use, pass ${code(from.text)} on as it is, or pass a type that does not mention it.`,
      );
      return true;
    });
  }
}
