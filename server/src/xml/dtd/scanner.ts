import { fail, SchemaError } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { contentStart, type Entities, REFERENCE_IN_INTERNAL_SUBSET } from './entities';
import { type EntityText, fileOf, isAllOf, pieceAt, placeIn } from './entity-text';
import { endOf, isSpace, NAME, NAME_TOKEN, referenceAt } from './lexical';

const SPACE = /[ \t\r\n]*/y;
const PERCENT = 37;
/** After these, an entity's last token cannot run on into the text that follows it. */
const DELIMITERS = ' \t\r\n|,)>';

/** Reads the tokens of a DTD, going into parameter entities where they are used. */
export class Scanner {
  chars: string;
  private readonly outer: { readonly text: EntityText; readonly at: number }[] = [];
  /** The names of the entities that are being read. */
  readonly open: string[] = [];

  constructor(
    readonly entities: Entities,
    public text: EntityText,
    public at = contentStart(text),
  ) {
    this.chars = text.chars;
  }

  /** The next character, or the empty text at the end of an entity. */
  get next(): string {
    return this.chars.charAt(this.at);
  }

  get inEntity(): boolean {
    return this.outer.length > 0;
  }

  /** The file that is being read. */
  get path(): string {
    let file = fileOf(this.text);
    for (let i = this.outer.length - 1; !file; i--) file = fileOf(this.outer[i].text);
    return file.source.path;
  }

  /** Skips whitespace and the borders of entities, which count as whitespace. Tells whether there was any. */
  skipSpace(betweenDeclarations = false): boolean {
    for (let skipped = false; ; skipped = true) {
      const code = this.at < this.chars.length ? this.chars.charCodeAt(this.at) : -1;
      if (isSpace(code)) this.at = endOf(SPACE, this.chars, this.at);
      else if (!(code === PERCENT ? this.enter(betweenDeclarations) : code < 0 && this.leave()))
        return skipped;
    }
  }

  requireSpace(before: string): void {
    if (!this.skipSpace()) this.expected(`a space and then ${before}`);
  }

  take(token: string): boolean {
    const found = this.chars.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  /** The text that a sticky regex matches here, which may be empty. */
  match(sticky: RegExp): string {
    const start = this.at;
    this.at = endOf(sticky, this.chars, start);
    return this.chars.slice(start, this.at);
  }

  name(what: string): string {
    return this.match(NAME) || this.expected(what);
  }

  /** Takes the next name if it is one of the words. */
  keyword<Word extends string>(words: readonly Word[]): Word | undefined {
    const start = this.at;
    const word = this.match(NAME) as Word;
    if (words.includes(word)) return word;
    this.at = start;
    return undefined;
  }

  /** The text between a pair of quotes. */
  quoted(what: string): string {
    const quote = this.next;
    if (quote !== '"' && quote !== "'") this.expected(what);
    const start = this.at + 1;
    const end = this.chars.indexOf(quote, start);
    if (end < 0) fail(`This quote has no closing \`${quote}\`.`, this.here());
    this.at = end + 1;
    return this.chars.slice(start, end);
  }

  /** The place from an earlier point up to here. Just that point, when an entity starts or ends between them. */
  since(start: number, text = this.text): Place {
    return placeIn(text, start, text === this.text && this.at > start ? this.at : start + 1);
  }

  /** Where the name from `start` up to here is used, which is outside any entity that only spells it. */
  useOf(start: number): { text: EntityText; start: number; end: number } {
    let use = { text: this.text, start, end: this.at };
    for (let i = this.outer.length - 1; i >= 0 && isAllOf(use.text, use.start, use.end); i--) {
      const { text, at } = this.outer[i];
      use = { text, start: text.chars.lastIndexOf('%', at - 1), end: at };
    }
    return use;
  }

  here(): Place {
    const { chars, at } = this;
    return placeIn(this.text, at, Math.min(chars.length, Math.max(at + 1, endOf(NAME_TOKEN, chars, at))));
  }

  expected(what: string): never {
    const word = this.chars.slice(this.at, Math.min(this.at + 60, endOf(NAME_TOKEN, this.chars, this.at)));
    const found = isSpace(this.chars.charCodeAt(this.at))
      ? 'a space'
      : this.next === ''
        ? `the end of ${this.text.name ? `\`%${this.text.name};\`` : 'the file'}`
        : `\`${word || this.next}\``;
    const use = this.outer.at(-1);
    const place = use && placeIn(use.text, use.at - 1, use.at);
    const context =
      place && !fileOf(this.text)
        ? ` This is in \`%${this.text.name};\`, as used on line ${place.source.position(place.start).line} of \`${place.source.path}\`.`
        : '';
    const hint =
      this.next === '%'
        ? ' A parameter entity is used as `%name;`, with the semicolon.'
        : this.chars.startsWith('--', this.at)
          ? ' In XML, a comment cannot stand inside a declaration.'
          : '';
    fail(`Expected ${what}, but found ${found}.${hint}${context}`, this.here());
  }

  /** Offers `read` each parameter entity whose text starts here, outermost first, and skips the one that it takes. */
  takeEntity<T>(read: (entity: EntityText) => T | undefined): T | undefined {
    if (fileOf(this.text)) return undefined;
    let base = 0;
    for (let entity: EntityText | undefined = this.text; entity;) {
      const end = base + entity.chars.length;
      const standsAlone =
        (entity !== this.text || this.inEntity) &&
        endOf(SPACE, this.chars, base) === this.at &&
        (DELIMITERS.includes(this.chars.charAt(end)) || isSpace(this.chars.charCodeAt(end - 1)));
      const taken = standsAlone ? read(entity) : undefined;
      if (taken) {
        this.at = end;
        return taken;
      }
      const piece = pieceAt(entity, this.at - base);
      base += piece?.at ?? 0;
      entity = piece?.included;
    }
    return undefined;
  }

  /** Parses the text of an entity by itself. Undefined when it makes sense only with the text around it. */
  parseAlone<T>(entity: EntityText, parse: (scanner: Scanner) => T): T | undefined {
    const scanner = new Scanner(this.entities, entity);
    scanner.open.push(...this.open);
    try {
      scanner.skipSpace();
      const result = parse(scanner);
      return scanner.next === '' ? result : undefined;
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }

  private enter(betweenDeclarations: boolean): boolean {
    const { text, at } = this;
    const name = referenceAt(this.chars, at);
    if (name === undefined) return false;
    const end = (this.at = at + name.length + 2);
    const place = (): Place => placeIn(text, at, end);
    if (!betweenDeclarations && fileOf(text)?.isDocument) fail(REFERENCE_IN_INTERNAL_SUBSET, place());
    const entity = this.entities.parameter(name, this.open, place);
    if (entity?.chars) {
      this.outer.push({ text, at: end });
      this.open.push(name);
      this.moveTo(entity, contentStart(entity));
    }
    return true;
  }

  private leave(): boolean {
    const outer = this.outer.pop();
    if (!outer) return false;
    this.open.pop();
    this.moveTo(outer.text, outer.at);
    return true;
  }

  private moveTo(text: EntityText, at: number): void {
    this.text = text;
    this.chars = text.chars;
    this.at = at;
  }
}
