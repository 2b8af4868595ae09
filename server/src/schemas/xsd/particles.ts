import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import type { ElementDeclaration, ModelGroup, Particle, TypeUse } from './components';
import { childOf, childrenOf, flag, placeOf, setting, words } from './nodes';
import { readPreset } from './presets';
import type { ComponentReader } from './reader';
import { refuseNewer } from './syntax';
import { readWildcard } from './wildcards';

export function readElement(reader: ComponentReader, node: XmlElement): ElementDeclaration {
  const { set } = reader;
  const heads = words(node, 'substitutionGroup');
  if (heads && heads.length > 1)
    refuseNewer('A list of substitution groups', placeOf(node, 'substitutionGroup'));
  const head = heads && reader.element(set.find('element', node, 'substitutionGroup'));
  let typed: TypeUse | undefined;
  return {
    kind: 'element',
    node,
    name: set.nameOf(node),
    global: node.parent?.local === 'schema',
    head,
    nillable: flag(node, 'nillable') ?? false,
    abstract: flag(node, 'abstract') ?? false,
    block: set.forbidden(node, 'block'),
    preset: readPreset(set, node),
    typed: () =>
      (typed ??= reader.typeOf(node, 'type') ?? head?.typed() ?? { type: reader.anyType, place: node }),
  };
}

/** Takes an `xs:group` or a bare sequence, choice or all. */
export function readModelGroup(reader: ComponentReader, written: XmlElement): ModelGroup {
  const declaration = written.local === 'group' ? written : undefined;
  const node = declaration ? (childOf(declaration, 'sequence', 'choice', 'all') as XmlElement) : written;
  const children = childrenOf(node, 'element', 'group', 'choice', 'sequence', 'any');
  const particles = children.flatMap((child) => readParticle(reader, child) ?? []);
  for (const particle of particles) {
    if (particle.term.kind === 'all')
      fail(
        'An `all` group must be the whole content of a type. It cannot be part of another group.',
        particle.node,
      );
    if (node.local === 'all' && particle.max > 1)
      refuseNewer('A `maxOccurs` above 1 inside `all`', placeOf(particle.node, 'maxOccurs'));
  }
  // Validators agree that a choice whose members all have `maxOccurs="0"` asks for nothing.
  const kind =
    node.local === 'choice' && children.length > 0 && particles.length === 0 ? 'sequence' : node.local;
  return { kind: kind as ModelGroup['kind'], node, particles, declaration };
}

/** What may occur no times is not there at all. */
export function readParticle(reader: ComponentReader, node: XmlElement): Particle | undefined {
  const [min, max] = [bound(node, 'minOccurs'), bound(node, 'maxOccurs')];
  if (min > max) {
    const hint = node.attribute('maxOccurs') ? '' : ', when it is left out';
    fail(
      `\`minOccurs\` is ${min}, which is more than \`maxOccurs\` (${max}${hint}).`,
      placeOf(node, 'minOccurs'),
    );
  }
  const term = termOf(reader, node);
  if (term.kind === 'all' && max > 1) fail('An `all` group cannot repeat.', placeOf(node, 'maxOccurs'));
  if (node.local === 'all' && max === 0)
    fail('The `maxOccurs` of `all` must be 1.', placeOf(node, 'maxOccurs'));
  return max === 0 ? undefined : { node, min, max, term };
}

function termOf(reader: ComponentReader, node: XmlElement): Particle['term'] {
  if (node.local === 'any') {
    const wildcard = readWildcard(reader.set, node);
    if (wildcard.process === 'strict')
      reader.set.noteUncompared(
        'Undeclared elements that pass a strict xs:any by their xsi:type were not compared',
        node,
      );
    return wildcard;
  }
  const kind = node.local === 'element' ? 'element' : 'group';
  return reader[kind](node.attribute('ref') ? reader.set.find(kind, node, 'ref') : node);
}

function bound(node: XmlElement, name: 'minOccurs' | 'maxOccurs'): number {
  const text = setting(node, name) ?? '1';
  const upper = name === 'maxOccurs';
  if (upper && text === 'unbounded') return Infinity;
  if (!/^(\+?[0-9]+|-0+)$/.test(text))
    fail(
      `${code(name)} must be a whole number, 0 or more${upper ? ', or `unbounded`' : ''}, not ${code(text)}.`,
      placeOf(node, name),
    );
  // No document can tell an upper bound this large from none.
  if (Number(text) <= LIMITS.count) return Math.abs(Number(text));
  return upper ? Infinity : fail(`\`minOccurs\` can be at most ${LIMITS.count}.`, placeOf(node, name));
}

export function isEmptiable(model: Particle | undefined, known = new Map<ModelGroup, boolean>()): boolean {
  if (!model || model.min === 0) return true;
  const { term } = model;
  if (!('particles' in term)) return false;
  const test = term.kind === 'choice' ? 'some' : 'every';
  return cached(known, term, () => term.particles[test]((part) => isEmptiable(part, known)));
}
