import type { Name } from '../../../engine/algebra/names';
import type { TextContext } from '../../../engine/atoms/atom';
import { quoted } from '../../../engine/atoms/datatype-model';
import { originOf } from '../../../model/pattern';
import { cached } from '../../../support/collections';
import type { Range } from '../../../support/source';
import { code } from '../../../support/wording';
import {
  detached,
  type KeyEntry,
  type Report,
  type WatchedAttribute,
  type WatchedNode,
  type Watcher,
} from '../../watcher';
import type { Components } from '../components';
import type { XsdPatterns } from '../patterns';
import { type Constraint, type Constraints, titleOf } from './constraints';
import { type KeyTable, KeyTables } from './key-tables';
import { leadsHere } from './paths';
import { Selectors } from './selectors';
import { type FieldValue, TypedElement } from './typed-element';

/** An open element that has constraints. */
interface Holder {
  readonly depth: number;
  readonly selectors: Selectors;
  /** Of those that have selected something. */
  readonly scopes: Map<Constraint, Scope>;
}

/** One constraint within one element. */
interface Scope {
  readonly constraint: Constraint;
  readonly table: KeyTable;
  /** For a keyref: how each entry of the table is written. */
  readonly shown: Map<string, string>;
}

/** An element that a selector chose, and what its fields have found so far. */
interface Selection {
  readonly scope: Scope;
  readonly depth: number;
  /** A nil element is found, but has no value. */
  readonly found: (FieldValue | undefined)[][];
}

interface Frame extends Range {
  readonly name: Name;
  /** Undefined where the schema does not look. */
  readonly element: TypedElement | undefined;
  /** The fields that want its text. */
  readonly readers: Selection['found'];
  text: string;
  keys?: KeyTables;
}

/** Checks identity constraints in one pass. It holds the keys of the open elements, and nothing else. */
export class IdentityWatcher implements Watcher {
  private readonly frames: Frame[] = [];
  private readonly holders: Holder[] = [];
  private readonly selections: Selection[] = [];
  /** How many of the open elements have each list of constraints. */
  private readonly inForce = new Map<Selectors, number>();
  /** No path that was met spans more levels. */
  private reach = 0;

  constructor(
    private readonly components: Components,
    private readonly constraints: Constraints,
    private readonly origins: XsdPatterns['origins'],
    private readonly report: Report,
    private readonly onEntry?: (entry: KeyEntry) => void,
  ) {}

  open(
    { name, leaves, start, end }: WatchedNode,
    attributes: readonly WatchedAttribute[],
    context: TextContext,
  ): void {
    const origin = leaves.length > 0 ? this.origins.get(originOf(leaves[0])) : undefined;
    const declaration = origin === 'undeclared' ? undefined : origin;
    const element = origin && new TypedElement(this.components, declaration, attributes, context);
    const frame: Frame = { name, start, end, element, readers: [], text: '' };
    const depth = this.frames.push(frame);
    if (!element) return;
    const own = declaration && this.constraints.get(declaration);
    if (own) {
      const selectors = Selectors.of(own);
      this.holders.push({ depth, selectors, scopes: new Map() });
      this.reach = Math.max(this.reach, selectors.reach);
      this.count(selectors, 1);
    }
    for (const holder of this.near(this.holders)) {
      for (const constraint of holder.selectors.candidates(name)) {
        const { selector, fields } = constraint;
        if (!selector.paths.some((path) => leadsHere(path, this.frames, depth - holder.depth))) continue;
        const scope = cached(holder.scopes, constraint, () => ({
          constraint,
          table: new Map(),
          shown: new Map(),
        }));
        this.selections.push({ scope, depth, found: fields.map(() => []) });
      }
    }
    for (const selection of this.near(this.selections)) this.readFields(selection, frame, element);
  }

  text(text: string): void {
    const frame = this.frames[this.frames.length - 1];
    if (frame.readers.length > 0) frame.text += text;
  }

