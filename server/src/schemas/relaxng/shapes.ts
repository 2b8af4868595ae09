import { localOf } from '../../engine/algebra/names';
import type { Definition } from '../../model/definition';
import type { NodePattern, OperationPattern, Pattern, RepetitionPattern } from '../../model/pattern';
import { code } from '../../support/wording';
import type { Note } from '../schema';
import { TEXT } from './datatypes';
import { Leaves } from './leaves';
import { lineOf } from './syntax';

/** What can occur in a pattern, outside its elements, attributes and lists. */
export const enum Has {
  Element = 1,
  Attribute = 2,
  Text = 4,
  Data = 8,
  List = 16,
  Group = 32,
  Interleave = 64,
  Repetition = 128,
  Empty = 256,
  /** An attribute inside a group or an interleave. */
  GroupedAttribute = 512,
  /** An attribute with endlessly many names that no repetition holds. */
  LoneWildcard = 1024,
  Value = Data | List,
  Content = Element | Text | Value,
}

const NOUNS = new Map([
  [Has.Element, 'An element'],
  [Has.Attribute, 'An attribute'],
  [Has.Text, '`text`'],
  [Has.Data, 'A datatype or value'],
  [Has.List, 'A list'],
  [Has.Group, 'A sequence'],
  [Has.Interleave, 'An interleave'],
  [Has.Repetition, 'A repetition'],
  [Has.Empty, 'An empty or optional pattern'],
]);

/** What the restrictions ask of a pattern, once `notAllowed` and `empty` are simplified away. */
export interface Shape {
  readonly pattern: Pattern;
  readonly has: number;
  readonly parts: readonly Shape[];
  readonly elements: Leaves;
  readonly attributes: Leaves;
  /** The first restriction that it breaks wherever it stands. */
  readonly fault?: Note;
  /** Why it can stand only in a list. */
  readonly onlyInList?: Note;
}

/** The shape of a pattern. Undefined stands for `notAllowed`. */
export function shapeOf(
  pattern: Pattern,
  known: ReadonlyMap<Definition, Shape | undefined>,
): Shape | undefined {
  switch (pattern.kind) {
    case 'reference':
      return known.get(pattern.target);
    case 'empty':
      return leaf(pattern, Has.Empty);
    case 'data':
      return leaf(pattern, pattern.datatype === TEXT.datatype ? Has.Text : Has.Data);
    case 'element':
      return leaf(pattern, Has.Element);
    case 'attribute': {
      const value = shapeOf(pattern.content, known);
      const has = Has.Attribute | (pattern.names.finite ? 0 : Has.LoneWildcard);
      const where = 'inside an attribute, whose value is only text';
      return (
        value && leaf(pattern, has, forbidden(value, Has.Element | Has.Attribute, where) ?? value.onlyInList)
      );
    }
    case 'list': {
      const body = shapeOf(pattern.body, known);
      const unfit = Has.Element | Has.Attribute | Has.Text | Has.List | Has.Interleave;
      const where =
        'inside a list, which holds only datatypes and values, in sequences, choices and repetitions';
      return body && leaf(pattern, Has.List, forbidden(body, unfit, where));
    }
    case 'difference': {
      const except = shapeOf(pattern.operands[1], known);
      const where = 'among the exceptions of a datatype, which are a choice of datatypes and values';
      return leaf(pattern, Has.Data, except && forbidden(except, ~Has.Data, where));
    }
    case 'repetition':
      return repetition(pattern, shapeOf(pattern.body, known));
    case 'union':
    case 'sequence':
    case 'interleave':
      return operation(
        pattern,
        pattern.operands.map((operand) => shapeOf(operand, known)),
      );
    default:
      return undefined;
  }
}

/** The shape's own fault, or else a complaint about its first part of an unfit kind. */
export function forbidden(shape: Shape, unfit: number, where: string): Note | undefined {
  if (shape.fault || !(shape.has & unfit)) return shape.fault;
  const [kind, noun] = [...NOUNS].find(([kind]) => kind & unfit & shape.has) as [Has, string];
  return { message: `${noun} cannot stand ${where}.`, place: culprit(shape, kind) };
}

