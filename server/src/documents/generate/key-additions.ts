import { attributesOf } from '../../engine/algebra/attributes';
import { Items } from '../../engine/algebra/items';
import { type Name, NameClass } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import type { Value } from '../../engine/algebra/value';
import { NO_TAG } from '../../engine/decide/type-choices';
import { expectedAt } from '../../explain/expectation';
import type { KeyPath } from '../../schemas/schema';
import { pathsOfKeys } from '../../schemas/xsd/identity/key-paths';
import { distinct } from '../../support/collections';
import type { DocumentContext } from './context';
import type { Draft, DraftElement, Slot } from './draft';
import { Routes } from './routes';

/** What can be added to a document for the sake of one element that breaks a constraint. Other keys cost nothing. */
export class KeyAdditions {
  /** By shape: the attribute that is all that it asks for. */
  private readonly fields = new Map<Term, Name>();

  constructor(
    private readonly context: DocumentContext,
    private readonly paths: readonly KeyPath[],
  ) {}

  /** The document with all the attributes that keys read on an element. */
  *completed(draft: Draft, element: DraftElement): Generator<Value> {
    const missing = this.missingFields(element, this.paths);
    if (missing.size > 0) yield withAttributes(draft, element, missing);
  }

  /** The fields of the element's own keys and of those that it refers to, as attributes or within new elements. */
  *all(draft: Draft, faulty: DraftElement, referred: readonly object[]): Generator<Value> {
    const { matcher, smallest } = this.context;
    const { automaton } = matcher;
    const targets = pathsOfKeys(this.paths, referred);
    const own = this.paths.filter(({ steps }) => steps.some((names) => names.has(faulty.name)));
    // A selector `.` names no element, so the faulty one is not on its paths.
    const fallback = own.length + targets.length === 0 ? this.paths : [];
    const parents = referred.length > 0 ? distinct([faulty, ...draft.elements.slice(1)]) : subtreeOf(faulty);
    const paths = [...targets, ...own, ...fallback];
    for (const parent of parents)
      for (const field of this.missingFields(parent, paths))
        yield withAttributes(draft, parent, new Map([field]));
    const inserted = function* (narrow: (leaf: Term) => readonly Term[]): Generator<Value> {
      const found = parents.flatMap((parent) =>
        parent.states.flatMap((at, index) =>
          expectedAt(automaton, at)
            .flatMap(narrow)
            .map((term) => ({ parent, index, term })),
        ),
      );
      found.sort((a, b) => smallest.costOf(a.term) - smallest.costOf(b.term) || b.index - a.index);
      for (const { parent, index, term } of found) {
        const item = smallest.of(term)?.runs[0].item;
        if (item) yield draft.value(undefined, { parent, index, item });
      }
    };
    const shapes = new Items(distinct(paths.flatMap((path) => this.shapesOf(path))));
    yield* inserted((leaf) => {
      const { single } = leaf.names;
      const named = single === undefined ? shapes.leaves : shapes.named(single);
      return named.flatMap((shape) => this.shaped(leaf, shape) ?? []);
    });
    for (const key of referred) {
      const firsts = new Items(
        pathsOfKeys(this.paths, [key]).flatMap((path) => this.shapesOf(path).slice(-1)),
      );
      const route = Routes.within(this.context.term, automaton.algebra).to(key, (leaf) => {
        const name = leaf.kind === 'element' ? leaf.names.single : undefined;
        for (const shape of name === undefined ? [] : firsts.named(name)) {
          const term = this.shaped(leaf, shape);
          if (term) return term;
        }
        return undefined;
      });
      yield* inserted((leaf) => route(leaf)?.alone ?? []);
    }
  }

  private missingFields(
    { name: owner, start, attributes }: DraftElement,
    paths: readonly KeyPath[],
  ): Map<Name, Slot> {
    const fields = paths.flatMap(({ steps, attribute }) =>
      attribute && (steps.at(-1)?.has(owner) ?? true) ? attribute : [],
    );
    const missing = new Map<Name, Slot>();
    if (fields.length === 0) return missing;
    for (const { attribute } of start.terms.flatMap((term) => attributesOf(term))) {
      const name = attribute.names.single;
      if (name === undefined || attributes.has(name) || !fields.some((names) => names.has(name))) continue;
      const text = this.context.smallest.of(attribute)?.attributes[0].atom.text;
      if (text !== undefined) missing.set(name, { text, meaning: undefined, leaf: attribute });
    }
    return missing;
  }

  /** The elements of a leaf that have the shape, if there are any. */
  private shaped(leaf: Term, shape: Term): Term | undefined {
    const { matcher, smallest } = this.context;
    if (leaf.kind !== 'element' || shape.names.intersect(leaf.names).empty) return undefined;
    const both = this.withField(leaf, shape) ?? matcher.automaton.algebra.intersection([leaf, shape]);
    return smallest.costOf(both) < Infinity ? both : undefined;
  }

  /** The same without a search, for the usual shape: an element that has one attribute. */
  private withField(leaf: Term, shape: Term): Term | undefined {
    const { algebra, attributes, types } = this.context.matcher.automaton;
    const name = this.fields.get(shape);
    if (name === undefined) return undefined;
    const having = (content: Term): Term =>
      algebra.union(
        attributesOf(content, name).map(({ attribute }) =>
          algebra.sequence(
            algebra.attribute(NameClass.of(name), attribute.atoms),
            attributes.without(
              attributes.after(content, name, (each) => each === attribute),
              name,
            ),
          ),
        ),
      );
    const untyped = having(types.narrow(leaf.content, NO_TAG));
    const content = untyped === algebra.none ? having(leaf.content) : untyped;
    return algebra.element(leaf.names.intersect(shape.names), content);
  }

  /** For each step of a path, the last first: the elements from which the rest of it can be followed. */
  private shapesOf({ steps, attribute }: KeyPath): Term[] {
    const { algebra } = this.context.matcher.automaton;
    const holding = (part: Term): Term => algebra.sequenceOf([algebra.any, part, algebra.any]);
    let part = attribute ? algebra.attribute(attribute, algebra.anyAttribute.atoms) : algebra.empty;
    const shapes = steps.toReversed().map((names) => (part = algebra.element(names, holding(part))));
    if (attribute?.single !== undefined && shapes.length > 0) this.fields.set(shapes[0], attribute.single);
    return shapes;
  }
}

function subtreeOf(root: DraftElement): DraftElement[] {
  const elements = [root];
  for (const { children } of elements)
    for (const child of children) if ('name' in child) elements.push(child);
  return elements;
}

/** Leaves the draft as it was. */
function withAttributes(draft: Draft, { attributes }: DraftElement, added: ReadonlyMap<Name, Slot>): Value {
  for (const [name, slot] of added) attributes.set(name, slot);
  const value = draft.value();
  for (const name of added.keys()) attributes.delete(name);
  return value;
}
