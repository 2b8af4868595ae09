import { localOf, type Name, namespaceOf } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import { type Element, isElement, type Item } from '../engine/algebra/value';
import { originOf, type Pattern } from '../model/pattern';
import { distinct } from '../support/collections';
import { code, listOf, number, ordinal } from '../support/wording';
import { countBefore, type Cursor, itemAt, runBefore } from './cursor';
import { detour, expectedAt, expectedFor, sameKind, takes } from './expectation';
import { itemNotation, notation } from './notation';
import { firstOrigin } from './occurrence';
import { REFUSES, type Scene, type Wording } from './scene';

/** The words for an item that is refused, or for an end that comes too soon. */
export class ItemFindings {
  constructor(private readonly scene: Scene) {}

  wording(cursor: Cursor): Wording {
    const { at } = this.scene.refusal;
    const item = itemAt(this.scene.content, cursor);
    if (item && isElement(item) && this.isUnknownRoot(item)) return this.ofUnknownRoot(item);
    const expected = expectedAt(this.scene.automaton, at);
    const previous = runBefore(this.scene.content, cursor, sameKind);
    this.scene.tellApart([item ?? [], previous?.item ?? []].flat(), expected);
    const after =
      previous &&
      `${previous.count > 1 ? `${number(previous.count)} ` : ''}${this.recall(previous.item)}`.replace(
        / the (?=\w+ `)/,
        ' of the ',
      );
    const path =
      item && isElement(item)
        ? this.scene.parentPath + this.scene.step(this.scene.content, cursor)
        : this.scene.parentPath;
    const place = item && isElement(item) ? `At ${code(path)}` : this.scene.parent ? `In ${code(path)}` : '';
    const where = [place, after ? `${place ? 'after' : 'After'} ${after}` : place ? '' : 'At the start']
      .filter(Boolean)
      .join(', ');
    const end =
      at.accepting.length === 0
        ? undefined
        : this.scene.parent
          ? `the end of ${this.scene.parent}`
          : 'the end';
    const choices = listOf(this.scene.describe(expected), 'or', end);
    const expects = choices
      ? `expects ${choices}${item && this.scene.isNamesake(item) ? `, not ${this.scene.phrase(item)}` : ''}`
      : `allows no content${this.scene.parent ? ` for ${this.scene.parent}` : ''} at all`;
    const base = { path: path || '/', where, objection: expects };
    const { missing = [] } = this.scene.refusal;
    // Of all that could come here, what matters is what has to.
    if (missing.length > 0)
      base.objection = `requires ${this.scene.names(missing)}${item ? ' before this' : ''}`;
    // An earlier break stands in the way, so the state does not lead to what is missing here.
    if (missing.length > 0 && !missing.some((leaf) => expected.includes(leaf)))
      return { ...base, ...this.ofMissing(missing) };

    const isExcluded = (term: Term): boolean => term.kind === 'difference' && term.first.nullable;
    if (item ? expected.some((leaf) => takes(leaf, item)) : at.terms.some(isExcluded)) {
      const whole = code(
        item
          ? itemNotation(item, this.scene.naming, 40)
          : notation(this.scene.content, this.scene.naming, 40),
      );
      return {
        ...base,
        kind: 'excluded',
        summary: `${this.scene.owner} may ${this.scene.parent || item ? 'hold' : 'be'} ${whole}`,
        objection: 'rules this out with `-` or `&`',
      };
    }
    if (!item) return { ...base, ...this.ofEnd(expected, previous) };
    const atoms = expected.filter((leaf) => leaf.kind === 'atom' && leaf.origin);
    if (!isElement(item) && item.space !== 'letter' && atoms.length > 0) {
      const objection = expects + this.scene.reason(atoms.map(originOf) as Pattern[], item);
      return {
        ...base,
        kind: 'text-value',
        summary: `${this.scene.owner} may hold ${this.scene.phrase(item)}`,
        objection,
        refusedAt: firstOrigin(atoms),
      };
    }
    return { ...base, ...this.ofMisplaced(item, cursor, expected, previous?.item, base.objection) };
  }

  /** An earlier item; with its content when that is what chose the way on. */
  private recall(item: Item): string {
    const alternatives = this.takers(item);
    const differ =
      isElement(item) &&
      item.content.size > 0 &&
      distinct(alternatives.map((leaf) => leaf.content)).length > 1;
    return differ ? code(itemNotation(item, this.scene.naming, 40)) : this.scene.phrase(item);
  }

  /** The leaves anywhere in the refusing content that take an item. */
  private takers(item: Item): Term[] {
    const { refusal, automaton } = this.scene;
    return refusal.start.terms.flatMap((term) => {
      const items = automaton.derivatives.items(term);
      return isElement(item) ? items.named(item.name) : items.atomTerms.filter((leaf) => takes(leaf, item));
    });
  }

  private isUnknownRoot(item: Element): boolean {
    return this.scene.isDocument && !this.scene.parent && this.takers(item).length === 0;
  }

  /** A schema may have thousands of roots, and a list of them would not help. */
  private ofUnknownRoot(item: Element): Wording {
    const { naming, automaton, refusal } = this.scene;
    const path = `/${naming.element(item.name)}`;
    const twin = this.inOtherNamespace(item.name, expectedAt(automaton, refusal.at));
    return {
      kind: 'element-not-allowed',
      path,
      where: `At ${code(path)}`,
      summary: `the root element may be ${this.scene.phrase(item)}`,
      objection: twin ?? `has no root element ${this.scene.phrase(item)}`,
    };
  }

  private ofEnd(
    expected: readonly Term[],
    previous: { item: Item; count: number } | undefined,
  ): Omit<Wording, 'objection'> {
    const missing =
      this.scene.refusal.missing ??
      detour(this.scene.automaton, this.scene.refusal.at, (at) => at.accepting.length > 0)?.first ??
      expected;
    const repeats = previous !== undefined && missing.length === 1 && takes(missing[0], previous.item);
    const hasOne = missing.some((leaf) => this.scene.content.runs.some(({ item }) => takes(leaf, item)));
    const wording = this.ofMissing(missing);
    if (repeats)
      return {
        ...wording,
        summary: `${this.scene.owner} may have only ${number(previous.count)} ${this.scene.phrase(previous.item)}`,
      };
    if (previous && (hasOne || missing.length !== 1))
      return { ...wording, summary: `${this.scene.owner} may end after ${this.recall(previous.item)}` };
    const named = missing.length === 1 && missing[0].kind === 'element';
    return previous || (named && this.scene.parent)
      ? wording
      : { ...wording, summary: `${this.scene.owner} may be empty` };
  }

  private ofMissing(missing: readonly Term[]): Omit<Wording, 'objection'> {
    const names = this.scene.names(missing);
    const only = distinct(missing.map((leaf) => leaf.names.single));
    const optional = expectedAt(this.scene.automaton, this.scene.allowance.at).filter(
      (leaf) => leaf.names.single !== undefined && only.includes(leaf.names.single),
    );
    return {
      kind:
        missing.length > 0 && missing.every((leaf) => leaf.kind === 'atom')
          ? 'text-required'
          : 'element-required',
      ...(only.length === 1 &&
        only[0] !== undefined && { path: `${this.scene.parentPath}/${this.scene.naming.element(only[0])}` }),
      summary: `${this.scene.owner} may have no ${names}`,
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
    const { automaton, owner, content } = this.scene;
    const found =
      !isElement(item) && item.space === 'text'
        ? item.text.trim()
          ? 'text'
          : 'whitespace'
        : this.scene.phrase(item);
    const elsewhere = this.takers(item);
    if (elsewhere.length === 0) {
      const kind = isElement(item) ? 'element-not-allowed' : 'text-not-allowed';
      const twin = isElement(item) ? this.inOtherNamespace(item.name, expected) : undefined;
      const objection =
        twin ??
        (this.scene.parent ? `does not allow ${found} in ${this.scene.parent}. It ${expects}` : expects);
      return {
        kind,
        summary: this.scene.parent ? `${owner} may contain ${found}` : `it allows ${found}`,
        objection,
      };
    }
    const base = { objection: expects, refusedAt: firstOrigin(elsewhere) };
    const name = isElement(item) ? item.name : undefined;
    const way = detour(automaton, this.scene.refusal.at, (at) =>
      expectedFor(automaton, at, name).some((leaf) => takes(leaf, item)),
    );
    if (way) {
      const late = content.runs
        .slice(cursor.run + 1)
        .find((run) => way.first.some((leaf) => takes(leaf, run.item)));
      if (late)
        return {
          ...base,
          kind: 'element-order',
          summary: `${owner} may have ${found} before ${this.scene.phrase(late.item)}`,
        };
      const missing = this.ofMissing(way.first);
      const between = previous && way.first.some((leaf) => takes(leaf, previous));
      const count = between ? runBefore(content, cursor, sameKind)?.count : undefined;
      const summary = count
        ? `${owner} may have only ${number(count)} ${this.scene.phrase(previous as Item)}`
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
    const local = localOf(name);
    if (
      expected.some(
        ({ names }) => names.single !== undefined && namespaceOf(names.single) === namespaceOf(name),
      )
    )
      return undefined;
    const twin = expected.find(
      ({ names: { single } }) => single?.endsWith(local) && localOf(single) === local,
    )?.names.single;
    const namespace = (of: Name): string =>
      namespaceOf(of) === '' ? 'no namespace' : `the namespace ${code(namespaceOf(of))}`;
    return twin && `expects ${code(localOf(name))} in ${namespace(twin)}, not in ${namespace(name)}`;
  }
}