/** The innermost pattern that gives a shape one of these kinds. */
export function culprit(shape: Shape, kinds: number): Pattern {
  for (;;) {
    const part = shape.parts.find(({ has }) => has & kinds);
    if (!part) return shape.pattern;
    shape = part;
  }
}

function leaf(pattern: Pattern, has: number, fault?: Note): Shape {
  const elements = pattern.kind === 'element' ? Leaves.of([pattern]) : Leaves.NONE;
  const attributes = pattern.kind === 'attribute' ? Leaves.of([pattern]) : Leaves.NONE;
  return { pattern, has, parts: [], elements, attributes, fault, onlyInList: undefined };
}

function repetition(pattern: RepetitionPattern, body: Shape | undefined): Shape | undefined {
  if (!body) return pattern.min === 0 ? leaf(pattern, Has.Empty) : undefined;
  if (body.has === Has.Empty) return body;
  const { elements, attributes } = body;
  let { has, fault, onlyInList } = body;
  if (pattern.min === 0) has |= Has.Empty;
  if (pattern.max > 1) {
    has = (has | Has.Repetition) & ~Has.LoneWildcard;
    if (has & Has.GroupedAttribute)
      fault ??= {
        message:
          'A sequence or interleave that holds an attribute cannot be repeated. Move the attribute out of the repetition, or repeat a choice.',
        place: pattern,
      };
    if (has & Has.Value)
      onlyInList ??= {
        message:
          'A datatype or value matches a whole text, so it cannot be repeated. For several words, put the repetition in a `list`.',
        place: pattern,
      };
  }
  return { pattern, has, parts: [body], elements, attributes, fault, onlyInList };
}

function operation(pattern: OperationPattern, operands: readonly (Shape | undefined)[]): Shape | undefined {
  const isChoice = pattern.kind === 'union';
  if (!isChoice && operands.includes(undefined)) return undefined;
  const parts = operands.filter((part): part is Shape => !!part && (isChoice || part.has !== Has.Empty));
  if (parts.length <= 1) return parts[0] ?? operands[0];
  let { has, elements, attributes, fault, onlyInList } = parts[0];
  for (const part of parts.slice(1)) {
    fault ??= part.fault;
    onlyInList ??= part.onlyInList;
    if (!isChoice) {
      fault ??= clash(attributes.overlap(part.attributes));
      if (has & Has.Content && part.has & Has.Content && (has | part.has) & Has.Value)
        onlyInList ??= {
          message:
            'A datatype or value matches the whole content, so only attributes can stand beside it. Use `text` beside elements, or a `list` for several words.',
          place: culprit(parts.find((each) => each.has & Has.Value) as Shape, Has.Value),
        };
    }
    if (pattern.kind === 'interleave') {
      fault ??= clash(elements.overlap(part.elements));
      if (has & part.has & Has.Text)
        fault ??= {
          message:
            'Only one side of an interleave may allow text, and `mixed` counts as one. Remove one of the two.',
          place: culprit(part, Has.Text),
        };
    }
    has |= part.has;
    elements = elements.union(part.elements);
    attributes = attributes.union(part.attributes);
  }
  if (!isChoice) has |= pattern.kind === 'sequence' ? Has.Group : Has.Interleave;
  if (!isChoice && has & Has.Attribute) has |= Has.GroupedAttribute;
  return { pattern, has, parts, elements, attributes, fault, onlyInList };
}

function clash(pair: readonly [NodePattern, NodePattern] | undefined): Note | undefined {
  if (!pair) return undefined;
  const [first, second] = pair;
  const shared = first.names.intersect(second.names);
  const opening = shared.finite
    ? `The ${first.kind} ${code(localOf(shared.names[0]))}`
    : `The same ${first.kind}`;
  const places = first === second ? 'twice through this pattern' : `both here and ${lineOf(first, second)}`;
  const reason =
    first.kind === 'attribute'
      ? 'but an element cannot have two attributes of one name'
      : 'but the sides of an interleave cannot share an element name';
  return { message: `${opening} is allowed ${places}, ${reason}.`, place: second };
}
