import { append } from '../../support/collections';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { code } from '../../support/wording';
import type { FileSet } from './file-set';
import { type Component, type Define, type Include, INHERITED, lineOf, shown, START } from './syntax';

/** A `define` or `start`, with the namespace that its file inherits. */
export interface Part {
  readonly define: Define;
  readonly inherited: string;
}

/** The names that one `include` replaces, each with whether the included grammar had it. */
interface Overrides {
  readonly include: Include;
  readonly found: Map<string, boolean>;
  readonly outer?: Overrides;
}

function titleOf(name: string): string {
  return code(name === START ? 'start' : name);
}

/** The parts of each definition of a grammar, once its includes are expanded. Throws `SchemaError`. */
export function partsByName(
  grammar: { readonly place: Place; readonly components: readonly Component[] },
  inherited: string,
  files: FileSet,
): Map<string, Part[]> {
  const parts = new Map<string, Part[]>();
  const allOverrides: Overrides[] = [];
  const pending: { component: Component; inherited: string; overrides?: Overrides }[] = [];
  const schedule = (components: readonly Component[], inherited: string, overrides?: Overrides): void => {
    for (const component of components.toReversed()) pending.push({ component, inherited, overrides });
  };
  schedule(grammar.components, inherited);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { component, inherited } = next;
    let { overrides } = next;
    if (component.kind === 'define') {
      while (overrides && !overrides.found.has(component.name)) overrides = overrides.outer;
      if (overrides) overrides.found.set(component.name, true);
      else append(parts, component.name, { define: component, inherited });
      continue;
    }
    const { link } = component;
    const { root } = files.enter(link);
    if (root.kind !== 'grammar')
      fail(
        `${shown(link.href)} holds a pattern, and only a grammar can be included. Use \`externalRef\` (\`external\` in the compact syntax).`,
        link.place,
      );
    schedule(component.overrides, inherited, overrides);
    if (component.overrides.length > 0) {
      const found = new Map(component.overrides.map(({ name }) => [name, false]));
      allOverrides.push((overrides = { include: component, found, outer: overrides }));
    }
    schedule(root.components, link.ns === INHERITED ? inherited : link.ns, overrides);
  }
  allOverrides.forEach(checkOverrides);
  for (const list of parts.values()) checkCombination(list);
  if (!parts.has(START))
    fail(
      'This grammar has no `start`, which says what a document begins with. Is it a module of a larger schema?',
      grammar.place,
    );
  return parts;
}

function checkOverrides({ include, found }: Overrides): void {
  const idle = include.overrides.find(({ name }) => !found.get(name));
  if (idle)
    fail(
      `${shown(include.link.href)} has no ${titleOf(idle.name)} to replace. To add one, move this out of the \`include\`.`,
      idle.place,
    );
}

function checkCombination(parts: readonly Part[]): void {
  const firsts = new Map<Define['combine'], Define>();
  for (const { define } of parts) {
    const { combine, name, place } = define;
    const rival = firsts.get(combine && (combine === 'choice' ? 'interleave' : 'choice'));
    if (rival === define)
      fail(`${titleOf(name)} is defined twice, because this file is included twice.`, place);
    if (rival) {
      const earlier = lineOf(rival.place, place);
      fail(
        combine
          ? `${titleOf(name)} is combined by ${combine} here, but by ${rival.combine} ${earlier}. Use one way for all its parts.`
          : `${titleOf(name)} is already defined ${earlier}. To add to it, write \`combine="choice"\` or \`combine="interleave"\` (\`|=\` or \`&=\` in the compact syntax).`,
        place,
      );
    }
    if (!firsts.has(combine)) firsts.set(combine, define);
  }
}
