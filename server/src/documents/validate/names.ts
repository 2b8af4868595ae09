import { expandedName, type Name } from '../../engine/algebra/names';
import { prefixFor } from '../../engine/atoms/datatype';
import { normalise } from '../../engine/atoms/whitespace';
import { detached } from '../../schemas/watcher';
import type { NamespaceScope } from '../../xml/reader-namespaces';
import type { StartTag, WrittenAttribute } from '../../xml/start-tag';
import type { Grammar } from './grammar';

const MOST_REMEMBERED = 4096;

/** Turns the names that a document writes into those of the automaton. */
export class DocumentNames {
  private scope: NamespaceScope | undefined = undefined;
  private readonly known = { element: new Map<string, Name>(), attribute: new Map<string, Name>() };

  constructor(private readonly grammar: Grammar) {}

  /** Fit only for the automaton: see `standIn`. Throws `Malformed`. */
  of(node: StartTag | WrittenAttribute, kind: 'element' | 'attribute', scope: NamespaceScope): Name {
    const known = kind === 'element' ? this.known.element : this.known.attribute;
    if (scope !== this.scope || known.size > MOST_REMEMBERED) {
      this.known.element.clear();
      this.known.attribute.clear();
      this.scope = scope;
    }
    let name = known.get(node.written);
    if (name === undefined)
      known.set(detached(node.written), (name = this.grammar.standIn(this.exact(node, kind, scope))));
    return name;
  }

  exact(node: StartTag | WrittenAttribute, kind: 'element' | 'attribute', scope: NamespaceScope): Name {
    const dialect = this.grammar.target.schema?.dialect;
    if (dialect) return dialect.meant(node.written, kind);
    const { namespace, local } = scope.resolve(node, kind);
    return expandedName(namespace, local);
  }
}

/** The text of an `xsi:type` as the automaton knows it. Undefined when its prefix is not declared. */
export function conventionalTypeName(text: string, scope: NamespaceScope): string | undefined {
  const name = normalise('collapse', text);
  const colon = name.indexOf(':');
  const namespace = colon === 0 ? undefined : scope.namespaceOf(name.slice(0, Math.max(colon, 0)));
  if (namespace === undefined) return colon < 0 ? name : undefined;
  return `${prefixFor(namespace)}:${name.slice(colon + 1)}`;
}
