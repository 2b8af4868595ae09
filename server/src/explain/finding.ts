import { attributesOf } from '../engine/algebra/attributes';
import { localOf, type Name, namespaceOf, XSI_TYPE } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import { type Attribute, type Element, isElement, type Item, type Value } from '../engine/algebra/value';
import type { Atom } from '../engine/atoms/atom';
import type { Automaton, Frontier } from '../engine/decide/frontier';
import { type NodePattern, originOf, type Pattern } from '../model/pattern';
import { distinct } from '../support/collections';
import { clip, code, listOf, number, ordinal } from '../support/wording';
import { countBefore, type Cursor, endOf, itemAt, runBefore, valuesAlong } from './cursor';
import {
  describeData,
  describeLeaves,
  detour,
  expectedAt,
  requiredAttributes,
  sameKind,
  takes,
  whyRefused,
} from './expectation';
import type { Naming } from './naming';
import { atomNotation, itemNotation, notation } from './notation';
import { firstOrigin, useWithin } from './occurrence';
import type { Refusal, Standing } from './refusal';
import { typeNamed } from './xml-writer';

export type BreakKind =
  | 'element-not-allowed'
  | 'element-required'
  | 'element-order'
  | 'element-count'
  | 'text-not-allowed'
  | 'text-required'
  | 'text-value'
  | 'attribute-not-allowed'
  | 'attribute-required'
  | 'attribute-value'
  | 'entity-not-declared'
  | 'entity-value'
  | 'notation-not-declared'
  | 'namespace-declaration'
  | 'excluded';

/** A refusal in words. Code in them is between backticks. */
export interface Finding {
  readonly kind: BreakKind;
  /** "/paper/author[6]" */
  readonly path: string;
  /** What the allowing side allows: "`paper` may have a 6th `author`". */
  readonly summary: string;
  /** "At `/paper/author[6]`, after five `author`" */
  readonly where: string;
  /** What the refusing side does, to follow its name: "expects `section` or the end of `paper`". */
  readonly objection: string;
  /** The same in two or three words, for a comment in the example: "refuses this". */
  readonly note: string;
  readonly allowedAt?: Pattern;
  readonly refusedAt?: Pattern;
}

type Wording = Pick<Finding, 'kind' | 'summary' | 'objection'> & Partial<Finding>;

const MOST_PATH_STEPS = 12;
const REFUSES = 'refuses this';

/** Puts a refusal into the user's own names. `allowance` is where the other side stands at the same place. */
export function describeRefusal(
  automaton: Automaton,
  naming: Naming,
  root: Value,
  refusal: Refusal,
  allowance: Standing & { leaves: readonly Term[] },
): Finding {
  return new Describer(automaton, naming, root, refusal, allowance).finding();
}

class Describer {
  private readonly content: Value;
  private readonly parentPath: string;
  /** Undefined at the outermost level. */
  private readonly parent: string | undefined;
  private readonly owner: string;

  constructor(
    private readonly automaton: Automaton,
    private readonly naming: Naming,
    root: Value,
    private readonly refusal: Refusal,
    private readonly allowance: Standing & { leaves: readonly Term[] },
  ) {
    const { path } = refusal;
    const values = valuesAlong(root, path);
    const steps = path.map((cursor, i) => this.step(values[i], cursor));
    if (steps.length > MOST_PATH_STEPS)
      steps.splice(MOST_PATH_STEPS / 2, steps.length - MOST_PATH_STEPS, '/…');
    this.content = values[path.length];
    this.parentPath = steps.join('');
    this.parent =
      path.length === 0
        ? undefined
        : this.phrase(itemAt(values[path.length - 1], path[path.length - 1]) as Element);
    this.owner = this.parent ?? 'it';
  }

  finding(): Finding {
    const { cursor, attribute, owners } = this.refusal;
    const wording = cursor
      ? this.ofItems(cursor)
      : attribute
        ? this.ofAttribute(attribute)
        : this.ofMissingAttribute();
    return {
      path: this.parentPath || '/',
      where: this.parentPath ? `At ${code(this.parentPath)}` : 'At the top level',
      note: REFUSES,
      ...wording,
      allowedAt: useWithin(this.allowance.owners, wording.allowedAt ?? firstOrigin(this.allowance.leaves)),
      refusedAt: useWithin(owners, wording.refusedAt),
    };
  }

