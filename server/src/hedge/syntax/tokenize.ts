import type { Range } from '../../support/source';
import { Scanner } from './scanner';
import type { TokenKind } from './tokens';

export interface Token extends Range {
  readonly kind: Exclude<TokenKind, 'end'> | 'comment';
}

/** Every token and comment of any text, in order. Only blanks and invisible characters lie between them. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text); ; scanner.next()) {
    for (const comment of scanner.comments.splice(0)) tokens.push({ kind: 'comment', ...comment });
    const { kind, start, end } = scanner;
    if (kind === 'end') return tokens;
    tokens.push({ kind, start, end });
  }
}
