import { type Example, plainText, type Sentence, type Span } from '../explain/explanation';
import { displayed } from '../support/safe-text';
import type { Location } from '../support/source';
import { docCommentMarkdown } from './doc-comment';
import { codeSpan, escape, escapeLineStart, fenced, joinInline } from './markdown-text';

/** A part of what an editor shows as rich text. Any part may hold users' text. */
export type Block =
  | { readonly kind: 'paragraph'; readonly lead?: Sentence; readonly sentence: Sentence }
  | { readonly kind: 'heading'; readonly sentence: Sentence }
  | { readonly kind: 'code'; readonly language: Example['language'] | 'text'; readonly text: string }
  | { readonly kind: 'doc-comment'; readonly text: string }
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
      if ('text' in block) return displayed(block.text);
      const lead = block.kind === 'paragraph' ? block.lead : undefined;
      return displayed(`${plainText(lead ?? [])} ${plainText(block.sentence)}`.trim());
    })
    .join('\n\n');
}

/** No text in the blocks can end a fence or make a link, an image or a tag. Without `linkTarget`, a link is its text. */
export function toMarkdown(blocks: readonly Block[], linkTarget?: LinkTarget): string {
  const inline = (sentence: Sentence): string =>
    joinInline(sentence.map((span) => spanMarkdown(span, linkTarget)));
  return blocks
    .map((block) => {
      switch (block.kind) {
        case 'rule':
          return '---';
        case 'code':
          return fenced(block.text, block.language);
        case 'doc-comment':
          return docCommentMarkdown(block.text);
        case 'heading':
          return `## ${inline(block.sentence)}`;
        case 'paragraph':
          if (block.lead) return `**${inline(block.lead)}** ${inline(block.sentence)}`.trim();
          return escapeLineStart(inline(block.sentence));
      }
    })
    .join('\n\n');
}

function spanMarkdown(span: Span, linkTarget?: LinkTarget): string {
  if (typeof span === 'string') return escape(span);
  if ('code' in span) return codeSpan(span.code);
  if (!linkTarget) return escape(span.text);
  const target = linkTarget(span.link)
    .replace(/[()]/g, '\\$&')
    .replace(/[\s<>]/g, encodeURIComponent);
  return `[${escape(span.text)}](${target})`;
}
