// The meaning of types, written as directly as possible, over syntax trees. A value is { attributes, items };
// an item is an element { name, content } or an atom { atom }; attributes map names to atoms.
import { parse } from '../../server/src/hedge/syntax/parser';
import { Source } from '../../server/src/support/source';

const EMPTY = { attributes: {}, items: [] };
const sizes = new WeakMap();

export function sizeOf(value) {
  const inItems = () =>
    value.items.reduce((sum, { content }) => sum + 1 + (content ? sizeOf(content) : 0), 0);
  if (!sizes.has(value)) sizes.set(value, Object.keys(value.attributes).length + inItems());
  return sizes.get(value);
}

function subsets(list) {
  return list.reduce(
    (all, member) =>
      all.flatMap(([a, b]) => [
        [[...a, member], b],
        [a, [...b, member]],
      ]),
    [[[], []]],
  );
}

function splits({ attributes, items }, shuffled) {
  const cuts = shuffled ? subsets(items) : [...items, 0].map((_, i) => [items.slice(0, i), items.slice(i)]);
  return subsets(Object.entries(attributes)).flatMap((halves) =>
    cuts.map((cut) =>
      [0, 1].map((side) => ({ attributes: Object.fromEntries(halves[side]), items: cut[side] })),
    ),
  );
}

/** Parses a source, and gives its last assertion and a test of membership. */
export function slowMatcher(text) {
  const { declarations } = parse(new Source('slow.hedge', text));
  const bodies = new Map(
    declarations.filter(({ kind }) => kind === 'type').map(({ name, body }) => [name.text, body]),
  );

  function holds(type, value) {
    const attributes = Object.entries(value.attributes);
    const item = attributes.length === 0 && value.items.length === 1 ? value.items[0] : undefined;
    const named = (name) => [undefined, name].includes(type.name.local);
    const [first, ...others] = type.operands ?? [];
    const rest = others.length === 1 ? others[0] : { ...type, operands: others };
    switch (type.kind) {
      case 'none':
        return false;
      case 'empty':
        return sizeOf(value) === 0;
      case 'group':
        return holds(type.body, value);
      case 'element':
        return (
          Boolean(item?.content) && named(item.name) && holds(type.content ?? { kind: 'empty' }, item.content)
        );
      case 'attribute':
        return (
          sizeOf(value) === 1 &&
          attributes.some(
            ([name, atom]) => named(name) && holds(type.content, { ...EMPTY, items: [{ atom }] }),
          )
        );
      case 'reference': {
        const name = type.name.text;
        if (bodies.has(name)) return holds(bodies.get(name), value);
        return name === 'any' || (name === 'item' ? item !== undefined : item?.atom === name);
      }
      case 'union':
        return type.operands.some((operand) => holds(operand, value));
      case 'intersection':
        return type.operands.every((operand) => holds(operand, value));
      case 'difference':
        return holds(first, value) && !others.some((operand) => holds(operand, value));
      case 'sequence':
      case 'interleave':
        return splits(value, type.kind === 'interleave').some(([a, b]) => holds(first, a) && holds(rest, b));
      case 'repetition': {
        if (sizeOf(value) === 0) return type.min === 0 || holds(type.body, value);
        const fewer = { ...type, min: Math.max(type.min - 1, 0), max: type.max - 1 };
        return (
          type.max > 0 &&
          splits(value).some(([a, b]) => sizeOf(a) > 0 && holds(type.body, a) && holds(fewer, b))
        );
      }
    }
    throw new Error(`The slow matcher does not know ${type.kind}`);
  }
  return { assertion: declarations.at(-1), holds };
}

/** The one value of a printed witness. */
export function parseValue(text) {
  const join = (values) => ({
    attributes: Object.assign({}, ...values.map((v) => v.attributes)),
    items: values.flatMap((v) => v.items),
  });
  const read = (type) => {
    if (!type || type.kind === 'empty') return EMPTY;
    if (type.kind === 'sequence') return join(type.operands.map(read));
    if (type.kind === 'repetition') return join(Array(type.min).fill(read(type.body)));
    if (type.kind === 'element')
      return { ...EMPTY, items: [{ name: type.name.local, content: read(type.content) }] };
    if (type.kind === 'attribute')
      return { ...EMPTY, attributes: { [type.name.local]: read(type.content).items[0].atom } };
    return { ...EMPTY, items: [{ atom: type.kind === 'reference' ? type.name.text : 'unlisted' }] };
  };
  return read(parse(new Source('value.hedge', `type V = ${text}`)).declarations[0].body);
}

/** Every value up to a size, smallest first. */
export function allValues(largest, { elements, atoms, attributes = [] }) {
  const attributeSets = attributes.reduce(
    (sets, name) => sets.flatMap((set) => [set, ...atoms.map((atom) => ({ ...set, [name]: atom }))]),
    [{}],
  );
  const sequences = [[[]]];
  const values = [[EMPTY]];
  const itemsOf = (size) => [
    ...(size === 1 ? atoms.map((atom) => ({ atom })) : []),
    ...elements.flatMap((name) => values[size - 1].map((content) => ({ name, content }))),
  ];
  for (let size = 1; size <= largest; size++) {
    sequences[size] = [];
    for (let head = 1; head <= size; head++) {
      sequences[size].push(
        ...itemsOf(head).flatMap((item) => sequences[size - head].map((tail) => [item, ...tail])),
      );
    }
    values[size] = attributeSets.flatMap((set) =>
      (sequences[size - Object.keys(set).length] ?? []).map((items) => ({ attributes: set, items })),
    );
  }
  return values.flat();
}
