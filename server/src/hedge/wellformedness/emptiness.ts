import { Algebra } from '../../engine/algebra/algebra';
import type { NameClass } from '../../engine/algebra/names';
import { SearchedValues } from '../../engine/decide/inclusion';
import { type Definition, referenceTo } from '../../model/definition';
import { withinLimits } from '../../model/guard';
import { isAnyJson } from '../../model/json';
import { Lowering } from '../../model/lowering';
import { findPart, type Pattern } from '../../model/pattern';
import { NoXmlForm } from '../../model/xml-text';
import type { Budget } from '../../support/budget';
import type { Diagnostic } from '../../support/diagnostic';
import { code, excerpt } from '../../support/wording';
import type { Module } from '../names/module';
import { diagnosticAt } from '../report';

/** A cheap test that may miss. It settles nearly every definition, which spares the engine. */
function plainlyInhabited(pattern: Pattern, known: ReadonlySet<Definition>): boolean {
  const inhabited = (part: Pattern): boolean => plainlyInhabited(part, known);
  switch (pattern.kind) {
    case 'reference':
      return known.has(pattern.target) || isAnyJson(pattern);
    case 'attribute':
      // The keys of a record differ, and its types are of one item each.
      return pattern.member !== undefined && inhabited(pattern.content);
    case 'element':
      return inhabited(pattern.content);
    case 'union':
      return pattern.operands.some(inhabited);
    case 'sequence':
    case 'interleave':
      return pattern.operands.every(inhabited);
    case 'repetition':
      return pattern.min === 0 || inhabited(pattern.body);
    case 'data':
      return pattern.datatype.name !== undefined;
    default:
      return ['empty', 'any', 'item', 'letter', 'hole'].includes(pattern.kind);
  }
}

/** The errors and warnings of definitions that only the engine can give: no values, or no XML form. */
export function checkDefinitions(module: Module, budget: Budget): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const inhabited = new Set<Definition>();
  const empty = new Set<Definition>();
  let engine: { lowering: Lowering; smallest: SearchedValues } | undefined;
  let exhausted = false;

  const ask = (definition: Definition): void => {
    if (!engine) {
      const lowering = new Lowering(new Algebra(budget));
      engine = { lowering, smallest: new SearchedValues(lowering.automaton) };
    }
    const term = engine.lowering.term(referenceTo(definition), definition.isXml);
    if (!engine.smallest.of(term)) empty.add(definition);
  };

  for (const group of module.groups) {
    if (group[0].broken) continue;
    let open = group.toReversed();
    for (let before = Infinity; open.length < before && !group[0].isXml;) {
      before = open.length;
      open = open.filter(
        (definition) => !(plainlyInhabited(definition.body, inhabited) && inhabited.add(definition)),
      );
    }
    for (const definition of open) {
      if (exhausted) break;
      withinLimits(
        () => ask(definition),
        (error) => {
          engine = undefined;
          // An imported type of JSON is at fault where it is used.
          const use = findPart(definition.body, (part) => part.kind === 'reference' && part.target.json);
          const place = error instanceof NoXmlForm ? (use ?? error.place) : undefined;
          if (!(error instanceof NoXmlForm)) exhausted = true;
          else if (place?.source === module.source)
            diagnostics.push(
              diagnosticAt(
                'no-xml-form',
                place,
                `${code(excerpt(place))} cannot be read as XML: ${error.message}.`,
              ),
            );
        },
      );
    }
    for (const definition of open) {
      if (!empty.has(definition) || definition.body.kind === 'none') continue;
      diagnostics.push(
        diagnosticAt(
          'empty-type',
          definition.place,
          `${code(definition.name)} has no values: ${whyEmpty(definition, group, empty)}`,
          { severity: 'warning' },
        ),
      );
    }
  }
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}

/** Whether a pattern plainly cannot be the one atom that an attribute holds. */
function isNoAtom({ kind }: Pattern): boolean {
  return kind === 'empty' || kind === 'element' || kind === 'attribute';
}

/** The first attribute of a sequence whose name an earlier one has. */
function repeatedAttribute(pattern: Pattern): Pattern | undefined {
  if (pattern.kind !== 'sequence') return undefined;
  const seen = new Set<NameClass>();
  return pattern.operands.find((part) => {
    if (part.kind !== 'attribute' || !part.names.finite) return false;
    if (seen.has(part.names)) return true;
    seen.add(part.names);
  });
}

/** Names a part that has no values, where that shows without the engine. */
function emptyPart(body: Pattern): string | undefined {
  const valueless = findPart(
    body,
    (part) => part.kind === 'attribute' && !part.member && isNoAtom(part.content),
  );
  if (valueless)
    return `an attribute holds exactly one atom, which ${code(excerpt(valueless))} does not. Give it a type such as \`string\`.`;
  const sequence = findPart(body, (part) => repeatedAttribute(part) !== undefined);
  const repeated = sequence && repeatedAttribute(sequence);
  return repeated && `an attribute occurs at most once, and ${code(excerpt(repeated))} repeats a name.`;
}

function whyEmpty(
  { body, dependencies }: Definition,
  group: readonly Definition[],
  empty: ReadonlySet<Definition>,
): string {
  const needed = dependencies.find((other) => empty.has(other));
  if (!needed) return emptyPart(body) ?? 'nothing meets all that it asks for.';
  if (!group.includes(needed)) return `it needs ${code(needed.name)}, which has none.`;
  if (findPart(body, (part) => part.kind === 'attribute' && part.member !== undefined))
    return `it always needs another ${code(needed.name)}, so it never ends. Give it a way to stop, such as an optional member or ${code(`${needed.name} | null`)}.`;
  return `it always needs another ${code(needed.name)}, so it never ends. Give it a way to stop, such as ${code(`${needed.name}?`)}.`;
}
