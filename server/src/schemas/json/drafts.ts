export const DRAFTS = ['4', '6', '7', '2019-09', '2020-12'] as const;

export type Draft = (typeof DRAFTS)[number];

/** OpenAPI 3.0 is draft 4 with `nullable`. */
export type Dialect = Draft | 'openapi-3.0';

export const DEFAULT_DRAFT: Draft = '2020-12';

/** The keywords that not every draft has, with the first and the last draft that has them. */
const SPANS: readonly (readonly [Draft, Draft, string])[] = [
  ['4', '7', 'dependencies'],
  ['4', '2019-09', 'additionalItems'],
  ['6', '2020-12', 'const contains propertyNames'],
  ['7', '2020-12', 'if then else'],
  ['2019-09', '2019-09', '$recursiveRef $recursiveAnchor'],
  ['2019-09', '2020-12', '$anchor dependentRequired dependentSchemas minContains maxContains'],
  ['2019-09', '2020-12', 'unevaluatedItems unevaluatedProperties'],
  ['2020-12', '2020-12', '$dynamicRef $dynamicAnchor prefixItems'],
];
const IN_EVERY_DRAFT = words(`$ref type enum allOf anyOf oneOf not minLength maxLength pattern minimum maximum
  exclusiveMinimum exclusiveMaximum multipleOf items minItems maxItems uniqueItems properties patternProperties
  additionalProperties required minProperties maxProperties`);

/** Those that say something of a value, or that references rest on. */
export const KEYWORDS: Readonly<Record<Dialect, ReadonlySet<string>>> = {
  '4': keywordsOf('4'),
  '6': keywordsOf('6'),
  '7': keywordsOf('7'),
  '2019-09': keywordsOf('2019-09'),
  '2020-12': keywordsOf('2020-12'),
  'openapi-3.0': keywordsOf('4').add('nullable'),
};
export const IN_SOME_DRAFT: ReadonlySet<string> = new Set(Object.values(KEYWORDS).flatMap((set) => [...set]));
export const ANNOTATIONS: ReadonlySet<string> = new Set(
  words(`$schema $id id $comment $defs definitions title description default examples example format deprecated
    readOnly writeOnly contentEncoding contentMediaType contentSchema`),
);

/** The keywords whose value is a schema or a list of schemas, and those whose value has a schema or a list of keys for each key. */
export const HOLDS_SCHEMAS: ReadonlySet<string> = new Set(
  words(`allOf anyOf oneOf not if then else items prefixItems additionalItems unevaluatedItems contains
    additionalProperties unevaluatedProperties propertyNames contentSchema`),
);
export const MAPS_SCHEMAS: ReadonlySet<string> = new Set(
  words('$defs definitions properties patternProperties dependencies dependentSchemas dependentRequired'),
);

function words(text: string): string[] {
  return text.split(/\s+/);
}

function keywordsOf(draft: Draft): Set<string> {
  const age = (each: Draft): number => DRAFTS.indexOf(each);
  const spans = SPANS.filter(([first, last]) => age(first) <= age(draft) && age(draft) <= age(last));
  return new Set([...IN_EVERY_DRAFT, ...spans.flatMap(([, , keywords]) => words(keywords))]);
}

/** The draft of a standard `$schema`. */
export function draftAt(uri: string): Draft | undefined {
  if (/^https:\/\/spec\.openapis\.org\/oas\/3\.\d\/dialect\//.test(uri)) return '2020-12';
  const [, early, late] =
    /^https?:\/\/json-schema\.org\/(?:draft-0(\d)|draft\/([\d-]+))\/(?:hyper-)?schema#?$/.exec(uri) ?? [];
  return DRAFTS.find((draft) => draft === (early ?? late));
}

/** Until draft 7, whatever stands beside `$ref` is ignored. */
export function refStandsAlone(dialect: Dialect): boolean {
  return dialect !== '2019-09' && dialect !== '2020-12';
}

/** Its `exclusiveMinimum` is a switch on `minimum`, and its `$id` is `id`. */
export function isLikeDraft4(dialect: Dialect): boolean {
  return dialect === '4' || dialect === 'openapi-3.0';
}

export function dialectName(dialect: Dialect): string {
  return dialect === 'openapi-3.0' ? 'OpenAPI 3.0' : `draft ${dialect}`;
}
