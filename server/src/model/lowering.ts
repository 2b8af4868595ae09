// A pattern is a type as someone wrote it, and a term is what the engine decides. Lowering resolves the names between the two.
// `type T = a[T?]` becomes one element term whose content, made when first asked for, is that same term made optional.
import type { Algebra } from '../engine/algebra/algebra';
import { NameClass, XSI_TYPE } from '../engine/algebra/names';
import { solveTailRecursion } from '../engine/algebra/recursion';
import { singleAtoms } from '../engine/algebra/single-atoms';
import type { Term } from '../engine/algebra/term';
import { xmlContent } from '../engine/algebra/xml-content';
import {
  ALL_HOLES,
  ALL_TEXT,
  type AtomSet,
  hole,
  intersect,
  letter,
  NON_BLANK_TEXT,
  subtract,
} from '../engine/atoms/atom-set';
import { spellingsOf, valuesOf } from '../engine/atoms/datatype';
import { metered } from '../engine/atoms/meter';
import { Automaton } from '../engine/decide/frontier';
import { productDerivative } from '../engine/decide/product-derivative';
import { cached } from '../support/collections';
import { components } from '../support/graph';
import type { Definition } from './definition';
import { ANY_JSON } from './json';
import { isChoiceOfJson, isJsonNode, lowerJsonNode, operateOnItems } from './json-lowering';
import {
  findPart,
  isXml,
  type Need,
  needOf,
  type NodePattern,
  type OperationPattern,
  type Pattern,
  type SubstitutionPattern,
} from './pattern';
import { type Reading, Scope } from './scope';
import { spellingsOfOperation } from './spelled-operations';
import { joinTexts, listOf, NoXmlForm, textsOf } from './xml-text';

/** How much of the source the terms keep. */
export type Detail =
  /** Equal leaves are one term, whose origin is the first of them. This is the fastest for deciding. */
  | 'shared'
  /** Each written leaf is its own term. */
  | 'located'
  /** Each written leaf is its own term in each use of its definition. */
  | 'copied';

/** Content up to this size is lowered at once if it names no type, so that equal elements become one term. */
const LARGEST_EAGER_CONTENT = 32;
const DEPENDS_ON_SCOPE = new Set<Pattern['kind']>(['reference', 'hole', 'substitution']);

function isEager(content: Pattern): boolean {
  if (content.kind === 'data') return true;
  let size = 0;
  return !findPart(content, ({ kind }) => DEPENDS_ON_SCOPE.has(kind) || ++size > LARGEST_EAGER_CONTENT);
}

function isTagged({ kind, operands }: OperationPattern): boolean {
  const [first] = operands;
  return (
    kind === 'sequence' &&
    operands.length === 2 &&
    first.kind === 'attribute' &&
    first.names.single === XSI_TYPE
  );
}

/** Turns wellformed patterns into terms. An element's content is lowered only when something asks for it. */
export class Lowering {
  readonly automaton: Automaton;
  private readonly roots = new Map<string, Scope>();
  /** The groups of definitions that are being lowered as copies. */
  private copying: { readonly unknowns: Map<Definition, Term>; unfold: boolean } | undefined;
  private xmlItemTerm: Term | undefined;
  private readonly unchecked: Term[] = [];

  constructor(
    readonly algebra: Algebra,
    private readonly detail: Detail = 'shared',
    /** Documents that need one of these are left out of the terms that are not `complete`. */
    private readonly leftOut: readonly Need[] = [],
  ) {
    this.automaton = new Automaton(algebra);
  }

  /**
   * The values of a pattern or, `asXml`, the documents and fragments that spell them. May throw `NoXmlForm`.
   * The consumer's term must be `complete`: it has what comparisons ignore.
   */
  term(pattern: Pattern, asXml: boolean, complete = false): Term {
    const term = this.asContent(pattern, this.root(asXml ? 'xml' : 'values', asXml && complete));
    // What has no XML form is an error even where no decision would look.
    for (let node = this.unchecked.pop(); node; node = this.unchecked.pop())
      void (node.kind === 'element' ? node.content : node.atoms);
    return term;
  }

  /** The name of each definition lowered so far, by its term. */
  names(): Map<Term, Definition> {
    const instances = [...this.roots.values()].flatMap((scope) => [...scope.instances]);
    return new Map(instances.reverse().map(([definition, term]) => [term, definition]));
  }

