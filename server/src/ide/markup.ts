import { type Example, plainText, type Sentence, type Span } from '../explain/explanation';
import { displayed } from '../support/safe-text';
import type { Location } from '../support/source';

/** A part of what an editor shows as rich text. Any part may hold users' text. */
export type Block =
  | { readonly kind: 'paragraph'; readonly lead?: Sentence; readonly sentence: Sentence }
  | ({ readonly kind: 'code' } & Example)
  | { readonly kind: 'rule' };

type LinkTarget = (location: Location) => string;

/** A sentence from text that has code between backticks. */
export function withCode(text: string): Sentence {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? { code: piece } : piece));
}

export function toPlainText(blocks: readonly Block[]): string {
  return blocks
    .map((block) => {
      if (block.kind === 'rule') return '---';
      if (block.kind === 'code') return displayed(block.text);
      return displayed(`${plainText(block.lead ?? [])} ${plainText(block.sentence)}`.trim());
    })
    .join('\n\n');
}

/** No text in the blocks can end a fence or make a link, an image or a tag. */
export function toMarkdown(blocks: readonly Block[], linkTarget: LinkTarget): string {
  const inline = (sentence: Sentence): string =>
    sentence.map((span) => spanMarkdown(span, linkTarget)).join('');
  return blocks
    .map((block) => {
      if (block.kind === 'rule') return '---';
      if (block.kind === 'code') {
        const fence = backticksAround(block.text, 3);
        return `${fence}${block.language}\n${displayed(block.text)}\n${fence}`;
      }
      if (block.lead) return `**${inline(block.lead)}** ${inline(block.sentence)}`.trim();
      return escapeListMarker(inline(block.sentence).trim());
    })
    .join('\n\n');
}

function spanMarkdown(span: Span, linkTarget: LinkTarget): string {
  if (typeof span === 'string') return escape(span);
  if ('link' in span) {
    const target = linkTarget(span.link)
      .replace(/[()]/g, '\\$&')
      .replace(/[\s<>]/g, encodeURIComponent);
    return `[${escape(span.text)}](${target})`;
  }
  const ticks = backticksAround(span.code, 1);
  const padding = ticks.length > 1 || span.code === '' ? ' ' : '';
  return ticks + padding + oneLine(span.code) + padding + ticks;
}

/** A run of backticks longer than any in the text. */
function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

function oneLine(text: string): string {
  return displayed(text.replace(/[\r\n]+/g, ' '));
}

/** Escapes no more than it must, since some editors show the backslashes. */
function escape(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&~#]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

function escapeListMarker(line: string): string {
  return line.replace(/^[-+]|(?<=^\d+)[.)]/, '\\$&');
}
