// A doc comment may come from anyone's schema, so its Markdown is never passed on. It is parsed, and written anew from
// the few forms that can do nothing: paragraphs, lists, quotes, emphasis and code.
//
//   - *See* [this](command:x) <b>    becomes    - *See* this (`command:x`) \<b\>
import MarkdownIt, { type Token } from 'markdown-it';
import { clip } from '../support/wording';
import { codeSpan, escape, escapeLineStart, fenced, joinInline } from './markdown-text';

/** It is parsed on the thread that answers the editor. */
const LONGEST_COMMENT = 10_000;
/** An editor may draw a fence of another language, as it does `mermaid`. */
const COLOURED_LANGUAGES = new Set(['hedge', 'xml', 'json']);

// The definition of a reference would vanish from the text.
const parser = new MarkdownIt('commonmark', { html: false }).disable(['reference', 'autolink']);

export function docCommentMarkdown(comment: string): string {
  return blocksUntilClose(parser.parse(clip(comment, LONGEST_COMMENT), {}).values()).join('\n\n');
}

/** Takes the tokens up to and including the one that closes their parent. */
function blocksUntilClose(tokens: Iterator<Token>): string[] {
  const blocks: string[] = [];
  for (let next = tokens.next(); !next.done && next.value.nesting >= 0; next = tokens.next())
    blocks.push(block(next.value, next.value.nesting > 0 ? blocksUntilClose(tokens) : []));
  return blocks.filter(Boolean);
}

function block(token: Token, children: readonly string[]): string {
  switch (token.type) {
    case 'inline':
      return inline(token.children ?? []);
    case 'fence':
    case 'code_block': {
      const language = token.info.trim();
      return fenced(token.content.replace(/\n$/, ''), COLOURED_LANGUAGES.has(language) ? language : 'text');
    }
    case 'heading_open':
      return children.map((text) => `**${text}**`).join('');
    case 'blockquote_open':
      return children.join('\n\n').replace(/^/gm, '> ');
    case 'bullet_list_open':
    case 'ordered_list_open':
      return children.join('\n');
    case 'list_item_open':
      return listItem(token.info ? `${token.info}. ` : '- ', children);
    default:
      return children.join('\n\n');
  }
}

function listItem(marker: string, blocks: readonly string[]): string {
  // Only such a list may follow a paragraph without a blank line, which would space out the outer list.
  const gapBefore = (text: string): string => (/^(-|1\.) \S/.test(text) ? '\n' : '\n\n');
  const body = blocks.map((text, index) => (index > 0 ? gapBefore(text) : '') + text).join('');
  return marker + body.replaceAll('\n', `\n${' '.repeat(marker.length)}`);
}

function inline(tokens: readonly Token[]): string {
  let target = '';
  const aside = (address: string | null): string => (address ? ` (${codeSpan(address)})` : '');
  const pieces = tokens.map((token) => {
    switch (token.type) {
      case 'code_inline':
        return codeSpan(token.content);
      case 'em_open':
      case 'em_close':
        return '*';
      case 'strong_open':
      case 'strong_close':
        return '**';
      case 'softbreak':
        return ' ';
      case 'hardbreak':
        return '\n';
      case 'link_open':
        target = aside(token.attrGet('href'));
        return '';
      case 'link_close':
        return target;
      case 'image':
        return escape(token.content) + aside(token.attrGet('src'));
      default:
        return escape(token.content);
    }
  });
  return joinInline(pieces).split('\n').map(escapeLineStart).filter(Boolean).join('  \n');
}
