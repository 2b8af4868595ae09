import { cached } from '../../support/collections';
import type { TextContext } from './atom';
import { type CharSet, hasChar } from './char-set';
import { byChar, byToken } from './derivative';
import { ALL_STRINGS, longLiteralOf, NO_STRINGS } from './language';
import { type Language, type Scratch, withScratch } from './language-node';
import { literalsOf } from './literals';
import { tick } from './meter';
import { normalise, tokensOf } from './whitespace';

/** A state of the automaton that is built as texts are read. */
interface State {
  readonly language: Language;
  /** No further character can change the answer. */
  readonly settled: boolean;
  readonly ascii: (State | undefined)[];
  others?: Map<number, State>;
}

const ASCII = 128;
const FEW_ALTERNATIVES = 8;
/** States, transitions and languages kept at once. Past this, the automaton starts afresh. */
const CACHE_SIZE = 100_000;
const states = new Map<Language, State>();
const scratch: Scratch = new Map();
let transitions = 0;

function stateOf(language: Language): State {
  return cached(states, language, () => ({
    language,
    settled: language === NO_STRINGS || language === ALL_STRINGS,
    ascii: new Array<State | undefined>(ASCII),
  }));
}

function trimCache(): void {
  if (transitions + states.size + scratch.size < CACHE_SIZE) return;
  states.clear();
  scratch.clear();
  transitions = 0;
}

function addTransition(from: State, code: number): State {
  tick();
  trimCache();
  transitions++;
  const to = stateOf(withScratch(scratch, () => byChar(code)(from.language)));
  if (code < ASCII) from.ascii[code] = to;
  else (from.others ??= new Map()).set(code, to);
  return to;
}

function runAutomaton(language: Language, text: string): boolean {
  let state = states.get(language) ?? stateOf(language);
  for (let at = 0; at < text.length && !state.settled; at++) {
    let code = text.charCodeAt(at);
    if (code < ASCII) state = state.ascii[code] ?? addTransition(state, code);
    else {
      code = text.codePointAt(at) ?? code;
      if (code > 0xffff) at++;
      state = state.others?.get(code) ?? addTransition(state, code);
    }
  }
  return state.language.nullable;
}

/** Counting directly spares the automaton a state for each length. */
function isRunOf(set: CharSet, min: number, max: number, text: string): boolean {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    if (++count > max || !hasChar(set, code)) return false;
  }
  return count >= min;
}

function matchesTokens(tokens: Language, text: string, context?: TextContext): boolean {
  let rest = tokens;
  for (const word of tokensOf(text)) {
    trimCache();
    rest = withScratch(scratch, () => byToken((words) => matches(words, word, context))(rest));
  }
  return rest.nullable;
}

/** Exact, in time linear in the text and in bounded memory. */
export function matches(language: Language, text: string, context?: TextContext): boolean {
  if (language === ALL_STRINGS) return true;
  if (language.word !== undefined) return language.word === text;
  const { parts } = language;
  switch (language.kind) {
    case 'test':
      return language.predicate.holds(text, context);
    case 'not':
      return !matches(parts[0], text, context);
    case 'both':
      for (const part of parts) if (!matches(part, text, context)) return false;
      return true;
    case 'either':
      if (language.opaque) return parts.some((part) => matches(part, text, context));
      if (parts.length > FEW_ALTERNATIVES)
        return literalsOf(language)?.has(text) ?? runAutomaton(language, text);
      break;
    case 'concat': {
      const only = longLiteralOf(language);
      if (only !== undefined) return text === only;
      break;
    }
    case 'repeat':
      if (parts[0].kind === 'chars') return isRunOf(parts[0].set, language.min, language.max, text);
      break;
    case 'spaced':
      if (language.reading === 'collapse' || language.reading === 'replace') {
        return matches(parts[0], normalise(language.reading, text), context);
      }
      if (language.opaque) return matchesTokens(parts[0], text, context);
  }
  return runAutomaton(language, text);
}