  private root(reading: Reading, complete: boolean): Scope {
    return cached(this.roots, complete ? `complete ${reading}` : reading, () => new Scope(reading, complete));
  }

  private asContent(pattern: Pattern, scope: Scope): Term {
    const term = this.lower(pattern, scope);
    if (scope.reading === 'values') return term;
    return xmlContent(this.algebra, scope.reading === 'xml' ? joinTexts(this.algebra, term, pattern) : term);
  }

  private lower(pattern: Pattern, scope: Scope): Term {
    const { algebra } = this;
    const asValues = scope.reading === 'values';
    algebra.budget.spend();
    switch (pattern.kind) {
      case 'reference':
        return this.reference(pattern.target, scope);
      case 'element':
      case 'attribute':
        if (isJsonNode(pattern)) return this.once(pattern, scope, () => this.jsonNode(pattern, scope));
        return this.leavesOut(needOf(pattern), scope) ? algebra.none : this.node(pattern, scope);
      case 'empty':
        return algebra.empty;
      case 'none':
      case 'broken':
        return algebra.none;
      case 'any':
        if (this.leavesOut('undeclared', scope)) return this.text(ALL_TEXT, pattern, scope);
        return asValues ? this.own(algebra.any, pattern) : this.xmlAny();
      case 'item':
        if (this.leavesOut('undeclared', scope)) return this.text(ALL_TEXT, pattern, scope);
        return asValues
          ? this.own(algebra.anyItem, pattern)
          : algebra.union([this.xmlElement(), this.text(ALL_TEXT, pattern, scope)]);
      case 'data':
        return asValues
          ? this.atom(
              metered(algebra.budget, () => valuesOf(pattern.datatype)),
              pattern,
            )
          : this.text(
              metered(algebra.budget, () => spellingsOf(pattern.datatype)),
              pattern,
              scope,
            );
      case 'letter':
      case 'hole': {
        const bound = pattern.kind === 'hole' && scope.holes.get(pattern.name);
        if (bound) return bound();
        if (!asValues)
          throw new NoXmlForm(
            pattern,
            `XML has no way to spell a ${pattern.kind === 'hole' ? 'hole' : 'primitive'}`,
          );
        return this.atom((pattern.kind === 'hole' ? hole : letter)(pattern.name), pattern);
      }
      case 'repetition': {
        const term = algebra.repeat(this.lower(pattern.body, scope), pattern.min, pattern.max);
        // In XML, a difference can be nullable and still lack some blank text that leaving it out allows.
        return !asValues && pattern.min === 0 && term.kind === 'difference'
          ? algebra.union([algebra.empty, term])
          : term;
      }
      case 'substitution':
        return pattern.replacement
          ? this.lower(pattern.body, this.within(pattern, scope))
          : this.treeStar(pattern, scope);
      case 'xml':
        return this.lower(pattern.body, scope);
      case 'ignored':
        return scope.complete ? this.lower(pattern.body, scope) : algebra.none;
      case 'list':
        return this.atom(listOf(this.lower(pattern.body, this.root('tokens', false)), pattern), pattern);
      default:
        return pattern.ofJson
          ? this.once(pattern, scope, () => this.jsonOperation(pattern, scope))
          : this.operation(pattern, scope);
    }
  }

  private leavesOut(need: Need | undefined, { complete }: Scope): boolean {
    return need !== undefined && !complete && this.leftOut.includes(need);
  }

  private operation(pattern: OperationPattern, scope: Scope): Term {
    const { algebra } = this;
    const { kind } = pattern;
    if (scope.reading === 'xml' && kind === 'after')
      throw new NoXmlForm(pattern, '`after` works on values, not on XML');
    if (scope.reading === 'schema' && this.detail !== 'copied' && isTagged(pattern))
      return this.tagged(pattern, scope);
    const onSets = kind === 'difference' || kind === 'intersection';
    const spelled =
      onSets &&
      scope.reading === 'xml' &&
      !isXml(pattern) &&
      metered(algebra.budget, () => spellingsOfOperation(pattern));
    if (spelled) return this.atom(spelled, pattern);
    const operands: Term[] = [];
    // The later operands of `-` and `&` consume the documents of the first.
    const later =
      onSets && scope.reading === 'xml' && scope.holes.size === 0 ? this.root('xml', true) : scope;
    for (const operand of pattern.operands)
      operands.push(this.lower(operand, operands.length > 0 ? later : scope));
    if (kind === 'sequence') return algebra.sequenceOf(operands);
    if (onSets && algebra.speaksJson && isChoiceOfJson(this.automaton.json, operands))
      return operateOnItems(this.automaton.json, pattern, operands);
    if (kind === 'after')
      return operands.reduce((whole, prefixes) => productDerivative(this.automaton, whole, prefixes));
    const onTexts =
      onSets &&
      (scope.reading === 'xml' || scope.reading === 'schema') &&
      operands.every((term) => !term.hasElements && !term.hasAttributes);
    if (onTexts) {
      // As one set of texts, it keeps the empty text apart from the blank ones.
      const texts = operands
        .map((term) => textsOf(term, pattern))
        .reduce((a, b) => (kind === 'difference' ? subtract(a, b) : intersect(a, b)));
      return this.text(texts, pattern, scope);
    }
    return kind === 'difference'
      ? algebra.difference(operands[0], algebra.union(operands.slice(1)))
      : algebra[kind](operands);
  }

