import { NameClass } from '../../engine/algebra/names';
import { cached } from '../../support/collections';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { looseness, type ModelGroup, type Particle, type Wildcard } from './components';
import { placeOf, setting, words } from './nodes';
import type { SchemaSet } from './schema-set';

export function readWildcard(set: SchemaSet, node: XmlElement): Wildcard {
  const listed = words(node, 'namespace') ?? ['##any'];
  const [target, local] = [set.targetOf(node), ''].map((namespace) => NameClass.inNamespace(namespace));
  const namesOf = (word: string): NameClass => {
    if (word === '##targetNamespace') return target;
    if (word === '##local') return local;
    if (!word.startsWith('##')) return NameClass.inNamespace(set.rename(word));
    if (word === '##any' && listed.length === 1) return NameClass.ANY;
    if (word === '##other' && listed.length === 1) return NameClass.ANY.subtract(target).subtract(local);
    fail(
      `${code(word)} cannot stand here. Write \`##any\`, \`##other\`, or a list of namespaces, \`##targetNamespace\` and \`##local\`.`,
      placeOf(node, 'namespace'),
    );
  };
  const names = listed.reduce((all, word) => all.union(namesOf(word)), NameClass.NONE);
  const process = (setting(node, 'processContents') ?? 'strict') as Wildcard['process'];
  return { kind: 'wildcard', node, names, process };
}

/** Copies models so that each wildcard that is at least so loose takes any element that it names. Other parts are shared. */
export function wildcardSkipper(least = 0): (model: Particle) => Particle {
  const groups = new Map<ModelGroup, ModelGroup>();
  const copy = (particle: Particle): Particle => {
    const { term } = particle;
    if (term.kind === 'element') return particle;
    if (term.kind === 'wildcard')
      return looseness(term) < least ? particle : { ...particle, term: { ...term, process: 'skip' } };
    const group = cached(groups, term, () => {
      const particles = term.particles.map(copy);
      return particles.every((part, i) => part === term.particles[i]) ? term : { ...term, particles };
    });
    return group === term ? particle : { ...particle, term: group };
  };
  return copy;
}
