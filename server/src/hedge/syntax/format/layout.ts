const WIDTH = 100;

/** One level: so many spaces, or a tab that counts for as many. */
export interface Indentation {
  readonly width: number;
  readonly tabs: boolean;
}

export const TWO_SPACES: Indentation = { width: 2, tabs: false };

interface Group {
  readonly kind: 'group';
  readonly start: number;
  readonly forcedBefore: number;
  /** Its length on one line, with what follows it up to the next place for a break. */
  length: number;
}

type Step =
  | Group
  | { readonly kind: 'text'; readonly text: string; readonly width: number }
  | { readonly kind: 'ifBroken'; readonly text: string }
  | { readonly kind: 'space' | 'line' | 'softLine' | 'newline' | 'indent' | 'dedent' | 'end' };

/**
 * Text in groups, each of which stays on one line if it fits and else breaks at all its own lines, as in Wadler's
 * "A prettier printer". Groups are measured while they are written, as in Oppen's "Prettyprinting", so time is linear.
 * Neighbouring spaces and breaks merge into one.
 */
export class Layout {
  private readonly steps: Step[] = [];
  private readonly open: Group[] = [];
  private unmeasured: Group[] = [];
  private position = 0;
  private forced = 0;

  text(text: string, width = text.length): void {
    this.steps.push({ kind: 'text', text, width });
    this.position += width;
  }

  /** Text that appears only when the innermost group breaks. */
  ifBroken(text: string): void {
    this.steps.push({ kind: 'ifBroken', text });
  }

  space(): void {
    this.steps.push({ kind: 'space' });
    this.position++;
  }

  /** A space or a break. */
  line(): void {
    this.mayBreak('line');
    this.position++;
  }

  /** Nothing or a break. */
  softLine(): void {
    this.mayBreak('softLine');
  }

  newline(): void {
    this.mayBreak('newline');
    this.breakOpenGroups();
  }

  breakOpenGroups(): void {
    this.forced++;
  }

  indent(): void {
    this.steps.push({ kind: 'indent' });
  }

  dedent(): void {
    this.steps.push({ kind: 'dedent' });
  }

  begin(): void {
    const group: Group = { kind: 'group', start: this.position, forcedBefore: this.forced, length: Infinity };
    this.steps.push(group);
    this.open.push(group);
  }

  end(): void {
    const group = this.open.pop();
    if (group?.forcedBefore === this.forced) this.unmeasured.push(group);
    this.steps.push({ kind: 'end' });
  }

  render(lineEnd: string, { width, tabs }: Indentation): string {
    this.measure();
    const blanks = (columns: number): string => (tabs ? '\t'.repeat(columns / width) : ' '.repeat(columns));
    const broken = [true];
    let output = '';
    let margin = 0;
    let column = 0;
    let pending: '' | ' ' | 'break' = '';
    for (const step of this.steps) {
      const { kind } = step;
      const breaks = broken[broken.length - 1];
      if (kind === 'text' || (kind === 'ifBroken' && breaks)) {
        output += (pending === 'break' ? lineEnd + blanks(column) : pending) + step.text;
        column += kind === 'text' ? step.width : step.text.length;
        pending = '';
      } else if (kind === 'group') {
        broken.push(breaks && column + step.length > WIDTH);
      } else if (kind === 'end') {
        broken.pop();
      } else if (kind === 'indent' || kind === 'dedent') {
        margin += kind === 'indent' ? width : -width;
      } else if (kind === 'newline' || (breaks && (kind === 'line' || kind === 'softLine'))) {
        pending = 'break';
        column = margin;
      } else if ((kind === 'space' || kind === 'line') && pending === '') {
        pending = ' ';
        column++;
      }
    }
    return output;
  }

  private mayBreak(kind: 'line' | 'softLine' | 'newline'): void {
    this.measure();
    this.steps.push({ kind });
  }

  private measure(): void {
    if (this.unmeasured.length === 0) return;
    for (const group of this.unmeasured) group.length = this.position - group.start;
    this.unmeasured = [];
  }
}
