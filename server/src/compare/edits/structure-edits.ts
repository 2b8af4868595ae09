// Which part of a content model was edited, given a leaf at which the change shows?
import type { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import { keyOf, leafName, Outline, outwards, type Use } from './outline';

const HOLDERS = ['type', 'group', 'attributeGroup'];

/** The use that stands for a leaf: the reference to an element, rather than its declaration. */
export function aliasOf(leaf: Use, isShared: (definition: Definition) => boolean = () => false): Use {
  // A type or a group that has just one part is no other name for that part.
  const isAlias = (target: Definition): boolean =>
    !isShared(target) && (leaf.pattern.kind === 'data' || !HOLDERS.includes(target.component.kind));
  let use = leaf;
  while (use.parent?.pattern.kind === 'reference' && isAlias(use.parent.pattern.target)) use = use.parent;
  return use;
}

/** The definition in whose text a use stands. The list of elements that a wildcard admits is nobody's text. */
export function containerOf(use: Use): Definition | undefined {
  for (const { pattern } of outwards(use.parent))
    if (pattern.kind === 'reference' && pattern.target.component.name !== '') return pattern.target;
  return undefined;
}

export interface Sole {
  readonly use: Use;
  /** Present when a whole group came or went. */
  readonly group?: Definition;
  /** The other schema has no such group at all, so its own declaration is the edit. */
  readonly isGroupUnknown?: boolean;
}

/**
 * For a leaf that one content has and the other lacks: the outermost use that came or went with it. That is the
 * reference to a group, if the other content has nothing of the group, and else the leaf's own use.
 */
export function soleUse(
  leaf: Use,
  own: Outline,
  other: Outline,
  namesakeOf: (definition: Definition) => Definition | undefined,
): Sole {
  const use = aliasOf(leaf, (definition) => other.definitions.has(keyOf(definition)));
  let sole: Sole = { use };
  for (const outer of outwards(use.parent)) {
    if (outer.pattern.kind !== 'reference') continue;
    const group = outer.pattern.target;
    const isWholeType = group.component.kind === 'type' && outer.parent?.parent === own.root;
    if (other.definitions.has(keyOf(group)) || isWholeType || !outer.parent) break;
    if (own.namesUnder(outer).some((name) => other.hasName(name))) break;
    const namesake = namesakeOf(group);
    if (namesake && !new Outline(namesake.body).hasName(leafName(leaf.pattern) ?? '')) break;
    sole = { use: outer, group, isGroupUnknown: !namesake };
  }
  return sole;
}

/** A leaf or a group, with the repetition that is written on it. */
interface Particle {
  readonly body: Use;
  readonly use: Use;
  min: number;
  max: number;
}

function particlesAround(leaf: Use): Particle[] {
  const particles: Particle[] = [{ body: leaf, use: aliasOf(leaf), min: 1, max: 1 }];
  for (const use of outwards(leaf.parent)) {
    const { pattern } = use;
    const last = particles[particles.length - 1];
    if (pattern.kind === 'repetition')
      particles[particles.length - 1] = {
        ...last,
        use,
        min: last.min * pattern.min,
        max: last.max * pattern.max,
      };
    else if ('operands' in pattern) particles.push({ body: use, use: aliasOf(use), min: 1, max: 1 });
  }
  return particles;
}

function sizeOf(pattern: Pattern): number {
  return 'operands' in pattern ? pattern.operands.length : 0;
}

export interface Narrowing {
  readonly old: Use;
  readonly new: Use;
  /** Whether it is the leaf's own bound, the bound of a group around it, or the kind of such a group. */
  readonly what: 'bound' | 'group-bound' | 'group-kind';
  readonly min: number;
  readonly max: number;
}

/** The innermost bound or group around a leaf that both sides have, and that is tighter on the new side. */
export function narrowingAround(was: Use, now: Use, bound: 'min' | 'max'): Narrowing | undefined {
  const [olds, news] = [particlesAround(was), particlesAround(now)];
  for (let i = 0; i < olds.length && i < news.length; i++) {
    const [before, after] = [olds[i], news[i]];
    const { min, max } = after;
    if (before.body.pattern.kind !== after.body.pattern.kind) {
      const isSameGroup = sizeOf(before.body.pattern) === sizeOf(after.body.pattern);
      return isSameGroup ? { old: before.body, new: after.body, what: 'group-kind', min, max } : undefined;
    }
    // Where a repetition was taken off, what is left stands in the definition that had it.
    const home = containerOf(before.use);
    const isHome = (definition: Definition): boolean =>
      home !== undefined && keyOf(definition) === keyOf(home);
    const edited = after.use.pattern.kind === 'repetition' ? after.use : aliasOf(after.body, isHome);
    if (bound === 'min' ? min > before.min : max < before.max)
      return { old: before.use, new: edited, what: i === 0 ? 'bound' : 'group-bound', min, max };
  }
  return undefined;
}

/** The innermost use that holds all of some others. */
export function commonUse([first, ...others]: readonly Use[]): Use {
  let around = [...outwards(first)];
  for (const other of others) {
    const shared = new Set(outwards(other));
    around = around.filter((use) => shared.has(use));
  }
  return around[0] ?? first;
}
