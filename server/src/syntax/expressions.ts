import { LIMITS } from '../support/limits';
import { atBoundary, startsBareDefinition } from './boundaries';
import { insert, remove, replace, type Cursor } from './cursor';
import { parseBounds, parseLiteral } from './literals';
import { quote } from './messages';
import { recoverCloser, recoverOperand, recoverOperator, reportExpected } from './recovery';
import { acceptPrefixColon, parseImported, parseNodeName, withFacets } from './references';
import { isKeyword, isRelation, isWord, type TokenKind } from './tokens';
import type { Expression, Name, NodeExpression, NodeName, Operation, Wrapper } from './tree';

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

/** Unwinds a type that is nested past the limit. */
class TooDeep extends Error {}

/** Precedence climbing. A level of the tree costs at most five frames, and the levels are limited. */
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
    let left = this.postfixes(this.operand());
    let level = this.operatorLevel();
    while (level >= loosest) {
      const chain = level;
      const operands = [left];
      const operators: number[] = [];
      let tallest = this.height;
      let last: Expression;
      do {
        operators.push(cursor.start);
        cursor.accept(OPERATORS[chain]);
        operands.push((last = this.expression(chain + 1)));
        if (this.height > tallest) tallest = this.height;
        level = this.operatorLevel();
      } while (level === chain);
      this.setHeight(tallest + (chain === AFTER ? operators.length : 1));
      left = { kind: OPERATIONS[chain], start: left.start, end: last.end, operands, operators };
    }
    this.depth--;
    return left;
  }

  private operatorLevel(): number {
    const cursor = this.cursor;
    for (;;) {
      const kind = cursor.kind;
      if (kind === '|') return UNION;
      if (kind === ',') return SEQUENCE;
      if ((kind === ']' || kind === ')') && cursor.closesInnermost()) return NO_OPERATOR;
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

  private operand(): Expression {
    const cursor = this.cursor;
    do {
      const { kind, start, end } = cursor;
      switch (kind) {
        case 'name':
          if (cursor.firstOnLine && startsBareDefinition(cursor)) break;
          return this.named();
        case 'label':
          return this.node('element', start, parseNodeName(cursor));
        case '(':
          return this.wrapper('group', start);
        case '@':
          return this.attribute();
        case 'hole':
          return { kind, start, end, name: cursor.takeName().text.slice(1) };
        case 'none':
        case '∅':
        case 'ε':
          cursor.next();
          return { kind: kind === 'ε' ? 'empty' : 'none', start, end };
        case '[':
          cursor.report(
            cursor.token,
            'A `[` needs an element name directly before it, as in `a[…]`. To group, use `(…)`.',
          );
          return this.wrapper('group', start, ']');
      }
      const literal = parseLiteral(cursor);
      if (literal?.form === 'number' && /e/i.test(literal.text)) {
        cursor.report(
          literal,
          `A number has no exponent. Write its digits out, or write ${quote(`double("${literal.text}")`)}.`,
        );
      }
      if (literal) return literal;
      if (isKeyword(kind) && !atBoundary(cursor) && !(cursor.awaitsRelation && isRelation(kind))) {
        cursor.report(
          cursor.token,
          `\`${kind}\` is a keyword and cannot name a type. For an element of that name, write \`${kind}[…]\`.`,
        );
        cursor.next();
        return { kind: 'missing', start, end };
      }
    } while (recoverOperand(cursor));
    return cursor.missing();
  }

  /** What stands between the current opening bracket and its closer, if anything does. */
  private enclosed(closer: ']' | ')'): Expression | undefined {
    const cursor = this.cursor;
    const opener = cursor.start;
    cursor.openers.push(opener);
    cursor.next();
    const unclosed =
      cursor.kind === 'end' || (cursor.firstOnLine && isKeyword(cursor.kind) && atBoundary(cursor));
    const content = cursor.kind === closer || unclosed ? undefined : this.expression(AFTER);
    this.setHeight(content ? this.height + 1 : 1);
    this.close(closer, opener);
    return content;
  }

  private close(closer: TokenKind, opener: number): void {
    if (!this.cursor.accept(closer)) recoverCloser(this.cursor, opener);
    this.cursor.openers.pop();
  }

  private wrapper(kind: Wrapper['kind'], start: number, closer: ']' | ')' = ')'): Expression {
    const cursor = this.cursor;
    const body = this.enclosed(closer);
    const end = cursor.previousEnd;
    if (body) return { kind, start, end, body };
    if (kind === 'group') return { kind: 'empty', start, end };
    cursor.report({ start, end }, `\`${kind}(…)\` needs a type between its brackets.`);
    return { kind: 'missing', start, end };
  }

  /** The brackets after the name of an element or attribute. */
  private node(kind: NodeExpression['kind'], start: number, name: NodeName): Expression {
    const cursor = this.cursor;
    if (!cursor.adjacent) {
      const gap = { start: name.end, end: cursor.start };
      const written = quote(`${cursor.text.slice(start, name.end)}[…]`);
      cursor.report(
        name,
        `The \`[\` must follow the name directly. Write ${written}.`,
        remove(gap, 'the space'),
      );
    }
    const content = this.enclosed(']');
    const end = cursor.previousEnd;
    return content ? { kind, start, end, name, content } : { kind, start, end, name };
  }

  private attribute(): Expression {
    const cursor = this.cursor;
    const start = cursor.start;
    cursor.next();
    if (!cursor.adjacent || !(cursor.at('label') || cursor.at('*') || isWord(cursor.kind))) {
      cursor.report(cursor.previous, 'An attribute needs its name directly after `@`, as in `@id[string]`.');
      return { kind: 'missing', ...cursor.previous };
    }
    let name = parseNodeName(cursor);
    if (name.local !== undefined && acceptPrefixColon(cursor)) {
      name = parseNodeName(cursor, { start: name.start, end: name.end, text: name.local });
    }
    if (cursor.at('[')) return this.node('attribute', start, name);
    const range = { start, end: name.end };
    const written = quote(`${cursor.source.slice(range)}[string]`);
    const repairs = cursor.at('=') || cursor.at(':') ? [] : [insert(name.end, '[string]')];
    cursor.report(
      range,
      `An attribute needs the type of its value in brackets, as in ${written}.`,
      ...repairs,
    );
    return { kind: 'attribute', ...range, name, content: cursor.missing() };
  }

  /** Everything that starts with a name that is not directly before `[`. */
  private named(): Expression {
    const cursor = this.cursor;
    const name = cursor.takeName();
    const { start, end } = name;
    const following = cursor.kind;
    if (following !== '(' && following !== '[' && following !== ':' && following !== '::') {
      return { kind: 'reference', start, end, name };
    }
    if (following === '[') return this.node('element', start, { start, end, local: name.text });
    if (following === '::') return this.imported(name);
    if (following === '(' && cursor.adjacent && (name.text === 'xml' || name.text === 'list')) {
      return this.wrapper(name.text, start);
    }
    if (!acceptPrefixColon(cursor)) return withFacets(cursor, { kind: 'reference', start, end, name });
    if (cursor.at('label') || cursor.peek().kind === '[')
      return this.node('element', start, parseNodeName(cursor, name));
    const local = cursor.takeName();
    if (local.text === '*') {
      cursor.report(
        local,
        `A wildcard needs its content in brackets, as in ${quote(`${name.text}:*[any]`)}.`,
        insert(local.end, '[any]'),
      );
      return { kind: 'missing', start, end: local.end };
    }
    return withFacets(cursor, { kind: 'reference', start, end: local.end, name: local, prefix: name });
  }

  private imported(module: Name): Expression {
    const cursor = this.cursor;
    const colons = cursor.token;
    cursor.next();
    if (!cursor.at('label')) return parseImported(cursor, module);
    cursor.report(
      colons,
      'An imported type takes no `[…]`. For an element in a namespace, write one colon.',
      replace(colons, ':'),
    );
    return this.node('element', module.start, parseNodeName(cursor, module));
  }
}
