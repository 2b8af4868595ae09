import { type ElementDeclaration, looseness, type Particle } from './components';
import { isDerived } from './hierarchy';
import { isEmptiable } from './particles';

const BY_RESTRICTION_ONLY = ['extension'];

/**
 * Whether a model only repeats particles of its base, in order, some of them narrowed or left out. Most restrictions do,
 * and seeing that costs far less than making their patterns. False means only that the engine must decide.
 */
export function onlyNarrows(own: Particle, base: Particle, spend: () => void): boolean {
  spend();
  const [a, b] = [own.term, base.term];
  if (own.min >= base.min && own.max <= base.max) {
    if (a === b) return true;
    if (a.kind === 'element' && b.kind === 'element') return isNarrower(a, b);
    if (a.kind === 'element' && b.kind === 'wildcard') return b.names.has(a.name);
    if (a.kind === 'wildcard' && b.kind === 'wildcard')
      return looseness(a) <= looseness(b) && a.names.subtract(b.names).empty;
    if (a.kind === 'choice' && b.kind === 'choice')
      return a.particles.every((part) => b.particles.some((other) => onlyNarrows(part, other, spend)));
    if (a.kind === 'sequence' && b.kind === 'sequence' && inOrder(a.particles, b.particles, spend))
      return true;
  }
  if (b.kind === 'choice' && base.min <= 1)
    return b.particles.some((other) => onlyNarrows(own, other, spend));
  return (
    b.kind === 'sequence' && base.min <= 1 && a.kind !== 'sequence' && inOrder([own], b.particles, spend)
  );
}

function inOrder(own: readonly Particle[], base: readonly Particle[], spend: () => void): boolean {
  const [wanted, offered] = [[...own].reverse(), [...base].reverse()];
  const open = (stack: Particle[]): boolean => {
    const { min, max, term } = stack[stack.length - 1];
    if (term.kind !== 'sequence' || min !== 1 || max !== 1) return false;
    stack.pop();
    for (let i = term.particles.length - 1; i >= 0; i--) stack.push(term.particles[i]);
    return true;
  };
  while (wanted.length > 0) {
    spend();
    const [part, other] = [wanted[wanted.length - 1], offered.at(-1)];
    if (part.term !== other?.term && (open(wanted) || (other && open(offered)))) continue;
    if (!other) return false;
    offered.pop();
    if (onlyNarrows(part, other, spend)) wanted.pop();
    else if (!isEmptiable(other)) return false;
  }
  return offered.every((other) => isEmptiable(other));
}

/** A type that restricts the other is checked on its own, so that one fault gives one warning. */
function isNarrower(own: ElementDeclaration, base: ElementDeclaration): boolean {
  if (own.name !== base.name) {
    let { head } = own;
    while (head && head !== base) head = head.head;
    return head !== undefined && base.block.length === 0 && base.typed().type.block.length === 0;
  }
  return (
    !own.global &&
    (base.nillable || !own.nillable) &&
    (!base.preset?.fixed || (own.preset?.fixed === true && own.preset.text === base.preset.text)) &&
    base.block.every((method) => own.block.includes(method)) &&
    isDerived(own.typed().type, base.typed().type, BY_RESTRICTION_ONLY)
  );
}
