// `unevaluatedProperties` and `unevaluatedItems` apply to what no passing subschema has looked at. So they are written out
// by cases, one for each way in which subschemas can pass:
//
//     oneOf: [A, B], unevaluatedProperties: false     adds     (A & only the keys of A) | (B & only the keys of B)
//
// A case need not say that the other branches fail: if more pass, more is evaluated, and the value fits all the more.
import { anyJson, isAnyJson, not, repeated } from '../../model/json';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import { code, number } from '../../support/wording';
import { array, itemsOf } from './arrays';
import { having, keysMatching, object } from './objects';
import { every, type Reading, sequence, some, tagged } from './reading';

type Unevaluated = 'unevaluatedProperties' | 'unevaluatedItems';

/** Something that evaluates: the schema of a key, of a pattern of keys or of an index, or a `contains`. */
interface Evaluator {
  readonly kind: 'key' | 'pattern' | 'index' | 'contains';
  readonly text: string;
  readonly reading: Reading;
}

interface Case {
  readonly conditions: readonly Pattern[];
  /** By kind and text, or for a `contains` by its schema. Without it, everything is evaluated. */
  readonly evaluators?: ReadonlyMap<string | Reading, Evaluator>;
}

const NOTHING: Case = { conditions: [], evaluators: new Map() };
const EVERYTHING: Case = { conditions: [] };

export function unevaluatedPatterns(reading: Reading, keyword: Unevaluated): Pattern[] {
  const { schema } = reading;
  const child = schema.child(keyword);
  if (!child) return [];
  const rest = reading.enter(child);
  if (isAnyJson(rest.pattern())) return [];
  const cases = new Cases(reading, keyword).beside(reading);
  if (cases.length === 1 && !cases[0].evaluators && cases[0].conditions.length === 0) return [];
  const value = cases.length === 1 ? rest.pattern() : rest.shared();
  const close = keyword === 'unevaluatedItems' ? closedArray : closedObject;
  const kind = keyword === 'unevaluatedItems' ? 'array' : 'object';
  const anyOfTheKind = (): Pattern =>
    kind === 'array'
      ? closedArray(reading, [], anyJson(child.place))
      : closedObject(reading, [], anyJson(child.place));
  const operands = cases.map(({ conditions, evaluators }) =>
    every(schema, keyword, [
      ...conditions,
      evaluators ? close(reading, [...evaluators.values()], value) : anyOfTheKind(),
    ]),
  );
  return [some(schema, keyword, operands)];
}

function closedObject({ schema }: Reading, evaluators: readonly Evaluator[], value: Pattern): Pattern {
  const keyword = 'unevaluatedProperties';
  const listed = evaluators
    .filter(({ kind }) => kind === 'key')
    .map(
      ({
        text,
        reading: {
          schema: { place },
        },
      }) => ({ place, key: text, value: anyJson(place), required: false }),
    );
  const patterned = evaluators
    .filter(({ kind }) => kind === 'pattern')
    .map(({ text, reading }) => keysMatching(text, reading.schema));
  const others =
    value.kind === 'none' ? undefined : { place: schema.placeOf(keyword) ?? schema.place, value };
  return object(schema, keyword, { listed, patterned, others });
}

function closedArray({ schema }: Reading, evaluators: readonly Evaluator[], value: Pattern): Pattern {
  const keyword = 'unevaluatedItems';
  const length = evaluators.filter(({ kind }) => kind === 'index').length;
  const contained = evaluators
    .filter(({ kind }) => kind === 'contains')
    .map(({ reading }) => reading.shared());
  return array(schema, keyword, (place) => {
    const rest = repeated(place, some(schema, keyword, [value, ...contained]));
    if (length === 0) return rest;
    const first = (min: number, max: number): Pattern => repeated(place, anyJson(place), min, max);
    const operands = [first(0, length - 1), sequence(place, [first(length, length), rest])];
    return { ...place, kind: 'union', operands };
  });
}

class Cases {
  private readonly known = new Map<Reading, Case[]>();
  private readonly open = new Set<Reading>();

  constructor(
    private readonly owner: Reading,
    private readonly keyword: Unevaluated,
  ) {}

  /** For a subschema that is known to pass. */
  private of(reading: Reading): Case[] {
    if (reading.schema.value(this.keyword)) return [EVERYTHING];
    // A cycle is refused once the definitions are made.
    if (this.open.has(reading)) return [NOTHING];
    if (this.open.size > LIMITS.schemaDepth)
      this.refuse(`subschemas that are nested more than ${LIMITS.schemaDepth} deep`);
    return cached(this.known, reading, () => {
      this.open.add(reading);
      const cases = this.beside(reading);
      this.open.delete(reading);
      return cases;
    });
  }