  close(): void {
    const depth = this.frames.length;
    const frame = this.frames.pop() as Frame;
    for (const found of frame.readers) found.push(frame.element?.textValue(frame.text, frame));
    for (const selection of takeAt(this.selections, depth)) this.enter(selection, frame);
    const [holder] = takeAt(this.holders, depth);
    if (holder) this.count(holder.selectors, -1);
    const scopes = holder ? [...holder.scopes.values()] : [];
    if (scopes.length === 0 && !frame.keys) return;

    const keys = frame.keys ?? new KeyTables();
    keys.dropConflicts();
    for (const { constraint, table } of scopes) if (!constraint.key) keys.add(constraint, table);
    for (const scope of scopes) this.checkReferences(scope, keys);
    const parent = this.frames.at(-1);
    for (const [key, table] of keys.tables)
      if (parent && this.isReferred(key)) (parent.keys ??= new KeyTables()).add(key, table);
  }

  private near<T extends { depth: number }>(open: readonly T[]): readonly T[] {
    if (this.reach === Infinity) return open;
    return open.slice(open.findLastIndex(({ depth }) => depth < this.frames.length - this.reach) + 1);
  }

  private count(selectors: Selectors, change: number): void {
    const count = (this.inForce.get(selectors) ?? 0) + change;
    if (count > 0) this.inForce.set(selectors, count);
    else this.inForce.delete(selectors);
  }

  private isReferred(key: Constraint): boolean {
    return [...this.inForce.keys()].some(({ referred }) => referred.has(key));
  }

  private readFields({ scope, depth, found }: Selection, frame: Frame, element: TypedElement): void {
    const { constraint } = scope;
    constraint.fields.forEach(({ written, paths }, i) => {
      const here = paths.filter((path) => leadsHere(path, this.frames, this.frames.length - depth));
      const attributes = here.flatMap(({ attribute }) => attribute ?? []);
      if (attributes.length > 0)
        found[i].push(...element.attributeValues(attributes.reduce((a, b) => a.union(b))));
      if (attributes.length === here.length) return;
      frame.readers.push(found[i]);
      const opening = `This element is the field ${code(written)} of ${titleOf(constraint)}, so its`;
      if (!element.holdsOnlyText) this.report(`${opening} type must allow only text.`, frame);
      else if (constraint.kind === 'key' && element.declaration?.nillable)
        this.report(`${opening} declaration cannot be nillable.`, frame);
    });
  }

  private enter({ scope: { constraint, table, shown }, found }: Selection, { start, end }: Range): void {
    const range = { start, end };
    const faulty = found.findIndex(({ length }) => length > 1 || (length === 0 && constraint.kind === 'key'));
    if (faulty >= 0) {
      const field = code(constraint.fields[faulty].written);
      const count = found[faulty].length;
      const problem =
        count === 0 ? `no ${field}, which` : `${count} values for ${field}, where just one is what`;
      this.report(`This element has ${problem} ${titleOf(constraint)} needs.`, range);
      return;
    }
    const values = found.flatMap(([value]) => (value?.identity === undefined ? [] : value));
    if (values.length < found.length) return;
    this.onEntry?.({
      key: constraint.key ?? constraint,
      isReference: constraint.kind === 'keyref',
      element: range,
      fields: values.map((value) => value.range),
    });
    const identity = values.map((value) => value.identity).join();
    const earlier = table.get(identity);
    const written = (): string => values.map((value) => quoted(value.written)).join(', ');
    if (!earlier) {
      table.set(identity, range);
      if (constraint.key) shown.set(identity, detached(written()));
    } else if (!constraint.key) {
      this.report(
        `The value ${written()} is used again, which ${titleOf(constraint)} forbids.`,
        range,
        earlier,
      );
    }
  }

  private checkReferences({ constraint, table, shown }: Scope, keys: KeyTables): void {
    const { key } = constraint;
    if (!key) return;
    for (const [identity, range] of table) {
      if (keys.tables.get(key)?.has(identity)) continue;
      this.report(
        `This element refers to ${shown.get(identity)} by ${titleOf(constraint)}, but ${titleOf(key)} has no such value here.`,
        range,
      );
    }
  }
}

function takeAt<T extends { depth: number }>(open: T[], depth: number): T[] {
  return open.splice(open.findLastIndex((each) => each.depth < depth) + 1);
}
