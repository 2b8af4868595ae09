import { cached } from '../../support/collections';
import type { TextContext } from './atom';
import { ALL_STRINGS, concat, type Language, literal, nodesOf, optional, satisfying } from './language';
import { hashText } from './language-node';
import { matches } from './matcher';
import { comparisons, type Primitive } from './primitive';
import { regex } from './regex';

export const NCNAME_PATTERN = '[\\i-[:]][\\c-[:]]*';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const INVENTED = 'urn:example:prefix:';
const prefixes = new Map([
  ['', ''],
  [XML_NAMESPACE, 'xml'],
]);
const uris = new Map(Array.from(prefixes, ([uri, prefix]) => [prefix, uri]));

export const FOREIGN_NAMESPACE = 'urn:example:other';

/** Where a text is least likely to be a wanted QName. The first declares nothing, and any element can have it. */
export const ADVERSE_CONTEXTS: readonly TextContext[] = [
  { namespaceOf: () => undefined },
  { namespaceOf: (prefix) => (prefix === '' ? FOREIGN_NAMESPACE : undefined) },
];

/** Whether it can matter to the language which namespaces are declared. */
export function readsNamespaces(language: Language): boolean {
  return (
    language.opaque &&
    [...nodesOf([language], ({ opaque }) => opaque)].some(
      (node) => node.kind === 'test' && node.predicate.key.includes('QName'),
    )
  );
}

/** The prefix that stands for a namespace where there is no context. No namespace has the empty prefix. */
export function prefixFor(uri: string): string {
  if (uri.startsWith(INVENTED) && uriFor(uri.slice(INVENTED.length)) === uri)
    return uri.slice(INVENTED.length);
  return cached(prefixes, uri, () => {
    // The word is for people. The hash keeps the prefix from hanging on which namespaces came before.
    const word = uri.match(/\b(?!xml)[a-z]{2,12}\b/gi)?.at(-1) ?? 'ns';
    let prefix = `${word}-${hashText(uri).toString(36)}`;
    while (uris.has(prefix)) prefix += '_';
    uris.set(prefix, uri);
    return prefix;
  });
}

/** The inverse of `prefixFor`. Any other prefix gets a namespace of its own. */
export function uriFor(prefix: string): string {
  return uris.get(prefix) ?? INVENTED + prefix;
}

function localPart(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The name with its conventional prefix, or undefined when its own is not declared. */
function resolve(name: string, context?: TextContext): string | undefined {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  if (!context || prefix === 'xml') return name;
  const uri = context.namespaceOf(prefix);
  if (!uri) return prefix === '' ? name : undefined;
  return `${prefixFor(uri)}:${localPart(name)}`;
}

/** Serves QName and NOTATION. */
export function qnamePrimitive(): Primitive {
  const names = regex(`(${NCNAME_PATTERN}:)?${NCNAME_PATTERN}`);
  const parse = (text: string, context?: TextContext): string | undefined =>
    matches(names, text) ? resolve(text, context) : undefined;
  const compare = (a: string, b: string): 0 | undefined => (a === b ? 0 : undefined);
  const { equalTo } = comparisons<string>({
    name: 'QName',
    scale: { probes: (pivots) => [...pivots], compare },
    parse,
    compare,
    // A document may bind any prefix, or the default, to a namespace.
    bounds: (pivot) => ({
      upper: pivot.includes(':')
        ? concat([optional(regex(`${NCNAME_PATTERN}:`)), literal(localPart(pivot))])
        : literal(pivot),
    }),
  });
  return {
    description: 'a name such as `a` or `p:a`, with a declared prefix',
    examples: ['a', 'b'],
    lexical: satisfying({
      key: 'QName',
      holds: (text, context) => parse(text, context) !== undefined,
      // Any other prefix may be undeclared.
      bounds: () => ({ lower: regex(`(xml:)?${NCNAME_PATTERN}`), upper: names }),
    }),
    canonicalTexts: names,
    canonical: (spelling, context) => resolve(spelling, context) ?? spelling,
    equalTo,
    // XML Schema allows length facets here and lets every name pass them.
    measure: { unit: 'character', between: () => ALL_STRINGS },
  };
}
