import {
  localOf,
  type Name,
  namespaceOf,
  unusedName,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '../../engine/algebra/names';
import { BUILTIN_NAMES } from '../../engine/atoms/datatype';
import { Naming } from '../../explain/naming';
import { quote } from '../../explain/notation';
import type { Definition } from '../../model/definition';
import { cached } from '../../support/collections';
import { capitalise } from '../../support/wording';
import { isName } from '../syntax/names';
import { KEYWORDS } from '../syntax/tokens';

export const DOCUMENT = 'Document';

const WORDS = new Set<string>(KEYWORDS);
const CUSTOMARY_PREFIXES = [
  ['xsi', XSI_NAMESPACE],
  ['local', ''],
] as const;

/** The type names and prefixes of a converted schema. */
export class Vocabulary {
  private readonly taken = new Set([DOCUMENT, ...BUILTIN_NAMES]);
  private readonly typeNames = new Map<Definition, string>();
  private readonly naming: Naming;
  private readonly usedPrefixes = new Map<string, string>();

  constructor(namespaces: ReadonlyMap<string, string>) {
    const usable = [...namespaces].filter(
      ([prefix]) => prefix === '' || (isName(prefix) && !WORDS.has(prefix)),
    );
    const customary = CUSTOMARY_PREFIXES.filter(([prefix]) => !namespaces.has(prefix));
    this.naming = new Naming(new Map([...usable, ...customary]));
  }

  get defaultNamespace(): string {
    return this.naming.defaultNamespace;
  }

  /** The schema's own name with a capital, which no keyword has. A number is added when it is taken. */
  typeName(definition: Definition): string {
    return cached(this.typeNames, definition, () => {
      const name = unusedName(capitalise(legalName(definition.name)), (each) => this.taken.has(each));
      this.taken.add(name);
      return name;
    });
  }

  prefix(namespace: string): string {
    return cached(this.usedPrefixes, namespace, () => this.naming.prefixOf(namespace));
  }

  nodeName(name: Name, kind: 'element' | 'attribute'): string {
    const namespace = namespaceOf(name);
    const local = legalName(localOf(name));
    return namespace === (kind === 'element' ? this.defaultNamespace : '')
      ? local
      : `${this.prefix(namespace)}:${local}`;
  }

  /** Declares the default namespace and the prefixes that were asked for. */
  namespaceDeclarations(): string[] {
    const prefixed = [...this.usedPrefixes].filter(([uri]) => uri !== XML_NAMESPACE);
    return [
      ...(this.defaultNamespace === '' ? [] : [`namespace = ${quote(this.defaultNamespace)}`]),
      ...prefixed.map(([uri, prefix]) => `namespace ${prefix} = ${quote(uri)}`),
    ];
  }
}

function legalName(name: string): string {
  if (isName(name)) return name;
  const words = [...name].map((character) => (isName(`_${character}`) ? character : ' ')).join('');
  const dashed = words.trim().replace(/ +/g, '-');
  return isName(dashed) ? dashed : `_${dashed}`;
}
