import { ALL_STRINGS, type Language, spaced } from './language';
import { regex } from './regex';

/** XML Schema's whitespace rules, from the weakest to the strongest. */
export const WHITESPACE_RULES = ['preserve', 'replace', 'collapse'] as const;
export type WhitespaceRule = (typeof WHITESPACE_RULES)[number];

const NEEDS_COLLAPSING = /[\t\n\r]|^ | $| {2}/;

export function tokensOf(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

export function normalise(rule: WhitespaceRule, text: string): string {
  if (rule === 'collapse') return NEEDS_COLLAPSING.test(text) ? tokensOf(text).join(' ') : text;
  return rule === 'replace' ? text.replace(/[\t\n\r]/g, ' ') : text;
}

/** The raw texts that `normalise` sends into `language`. */
export function beforeNormalising(rule: WhitespaceRule, language: Language): Language {
  return rule === 'preserve' ? language : spaced(rule, language);
}

/** The texts that `normalise` leaves as they are. */
export function normalForms(rule: WhitespaceRule): Language {
  if (rule === 'preserve') return ALL_STRINGS;
  return regex(rule === 'replace' ? '[^\\t\\n\\r]*' : '(\\S+( \\S+)*)?');
}
