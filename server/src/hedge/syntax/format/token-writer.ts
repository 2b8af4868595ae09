import type { Range } from '../../../support/source';
import { type Token, tokenize } from '../tokenize';
import type { Layout } from './layout';

interface Comment {
  readonly text: string;
  readonly ownLine: boolean;
}

interface Word {
  readonly kind: Token['kind'];
  readonly text: string;
  readonly start: number;
  /** Those between the token before and this one. */
  comments: readonly Comment[];
}

const NO_COMMENTS: readonly Comment[] = [];
const LINE_BREAK = /[\r\n]/;
const CLINGS_TO_THE_LEFT = /^[,;\])}>*+?]$/;

const endsLine = ({ text, ownLine }: Comment): boolean => ownLine || text.startsWith('//');

/** Copies the tokens and comments of one declaration to a layout, in order, so that none can be lost. */
export class TokenWriter {
  private readonly words: Word[] = [];
  private index = 0;

  constructor(
    private readonly layout: Layout,
    file: string,
    range: Range,
  ) {
    const written = file.slice(range.start, range.end);
    let comments: Comment[] | undefined;
    let previousEnd = 0;
    for (const { kind, start, end } of tokenize(written)) {
      const text = written.slice(start, end);
      if (kind === 'comment') {
        const ownLine = LINE_BREAK.test(written.slice(previousEnd, start));
        (comments ??= []).push({ text: text.trimEnd(), ownLine });
      } else {
        this.words.push({ kind, text, start: range.start + start, comments: comments ?? NO_COMMENTS });
        comments = undefined;
      }
      previousEnd = end;
    }
  }

  get next(): Word | undefined {
    return this.words[this.index];
  }

  token(): void {
    this.comments();
    this.layout.text(this.words[this.index++].text);
  }

  /** The tokens before an offset, with no space between them. */
  tokensBefore(offset: number): void {
    while (this.next && this.next.start < offset) this.token();
  }

  /** Writes the comments before the next token. One that shared a line with the token before still does. */
  comments(): void {
    const { layout, next } = this;
    if (!next || next.comments.length === 0) return;
    let atLineStart = false;
    for (const comment of next.comments) {
      const ownLine: boolean = comment.ownLine || atLineStart;
      atLineStart = ownLine || endsLine(comment);
      if (ownLine) layout.newline();
      else layout.space();
      const spansLines = LINE_BREAK.test(comment.text);
      layout.text(comment.text, atLineStart || spansLines ? 0 : undefined);
      if (atLineStart) layout.newline();
      else if (spansLines) layout.breakOpenGroups();
    }
    if (!CLINGS_TO_THE_LEFT.test(next.text)) layout.space();
    next.comments = NO_COMMENTS;
  }

  /** Where an operand starts, a `|` means nothing. */
  skipLeadingBar(): void {
    if (this.next?.kind !== '|') return;
    this.gatherComments(1);
    this.index++;
  }

  /** The next token is a comma, which stays on the line of its operand. */
  keepWithPrevious(): void {
    if (this.words[this.index].comments.some(endsLine)) this.gatherComments(1);
  }

  /** The next token is an operator, which stays on the line of the operand after it. */
  keepWithNext(): void {
    if (this.words[this.index + 1].kind === '|') {
      // The operator takes the place of the bar, so that the comments on both sides of the bar meet.
      const [operator, bar, operand] = this.words.slice(this.index, this.index + 3);
      operand.comments = [...bar.comments, ...operand.comments];
      this.words[++this.index] = operator;
    }
    if (this.words[this.index + 1].comments.some(endsLine)) this.gatherComments(0);
  }

  /** Moves the comments on both sides of the next token to before it (0) or after it (1). */
  private gatherComments(side: 0 | 1): void {
    const pair = [this.words[this.index], this.words[this.index + 1]];
    pair[side].comments = pair.flatMap(({ comments }) => comments);
    pair[1 - side].comments = NO_COMMENTS;
  }
}
