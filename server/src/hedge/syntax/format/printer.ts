import type { Range } from '../../../support/source';
import type {
  AssertDeclaration,
  Declaration,
  Expression,
  Operation,
  RecordExpression,
  Reference,
} from '../tree';
import { type Indentation, Layout } from './layout';
import { TokenWriter } from './token-writer';

/** A list of at least this many short operands fills its lines instead of taking one for each. */
const FILLED_FROM = 8;
const LONGEST_FILLED = 32;
/** Directly after these names, a `(` would not open facets. */
const TAKE_A_TYPE = ['xml', 'list', 'type'];

/** A declaration that has no syntax error, with no line end after it. */
export function printDeclaration(
  file: string,
  declaration: Declaration,
  lineEnd: string,
  indentation: Indentation,
): string {
  const layout = new Layout();
  new Printer(layout, new TokenWriter(layout, file, declaration)).declaration(declaration);
  return layout.render(lineEnd, indentation);
}

const isOperation = (expression: Expression): expression is Operation => 'operands' in expression;

function unrepeated(expression: Expression): Expression {
  while (expression.kind === 'repetition') expression = expression.body;
  return expression;
}

/** It looks at no blank, since formatting changes those. */
function isShort(expression: Expression): boolean {
  if (expression.kind === 'reference')
    return !expression.facets && !expression.arguments && expression.name.text.length <= LONGEST_FILLED;
  if (expression.kind === 'literal') return expression.text.length <= LONGEST_FILLED;
  if (expression.kind === 'element') return !expression.content;
  return expression.kind === 'empty' || expression.kind === 'hole';
}

/** The tree says where groups and breaks go. All text comes from the tokens. */
class Printer {
  constructor(
    private readonly layout: Layout,
    private readonly tokens: TokenWriter,
  ) {}

  declaration(declaration: Declaration): void {
    const { layout, tokens } = this;
    tokens.token();
    if (declaration.kind === 'assert') {
      this.assertion(declaration);
    } else if (declaration.kind === 'primitive') {
      layout.indent();
      this.spaced();
      while (tokens.next?.kind === ',') {
        this.comma();
        layout.begin();
        layout.line();
        tokens.token();
        layout.end();
      }
    } else if (declaration.kind === 'type') {
      layout.indent();
      this.spaced();
      if (declaration.parameters) this.angled(declaration.parameters, () => tokens.token());
      this.spaced();
      layout.dedent();
      this.side(declaration.body);
    } else {
      layout.indent();
      while (tokens.next && tokens.next.kind !== ';') this.spaced();
    }
    tokens.tokensBefore(Infinity);
  }

  private spaced(): void {
    this.layout.space();
    this.tokens.token();
  }

  private comma(): void {
    this.tokens.keepWithPrevious();
    this.tokens.token();
    this.tokens.comments();
  }

  private assertion({ left, right }: AssertDeclaration): void {
    const { layout, tokens } = this;
    if (!right) {
      this.spaced();
      this.side(left);
      return;
    }
    // After a closing bracket the relation may stay on the line. After a broken list it would be lost there.
    if (isOperation(left)) layout.begin();
    this.side(left);
    layout.indent();
    tokens.keepWithNext();
    tokens.comments();
    if (!isOperation(left)) layout.begin();
    layout.line();
    tokens.token();
    this.side(right);
    layout.dedent();
    layout.end();
  }

  /** A type after `=` or a keyword. Brackets open on that line, and a long list moves below it. */
  private side(expression: Expression): void {
    const { layout, tokens } = this;
    tokens.skipLeadingBar();
    if (!isOperation(expression) && tokens.next?.comments.length === 0) {
      layout.space();
      this.expression(expression);
      return;
    }
    layout.begin();
    layout.indent();
    tokens.comments();
    if (isOperation(expression)) layout.line();
    this.ungrouped(expression);
    layout.dedent();
    layout.end();
  }

