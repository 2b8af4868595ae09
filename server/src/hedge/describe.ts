import { realise } from '../documents/generate/realise';
import { Algebra } from '../engine/algebra/algebra';
import { findWitness } from '../engine/decide/inclusion';
import { Matcher } from '../engine/decide/matcher';
import { layOut } from '../explain/example';
import type { Example } from '../explain/explanation';
import { leaf, spellingOf } from '../explain/formula';
import { jsonExample } from '../explain/json/example';
import { asJson } from '../explain/json/sole-item';
import { Naming } from '../explain/naming';
import { type Phrase, TypeWriter, type Vocabulary } from '../explain/type-writer';
import { hasXmlForm, XmlWriter } from '../explain/xml-writer';
import { type Definition, referenceTo, targetsOf } from '../model/definition';
import { withinLimits } from '../model/guard';
import { findJsonPart, isMemberList } from '../model/json-parts';
import { Lowering } from '../model/lowering';
import { findPart, isXml, type Pattern, walk } from '../model/pattern';
import type { Budget } from '../support/budget';
import { reachable } from '../support/graph';
import type { Module } from './names/module';
import type { Exports } from './names/names';

/** Each name or expression that a computed type may be recognised as costs a comparison. */
const MOST_PHRASES = 40;

/** A smallest value of a type. Undefined when it has none, is broken, or the budget runs out. */
export function smallestExample(
  definition: Definition,
  budget: Budget,
  naming = new Naming(),
): Example | undefined {
  if (definition.broken) return undefined;
  const find = (): Example | undefined => {
    const lowering = new Lowering(new Algebra(budget));
    const { automaton, algebra } = lowering;
    const pattern = referenceTo(definition);
    const term = lowering.term(pattern, definition.isXml);
    let value = findWitness(automaton, term, algebra.none);
    if (value && findJsonPart(pattern)) {
      value = realise(value, { matcher: new Matcher(automaton), holding: term });
      const json = value && asJson(value);
      if (json) return jsonExample(json);
    }
    return value && layOut(value, hasXmlForm(value) ? 'xml' : 'hedge', new XmlWriter(naming));
  };
  return withinLimits(find, () => undefined);
}

/** A wellformed `after` as a simplified type that means the same in its module, or why there is none. */
export function describeAfter(
  module: Module,
  after: Pattern,
  budget: Budget,
): { text: string } | { reason: string } {
  const write = (): { text: string } => {
    const lowering = new Lowering(new Algebra(budget));
    const term = lowering.term(after, isXml(after));
    return { text: new TypeWriter(lowering, vocabularyFor(module, after)).write(term) };
  };
  return withinLimits<ReturnType<typeof describeAfter>>(write, ({ message }) => ({ reason: message }));
}

function vocabularyFor(module: Module, after: Pattern): Vocabulary {
  const { source, names } = module;
  const spellings = new Map<Definition, string>();
  const offer = (prefix: string, exports: Exports): void => {
    for (const name of exports.memberNames()) {
      const binding = exports.member(name, false);
      if (binding?.kind === 'type') spellings.set(binding.definition, prefix + name);
    }
  };
  const used = reachable(targetsOf(after), (definition) => (definition.json ? [] : definition.dependencies));
  offer('', module);
  if ([...used].some(({ place }) => place.source !== source))
    for (const [alias, { exports }] of names.imports) if (exports) offer(`${alias}::`, exports);

  // A type that is itself made with `after` would only restate the question.
  const hasAfter = (pattern: Pattern): boolean =>
    findPart(pattern, ({ kind }) => kind === 'after') !== undefined;
  const restating = new Set<Definition>();
  for (const group of module.groups) {
    if (
      group.some(
        ({ body, dependencies }) => hasAfter(body) || dependencies.some((other) => restating.has(other)),
      )
    )
      for (const member of group) restating.add(member);
  }
  const named = [...new Set([...used, ...spellings.keys()])]
    .filter((target) => spellings.has(target) && !target.broken && !target.isXml && !restating.has(target))
    .slice(0, MOST_PHRASES)
    .map((target): Phrase => ({
      ...leaf(spellings.get(target) as string),
      pattern: { ...target.place, kind: 'reference', target },
    }));

  const isWrittenHere = (pattern: Pattern): boolean =>
    pattern.source === source && !isMemberList(pattern) && !module.mentionsParameter(pattern);
  const expressions: Phrase[] = [];
  const collect = (pattern: Pattern): void => {
    const isOwn = isWrittenHere(pattern) && pattern.end > pattern.start && pattern.kind !== 'reference';
    if (isOwn && expressions.length < MOST_PHRASES && !hasAfter(pattern))
      expressions.push({ ...spellingOf(pattern), pattern });
  };
  for (const root of [after, ...[...used].map(({ body }) => body)]) walk(root, collect);

  const isPortable = (pattern: Pattern): boolean =>
    pattern.kind === 'hole' ||
    (pattern.kind === 'data' && !names.bindings.has(spellingOf(pattern).text.split(/[\s(]/)[0]));
  return {
    names: named,
    expressions,
    isQuotable: (pattern) => isWrittenHere(pattern) || isPortable(pattern),
    isDeclared: (name) => names.bindings.has(name),
    naming: new Naming(names.namespaces),
  };
}
