import type { Related } from '../support/diagnostic';
import { displayed } from '../support/safe-text';
import type { Location } from '../support/source';

/** A piece of a sentence. Any piece may hold users' text, so whoever shows it must escape it. */
export type Span = string | { readonly code: string } | { readonly text: string; readonly link: Location };

export type Sentence = readonly Span[];

/** A value, laid out for reading and abridged when long. */
export interface Example {
  readonly language: 'xml' | 'hedge' | 'json';
  readonly text: string;
}

/** A verdict as a person reads it, in this order. Plain data. */
export interface Explanation {
  /** "PaperV1 is not a subtype of PaperV2." */
  readonly title: string;
  /** "The smallest counterexample:" */
  readonly caption?: string;
  readonly example?: Example;
  readonly paragraphs: readonly Sentence[];
  readonly related: readonly Related[];
}

/** A sentence without links, with code between backticks. */
export function plainText(sentence: Sentence): string {
  return sentence
    .map((span) => (typeof span === 'string' ? span : 'code' in span ? `\`${span.code}\`` : span.text))
    .join('');
}

/** A sentence from text that has code between backticks. */
export function withCode(text: string): Sentence {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? { code: piece } : piece));
}

/** The same, with huge names clipped and nothing that reorders the text. */
export function displayableExplanation(explanation: Explanation): Explanation {
  const { title, example, paragraphs, related } = explanation;
  const shown = (span: Span): Span => {
    if (typeof span === 'string') return displayed(span);
    return 'code' in span ? { code: displayed(span.code) } : { ...span, text: displayed(span.text) };
  };
  return {
    ...explanation,
    title: displayed(title),
    ...(example && { example: { ...example, text: displayed(example.text) } }),
    paragraphs: paragraphs.map((sentence) => sentence.map(shown)),
    related: related.map((each) => ({ ...each, message: displayed(each.message) })),
  };
}