  /** A part of JSON has one term, unless each use has to be a copy. */
  private once(pattern: Pattern, scope: Scope, lower: () => Term): Term {
    return this.detail === 'copied' ? lower() : cached(scope.json, pattern, lower);
  }

  private jsonOperation(pattern: OperationPattern, scope: Scope): Term {
    const operands = pattern.operands.map((operand) => this.lower(operand, scope));
    return operateOnItems(this.automaton.json, pattern, operands);
  }

  private jsonNode(pattern: NodePattern, scope: Scope): Term {
    if (scope.reading !== 'values') throw new NoXmlForm(pattern, 'no JSON value is an XML document');
    const lower = (part: Pattern): Term =>
      cached(scope.inside.contents, part, () => this.lower(part, scope.inside));
    return lowerJsonNode(this.automaton.json, pattern, lower);
  }

  /** A type under its `xsi:type` is among the choices of each of its bases, and is lowered once for all of them. */
  private tagged(pattern: OperationPattern, scope: Scope): Term {
    const [tag, rest] = pattern.operands;
    return cached(scope.tagged, pattern, () =>
      this.algebra.sequence(this.lower(tag, scope), this.lower(rest, scope)),
    );
  }

  private node(pattern: NodePattern, scope: Scope): Term {
    const { algebra } = this;
    let term: Term;
    if (pattern.kind === 'element') {
      const content = (): Term => this.content(pattern, scope.inside);
      term = algebra.element(
        pattern.names,
        this.detail === 'shared' && isEager(pattern.content) ? content() : content,
        this.originFor(pattern),
      );
    } else {
      const atoms = (): AtomSet => {
        if (['any', 'item'].includes(pattern.content.kind) && scope.reading !== 'values') return ALL_TEXT;
        const value = this.lower(pattern.content, scope.inside);
        return scope.reading === 'values' ? subtract(singleAtoms(value), ALL_HOLES) : textsOf(value, pattern);
      };
      term = algebra.attribute(
        pattern.names,
        isEager(pattern.content) ? atoms() : atoms,
        this.originFor(pattern),
      );
    }
    if (scope.reading === 'xml' && this.detail !== 'copied') this.unchecked.push(term);
    return this.noting(term, pattern);
  }

  private content(element: NodePattern, scope: Scope): Term {
    return cached(scope.contents, element.content, () => this.asContent(element.content, scope));
  }

  private atom(atoms: AtomSet, pattern: Pattern): Term {
    return this.noting(this.algebra.atom(atoms, this.originFor(pattern)), pattern);
  }

  /** Free text may be split by elements or be absent, so it is a repetition and not one atom. */
  private text(spellings: AtomSet, pattern: Pattern, scope: Scope): Term {
    const free = spellings === ALL_TEXT && scope.reading !== 'tokens';
    return free ? this.algebra.star(this.atom(NON_BLANK_TEXT, pattern)) : this.atom(spellings, pattern);
  }

  private originFor(pattern: Pattern): Pattern | undefined {
    return this.detail === 'shared' ? undefined : pattern;
  }

  private noting(term: Term, pattern: Pattern): Term {
    if (term !== this.algebra.none) term.origin ??= pattern;
    return term;
  }

  /** `any` or `item`, with leaves of its own when copies must be told apart. */
  private own(universe: Term, pattern: Pattern): Term {
    const { algebra } = this;
    if (this.detail !== 'copied') return universe;
    const copy = (leaf: Term): Term =>
      leaf.kind === 'atom'
        ? algebra.atom(leaf.atoms, pattern)
        : algebra.element(leaf.names, algebra.any, pattern);
    const item = algebra.union(algebra.anyItem.parts.map(copy));
    return universe === algebra.any ? algebra.star(item) : item;
  }

