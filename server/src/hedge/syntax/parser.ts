// Text to a syntax tree, by recursive descent. Most texts in an editor are half written, so the parser never gives up at an
// error: it marks the declaration as broken, skips to the start of the next one, and goes on.
//
//   type A = a[           one error; `A` is still declared, so its uses get none
//   type B = b[A]
import type { Diagnostic } from '../../support/diagnostic';
import { LIMITS } from '../../support/limits';
import type { Range, Source } from '../../support/source';
import { acceptSeparator, atAngle, closeAngle } from './angles';
import {
  atBoundary,
  misspelledKeyword,
  misspellsDeterministic,
  omittedKeyword,
  skipToBoundary,
} from './boundaries';
import { Cursor, insert, point, remove, replace, toDiagnostic } from './cursor';
import { ExpressionParser } from './expressions';
import { parseLiteral } from './literals';
import { badBlankSlip, quote, straySlip } from './messages';
import { recoverRelation, reportExpected } from './recovery';
import {
  isDeclarationKeyword,
  isKeyword,
  isRelation,
  startsOperand,
  type DeclarationKeyword,
} from './tokens';
import type { Declaration, Expression, Literal, Name, SyntaxTree } from './tree';

/** Reads any text, with at most one error for each declaration. */
export function parse(source: Source): SyntaxTree {
  return new DeclarationParser(source).parseFile();
}

/** What is particular to each kind of declaration. */
type Parts<Each = Declaration> = Each extends Declaration
  ? Omit<Each, keyof Range | 'doc' | 'broken'>
  : never;

const EXAMPLES: Readonly<Record<DeclarationKeyword, string>> = {
  type: 'type Name = a[string]',
  assert: 'assert A <: B',
  primitive: 'primitive a, b',
  import: 'import "other.hedge" as other',
  namespace: 'namespace p = "uri"',
};

const GENERIC_EXAMPLE = 'type List<T> = list[T*]';

class DeclarationParser {
  private readonly cursor: Cursor;
  private readonly expressions: ExpressionParser;
  private readonly diagnostics: Diagnostic[] = [];
  private reportedBlanks = 0;

  constructor(private readonly source: Source) {
    this.cursor = new Cursor(source);
    this.expressions = new ExpressionParser(this.cursor);
  }

  parseFile(): SyntaxTree {
    const { cursor, source, diagnostics } = this;
    const declarations: Declaration[] = [];
    while (!cursor.at('end')) {
      if (cursor.accept(';')) continue;
      if (diagnostics.length >= LIMITS.syntaxErrors) return this.giveUp(declarations);
      this.reportBadBlanks(cursor.start);
      const start = (cursor.declarationStart = cursor.start);
      const doc = this.documentation();
      cursor.error = undefined;
      const keyword = this.keyword();
      const parts = keyword && this[keyword]();
      if (cursor.error) skipToBoundary(cursor);
      cursor.accept(';');
      const broken = this.finishDeclaration();
      if (!parts) continue;
      // Spreading into a new object would take half the time of parsing a short declaration.
      const declaration = Object.assign(parts, { start, end: cursor.previousEnd, broken });
      declarations.push(doc === undefined ? declaration : Object.assign(declaration, { doc }));
    }
    this.reportBadBlanks(Infinity);
    return { source, declarations, comments: cursor.comments, diagnostics };
  }

  private giveUp(declarations: Declaration[]): SyntaxTree {
    const { cursor, source, diagnostics } = this;
    const message = `After ${LIMITS.syntaxErrors} syntax errors, the rest of this file is not read.`;
    diagnostics.push(toDiagnostic(source, { range: cursor.token, message }, 'limit-exceeded'));
    return { source, declarations, comments: cursor.comments, diagnostics };
  }

  /** Records the declaration's error, if it has one. A bad blank explains what follows it, so it goes first. */
  private finishDeclaration(): boolean {
    const { error, previousEnd, badBlanks } = this.cursor;
    const swallowedEnd = error && badBlanks.at(this.reportedBlanks)?.kind === 'unclosed-comment';
    if (this.reportBadBlanks(swallowedEnd ? this.cursor.start : previousEnd)) return true;
    if (error) this.diagnostics.push(error);
    return error !== undefined;
  }

