import { localOf, type Name, namespaceOf } from '../../engine/algebra/names';
import { Naming } from '../../explain/naming';

/** Writes names so that they read back right in one file, where "no namespace" needs a prefix if there is a default. */
export class ValueNaming extends Naming {
  /** The prefixes used so far that the file would have to declare. */
  readonly undeclared = new Map<string, string>();

  /** The prefixes are those of `prose`, so that a value agrees with the sentences about it. */
  constructor(
    private readonly declared: ReadonlyMap<string, string>,
    private readonly prose: Naming,
  ) {
    super(declared);
  }

  override prefixOf(namespace: string): string {
    const prefix = this.prose.prefixOf(namespace);
    if (prefix !== 'xml' && !this.declared.has(prefix)) this.undeclared.set(prefix, namespace);
    return prefix;
  }

  override element(name: Name): string {
    const namespace = namespaceOf(name);
    return namespace === this.defaultNamespace
      ? localOf(name)
      : `${this.prefixOf(namespace)}:${localOf(name)}`;
  }
}
