// From a pattern to its track. A tracer knows the operators, and asks its `Leaves` how much to show of the rest.
import { XSI_TYPE } from '../../engine/algebra/names';
import type { Naming } from '../../explain/naming';
import type { Definition } from '../../model/definition';
import type { NodePattern, OperationPattern, Pattern, ReferencePattern } from '../../model/pattern';
import { locate } from '../../support/source';
import { excerpt, listOf } from '../../support/wording';
import { EMPTY, type Group, isEmpty, type Step, type Track } from './track';

/** What gives no track is left out of the diagram. */
interface Leaves {
  node(pattern: NodePattern): Track | undefined;
  reference(pattern: ReferencePattern): Track | undefined;
  other(step: Step, pattern: Pattern): Track;
}

const CONSTANTS = { none: 'no value', any: 'any value', item: 'any item', broken: 'error' } as const;

export function trace(pattern: Pattern, leaves: Leaves): Track | undefined {
  const inner = (part: Pattern): Track => trace(part, leaves) ?? EMPTY;
  const step = (role: Step['role'], label: string): Track =>
    leaves.other({ kind: 'step', role, label }, pattern);
  switch (pattern.kind) {
    case 'empty':
      return EMPTY;
    case 'ignored':
      return undefined;
    case 'none':
    case 'any':
    case 'item':
    case 'broken':
      return step('special', CONSTANTS[pattern.kind]);
    case 'letter':
      return step('data', pattern.name);
    case 'hole':
      return step('special', holeName(pattern.name));
    case 'data':
      return step('data', pattern.label || excerpt(pattern));
    case 'element':
    case 'attribute':
      return leaves.node(pattern);
    case 'reference':
      return leaves.reference(pattern);
    case 'repetition': {
      const body = inner(pattern.body);
      return isEmpty(body) ? EMPTY : { kind: 'repeat', body, min: pattern.min, max: pattern.max };
    }
    case 'xml':
      return operator('read as XML', inner(pattern.body));
    case 'list':
      return operator('one text, a list of', inner(pattern.body));
    case 'substitution': {
      const hole = holeName(pattern.hole);
      if (!pattern.replacement) return operator(`nested in itself at ${hole}`, inner(pattern.body));
      const parts = [inner(pattern.body), operator(`where ${hole} is`, inner(pattern.replacement))];
      return operator(`with ${hole} filled`, { kind: 'rows', parts });
    }
    default:
      return operation(
        pattern.kind,
        pattern.operands.flatMap((operand) => trace(operand, leaves) ?? []),
      );
  }
}

function holeName(name: string): string {
  return name.startsWith('$') ? name : `$${name}`;
}

function operator(label: string, body: Track): Track {
  return { kind: 'frame', role: 'operator', label, body };
}

function operation(kind: OperationPattern['kind'], parts: readonly Track[]): Track | undefined {
  if (parts.length < 2) return parts.at(0);
  const rows = (label: string, all: readonly Track[]): Track => operator(label, { kind: 'rows', parts: all });
  const [first, ...others] = parts;
  switch (kind) {
    case 'sequence':
      return grouped('sequence', parts);
    case 'union': {
      const filled = parts.filter((part) => !isEmpty(part));
      if (filled.length === 0) return EMPTY;
      const body = grouped('choice', filled);
      return filled.length < parts.length ? { kind: 'repeat', body, min: 0, max: 1 } : body;
    }
    case 'interleave':
      return rows('all, in any order', parts);
    case 'intersection':
      return rows('fits each of', parts);
    case 'difference':
      return rows('difference', [first, ...others.map((part) => operator('but not', part))]);
    case 'after':
      return rows('the rest of', [first, ...others.map((part) => operator('after', part))]);
  }
}

function grouped(kind: Group['kind'], nested: readonly Track[]): Track {
  const parts = nested.flatMap((part) => (part.kind === kind ? part.parts : [part]));
  return parts.length === 1 ? parts[0] : { kind, parts };
}

export function labelOf({ kind, names, content }: NodePattern, naming: Naming): string {
  const label = listOf(naming.describe(names, kind), 'or').replaceAll('`', '');
  if (kind === 'element' || !names.finite) return label;
  return names.single === XSI_TYPE && content.kind === 'data' ? `@${label}=${content.label}` : `@${label}`;
}

/** A type as it was written, whole. The types that it names stay closed, and lead to their definitions. */
export function definitionTrack({ body }: Definition, naming: Naming): Track {
  const leaves: Leaves = {
    node(pattern) {
      const [role, label] = [pattern.kind, labelOf(pattern, naming)];
      const content = trace(pattern.content, leaves) ?? EMPTY;
      return isEmpty(content) ? { kind: 'step', role, label } : { kind: 'frame', role, label, body: content };
    },
    reference: ({ target }) => ({
      kind: 'step',
      role: 'reference',
      label: target.name,
      at: locate(target.place),
    }),
    other: (step) => step,
  };
  return trace(body, leaves) ?? EMPTY;
}
