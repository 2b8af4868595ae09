import { cached } from '../../support/collections';
import { alternatives, EMPTY_STRING, factors, type Language } from './language';

function onlyString(language: Language): string | undefined {
  if (language.word !== undefined) return language.word;
  let text = '';
  for (const factor of language === EMPTY_STRING ? [] : factors(language)) {
    if (factor.kind !== 'chars' || factor.set.length > 2 || factor.set[1] > factor.set[0] + 1)
      return undefined;
    text += String.fromCodePoint(factor.set[0]);
  }
  return text;
}

const known = new WeakMap<Language, ReadonlySet<string> | false>();

/** The strings of a language that is a plain choice of literals, shortest first. */
export function literalsOf(language: Language): ReadonlySet<string> | undefined {
  const read = (): ReadonlySet<string> | false => {
    const texts: string[] = [];
    for (const alternative of alternatives(language)) {
      const text = onlyString(alternative);
      if (text === undefined) return false;
      texts.push(text);
    }
    return new Set(
      texts.sort((a, b) => Number(a === '') - Number(b === '') || a.length - b.length || (a < b ? -1 : 1)),
    );
  };
  return cached(known, language, read) || undefined;
}

/** Literals among which are all strings of the language. */
export function literalsAround(language: Language): ReadonlySet<string> | undefined {
  if (language.kind !== 'both') return literalsOf(language);
  return language.parts.flatMap((part) => literalsOf(part) ?? []).sort((a, b) => a.size - b.size)[0];
}
