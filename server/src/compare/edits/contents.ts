import { localOf, type Name, namespaceOf } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { requiredType } from '../../engine/algebra/type-tags';
import { type Component, type Definition, targetsOf } from '../../model/definition';
import { type NodePattern, originOf, type Pattern } from '../../model/pattern';
import type { Schema } from '../../schemas/schema';
import { append, cached } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { Place } from '../../support/source';
import type { Level } from '../survey/route';
import { keyOf, Outline, type Use } from './outline';
import { containerOf } from './structure-edits';

type Side = 'old' | 'new';

/** A component, and the element whose own content it is, if it is that. */
export interface Owner extends Component {
  readonly element?: Name;
}

/** One of the two schemas, as it was written around each element. */
export class Contents {
  private readonly outlines = new Map<Pattern, Outline>();
  private definitions: Map<string, Definition[]> | undefined;
  private readonly namespaces = new Set<string>();

  constructor(
    private readonly side: Side,
    private readonly root: Pattern,
    private readonly schema: Schema | undefined,
  ) {}

  get whole(): Place {
    return this.root.kind === 'reference' ? this.root.target.extent : this.root;
  }

  /** Absent at the outermost level, and for the elements of `any`. */
  elementAt({ element }: Level): NodePattern | undefined {
    return patternOf(element && (this.side === 'old' ? element.left : element.rights[0]));
  }

  outlineAt(level: Level): Outline {
    const { branches, element } = level;
    const tag = branches && patternOf(requiredType(this.side === 'old' ? branches.left : branches.right));
    let content = tag?.selects?.content ?? this.elementAt(level)?.content ?? this.root;
    if (this.side === 'new' && element && element.rights.length > 1 && !tag) {
      const operands = element.rights.flatMap((leaf) => patternOf(leaf)?.content ?? []);
      content = { kind: 'union', operands, source: content.source, start: content.start, end: content.end };
    }
    return cached(this.outlines, content, () => new Outline(content));
  }

  /** The component in whose text a use stands. An element that is declared in place is a component within another. */
  componentOf(start: Use | undefined, startLevel: Level): Owner {
    const inner: string[] = [];
    for (let [use, level] = [start, startLevel]; ;) {
      const container = use && containerOf(use);
      const pattern = this.elementAt(level);
      if (container || !pattern || !level.element) {
        const component = container?.component ?? { kind: '', namespace: '', name: '' };
        const element = level === startLevel ? undefined : startLevel.element?.name;
        return { ...component, name: [component.name, ...inner].filter(Boolean).join('/'), element };
      }
      level = level.element.route.level;
      use = this.outlineAt(level).useOf(pattern);
      const local = pattern.names.single === undefined ? '*' : localOf(pattern.names.single);
      const isGlobal = use.parent?.pattern.kind === 'reference' && use.parent.pattern.target.name === local;
      if (!isGlobal) inner.unshift(local);
    }
  }

  /** Where the content of a level is declared: its named type, or else its element. */
  declarationAt(level: Level): Place {
    const element = this.elementAt(level);
    const name = element?.type?.name;
    const { definitions } = this.outlineAt(level);
    const type = level.branches
      ? [...definitions.values()].at(0)
      : name && definitions.get(`type ${localOf(name)}`);
    return (type && type.extent) || element || this.whole;
  }

  isAbstract(type: Name): boolean {
    return this.schema?.namedTypes?.().get(type)?.abstract ?? false;
  }

  /** This side's definition of a component of the other side. The first call reads the whole schema. */
  namesakeOf({ kind, name, namespace }: Component): Definition | undefined {
    if (!this.definitions) {
      this.definitions = new Map();
      // A type that no element can have is still there.
      const types = [...(this.schema?.namedTypes?.().values() ?? [])].map(({ definition }) => definition);
      for (const definition of reachable(
        [...targetsOf(this.root), ...types],
        ({ dependencies }) => dependencies,
      )) {
        append(this.definitions, keyOf(definition), definition);
        this.namespaces.add(definition.component.namespace);
      }
    }
    const all = this.definitions.get(`${kind} ${name}`) ?? [];
    // A namespace that this side does not have may have been mapped to another.
    return this.namespaces.has(namespace)
      ? all.find(({ component }) => component.namespace === namespace)
      : all[0];
  }
}

export function patternOf(leaf: Term | undefined): NodePattern | undefined {
  const origin = leaf && originOf(leaf);
  return origin?.kind === 'element' || origin?.kind === 'attribute' ? origin : undefined;
}

export function typeComponent(name: Name): Component {
  return { kind: 'type', namespace: namespaceOf(name), name: localOf(name) };
}