  private step(value: Value, cursor: Cursor): string {
    const element = itemAt(value, cursor) as Element;
    const alike = (item: Item): boolean => sameKind(element, item);
    const index =
      countBefore(value, endOf(value), alike) > 1 ? `[${countBefore(value, cursor, alike) + 1}]` : '';
    return `/${this.naming.element(element.name)}${index}`;
  }

  private phrase(item: Item): string {
    return code(isElement(item) ? this.naming.element(item.name) : clip(atomNotation(item)));
  }

  private names(leaves: readonly Term[]): string {
    return listOf(describeLeaves(leaves, this.naming), 'or');
  }

  private ofAttribute({ name, atom }: Attribute): Wording {
    if (name === XSI_TYPE) atom = { ...atom, text: this.naming.attribute(typeNamed(atom.text)) };
    const written = this.naming.attribute(name);
    const path = `${this.parentPath}/@${written}`;
    const named = (at: Frontier): Term[] =>
      at.terms
        .flatMap((term) => attributesOf(term, name))
        .flatMap((use) => (use.negated ? [] : use.attribute));
    const base = { path, where: `At ${code(path)}`, note: `refuses ${written}` };
    const candidates = named(this.refusal.at);
    if (candidates.length > 0) {
      const values = candidates.flatMap((leaf) => (originOf(leaf) as NodePattern | undefined)?.content ?? []);
      const summary = `the attribute ${code(written)}${this.parent ? ` of ${this.parent}` : ''} may be ${this.phrase(atom)}`;
      const objection = `expects ${listOf(distinct(values.map(describeData)), 'or') || 'another value'}${name === XSI_TYPE ? '' : this.reason(values, atom)}`;
      return {
        ...base,
        kind: 'attribute-value',
        note: `refuses this value of ${written}`,
        summary,
        objection,
        refusedAt: firstOrigin(candidates),
      };
    }
    const summary = `${this.owner} may have the attribute ${code(written)}`;
    const elsewhere = named(this.refusal.start);
    if (elsewhere.length === 0)
      return {
        ...base,
        kind: 'attribute-not-allowed',
        summary,
        objection: `has no attribute ${code(written)}${this.parent ? ` on ${this.parent}` : ''}`,
      };
    const earlier = this.content.attributes.slice(
      0,
      this.content.attributes.findIndex((other) => other.name === name),
    );
    const others = listOf(
      earlier.map((other) => code(`${this.naming.attribute(other.name)}=${clip(atomNotation(other.atom))}`)),
      'and',
    );
    const objection = `does not allow ${code(written)} together with ${others}`;
    return {
      ...base,
      kind: 'attribute-not-allowed',
      summary: `${summary} together with ${others}`,
      objection,
      refusedAt: firstOrigin(elsewhere),
    };
  }

  private ofMissingAttribute(): Wording {
    const required = this.refusal.missing ?? requiredAttributes(this.automaton, this.refusal.at);
    const names = this.names(required);
    const only = distinct(required.map((leaf) => leaf.names.single));
    const optional = only.flatMap((name) =>
      name === undefined ? [] : this.allowance.start.terms.flatMap((term) => attributesOf(term, name)),
    );
    return {
      kind: 'attribute-required',
      ...(only.length === 1 &&
        only[0] !== undefined && { path: `${this.parentPath}/@${this.naming.attribute(only[0])}` }),
      summary: `${this.owner} may lack the attribute ${names}`,
      objection: `requires the attribute ${names}`,
      note: `requires ${names.replaceAll('`', '')}`,
      allowedAt: firstOrigin(optional.map((use) => use.attribute)),
      refusedAt: firstOrigin(required),
    };
  }

  private reason(patterns: readonly Pattern[], atom: Atom): string {
    const why = patterns.length === 1 ? whyRefused(patterns[0], atom) : undefined;
    return why ? `, and refuses ${this.phrase(atom)} because ${why}` : '';
  }

