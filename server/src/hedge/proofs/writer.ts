import type { Atom } from '../../engine/atoms/atom';
import { cached } from '../../support/collections';
import type { Term } from './terms';

const ROOM_IN_A_STEP = 48;
const ROOM_IN_THE_GLOSSARY = 400;
const MOST_LISTED = 6;

const BINDING = { union: 0, interleave: 1, sequence: 2, repeat: 3, operand: 4 } as const;
const SUFFIXES = new Map([
  ['0,Infinity', '*'],
  ['1,Infinity', '+'],
  ['0,1', '?'],
]);

type NameOf = (sequence: Term) => string | undefined;

/** Writes terms for a person. A long one is cut short and tagged, so that different types never look the same. */
export class Writer {
  /** The tagged types at greater length. Tag 1 is the first. */
  readonly glossary: string[] = [];
  private readonly texts = new Map<Term, string>();

  constructor(
    private readonly nameOf: NameOf,
    private readonly notation: (atom: Atom) => string,
  ) {}

  type(term: Term): string {
    return cached(this.texts, term, () => {
      const whole = new Spelling(ROOM_IN_A_STEP, true, this.nameOf);
      const text = whole.of(term);
      if (!whole.isCut) return text;
      const tag = this.glossary.push(new Spelling(ROOM_IN_THE_GLOSSARY, true, this.nameOf).of(term));
      return `${new Spelling(ROOM_IN_A_STEP / 2, false, this.nameOf).of(term)} #${tag}`;
    });
  }

  atom(atom: Atom): string {
    return this.label(this.notation(atom));
  }

  label(text: string): string {
    return new Spelling(ROOM_IN_A_STEP / 2, false, this.nameOf).word(text);
  }

  list<T>(members: readonly T[], separator: string, write: (member: T) => string): string {
    const more = members.length > MOST_LISTED ? [`${members.length - MOST_LISTED} more`] : [];
    return [...members.slice(0, MOST_LISTED).map(write), ...more].join(separator);
  }
}

export function suffixOf({ min, max }: { min: number; max: number }): string {
  if (min === max) return `{${min}}`;
  return SUFFIXES.get(`${min},${max}`) ?? `{${min},${max === Infinity ? '' : max}}`;
}

/** One attempt to write a term in about `room` characters. Each level takes some, which bounds the recursion. */
class Spelling {
  isCut = false;

  constructor(
    private room: number,
    private readonly withContents: boolean,
    private readonly nameOf: NameOf,
  ) {}

  of(term: Term, context: number = BINDING.union): string {
    if (this.room <= 0) return this.cut();
    const bracket = (binding: number, text: string): string => (binding < context ? `(${text})` : text);
    switch (term.kind) {
      case 'none':
      case 'empty':
        return this.word(term.kind === 'none' ? 'none' : '()');
      case 'atom':
      case 'name':
        return this.word(term.label);
      case 'element': {
        const name = this.word(term.label);
        if (term.content.kind === 'empty') return `${name}[]`;
        return `${name}[${this.withContents ? this.of(term.content) : '…'}]`;
      }
      case 'attribute':
        return `${this.word(term.label)}[${this.withContents ? this.word(term.value) : '…'}]`;
      case 'interleave':
        return bracket(BINDING.interleave, this.joined(term.parts, ' ~ '));
      case 'repeat':
        this.room--;
        return bracket(BINDING.repeat, this.of(term.body, BINDING.operand) + suffixOf(term));
      case 'union':
        return bracket(BINDING.union, this.joined(term.parts, ' | '));
      case 'sequence': {
        const name = this.nameOf(term);
        return name ? this.word(name) : bracket(BINDING.sequence, this.joined([term.first, term.rest], ', '));
      }
    }
  }

  word(text: string): string {
    const longest = this.room + ROOM_IN_A_STEP / 2;
    this.room -= text.length + 1;
    return text.length <= longest
      ? text
      : text.slice(0, longest).replace(/[\ud800-\udbff]$/, '') + this.cut();
  }

  private joined(parts: readonly Term[], separator: string): string {
    const texts: string[] = [];
    this.room--;
    for (const part of parts) {
      const isLast = this.room <= 0;
      texts.push(this.of(part, BINDING.sequence));
      if (isLast) break;
      this.room--;
    }
    return texts.join(separator);
  }

  private cut(): string {
    this.isCut = true;
    return '…';
  }
}
