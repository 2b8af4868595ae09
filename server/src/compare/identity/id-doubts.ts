// IDs are one key over the whole document. It holds as before if each ID was one, each reference was one, and no ID
// that a reference may need has stopped being one.
import type { Draft, DraftElement, Slot } from '../../documents/generate/draft';
import type { NameClass } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { type Datatype, someWithin, spellingsOf } from '../../engine/atoms/datatype';
import { quoted } from '../../engine/atoms/datatype-model';
import { tokensOf } from '../../engine/atoms/whitespace';
import type { Naming } from '../../explain/naming';
import { originOf, partsOf, type Pattern, reachedParts } from '../../model/pattern';
import { datatypesOf } from '../../model/typed-text';
import { append, cached, distinct } from '../../support/collections';
import { capitalise, code } from '../../support/wording';
import { type Doubt, elementLabel, type Fault, someName } from './doubt';
import { mayHaveTwo, repeatableWay } from './occurrences';
import type { Branch, Pair, PairGraph, Way } from './pairs';
import { partings, type Plan, type Spot } from './plan';
import { commonText } from './texts';

type Role = 'ID' | 'IDREF' | 'ENTITY';
type Kind = 'id-added' | 'id-removed' | 'idref-added' | 'entity-added';

/** An attribute or a text that has a role on one side at least. */
interface Carrier {
  readonly owner: Pair;
  readonly branch: Branch;
  readonly attribute?: NameClass;
  readonly old: Term;
  readonly new: Term;
}

const ALWAYS = 'always';
/** So many places are tried for a node, and so many partners for each. */
const MOST_TRIED = 6;
const WORDING: Record<Kind, string> = {
  'id-added': 'is now an ID',
  'id-removed': 'is no longer an ID',
  'idref-added': 'now refers to an ID',
  'entity-added': 'now names an entity',
};

export function hasRole(datatype: Datatype): boolean {
  return someWithin(datatype, ({ role }) => role !== undefined);
}

/** Which words of a datatype have a role: none (empty), all, or those that a union's members pick out. */
function extentOf(datatype: Datatype, wanted: Role): string {
  const { role, item, members } = datatype;
  if (role) return role.replace(/S$/, '').replace('ENTITIE', 'ENTITY') === wanted ? ALWAYS : '';
  return item ? extentOf(item, wanted) : extentAmong(members ?? [], wanted);
}

function extentAmong(datatypes: readonly Datatype[], wanted: Role): string {
  const extents = datatypes.map((each) => extentOf(each, wanted));
  if (distinct(extents).length <= 1) return extents.at(0) ?? '';
  const deciding = extents.slice(0, extents.findLastIndex(Boolean) + 1);
  return deciding.map((extent, i) => `${spellingsOf(datatypes[i]).id}(${extent})`).join();
}

/** In a list of RELAX NG, the role of a word hangs on its position too, so the outline of the list is part of the extent. */
function listsOf(leaf: Term): string[] {
  const outline = (part: Pattern): string => {
    if (part.kind === 'reference') return outline(part.target.body);
    if (part.kind === 'data') return `${spellingsOf(part.datatype).id}${part.datatype.role ?? ''}`;
    const count = part.kind === 'repetition' ? `${part.min}-${part.max}` : '';
    return `${part.kind}${count}(${partsOf(part).map(outline).join()})`;
  };
  const origin = originOf(leaf);
  return reachedParts(origin ? [origin] : [])
    .filter(({ kind }) => kind === 'list')
    .map(outline);
}

export class IdDoubts {
  private readonly carriers: Carrier[] = [];
  private readonly datatypes = new Map<Term, Datatype[]>();

  constructor(
    private readonly graph: PairGraph,
    private readonly naming: Naming,
  ) {
    const { derivatives } = graph.automaton;
    const textsIn = (content: Term): readonly Term[] =>
      content.hasAtoms ? derivatives.items(content).atomTerms : [];
    for (const [branch, owner] of graph.branches) {
      const add = (old: Term, next: Term, attribute?: NameClass): void => {
        if (this.datatypesOf(old).length + this.datatypesOf(next).length > 0)
          this.carriers.push({ owner, branch, attribute, old, new: next });
      };
      for (const { old, new: next, names } of graph.attributesIn(branch)) add(old, next, names);
      for (const old of textsIn(branch.old)) for (const next of textsIn(branch.new)) add(old, next);
    }
  }

  /** One for each declaration of the new schema. */
  list(): Doubt[] {
    const [ids, references] = (['ID', 'IDREF'] as const).map((role) =>
      this.carriers.filter((carrier) => this.extent(carrier.new, role)),
    );
    const added = this.gaining('ID', 'old', 'new');
    return [
      ...this.doubts('id-added', added.length > 0 && this.mayCollide(ids) ? added : [], ids),
      ...this.doubts('id-removed', references.length > 0 ? this.gaining('ID', 'new', 'old') : [], references),
      ...this.doubts('idref-added', this.gaining('IDREF', 'old', 'new'), []),
      ...this.doubts('entity-added', this.gaining('ENTITY', 'old', 'new'), []),
    ];
  }

  /** Empty unless one of them has a role. */
  private datatypesOf(leaf: Term): Datatype[] {
    return cached(this.datatypes, leaf, () => {
      const all = datatypesOf(leaf);
      return all.some(hasRole) ? all : [];
    });
  }

  private extent(leaf: Term, role: Role): string {
    const extent = extentAmong(this.datatypesOf(leaf), role);
    return extent === '' || extent === ALWAYS ? extent : [extent, ...listsOf(leaf)].join();
  }