  /** From all its keywords but the `unevaluated` one. */
  beside(reading: Reading): Case[] {
    const { schema } = reading;
    const branches = (keyword: string): Reading[] =>
      (schema.list(keyword) ?? []).map((each) => reading.enter(each));
    const factors = [
      [this.own(reading)],
      ...[...reading.targets().map(([, target]) => target), ...branches('allOf')].map((each) =>
        this.of(each),
      ),
      ...branches('anyOf').map((each) => [NOTHING, ...this.ifPassing(each)]),
      ...(schema.value('oneOf') ? [branches('oneOf').flatMap((each) => this.ifPassing(each))] : []),
      ...this.conditional(reading),
      ...this.dependent(reading),
    ];
    // What is always evaluated comes first, since it can make a choice idle.
    return factors.sort((a, b) => a.length - b.length).reduce((a, b) => this.product(a, b), [NOTHING]);
  }

  private ifPassing(reading: Reading): Case[] {
    return under(this.of(reading), () => reading.shared());
  }

  private conditional(reading: Reading): Case[][] {
    const { schema } = reading;
    const [test, then, otherwise] = ['if', 'then', 'else'].map((keyword) => {
      const child = schema.child(keyword);
      return child && reading.enter(child);
    });
    if (!test) return [];
    const passing = this.product(this.of(test), then ? this.of(then) : [NOTHING]);
    const failed = (): Pattern => tagged(schema, 'if', not(test.schema.place, test.shared()));
    return [
      [...under(passing, () => test.shared()), ...under(otherwise ? this.of(otherwise) : [NOTHING], failed)],
    ];
  }

  private dependent(reading: Reading): Case[][] {
    const { schema } = reading;
    if (this.keyword === 'unevaluatedItems') return [];
    return Array.from(schema.map('dependentSchemas'), ([key, entry]) => [
      NOTHING,
      ...under(this.of(reading.enter(entry)), () =>
        having(schema, 'dependentSchemas', new Map([[key, entry.place]])),
      ),
    ]);
  }

  private own(reading: Reading): Case {
    const { schema } = reading;
    const evaluators = new Map<string | Reading, Evaluator>();
    const add = (kind: Evaluator['kind'], text: string, child: Reading['schema']): void =>
      void evaluators.set(kind === 'contains' ? reading.enter(child) : `${kind} ${text}`, {
        kind,
        text,
        reading: reading.enter(child),
      });
    if (this.keyword === 'unevaluatedProperties') {
      if (schema.value('additionalProperties')) return EVERYTHING;
      for (const [key, child] of schema.map('properties')) add('key', key, child);
      for (const [pattern, child] of schema.map('patternProperties')) add('pattern', pattern, child);
    } else {
      const { first, rest } = itemsOf(schema);
      if (rest) return EVERYTHING;
      first.forEach((child, index) => add('index', String(index), child));
      const wanted = schema.dialect === '2020-12' ? schema.child('contains') : undefined;
      if (wanted) add('contains', '', wanted);
    }
    return { conditions: [], evaluators };
  }

  private product(left: readonly Case[], right: readonly Case[]): Case[] {
    const cases: Case[] = [];
    for (const a of left) {
      const adding = right.filter((b) => !covers(a, b));
      // Where a choice adds nothing, its condition need not be asked.
      if (adding.length < right.length) cases.push(a);
      for (const b of adding) {
        const evaluators = a.evaluators && b.evaluators && new Map([...a.evaluators, ...b.evaluators]);
        cases.push({ conditions: [...a.conditions, ...b.conditions], evaluators });
      }
      if (cases.length > LIMITS.unevaluatedCases)
        this.refuse(`more than ${number(LIMITS.unevaluatedCases)} combinations of subschemas that may pass`);
    }
    return cases;
  }

  private refuse(reason: string): never {
    const { schema } = this.owner;
    return fail(
      `This ${code(this.keyword)} depends on ${reason}, which is past the limit.`,
      schema.placeOf(this.keyword) ?? schema.place,
    );
  }
}

function covers({ evaluators: more }: Case, { evaluators: fewer }: Case): boolean {
  return !more || (fewer !== undefined && [...fewer.keys()].every((key) => more.has(key)));
}

function under(cases: readonly Case[], condition: () => Pattern): Case[] {
  return cases.map((each) =>
    each.evaluators?.size === 0 ? NOTHING : { ...each, conditions: [condition(), ...each.conditions] },
  );
}
