// Seeded random JSON Schemas of draft 2020-12 over a tiny vocabulary, so that their keywords meet each other often.
import { pick, randomNumbers } from '../../server/src/engine/atoms/sample';

const KEYS = ['a', 'b', 'ab', 'c'];
const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const PATTERNS = ['^a', 'b$', '^[ab]*$', 'a|c', '^.$', '^(?!a)', '^(ab)+$'];
const ATOMS = [null, true, false, 0, 1, 2, 3, -1, 0.5, 1.5, 6, '', 'a', 'b', 'ab', 'c', 'abab'];
const CONSTANTS = [...ATOMS, [], {}, [0], [0, 0], [0, 1], { a: 0 }, { a: 'a', b: null }, [[]]];
const FEW = [null, true, 0, 1, 0.5, 'a', 'b', [], {}, [0], [0, 0], { a: 0 }];

export const SMALL_DOCUMENTS = [
  ...CONSTANTS,
  ...FEW.flatMap((x) => [[x], [x, x, x], [0, 'a', x], ...KEYS.map((key) => ({ [key]: x }))]),
  ...FEW.flatMap((x) => FEW.flatMap((y) => [[x, y], { a: x, b: y }])),
  ...FEW.flatMap((x) => [{ a: x, b: x, c: x }, { ab: x, c: 0 }, { z: x }, { a: { a: x } }, { a: [x] }]),
];

const FAMILIES = {
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  string: ['minLength', 'maxLength', 'pattern'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems', 'contains', 'unevaluatedItems'],
  object: [
    ...['properties', 'properties', 'required', 'additionalProperties', 'patternProperties', 'propertyNames'],
    ...['minProperties', 'maxProperties', 'dependentRequired', 'dependentSchemas', 'unevaluatedProperties'],
  ],
};
const FOR_ALL = ['allOf', 'anyOf', 'oneOf', 'not', 'if', '$ref', 'enum', 'const', 'type'];

/** Two schemas, of which the second is the first after one or two small edits. */
export function nearEqualSchemas(seed) {
  const random = randomNumbers(seed);
  const one = (choices) => pick(choices, random);
  const some = (choices) => [...new Set([one(choices), one(choices), one(choices)].slice(one([0, 1, 2])))];
  const anyFamily = () => one(['number', 'string', 'array', 'array', 'object', 'object', 'object']);
  /** Every schema that is an object, with what an edit needs to know of its place. */
  const sites = [];

  // A reference is allowed only below a member or an entry, where it cannot loop on the spot.
  function keyword(depth, family, mayRefer) {
    const inner = () => schema(depth - 1, anyFamily(), true);
    const beside = () => schema(depth - 1, family, mayRefer);
    const byKey = (keys, make) => Object.fromEntries(some(keys).map((key) => [key, make()]));
    const name = one(random() < 0.65 ? FAMILIES[family] : FOR_ALL);
    if (/^(min|max)[A-Z]/.test(name)) return { [name]: one([0, 1, 2, 3]) };
    if (/imum$/.test(name)) return { [name]: one([-1, 0, 0.5, 1, 2, 3]) };
    if (/^(additional|unevaluated)/.test(name)) return { [name]: random() < 0.5 ? false : inner() };
    if (/(all|any|one)Of/.test(name)) return { [name]: Array.from({ length: one([1, 2, 2, 3]) }, beside) };
    if (name === 'if') return { if: beside(), ...byKey(['then', 'else'], beside) };
    if (name === '$ref') return mayRefer ? { $ref: one(['#', '#/$defs/d']) } : {};
    if (name === 'contains')
      return { contains: inner(), ...one([{}, byKey(['minContains', 'maxContains'], () => one([0, 1, 2]))]) };
    const values = {
      multipleOf: () => one([0.5, 1, 2, 3]),
      pattern: () => one(PATTERNS),
      items: inner,
      prefixItems: () => Array.from({ length: one([1, 2]) }, inner),
      uniqueItems: () => true,
      properties: () => byKey(KEYS, inner),
      required: () => some(KEYS),
      patternProperties: () => byKey(PATTERNS, inner),
      propertyNames: () => schema(depth - 1, 'string', false),
      dependentRequired: () => byKey(KEYS, () => some(KEYS)),
      dependentSchemas: () => byKey(KEYS, beside),
      not: beside,
      enum: () => some(CONSTANTS),
      const: () => one(CONSTANTS),
      type: () => some(TYPES),
    };
    return { [name]: values[name]() };
  }

  function schema(depth, family, mayRefer) {
    if (depth < 0 || (depth < 2 && random() < 0.25)) {
      const references = mayRefer ? [{ $ref: '#' }, { $ref: '#/$defs/d' }] : [];
      return one([true, false, { type: one(TYPES) }, { type: family }, { const: one(ATOMS) }, ...references]);
    }
    const made = random() < 0.5 ? { type: family } : {};
    for (let left = one([1, 2]) + Math.max(depth - 1, 0); left > 0; left--)
      Object.assign(made, keyword(depth, family, mayRefer));
    sites.push({ made, depth, family, mayRefer });
    return made;
  }

  const root = schema(2, anyFamily(), false);
  const $defs = { d: schema(1, anyFamily(), false) };
  const written = () =>
    structuredClone({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...root, $defs });
  const before = written();
  for (let edits = one([1, 1, 2]); edits > 0; edits--) {
    const { made, depth, family, mayRefer } =
      random() < 0.3 ? sites.find((site) => site.made === root) : one(sites);
    const name = one(Object.keys(made));
    const edit = random();
    if (name === undefined || edit < 0.4) Object.assign(made, keyword(depth, family, mayRefer));
    else if (edit < 0.7) delete made[name];
    else if (typeof made[name] === 'number') made[name] += 1;
    else if (name !== 'allOf') {
      made.allOf = [...(made.allOf ?? []), { [name]: made[name] }];
      delete made[name];
    }
  }
  return [before, written()];
}
