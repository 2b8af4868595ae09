import { decide, type Question } from '../compare/decision';
import { unusedName } from '../engine/algebra/names';
import { quote } from '../explain/notation';
import type { Assertion, Module } from '../hedge/names/module';
import { Names, PREDECLARED_NAMES } from '../hedge/names/names';
import { resolveApart } from '../hedge/names/apart';
import type { PrintedWitness } from '../hedge/results';
import { format, lineEndOf } from '../hedge/syntax/format/format';
import { parse } from '../hedge/syntax/parser';
import { tokenize } from '../hedge/syntax/tokenize';
import type { Expression } from '../hedge/syntax/tree';
import { withinLimits } from '../model/guard';
import { isBroken, isXml, type Pattern } from '../model/pattern';
import { Budget } from '../support/budget';
import { cached } from '../support/collections';
import type { Fix } from '../support/diagnostic';
import { Source } from '../support/source';

/** The new assertion is decided on the thread that answers the editor, so that must be quick. */
const SECONDS = 0.5;
const LONGEST_VALUE = 100_000;

/** A value in `.hedge` notation, and the prefixes in it that its file lacks. */
interface Spelling {
  readonly value: string;
  readonly namespaces: ReadonlyMap<string, string>;
}

/**
 * Adds `assert value <: A - B` below a failed assertion, or `… <: A & B` below `disjoint`, with the
 * declarations that the value needs. It is offered only once the new assertion is known to hold.
 */
export function counterexampleFix(
  module: Module,
  assertion: Assertion,
  witness: PrintedWitness,
): Fix | undefined {
  if (witness.abridged || witness.value.length > LONGEST_VALUE) return undefined;
  const budget = new Budget({ seconds: SECONDS });
  const spelling = { value: witness.value, namespaces: new Map(Object.entries(witness.namespaces ?? {})) };
  const claim = withinLimits(
    () => trueClaim(module, assertion, spelling, budget),
    () => undefined,
  );
  if (claim === undefined) return undefined;

  const { source } = module;
  const lineEnd = lineEndOf(source);
  const restOfLine = /[ \t]*(?:\/\/(?!\/)[^\r\n]*)?(?![^\r\n])/y;
  restOfLine.lastIndex = assertion.declaration.end;
  const rest = restOfLine.exec(source.text)?.[0];
  const start = assertion.declaration.end + (rest?.length ?? 0);
  const text = `\n${rest === undefined ? claim : claim.trimEnd()}`.replace(/\r\n?|\n/g, lineEnd);
  return {
    title: 'Add the counterexample as an assertion',
    edits: [{ location: source.locate({ start, end: start }), text }],
  };
}

function trueClaim(
  module: Module,
  { declaration }: Assertion,
  spelling: Spelling,
  budget: Budget,
): string | undefined {
  const operand = (side: Expression): string =>
    'operands' in side ? `(${module.source.slice(side)})` : module.source.slice(side);
  const [a, b] = [declaration.left, declaration.right as Expression].map(operand);
  const { relation } = declaration;
  const types =
    relation === 'disjoint'
      ? [`${a} & ${b}`]
      : relation === '=='
        ? [`${a} - ${b}`, `${b} - ${a}`]
        : [`${a} - ${b}`];
  const { value, letters } = inScope(module, spelling.value);
  const declarations = [
    ...[...spelling.namespaces].map(([prefix, uri]) => `namespace ${prefix} = ${quote(uri)}\n`),
    ...(letters.length > 0 ? [`primitive ${letters.join(', ')}\n`] : []),
  ].join('');
  // Read as XML, a value stands for all its spellings, and perhaps only some of them are counterexamples.
  for (const claimed of ['<:', 'overlaps']) {
    for (const type of types) {
      const tree = parse(new Source(module.path, `${declarations}assert ${value} ${claimed} ${type}\n`));
      const claim = tree.declarations.at(-1);
      if (tree.diagnostics.length > 0 || claim?.kind !== 'assert' || !claim.right) return undefined;
      const names = extended(module.names, tree.source, letters, spelling.namespaces);
      const sides = resolveApart(tree.source, names, [claim.left, claim.right]);
      if (sides.some(isBroken)) return undefined;
      const found = witnessOf(claimed === '<:' ? 'inclusion' : 'disjointness', sides, budget);
      if ((found === undefined) === (claimed === '<:')) return format(tree);
    }
  }
  return undefined;
}

function witnessOf(
  question: Question,
  sides: readonly Pattern[],
  budget: Budget,
): ReturnType<typeof decide>['witness'] {
  return decide(question, sides[0], sides[1], sides.some(isXml), budget, false).witness;
}

function extended(
  own: Names,
  source: Source,
  letters: readonly string[],
  namespaces: Spelling['namespaces'],
): Names {
  const names = new Names();
  for (const [name, binding] of own.bindings) names.bindings.set(name, binding);
  for (const [alias, imported] of own.imports) names.imports.set(alias, imported);
  for (const [prefix, uri] of [...own.namespaces, ...namespaces]) names.namespaces.set(prefix, uri);
  for (const name of letters)
    names.bindings.set(name, { kind: 'primitive', place: { source, start: 0, end: 0 } });
  return names;
}

/** Makes each datatype and letter of a printed value mean just that in a file, and lists the letters to declare. */
function inScope({ names }: Module, printed: string): { value: string; letters: string[] } {
  const isDeclared = (name: string): boolean => names.bindings.has(name) || names.imports.has(name);
  const letters: string[] = [];
  const spellLetter = (letter: string): string => {
    if (names.bindings.get(letter)?.kind === 'primitive') return letter;
    if (letter === 'null' && !isDeclared(letter)) return letter;
    for (const [alias, { exports }] of names.imports)
      if (exports?.member(letter, false)?.kind === 'primitive') return `${alias}::${letter}`;
    const isTaken = (name: string): boolean =>
      isDeclared(name) || PREDECLARED_NAMES.includes(name) || letters.includes(name);
    letters.push(isTaken(letter) ? unusedName(letter, isTaken) : letter);
    return letters[letters.length - 1];
  };
  const spellings = new Map<string, string>();
  let value = '';
  let copied = 0;
  for (const { kind, start, end } of tokenize(printed)) {
    if (kind !== 'name' || printed[end] === ':') continue;
    const name = printed.slice(start, end);
    value += printed.slice(copied, start);
    if (printed[end] === '(') value += isDeclared(name) ? `xs:${name}` : name;
    else value += cached(spellings, name, () => spellLetter(name));
    copied = end;
  }
  return { value: value + printed.slice(copied), letters };
}
