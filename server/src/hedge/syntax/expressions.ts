import { LIMITS } from '../../support/limits';
import { acceptSeparator, closeAngle, endsArgument, opensArguments } from './angles';
import { atBoundary } from './boundaries';
import type { Cursor } from './cursor';
import { parseBounds } from './literals';
import { acceptMemberSeparator, endsMember, endsMembers, parseMemberHead } from './members';
import { parseOperandHead, type Opening } from './operands';
import { recoverCloser, recoverOperator, reportExpected, skipPast } from './recovery';
import { isCloser, isKeyword, type TokenKind } from './tokens';
import type { Expression, Member, Operation, Reference } from './tree';

/** From the loosest to the tightest. An operator's level is its index. */
const OPERATIONS: readonly Operation['kind'][] = [
  'after',
  'union',
  'difference',
  'intersection',
  'interleave',
  'sequence',
];
const OPERATORS: readonly TokenKind[] = ['after', '|', '-', '&', '~', ','];
const AFTER = OPERATORS.indexOf('after');
const UNION = OPERATORS.indexOf('|');
const SEQUENCE = OPERATORS.indexOf(',');
const NO_OPERATOR = -1;
/** The pattern of a record has a sequence, a repetition and a member between itself and each type. */
const RECORD_LEVELS = 4;

/** Unwinds a type that is nested past the limit. */
class TooDeep extends Error {}

/** Precedence climbing. A level of the tree costs at most three frames, and the levels are limited. */
export class ExpressionParser {
  /** The levels known to lie above the expression being read. */
  private depth = 0;
  /** The levels in the expression that was read last. Postfix operators add levels without recursion. */
  private height = 0;

  constructor(private readonly cursor: Cursor) {}

  /** A whole type, or undefined when it is nested too deeply, which has then been reported. */
  parse(): Expression | undefined {
    this.depth = 0;
    try {
      return this.expression(AFTER);
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      const message = `This type is nested more than ${LIMITS.nesting} levels deep. Give some of its parts names with \`type\`.`;
      this.cursor.reportSlip({ range: this.cursor.previous, message }, 'limit-exceeded');
      return undefined;
    }
  }

  private setHeight(height: number): void {
    if (height > LIMITS.nesting) throw new TooDeep();
    this.height = height;
  }

  private expression(loosest: number): Expression {
    const cursor = this.cursor;
    if (this.depth++ > LIMITS.nesting) throw new TooDeep();
    if (loosest <= UNION) cursor.accept('|');
    this.height = 0;
    const head = cursor.kind === '{' ? this.record() : parseOperandHead(cursor);
    const isApplied = head.kind === 'reference' && opensArguments(cursor);
    let left = this.postfixes(
      head.kind === 'opening' ? this.bracketed(head) : isApplied ? this.applied(head) : head,
    );
    let level = this.operatorLevel();
    while (level >= loosest) {
      const chain = level;
      let tallest = this.height;
      // Most chains are pairs, and an array that grows by `push` reserves room for many more.
      const operators = [this.passOperator(chain)];
      const operands = [left, this.expression(chain + 1)];
      for (;;) {
        if (this.height > tallest) tallest = this.height;
        level = this.operatorLevel();
        if (level !== chain) break;
        operators.push(this.passOperator(chain));
        operands.push(this.expression(chain + 1));
      }
      this.setHeight(tallest + (chain === AFTER ? operators.length : 1));
      left = {
        kind: OPERATIONS[chain],
        start: left.start,
        end: operands[operators.length].end,
        operands,
        operators,
      };
    }
    this.depth--;
    return left;
  }

  /** Gives the operator's offset. A forgotten comma has that of the operand after it. */
  private passOperator(level: number): number {
    const offset = this.cursor.start;
    this.cursor.accept(OPERATORS[level]);
    return offset;
  }

  private operatorLevel(): number {
    const cursor = this.cursor;
    for (;;) {
      const kind = cursor.kind;
      if (kind === '|') return UNION;
      if (endsArgument(cursor) || endsMember(cursor)) return NO_OPERATOR;
      if (kind === ',') return SEQUENCE;
      if (isCloser(kind) && cursor.closesInnermost()) return NO_OPERATOR;
      if (kind === 'type' && cursor.openers.length === 0) return NO_OPERATOR;
      const level = OPERATORS.indexOf(kind);
      if (level !== NO_OPERATOR) return level;
      const outcome = recoverOperator(cursor);
      if (outcome !== 'skipped') return outcome === 'comma' ? SEQUENCE : NO_OPERATOR;
    }
  }