  private ofItems(cursor: Cursor): Wording {
    const { at } = this.refusal;
    const item = itemAt(this.content, cursor);
    const expected = expectedAt(this.automaton, at);
    const previous = runBefore(this.content, cursor, sameKind);
    const after =
      previous && `${previous.count > 1 ? `${number(previous.count)} ` : ''}${this.recall(previous.item)}`;
    const path =
      item && isElement(item) ? this.parentPath + this.step(this.content, cursor) : this.parentPath;
    const place = item && isElement(item) ? `At ${code(path)}` : this.parent ? `In ${code(path)}` : '';
    const where = [place, after ? `${place ? 'after' : 'After'} ${after}` : place ? '' : 'At the start']
      .filter(Boolean)
      .join(', ');
    const end = at.accepting.length === 0 ? undefined : this.parent ? `the end of ${this.parent}` : 'the end';
    const expects = `expects ${listOf(describeLeaves(expected, this.naming), 'or', end) || 'something that no value can be'}`;
    const base = { path: path || '/', where, objection: expects };
    const { missing = [] } = this.refusal;
    // An earlier break stands in the way, so the state does not lead to what is missing here.
    if (missing.length > 0 && !missing.some((leaf) => expected.includes(leaf)))
      return { ...base, ...this.ofMissing(missing), objection: `requires ${this.names(missing)}` };

    const isExcluded = (term: Term): boolean => term.kind === 'difference' && term.first.nullable;
    if (item ? expected.some((leaf) => takes(leaf, item)) : at.terms.some(isExcluded)) {
      const whole = code(
        item ? itemNotation(item, this.naming, 40) : notation(this.content, this.naming, 40),
      );
      return {
        ...base,
        kind: 'excluded',
        summary: `${this.owner} may ${this.parent || item ? 'hold' : 'be'} ${whole}`,
        objection: 'rules this out with `-` or `&`',
      };
    }
    if (!item) return { ...base, ...this.ofEnd(expected, previous) };
    const atoms = expected.filter((leaf) => leaf.kind === 'atom' && leaf.origin);
    if (!isElement(item) && item.space !== 'letter' && atoms.length > 0) {
      const objection = expects + this.reason(atoms.map(originOf) as Pattern[], item);
      return {
        ...base,
        kind: 'text-value',
        summary: `${this.owner} may hold ${this.phrase(item)}`,
        objection,
        refusedAt: firstOrigin(atoms),
      };
    }
    return { ...base, ...this.ofMisplaced(item, cursor, expected, previous?.item, expects) };
  }

  /** An earlier item; with its content when that is what chose the way on. */
  private recall(item: Item): string {
    const alternatives = this.anywhere().filter((leaf) => takes(leaf, item));
    const differ =
      isElement(item) &&
      item.content.size > 0 &&
      distinct(alternatives.map((leaf) => leaf.content)).length > 1;
    return differ ? code(itemNotation(item, this.naming, 40)) : this.phrase(item);
  }

  /** The leaves anywhere in the refusing content. */
  private anywhere(): Term[] {
    return this.refusal.start.terms.flatMap((term) => this.automaton.derivatives.items(term).leaves);
  }

  private ofEnd(
    expected: readonly Term[],
    previous: { item: Item; count: number } | undefined,
  ): Omit<Wording, 'objection'> {
    const missing =
      this.refusal.missing ??
      detour(this.automaton, this.refusal.at, (at) => at.accepting.length > 0)?.first ??
      expected;
    const repeats = previous !== undefined && missing.length === 1 && takes(missing[0], previous.item);
    const hasOne = missing.some((leaf) => this.content.runs.some(({ item }) => takes(leaf, item)));
    const wording = this.ofMissing(missing);
    if (repeats)
      return {
        ...wording,
        summary: `${this.owner} may have only ${number(previous.count)} ${this.phrase(previous.item)}`,
      };
    if (previous && (hasOne || missing.length !== 1))
      return { ...wording, summary: `${this.owner} may end after ${this.recall(previous.item)}` };
    const named = missing.length === 1 && missing[0].kind === 'element';
    return previous || (named && this.parent)
      ? wording
      : { ...wording, summary: `${this.owner} may be empty` };
  }