  private gaining(role: Role, from: 'old' | 'new', to: 'old' | 'new'): Carrier[] {
    return this.carriers.filter((carrier) => {
      const after = this.extent(carrier[to], role);
      if (after === '' || [after, ALWAYS].includes(this.extent(carrier[from], role))) return false;
      // Where no text fits both, or only a blank one, no word has a role.
      return Boolean(this.textFor(carrier)?.trim());
    });
  }

  private textFor(...carriers: Carrier[]): string | undefined {
    const sets = carriers.flatMap((carrier) => [carrier.old.atoms, carrier.new.atoms]);
    return commonText(sets, this.graph.automaton.algebra.budget);
  }

  private mayCollide(ids: readonly Carrier[]): boolean {
    const counts = new Map<Branch, number>();
    for (const { branch, new: leaf } of ids) {
      const isOne = this.datatypesOf(leaf).every(({ role }) => role === 'ID');
      counts.set(branch, (counts.get(branch) ?? 0) + (isOne ? 1 : 2));
    }
    return mayHaveTwo(this.graph, (branch) => counts.get(branch) ?? 0);
  }

  private doubts(kind: Kind, carriers: readonly Carrier[], partners: readonly Carrier[]): Doubt[] {
    const byDeclaration = new Map<string, Carrier[]>();
    for (const carrier of carriers) {
      const { origin } = carrier.attribute ? carrier.new : carrier.owner.new;
      append(byDeclaration, `${origin?.source.path} ${origin?.start}`, carrier);
    }
    return [...byDeclaration.values()].map((group) => {
      const [first] = group;
      const { attribute, owner } = first;
      const element = elementLabel(owner, this.naming);
      const name = attribute?.single === undefined ? '*' : this.naming.attribute(attribute.single);
      const node = attribute
        ? `the attribute ${code(name)} of ${code(element)}`
        : `the text of ${code(element)}`;
      const leaves = new Set(group.map((carrier) => carrier.new));
      return {
        kind,
        component: attribute ? `${element}/@${name}` : element,
        title: `that ${node} ${WORDING[kind]}`,
        change: `${capitalise(node)} ${WORDING[kind]}`,
        old: (attribute ? first.old : owner.old).origin,
        new: (attribute ? first.new : owner.new).origin,
        plans: () => this.plans(kind, group.slice(0, MOST_TRIED), partners),
        faultIn: (draft) => faultIn(draft, kind, leaves, node),
      };
    });
  }

  private *plans(kind: Kind, group: readonly Carrier[], partners: readonly Carrier[]): Generator<Plan> {
    const { graph } = this;
    const spot = ({ branch, attribute }: Carrier, way: Way, text: string | undefined): Spot[] => [
      { way, branch, attribute: attribute && someName(attribute), text },
    ];
    const both = (first: Carrier, second: Carrier, ways: [Way, Way]): Iterable<Plan> => {
      const text = this.textFor(first, second);
      return text === undefined
        ? []
        : partings(spot(first, ways[0], text), spot(second, ways[1], text), ways, 1);
    };
    for (const carrier of group) {
      const way = graph.wayTo(carrier.owner);
      // The smallest text may well be that of some required ID.
      for (const text of partners.length === 0 ? [this.textFor(carrier), 'other'] : [])
        yield { groups: [spot(carrier, way, text)], shared: 0 };
      if (kind === 'id-added') {
        yield* both(carrier, carrier, [way, way]);
        const other = repeatableWay(graph, graph.root, carrier.owner);
        if (other) yield* both(carrier, carrier, [other, other]);
      }
    }
    // In a DTD any element is a root, so the shortest ways to two elements seldom start alike.
    for (const carrier of group) {
      for (const partner of partners.slice(0, MOST_TRIED))
        for (const ways of graph.waysToBoth(carrier.owner, partner.owner, MOST_TRIED))
          yield* both(carrier, partner, ways);
    }
  }
}

function faultIn(draft: Draft, kind: Kind, leaves: ReadonlySet<Term>, node: string): Fault | undefined {
  const words = draft.elements.flatMap((element) =>
    [
      ...element.attributes.values(),
      ...element.children.filter((child): child is Slot => 'text' in child),
    ].flatMap((slot) =>
      tokensOf(slot.text).map((word) => ({
        element,
        word,
        role: slot.meaning,
        isOwn: leaves.has(slot.leaf),
      })),
    ),
  );
  const idsFor = (text: string): DraftElement[] =>
    words.filter(({ word, role }) => role === 'ID' && word === text).map(({ element }) => element);
  for (const { element, word, role, isOwn } of words) {
    if (!isOwn) continue;
    const [ids, value] = [idsFor(word), quoted(word)];
    if (kind === 'id-added' && role === 'ID' && ids.length > 1)
      return {
        element: ids[1],
        summary: `${node} need not be unique`,
        objection: `makes it an ID, and ${value} is already in use`,
      };
    if (kind === 'idref-added' && role === 'IDREF' && ids.length === 0)
      return {
        element,
        summary: `${node} need not refer to an ID`,
        objection: `makes it a reference, and no element has the ID ${value}`,
      };
    if (kind === 'entity-added' && role === 'ENTITY')
      return {
        element,
        summary: `${node} need not name an entity`,
        objection: `wants an unparsed entity, and none is called ${value}`,
      };
    const reference = words.find((other) => other.role === 'IDREF' && other.word === word);
    if (kind === 'id-removed' && reference && ids.length === 0)
      return {
        element: reference.element,
        summary: `${node} is an ID, to which others may refer`,
        objection: `finds no element with the ID ${value}`,
      };
  }
  return undefined;
}