  /** Reports the bad blanks before an offset, once for a run of them, and says whether there were any. */
  private reportBadBlanks(before: number): boolean {
    const blanks = this.cursor.badBlanks;
    const first = this.reportedBlanks;
    for (
      ;
      this.reportedBlanks < blanks.length && blanks[this.reportedBlanks].start < before;
      this.reportedBlanks++
    ) {
      const blank = blanks[this.reportedBlanks];
      if (this.reportedBlanks > first && blanks[this.reportedBlanks - 1].end === blank.start) continue;
      this.diagnostics.push(toDiagnostic(this.source, badBlankSlip(this.source.text, blank)));
    }
    return this.reportedBlanks > first;
  }

  /** The `///` lines between the last token and the current one. */
  private documentation(): string | undefined {
    const { comments, previousEnd } = this.cursor;
    const lines: string[] = [];
    for (let index = comments.length - 1; index >= 0 && comments[index].start >= previousEnd; index--) {
      const line = /^\/\/\/(?!\/) ?([^]*)/.exec(this.source.slice(comments[index]));
      if (line) lines.push(line[1].trimEnd());
    }
    return lines.length > 0 ? lines.reverse().join('\n') : undefined;
  }

  /** Passes over a declaration's keyword, or guesses it. Without a guess, one token is skipped. */
  private keyword(): DeclarationKeyword | undefined {
    const cursor = this.cursor;
    const kind = cursor.kind;
    if (isDeclarationKeyword(kind)) {
      cursor.next();
      return kind;
    }
    const { token, word } = cursor;
    const meant = misspelledKeyword(cursor);
    const omitted = meant ? undefined : omittedKeyword(cursor);
    if (omitted) {
      cursor.report(
        token,
        `The keyword \`${omitted}\` is missing. Write it as in \`${EXAMPLES[omitted]}\`.`,
        insert(token.start, `${omitted} `),
      );
      return omitted;
    }
    if (meant) {
      this.replaceKeyword(meant);
      return meant;
    }
    if (kind === 'stray') cursor.reportSlip(straySlip(cursor));
    else
      cursor.report(
        token,
        `A declaration starts with \`type\`, \`assert\`, \`primitive\`, \`import\` or \`namespace\`, not with ${quote(word)}.`,
      );
    cursor.next();
    return undefined;
  }

  private replaceKeyword(meant: string): void {
    const { token, word } = this.cursor;
    this.cursor.report(token, `${quote(word)} is not a keyword. Write \`${meant}\`.`, replace(token, meant));
    this.cursor.next();
  }

  private expression(): Expression {
    const cursor = this.cursor;
    const expression = this.expressions.parse();
    if (expression) return expression;
    skipToBoundary(cursor);
    return cursor.missing();
  }

  /** A name that the declaration introduces. */
  private newName(keyword: DeclarationKeyword): Name | undefined {
    const cursor = this.cursor;
    if (cursor.at('name')) return cursor.takeName();
    if (cursor.at('label') && cursor.word !== '*') {
      cursor.report(
        cursor.token,
        `A plain name must come here, with no \`[…]\`. Write it as in \`${EXAMPLES[keyword]}\`.`,
      );
      return cursor.takeName();
    }
    if (isKeyword(cursor.kind) && !(cursor.firstOnLine && atBoundary(cursor))) {
      cursor.report(
        cursor.token,
        `${quote(cursor.word)} is a keyword and cannot be used as a name. Choose another name.`,
      );
      return cursor.takeName();
    }
    reportExpected(cursor, 'a name', EXAMPLES[keyword]);
    return undefined;
  }

  private equalsSign(keyword: DeclarationKeyword): void {
    const cursor = this.cursor;
    if (cursor.accept('=')) return;
    const { token, word, previous } = cursor;
    if (/^(:*=+|:+)$/.test(word)) {
      const spaced = cursor.adjacent ? ' =' : '=';
      cursor.report(
        token,
        `Write \`=\`, not ${quote(word)}, as in \`${EXAMPLES[keyword]}\`.`,
        replace(token, spaced),
      );
      cursor.next();
    } else if (keyword === 'type' && cursor.adjacent && (word === '<>' || word === '(')) {
      cursor.report(token, `Parameters are names between \`<\` and \`>\`, as in \`${GENERIC_EXAMPLE}\`.`);
    } else if (startsOperand(cursor.kind) && !cursor.adjacent && !atBoundary(cursor)) {
      cursor.report(
        previous,
        `A \`=\` is missing. Write it as in \`${EXAMPLES[keyword]}\`.`,
        insert(previous.end, ' ='),
      );
    } else {
      reportExpected(cursor, '`=`', EXAMPLES[keyword]);
    }
  }

  private string(what: string, keyword: DeclarationKeyword): Literal | undefined {
    if (this.cursor.at('string')) return parseLiteral(this.cursor);
    reportExpected(this.cursor, `${what} in double quotes`, EXAMPLES[keyword]);
    return undefined;
  }