  private expression(expression: Expression): void {
    const { layout, tokens } = this;
    switch (expression.kind) {
      case 'element':
      case 'attribute':
        tokens.tokensBefore(expression.name.end);
        if (expression.content) this.bracketed(expression.content);
        break;
      case 'array':
        if (expression.content) this.bracketed(expression.content);
        break;
      case 'record':
        this.record(expression);
        break;
      case 'xml':
      case 'list':
        tokens.token();
        this.bracketed(expression.body);
        break;
      case 'group':
        this.bracketed(expression.body);
        break;
      case 'repetition':
        this.expression(expression.body);
        break;
      case 'substitution':
        this.expression(expression.body);
        if (!expression.replacement) break;
        tokens.tokensBefore(expression.hole.end);
        this.spaced();
        this.side(expression.replacement);
        break;
      case 'reference':
        if (expression.facets) this.withFacets(expression, expression.facets);
        if (!expression.arguments) break;
        while (tokens.next?.text !== '<') tokens.token();
        this.angled(expression.arguments, (argument) => this.expression(argument));
        break;
      default:
        if (!isOperation(expression)) break;
        layout.begin();
        this.operation(expression);
        layout.end();
    }
    tokens.tokensBefore(expression.end);
  }

  /** An operation here breaks along with the group around it. */
  private ungrouped(expression: Expression): void {
    if (isOperation(expression)) this.operation(expression);
    else this.expression(expression);
  }

  /** From the opening bracket up to the closing one. In `a[(…)*]` both brackets share their lines. */
  private bracketed(content: Expression): void {
    const { tokens } = this;
    tokens.token();
    tokens.skipLeadingBar();
    if (['group', 'record'].includes(unrepeated(content).kind) && tokens.next?.comments.length === 0) {
      this.expression(content);
      return;
    }
    this.beginBlock();
    this.ungrouped(content);
    this.endBlock();
  }

  private beginBlock(): void {
    this.layout.begin();
    this.layout.indent();
    this.tokens.comments();
    this.layout.softLine();
  }

  private endBlock(): void {
    this.tokens.comments();
    this.layout.dedent();
    this.layout.softLine();
    this.layout.end();
  }

  /** From the `{` up to the `}`. */
  private record({ members }: RecordExpression): void {
    const { layout, tokens } = this;
    if (members.length === 0) return;
    tokens.token();
    this.beginBlock();
    members.forEach(({ optional, value }, index) => {
      if (index > 0) layout.line();
      tokens.token();
      if (optional) tokens.token();
      if (value) {
        tokens.token();
        this.side(value);
      }
      if (tokens.next?.text === ',') this.comma();
    });
    this.endBlock();
  }

  /** Parameters or arguments, from the `<` to the `>`. */
  private angled<T>(entries: readonly T[], print: (entry: T) => void): void {
    this.tokens.token();
    this.tokens.skipLeadingBar();
    this.beginBlock();
    entries.forEach((entry, index) => {
      if (index > 0) {
        this.comma();
        this.tokens.skipLeadingBar();
        this.tokens.comments();
        this.layout.line();
      }
      print(entry);
    });
    this.endBlock();
    this.tokens.token();
  }

  private withFacets({ name, typeOnly }: Reference, facets: readonly Range[]): void {
    const { layout, tokens } = this;
    tokens.tokensBefore(name.end);
    if (typeOnly) tokens.token();
    if (TAKE_A_TYPE.includes(name.text) && tokens.next?.start !== name.end) layout.space();
    tokens.token();
    this.beginBlock();
    facets.forEach((facet, index) => {
      if (index > 0) {
        this.comma();
        layout.line();
      }
      if ('name' in facet) {
        tokens.token();
        this.spaced();
        layout.space();
      }
      tokens.tokensBefore(facet.end);
    });
    this.endBlock();
  }

  private operation({ kind, operands }: Operation): void {
    const { layout, tokens } = this;
    const fills = operands.length >= FILLED_FROM && operands.every(isShort);
    if (kind === 'union') {
      layout.ifBroken('| ');
      layout.indent();
    }
    this.expression(operands[0]);
    if (kind === 'union') layout.dedent();
    for (const operand of operands.slice(1)) {
      const leads = tokens.next?.text !== ',';
      if (leads) tokens.keepWithNext();
      else this.comma();
      tokens.comments();
      if (fills) layout.begin();
      layout.line();
      if (leads) {
        tokens.token();
        layout.indent();
        tokens.comments();
        layout.space();
      }
      this.expression(operand);
      if (leads) layout.dedent();
      if (fills) layout.end();
    }
  }
}
