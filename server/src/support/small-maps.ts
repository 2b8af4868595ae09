/** A map that costs no table until it has a second entry. Most maps of the engine never get one. */
export class SmallMap<K, V> {
  private firstKey: K | undefined = undefined;
  private firstValue: V | undefined = undefined;
  private rest: Map<K, V> | undefined = undefined;

  get(key: K): V | undefined {
    return key === this.firstKey ? this.firstValue : this.rest?.get(key);
  }

  set(key: K, value: V): void {
    if (this.firstKey === undefined || key === this.firstKey) {
      this.firstKey = key;
      this.firstValue = value;
    } else {
      (this.rest ??= new Map()).set(key, value);
    }
  }
}

/** A map whose keys are small whole numbers, such as ids that count up from 0. */
export class DenseMap<V> {
  private readonly values: (V | undefined)[] = [];

  get(id: number): V | undefined {
    return id < this.values.length ? this.values[id] : undefined;
  }

  set(id: number, value: V): void {
    const { values } = this;
    while (values.length < id) values.push(undefined);
    values[id] = value;
  }
}

/** A map whose keys are two ids. It is fastest when most first ids come with only one second. */
export class PairMap<V> {
  private readonly rows = new DenseMap<SmallMap<number, V>>();

  get(first: number, second: number): V | undefined {
    return this.rows.get(first)?.get(second);
  }

  /** Returns the value. */
  set(first: number, second: number, value: V): V {
    let row = this.rows.get(first);
    if (!row) this.rows.set(first, (row = new SmallMap()));
    row.set(second, value);
    return value;
  }
}