  /** After a declaration that holds no type, the line must end or another declaration begin. */
  private endOfLine(keyword: DeclarationKeyword): void {
    const cursor = this.cursor;
    if (cursor.firstOnLine || isDeclarationKeyword(cursor.kind) || atBoundary(cursor)) return;
    reportExpected(cursor, 'the end of the declaration', EXAMPLES[keyword]);
  }

  private type(): Parts | undefined {
    const name = this.newName('type');
    if (!name) return undefined;
    const parameters = atAngle(this.cursor, '<') ? this.parameters() : undefined;
    this.equalsSign('type');
    const body = this.expression();
    return parameters ? { kind: 'type', name, parameters, body } : { kind: 'type', name, body };
  }

  private parameters(): Name[] {
    const cursor = this.cursor;
    const opener = cursor.start;
    const names: Name[] = [];
    cursor.next();
    do {
      if (cursor.at('name')) names.push(cursor.takeName());
      else reportExpected(cursor, 'the name of a parameter', GENERIC_EXAMPLE);
    } while (acceptSeparator(cursor));
    const hasDefault =
      cursor.at('=') && /^[^\r\n=]*>\s*=/.test(cursor.text.slice(cursor.end, cursor.end + 200));
    if (hasDefault || ['extends', '<:', ':'].includes(cursor.word))
      cursor.report(
        cursor.token,
        'A parameter is only a name, with no bound or default. To narrow it, intersect where it is used, as in `T & string`.',
      );
    else if (cursor.at('name') && !cursor.firstOnLine)
      cursor.report(cursor.token, 'A `,` is missing between these names.', insert(cursor.previousEnd, ','));
    closeAngle(cursor, opener);
    return names;
  }

  private assert(): Parts {
    const cursor = this.cursor;
    const misspelled = misspellsDeterministic(cursor);
    if (misspelled) this.replaceKeyword('deterministic');
    if (misspelled || cursor.accept('deterministic'))
      return { kind: 'assert', relation: 'deterministic', left: this.expression() };
    cursor.awaitsRelation = true;
    const left = this.expression();
    cursor.awaitsRelation = false;
    // A `>` is a token of its own, but here it starts a mistaken `>=` or `>:`.
    if (atAngle(cursor, '>') && /[=:]/.test(cursor.text.charAt(cursor.end))) cursor.end++;
    const kind = cursor.kind;
    const relation = isRelation(kind) && cursor.accept(kind) ? kind : recoverRelation(cursor);
    return { kind: 'assert', relation, left, right: this.expression() };
  }

  private primitive(): Parts {
    const cursor = this.cursor;
    const names: Name[] = [];
    for (let name = this.newName('primitive'); name; name = this.newName('primitive')) {
      names.push(name);
      if (cursor.at('name') && !cursor.firstOnLine) {
        cursor.report(cursor.token, 'A `,` is missing between these names.', insert(name.end, ','));
      } else if (!cursor.accept(',')) {
        break;
      } else if (!cursor.at('name') && atBoundary(cursor)) {
        cursor.report(
          cursor.previous,
          'A name is missing after `,`. Add one, or remove the `,`.',
          remove(cursor.previous, 'the `,`'),
        );
      }
    }
    this.endOfLine('primitive');
    return { kind: 'primitive', names };
  }

  private import(): Parts | undefined {
    const cursor = this.cursor;
    const path = this.string('a path', 'import');
    if (!path) return undefined;
    if (cursor.at('name') && cursor.word === 'as') {
      cursor.next();
    } else if (cursor.at('name') && !cursor.firstOnLine) {
      cursor.report(
        cursor.token,
        `The word \`as\` is missing. Write it as in \`${EXAMPLES.import}\`.`,
        replace(point(cursor.start), 'as '),
      );
    } else {
      reportExpected(cursor, '`as` and a name', EXAMPLES.import);
      return { kind: 'import', path };
    }
    const alias = this.newName('import');
    this.endOfLine('import');
    return { kind: 'import', path, ...(alias && { alias }) };
  }

  private namespace(): Parts | undefined {
    const cursor = this.cursor;
    const prefixed = cursor.at('name') || (isKeyword(cursor.kind) && !cursor.firstOnLine);
    const prefix = prefixed ? cursor.takeName() : undefined;
    this.equalsSign('namespace');
    const uri = this.string('a URI', 'namespace');
    this.endOfLine('namespace');
    return uri && { kind: 'namespace', uri, ...(prefix && { prefix }) };
  }
}
