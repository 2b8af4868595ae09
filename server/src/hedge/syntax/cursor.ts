import { type Diagnostic, type DiagnosticCode, displayable, type Fix } from '../../support/diagnostic';
import type { Range, Source } from '../../support/source';
import { withHabitAdvice } from './foreign';
import { Scanner } from './scanner';
import { CLOSERS, type TokenKind } from './tokens';
import type { Constant, Name } from './tree';

/** A fix of one edit. */
export interface Repair {
  readonly title: string;
  readonly range: Range;
  readonly text: string;
}

/** A mistake in the text. */
export interface Slip {
  readonly range: Range;
  readonly message: string;
  readonly repairs?: readonly Repair[];
  /** The offset of the bracket that the slip leaves open. */
  readonly opener?: number;
}

export function point(offset: number): Range {
  return { start: offset, end: offset };
}

export function insert(offset: number, text: string): Repair {
  return { title: `Insert \`${text.trim()}\``, range: point(offset), text };
}

export function replace(range: Range, text: string): Repair {
  return { title: `Write \`${text.trim()}\``, range, text };
}

export function remove(range: Range, what: string): Repair {
  return { title: `Remove ${what}`, range, text: '' };
}

export function toDiagnostic(source: Source, slip: Slip, code: DiagnosticCode = 'syntax'): Diagnostic {
  const { range, message, repairs, opener } = slip;
  const toFix = ({ title, range, text }: Repair): Fix => ({
    title,
    edits: [{ location: source.locate(range), text }],
  });
  return displayable({
    code,
    severity: 'error',
    message,
    location: source.locate(range),
    ...(repairs?.length && { fixes: repairs.map(toFix) }),
    ...(opener !== undefined && {
      related: [
        {
          location: source.locate({ start: opener, end: opener + 1 }),
          message: `The \`${source.text[opener]}\` is opened here.`,
        },
      ],
    }),
  });
}

/** A scanner with the state of the declaration being read. */
export class Cursor extends Scanner {
  /** Only a declaration's first error is kept, since later ones may come from a wrong guess at the repair. */
  error: Diagnostic | undefined;
  declarationStart = 0;
  /** The offsets of the brackets that are open, outermost first. */
  readonly openers: number[] = [];
  /** Those of them that open a record, and not a substitution. */
  readonly recordOpeners = new Set<number>();
  /** The left side of an assertion is being read. */
  awaitsRelation = false;

  constructor(readonly source: Source) {
    super(source.text);
  }

  get token(): Range {
    return { start: this.start, end: this.end };
  }

  get previous(): Range {
    return { start: this.previousStart, end: this.previousEnd };
  }

  /** Unlike a comparison of `kind`, this is not narrowed by the compiler across calls of `next`. */
  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  closesInnermost(): boolean {
    return this.openers.length > 0 && CLOSERS[this.text[this.openers[this.openers.length - 1]]] === this.kind;
  }

  /** The innermost open bracket is that of a record. */
  inRecord(): boolean {
    return this.recordOpeners.size > 0 && this.recordOpeners.has(this.openers[this.openers.length - 1]);
  }

  /** The token is in the first column, where declarations usually start. */
  atMargin(): boolean {
    return this.firstOnLine && /[\r\n]/.test(this.text.charAt(this.start - 1));
  }

  takeName(): Name {
    const name = { start: this.start, end: this.end, text: this.word };
    this.next();
    return name;
  }

  /** Stands for a type that should have followed the last token. */
  missing(): Constant {
    return { kind: 'missing', ...point(Math.max(this.previousEnd, this.declarationStart)) };
  }

  report(range: Range, message: string, ...repairs: Repair[]): void {
    this.reportSlip({ range, message, repairs });
  }

  reportSlip(slip: Slip, code?: DiagnosticCode): void {
    this.error ??= toDiagnostic(this.source, code ? slip : withHabitAdvice(this.source, slip), code);
  }
}
