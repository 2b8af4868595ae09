import { identityOf } from '../../engine/algebra/json/values';
import { ARRAY, REPEATING_ARRAY } from '../../engine/algebra/names';
import { contentsOf, isElement, type Item, makeValue, type Value } from '../../engine/algebra/value';
import { cached } from '../../support/collections';
import { components } from '../../support/graph';

const ARRAY_NAMES = new Set([ARRAY, REPEATING_ARRAY]);

/** Names arrays as `arrayOf` does, at a cost that follows the memory of a value and not its size. */
export class ArrayNames {
  private readonly renamed = new Map<Value, Value>();
  private readonly contentIds = new Map<Value, number>();
  private readonly ids = new Map<string, number>();

  /** The same object when all its names are right. */
  ofValue(root: Value): Value {
    this.insideOut(root, this.renamed, (value) => {
      const [members, runs] = [this.ofParts(value.members), this.ofParts(value.runs)];
      const isRight = members === value.members && runs === value.runs;
      return isRight ? value : makeValue(value.attributes, runs, members);
    });
    return this.renamed.get(root) as Value;
  }

  ofItem(item: Item): Item {
    if (!isElement(item)) return item;
    const content = this.ofValue(item.content);
    const name = ARRAY_NAMES.has(item.name) ? this.nameFor(content) : item.name;
    return name === item.name && content === item.content ? item : { name, content };
  }

  nameFor({ runs }: Value): string {
    const differ =
      runs.every(({ count }) => count === 1) &&
      (runs.length < 2 || new Set(runs.map(({ item }) => this.idOf(item))).size === runs.length);
    return differ ? ARRAY : REPEATING_ARRAY;
  }

  /** Equal for equal JSON values, whatever names their arrays bear. */
  idOf(item: Item): number {
    if (!isElement(item)) return this.intern(identityOf(item));
    this.insideOut(item.content, this.contentIds, (value) => this.intern(this.describe(value)));
    return this.intern(
      `<${this.contentIds.get(item.content)} ${ARRAY_NAMES.has(item.name) ? ARRAY : item.name}`,
    );
  }

  private describe({ attributes, members, runs }: Value): string {
    const named = [
      ...attributes.map(({ name, atom }) => `${this.idOf(atom)} ${name}`),
      ...members.map(({ name, item }) => `${this.idOf(item)} ${name}`),
    ];
    const joined: [id: number, count: number][] = [];
    for (const { item, count } of runs) {
      const [id, last] = [this.idOf(item), joined.at(-1)];
      if (last?.[0] === id) last[1] += count;
      else joined.push([id, count]);
    }
    return JSON.stringify([named.sort(), joined]);
  }

  private ofParts<Part extends { readonly item: Item }>(parts: readonly Part[]): readonly Part[] {
    const items = parts.map(({ item }) => this.ofItem(item));
    const isRight = parts.every(({ item }, i) => item === items[i]);
    return isRight ? parts : parts.map((part, i) => ({ ...part, item: items[i] }));
  }

  private insideOut<T>(root: Value, known: Map<Value, T>, compute: (value: Value) => T): void {
    if (known.has(root)) return;
    const unknown = (value: Value): Value[] => contentsOf(value).filter((inner) => !known.has(inner));
    for (const [value] of components([root], unknown)) known.set(value, compute(value));
  }

  private intern(description: string): number {
    return cached(this.ids, description, () => this.ids.size);
  }
}
