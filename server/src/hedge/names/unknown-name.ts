import { BUILTIN_NAMES } from '../../engine/atoms/datatype';
import { cached } from '../../support/collections';
import type { Fix } from '../../support/diagnostic';
import type { Range, Source } from '../../support/source';
import { nearest } from '../../support/suggest';
import type { Reference } from '../syntax/tree';
import { type Names, PREDECLARED_NAMES } from './names';

interface Advice {
  readonly message: string;
  readonly fixes: Fix[];
}

/** What other type languages call our predeclared types. */
const FOREIGN_NAMES = new Map(
  Object.entries({
    text: 'string',
    PCDATA: 'string',
    CDATA: 'string',
    number: 'decimal',
    bool: 'boolean',
    empty: '()',
    EMPTY: '()',
    never: 'none',
    notAllowed: 'none',
    unknown: 'any',
    undefined: '()',
    void: '()',
    bigint: 'integer',
    object: '{...}',
    array: '[json*]',
  }),
);

/** Says what to write instead of a name that means nothing. `guess` allows the search for a near name. */
export function adviseOnUnknownName(
  source: Source,
  names: Names,
  reference: Reference,
  guess: boolean,
  parameters: readonly string[],
): Advice {
  const { name, module, prefix } = reference;
  const replace = (title: string, range: Range, text: string): Fix => ({
    title,
    edits: [{ location: source.locate(range), text }],
  });
  const suggest = (problem: string, meant: string | undefined, range: Range, otherwise = ''): Advice =>
    meant === undefined
      ? { message: `${problem}${otherwise}`, fixes: [] }
      : {
          message: `${problem} Did you mean \`${meant}\`?`,
          fixes: [replace(`Change to \`${meant}\``, range, meant)],
        };
  const near = (word: string, candidates: Iterable<string>): string | undefined =>
    guess ? nearest(word, rationed(names, candidates)) : undefined;

  if (module) {
    const exports = names.imports.get(module.text)?.exports;
    if (exports)
      return suggest(
        `\`${module.text}\` has no type named \`${name.text}\`.`,
        near(name.text, exports.memberNames()),
        name,
      );
    const how = ` Write \`import "FILE" as ${module.text}\`.`;
    return suggest(
      `Nothing is imported as \`${module.text}\`.`,
      near(module.text, names.imports.keys()),
      module,
      how,
    );
  }
  const written = source.slice({ start: reference.start, end: name.end });
  if (prefix && names.imports.has(prefix.text))
    return suggest(`Unknown type \`${written}\`.`, `${prefix.text}::${name.text}`, reference);
  if (prefix?.text === 'xs')
    return suggest(`XML Schema has no datatype \`${name.text}\`.`, near(name.text, BUILTIN_NAMES), name);
  if (!prefix && names.imports.has(name.text)) {
    return {
      message: `\`${name.text}\` is a file, not a type. Name one of its types, as in \`${name.text}::Type\`.`,
      fixes: [],
    };
  }

  const halves = name.text.split('-');
  const isDifference = halves.length > 1 && halves.every((half) => names.bindings.has(half));
  const meant = prefix
    ? builtinAs(name.text)
    : isDifference
      ? halves.join(' - ')
      : (near(name.text, parameters) ??
        near(name.text, names.bindings.keys()) ??
        FOREIGN_NAMES.get(name.text) ??
        near(name.text, likelyPredeclared(name.text)));
  const advice = suggest(
    `Unknown type \`${written}\`.`,
    meant,
    reference.facets || reference.arguments ? name : reference,
  );
  if (reference.facets || reference.arguments) return advice;
  const asElement = replace(`Make it the element \`${written}[]\``, { start: name.end, end: name.end }, '[]');
  const end = { start: source.text.length, end: source.text.length };
  const lineBreak = source.text[source.offset({ line: 2, column: 1 }) - 2] === '\r' ? '\r\n' : '\n';
  const declaration = `${source.text.endsWith('\n') ? '' : lineBreak}type ${name.text} = ${name.text.toLowerCase()}[]${lineBreak}`;
  const declare = prefix ? [] : [replace(`Declare the type \`${name.text}\``, end, declaration)];
  const looksLikeType = /^\p{Lu}/u.test(name.text);
  const hint = looksLikeType
    ? ` Declare it with \`type ${name.text} = …\`, or write \`${written}[]\` for an element.`
    : ` For an element, write \`${written}[]\`.`;
  return {
    message: meant !== undefined && looksLikeType ? advice.message : advice.message + hint,
    fixes: [...advice.fixes, ...(looksLikeType ? [...declare, asElement] : [asElement, ...declare])],
  };
}

/** The names that all the guesses of one file may be compared with. The editor waits for them. */
const MOST_COMPARISONS = 30_000;
const comparisons = new WeakMap<Names, { count: number }>();

function* rationed(names: Names, candidates: Iterable<string>): Iterable<string> {
  const made = cached(comparisons, names, () => ({ count: 0 }));
  // A search that has begun is finished, so that its guess is the best one.
  if (made.count > MOST_COMPARISONS) return;
  for (const candidate of candidates) {
    made.count++;
    yield candidate;
  }
}

/** `name` and `id` are far more often elements than slips for `Name` and `ID`. */
function likelyPredeclared(word: string): readonly string[] {
  return /^\p{Ll}/u.test(word)
    ? PREDECLARED_NAMES.filter((name) => /^\p{Ll}/u.test(name))
    : PREDECLARED_NAMES;
}

function builtinAs(name: string): string | undefined {
  return BUILTIN_NAMES.includes(name) ? `xs:${name}` : undefined;
}