  private xmlElement(): Term {
    return (this.xmlItemTerm ??= this.algebra.element(NameClass.ANY, () =>
      xmlContent(this.algebra, this.xmlAny()),
    ));
  }

  private xmlAny(): Term {
    const { algebra } = this;
    const item = algebra.union([this.xmlElement(), algebra.atom(NON_BLANK_TEXT)]);
    return algebra.sequence(algebra.star(algebra.attribute(NameClass.ANY, ALL_TEXT)), algebra.star(item));
  }

  /** The scope in which the body of a substitution is read. */
  private within(pattern: SubstitutionPattern, scope: Scope): Scope {
    return cached(scope.substitutions, pattern, () => {
      let term: Term | undefined;
      const lower = (): Term => this.lower(pattern.replacement ?? pattern, scope);
      const bound = this.detail === 'copied' ? lower : () => (term ??= lower());
      return scope.binding(pattern.hole, bound, () => this.within(pattern, scope.inside));
    });
  }

  /** The least X with `X = $x | A{$x = X}`. */
  private treeStar(pattern: SubstitutionPattern, scope: Scope): Term {
    const unknown = this.algebra.unknown();
    const solving = scope.binding(
      pattern.hole,
      () => unknown,
      () => this.within(pattern, scope.inside),
    );
    const leftOver = this.lower({ ...pattern, kind: 'hole', name: pattern.hole }, scope);
    return solveTailRecursion(
      this.algebra,
      [unknown],
      [this.algebra.union([leftOver, this.lower(pattern.body, solving)])],
    )[0];
  }

  private reference(definition: Definition, from: Scope): Term {
    if (definition.json && from.reading !== 'values')
      throw new NoXmlForm(definition.place, 'no JSON value is an XML document');
    const scope = this.scopeOf(definition, from);
    if (this.detail === 'copied') return this.copy(definition, scope);
    const known = scope.instances.get(definition);
    if (known) return known;
    // What a definition needs is lowered before it, so that a chain of names never deepens the call stack.
    const unlowered = (other: Definition): boolean => !this.scopeOf(other, from).instances.has(other);
    const groups = definition.direct.some(unlowered)
      ? components([definition], (other) => other.direct.filter(unlowered))
      : [[definition]];
    for (const group of groups) {
      const own = this.scopeOf(group[0], from);
      if (unlowered(group[0])) this.solve(group, own, own.instances);
    }
    return scope.instances.get(definition) as Term;
  }

  private scopeOf(definition: Definition, from: Scope): Scope {
    if (definition.json) return this.root('values', false);
    if (!definition.imported || from.reading === 'tokens' || from.reading === 'schema') return from;
    return this.root('schema', from.complete);
  }

  /** Lowers definitions that lead to each other. Meanwhile `terms` holds their unknowns. */
  private solve(group: readonly Definition[], scope: Scope, terms: Map<Definition, Term>): void {
    if (group.length === 1 && !group[0].direct.includes(group[0])) {
      terms.set(group[0], this.lower(group[0].body, scope));
      if (group[0] === ANY_JSON) this.automaton.json.any = terms.get(ANY_JSON);
      return;
    }
    const unknowns = group.map((member) => terms.set(member, this.algebra.unknown()).get(member) as Term);
    const bodies = group.map((member) => this.lower(member.body, scope));
    const solutions = solveTailRecursion(this.algebra, unknowns, bodies, scope.reading !== 'values');
    group.forEach((member, i) => terms.set(member, solutions[i]));
  }

  /** A recursive use is unfolded once, which is enough to tell it from the other uses beside it. */
  private copy(definition: Definition, scope: Scope): Term {
    const outer = this.copying;
    const unknown = outer?.unknowns.get(definition);
    if (outer && unknown && !outer.unfold) return unknown;
    const unknowns = outer && unknown ? outer.unknowns : new Map<Definition, Term>();
    this.copying = { unknowns, unfold: !unknown };
    if (!unknown) this.solve(components([definition], (other) => other.direct).at(-1) ?? [], scope, unknowns);
    const term = unknown ? this.lower(definition.body, scope) : (unknowns.get(definition) as Term);
    this.copying = outer;
    return term;
  }
}