  private ofMissing(missing: readonly Term[]): Omit<Wording, 'objection'> {
    const names = this.names(missing);
    const only = distinct(missing.map((leaf) => leaf.names.single));
    const optional = expectedAt(this.automaton, this.allowance.at).filter(
      (leaf) => leaf.names.single !== undefined && only.includes(leaf.names.single),
    );
    return {
      kind:
        missing.length > 0 && missing.every((leaf) => leaf.kind === 'atom')
          ? 'text-required'
          : 'element-required',
      ...(only.length === 1 &&
        only[0] !== undefined && { path: `${this.parentPath}/${this.naming.element(only[0])}` }),
      summary: `${this.owner} may have no ${names}`,
      note:
        missing.length === 0
          ? REFUSES
          : `expects ${missing.length > 3 ? 'more' : names.replaceAll('`', '')} here`,
      allowedAt: firstOrigin(optional),
      refusedAt: firstOrigin(missing),
    };
  }

  private ofMisplaced(
    item: Item,
    cursor: Cursor,
    expected: readonly Term[],
    previous: Item | undefined,
    expects: string,
  ): Wording {
    const { automaton, owner, content } = this;
    const found =
      !isElement(item) && item.space === 'text'
        ? item.text.trim()
          ? 'text'
          : 'whitespace'
        : this.phrase(item);
    const elsewhere = this.anywhere().filter((leaf) => takes(leaf, item));
    if (elsewhere.length === 0) {
      const kind = isElement(item) ? 'element-not-allowed' : 'text-not-allowed';
      const twin = isElement(item) ? this.inOtherNamespace(item.name, expected) : undefined;
      const objection =
        twin ?? (this.parent ? `does not allow ${found} in ${this.parent}. It ${expects}` : expects);
      return {
        kind,
        summary: this.parent ? `${owner} may contain ${found}` : `it allows ${found}`,
        objection,
      };
    }
    const base = { objection: expects, refusedAt: firstOrigin(elsewhere) };
    const way = detour(automaton, this.refusal.at, (at) =>
      expectedAt(automaton, at).some((leaf) => takes(leaf, item)),
    );
    if (way) {
      const late = content.runs
        .slice(cursor.run + 1)
        .find((run) => way.first.some((leaf) => takes(leaf, run.item)));
      if (late)
        return {
          ...base,
          kind: 'element-order',
          summary: `${owner} may have ${found} before ${this.phrase(late.item)}`,
        };
      const missing = this.ofMissing(way.first);
      const between = previous && way.first.some((leaf) => takes(leaf, previous));
      const count = between ? runBefore(content, cursor, sameKind)?.count : undefined;
      const summary = count
        ? `${owner} may have only ${number(count)} ${this.phrase(previous as Item)}`
        : missing.summary;
      return {
        ...base,
        ...missing,
        summary: `${summary} before ${found}`,
        note: missing.note?.replace(/here$/, 'before this'),
      };
    }
    const earlier = countBefore(content, cursor, (other) => sameKind(item, other));
    if (previous && sameKind(item, previous)) {
      return {
        ...base,
        kind: 'element-count',
        summary: `${owner} may have ${earlier === 1 ? 'more than one' : `a ${ordinal(earlier + 1)}`} ${found}`,
      };
    }
    if (previous)
      return {
        ...base,
        kind: 'element-order',
        summary: `${owner} may have ${earlier > 0 && isElement(item) ? 'another ' : ''}${found} after ${this.recall(previous)}`,
      };
    return { ...base, kind: 'element-not-allowed', summary: `${owner} may start with ${found}` };
  }

  private inOtherNamespace(name: Name, expected: readonly Term[]): string | undefined {
    const twin = expected
      .flatMap((leaf) => leaf.names.single ?? [])
      .find((other) => localOf(other) === localOf(name));
    const namespace = (of: Name): string =>
      namespaceOf(of) === '' ? 'no namespace' : `the namespace ${code(namespaceOf(of))}`;
    return twin && `expects ${code(localOf(name))} in ${namespace(twin)}, not in ${namespace(name)}`;
  }
}