  private postfixes(body: Expression): Expression {
    const cursor = this.cursor;
    for (;;) {
      const { kind, start } = cursor;
      if (kind !== '*' && kind !== '+' && kind !== '?' && kind !== '{') return body;
      this.setHeight(this.height + 1);
      cursor.next();
      if (kind === '{' && cursor.at('hole')) {
        body = this.substitution(body, start);
        continue;
      }
      const { min, max } =
        kind === '{'
          ? parseBounds(cursor, start)
          : { min: kind === '+' ? 1 : 0, max: kind === '?' ? 1 : Infinity };
      const end = cursor.previousEnd;
      body = { kind: 'repetition', start: body.start, end, body, min, max, bounds: { start, end } };
    }
  }

  private substitution(body: Expression, opener: number): Expression {
    const cursor = this.cursor;
    const height = this.height;
    const hole = { ...cursor.token, text: cursor.word.slice(1) };
    cursor.next();
    cursor.openers.push(opener);
    let replacement: Expression | undefined;
    if (!cursor.accept('*')) {
      if (!cursor.accept('=')) reportExpected(cursor, '`=` and a type, or `*`', 'A{$x = B}');
      replacement = this.expression(AFTER);
      this.setHeight(Math.max(height, this.height + 1));
    }
    this.close('}', opener);
    return {
      kind: 'substitution',
      start: body.start,
      end: cursor.previousEnd,
      body,
      hole,
      ...(replacement && { replacement }),
    };
  }

  /** A name with its arguments, from the `<`. */
  private applied(reference: Reference): Reference {
    const cursor = this.cursor;
    const opener = cursor.start;
    cursor.openers.push(opener);
    cursor.next();
    const given: Expression[] = [];
    let tallest = 0;
    do {
      given.push(this.expression(AFTER));
      tallest = Math.max(tallest, this.height);
    } while (acceptSeparator(cursor));
    this.setHeight(tallest + 1);
    closeAngle(cursor, opener);
    cursor.openers.pop();
    return { ...reference, end: cursor.previousEnd, arguments: given };
  }

  /** From the `{`. A comma may follow the last member. */
  private record(): Expression {
    const cursor = this.cursor;
    const start = cursor.start;
    cursor.openers.push(start);
    cursor.recordOpeners.add(start);
    cursor.next();
    this.depth += RECORD_LEVELS - 1;
    const members: Member[] = [];
    let tallest = 0;
    while (!endsMembers(cursor)) {
      const head = parseMemberHead(cursor);
      if (!head) break;
      const { typed, ...member } = head;
      const value = typed ? this.expression(AFTER) : undefined;
      if (value) tallest = Math.max(tallest, this.height);
      members.push({ ...member, end: cursor.previousEnd, value });
      if (!acceptMemberSeparator(cursor)) break;
    }
    this.depth -= RECORD_LEVELS - 1;
    this.setHeight(tallest + RECORD_LEVELS);
    if (endsMembers(cursor)) {
      this.close('}', start);
    } else {
      reportExpected(cursor, '`,` or `}`', '{id: int, ...}');
      skipPast(cursor, '}');
      cursor.openers.pop();
    }
    cursor.recordOpeners.delete(start);
    return { kind: 'record', start, end: cursor.previousEnd, members };
  }

  /** The rest of an operand, from its opening bracket. */
  private bracketed(opening: Opening): Expression {
    const cursor = this.cursor;
    const opener = cursor.start;
    const closer = cursor.kind === '[' ? ']' : ')';
    cursor.openers.push(opener);
    cursor.next();
    const empty =
      cursor.kind === closer ||
      cursor.kind === 'end' ||
      (cursor.atMargin() && isKeyword(cursor.kind) && atBoundary(cursor));
    const content = empty ? undefined : this.expression(AFTER);
    this.setHeight(content ? this.height + 1 : 1);
    this.close(closer, opener);
    return complete(cursor, opening, content);
  }

  private close(closer: TokenKind, opener: number): void {
    if (!this.cursor.accept(closer)) recoverCloser(this.cursor, opener);
    this.cursor.openers.pop();
  }
}

function complete(cursor: Cursor, { of: kind, start, name }: Opening, content?: Expression): Expression {
  const end = cursor.previousEnd;
  if (name) return content ? { kind, start, end, name, content } : { kind, start, end, name };
  if (kind === 'array') return { kind, start, end, content };
  if (content) return { kind, start, end, body: content };
  if (kind === 'group') return { kind: 'empty', start, end };
  cursor.report({ start, end }, `\`${kind}(…)\` needs a type between its brackets.`);
  return { kind: 'missing', start, end };
}
