import { distinct } from '../../support/collections';

/**
 * An element or attribute name: `local`, or `<uri>local` in a namespace. The bracket sorts before every letter,
 * so `xsi:type`, which chooses between whole contents, is among the first attributes to be settled.
 */
export type Name = string;

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** Its text is always the type's name in the form that `prefixFor` gives, whatever prefix a document has. */
export const XSI_TYPE: Name = expandedName(XSI_NAMESPACE, 'type');

/** The names of JSON's objects and arrays. No wildcard takes them, but for that of `item`. */
export const OBJECT: Name = '{}';
/** An array whose entries all differ. */
export const ARRAY: Name = '[]';
export const REPEATING_ARRAY: Name = '[~]';

export function isJsonName(name: Name): boolean {
  return name[0] === '{' || name[0] === '[';
}

/** The name of a member. The dot keeps any key from being read as a namespace or as one of the names above. */
export function keyName(key: string): Name {
  return `.${key}`;
}

export function keyOf(name: Name): string {
  return name.slice(1);
}

export function expandedName(namespace: string, local: string): Name {
  return namespace === '' ? local : `<${namespace}>${local}`;
}

export function namespaceOf(name: Name): string {
  return name[0] === '<' ? name.slice(1, name.lastIndexOf('>')) : '';
}

export function localOf(name: Name): string {
  return name[0] === '<' ? name.slice(name.lastIndexOf('>') + 1) : name;
}

export function leastName(a: Name | undefined, b: Name | undefined): Name | undefined {
  return a === undefined || (b !== undefined && b < a) ? b : a;
}

const NONE: readonly string[] = [];

/** A set of names, closed under union, intersection and difference. Equal sets have equal keys. */
export class NameClass {
  static readonly ANY = new NameClass(true, NONE, NONE);
  /** `ANY`, and JSON's names too. */
  static readonly EVERY = new NameClass(true, NONE, NONE);
  static readonly NONE = new NameClass(false, NONE, NONE);

  readonly key: string;
  /** The only member, if there is just one. */
  readonly single: Name | undefined;
  private lookup: Set<Name> | undefined;

  private constructor(
    /** Whether it holds the names of namespaces that it does not list. */
    readonly open: boolean,
    /** The namespaces for which the opposite of `open` holds, sorted. */
    readonly namespaces: readonly string[],
    /** The names that differ from the rest of their namespace, sorted. */
    readonly names: readonly Name[],
  ) {
    this.single = this.finite && names.length === 1 ? names[0] : undefined;
    this.key = this.single ?? JSON.stringify([open, namespaces, names]);
  }

  static of(name: Name): NameClass {
    return new NameClass(false, NONE, [name]);
  }

  static ofAll(names: Iterable<Name>): NameClass {
    return new NameClass(false, NONE, distinct(names).sort());
  }

  static inNamespace(namespace: string): NameClass {
    return new NameClass(false, [namespace], NONE);
  }

  /** The names must be in none of the namespaces. */
  static inNamespacesOr(namespaces: readonly string[], names: readonly Name[]): NameClass {
    return new NameClass(false, namespaces.toSorted(), names.toSorted());
  }

  get finite(): boolean {
    return !this.open && this.namespaces.length === 0;
  }

  get empty(): boolean {
    return this.finite && this.names.length === 0;
  }

  has(name: Name): boolean {
    if (this.single !== undefined) return name === this.single;
    if (isJsonName(name) && !this.finite) return this === NameClass.EVERY;
    this.lookup ??= new Set(this.names);
    return this.lookup.has(name) !== this.coversNamespace(namespaceOf(name));
  }

  /** Whether it holds all but finitely many names of a namespace. */
  coversNamespace(namespace: string): boolean {
    return this.open !== this.namespaces.includes(namespace);
  }

  union(other: NameClass): NameClass {
    return this.combine(other, (a, b) => a || b);
  }

  intersect(other: NameClass): NameClass {
    if (this.single !== undefined) return other.has(this.single) ? this : NameClass.NONE;
    return this.combine(other, (a, b) => a && b);
  }

  overlaps(other: NameClass): boolean {
    if (this.finite) return this.names.some((name) => other.has(name));
    if (other.finite) return other.overlaps(this);
    const namespaces = [...this.namespaces, ...other.namespaces];
    return (
      (this.open && other.open) ||
      namespaces.some((namespace) => this.coversNamespace(namespace) && other.coversNamespace(namespace)) ||
      !this.intersect(other).empty
    );
  }

  subtract(other: NameClass): NameClass {
    return this.combine(other, (a, b) => a && !b);
  }

  /** The same class, but treating some names like the rest of their namespaces. */
  forgetting(forgotten: (name: Name) => boolean): NameClass {
    const names = this.names.filter((name) => !forgotten(name));
    if (names.length === this.names.length) return this;
    return this.finite && names.length === 0
      ? NameClass.NONE
      : new NameClass(this.open, this.namespaces, names);
  }

  private combine(other: NameClass, rule: (a: boolean, b: boolean) => boolean): NameClass {
    const open = rule(this.open, other.open);
    const covers = (namespace: string): boolean =>
      rule(this.coversNamespace(namespace), other.coversNamespace(namespace));
    const namespaces = distinct([...this.namespaces, ...other.namespaces]).filter(
      (namespace) => covers(namespace) !== open,
    );
    const names = distinct([...this.names, ...other.names]).filter(
      (name) => rule(this.has(name), other.has(name)) !== covers(namespaceOf(name)),
    );
    return new NameClass(open, namespaces.sort(), names.sort());
  }
}

/** The first of `stem`, `stem2`, `stem3`… that is not taken, after skipping `skip` free ones. */
export function unusedName(stem: string, taken: (name: string) => boolean, skip = 0): string {
  for (let n = 1; ; n++) {
    const name = n === 1 ? stem : `${stem}${n}`;
    if (!taken(name) && skip-- === 0) return name;
  }
}

/** One namespace for each way in which the classes can treat a name that none of them lists. */
export function distinguishedNamespaces(classes: readonly NameClass[]): string[] {
  const listed = distinct(classes.flatMap((names) => names.namespaces));
  const other = listed.includes('') ? unusedName('urn:example:other', (name) => listed.includes(name)) : '';
  return [other, ...listed];
}
