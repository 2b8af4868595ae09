// Reads XML as a stream of events, so that a document of any size takes little memory. Saxes finds the tags; this file adds
// exact ranges and the entities that a DOCTYPE declares. Names stay as they were written, as a DTD knows no namespaces.
//
//   <a x="1">hi<b/></a>   gives   open a, text "hi", open b, close, close
//
// The validator listens to these events. For a schema or a catalog, `tree.ts` gathers them into a tree.
import { SaxesParser } from 'saxes';
import { LIMITS } from '../support/limits';
import { type Range, Source } from '../support/source';
import { code } from '../support/wording';
import { Entities, type EntityOptions, PREDEFINED } from './reader-entities';
import { BARE_AMPERSAND, inPlainWords, Malformed, Unreadable } from './reader-errors';
import type { StartTag, WrittenAttribute } from './start-tag';

export type Markup = 'comment' | 'processing instruction' | 'CDATA section' | 'entity reference';

/** Offsets count from the start of the document. What an entity holds has the range of the reference to it. */
export interface XmlHandler {
  doctype?(name: string): void;
  open(tag: StartTag): void;
  /** One text may come in several pieces. */
  text(text: string, start: number, end: number): void;
  /** What leaves no trace in the texts, and yet matters to a DTD. */
  markup?(kind: Markup, start: number, end: number): void;
  /** The range is that of the end tag, or of the only tag. */
  close(start: number, end: number): void;
}

interface Reference extends Range {
  readonly name: string;
}

/** Stands for an entity in the texts that the tokenizer gives. No document can hold this character. */
const PLACEHOLDER = '\uffff';
const NO_ATTRIBUTES: readonly WrittenAttribute[] = [];

/** Reads a document piece by piece, and expands its entities. Throws `Malformed`, or `SchemaError` for its DTD. */
export class XmlReader {
  readonly entities: Entities;
  private readonly tokenizer: Tokenizer;

  constructor(path: string, handler: XmlHandler, options: EntityOptions = {}) {
    this.entities = new Entities(options);
    this.tokenizer = new Tokenizer(path, handler, this.entities);
  }

  write(text: string): void {
    this.tokenizer.feed(text);
  }

  close(): void {
    this.tokenizer.close();
  }
}

/** Saxes adds a property for each handler. Only a subclass has room for so many without becoming slow. */
class Tokenizer extends SaxesParser<{ position: false; fragment: boolean }> {
  /** Where the last token ended. */
  private mark = 0;
  private fed = 0;
  /** The text so far, until the root element starts. */
  private prolog: string | undefined = '';
  /** The last `&` that no `;` follows. The tokenizer reads on to the next `;`, however far that is. */
  private looseAmpersand = -1;
  private depth = 0;
  private lastClosed = '';
  private lastClosedAt = 0;
  private found: { written: string; value: string; start: number; end: number }[] | undefined = undefined;
  private references: Reference[] = [];

  constructor(
    private readonly path: string,
    private readonly handler: XmlHandler,
    private readonly entities: Entities,
    /** The reference whose replacement text this is. */
    private readonly within?: Reference,
  ) {
    super({ position: false, fragment: within !== undefined });
    const declared = new Proxy({}, { get: (_, name) => this.refer(String(name)) });
    this.ENTITIES = Object.setPrototypeOf({ ...PREDEFINED }, declared);
    this.on('xmldecl', () => this.advance());
    this.on('processinginstruction', () => this.readMarkup('processing instruction', this.position));
    this.on('comment', () => this.readMarkup('comment', this.position + 1));
    this.on('doctype', () => this.readDoctype());
    this.on('attribute', ({ name, value }) => this.readAttribute(name, value));
    this.on('opentag', ({ name }) => this.readStartTag(name));
    this.on('closetag', ({ name, isSelfClosing }) => this.readEndTag(name, isSelfClosing));
    this.on('text', (text) => this.readText(text, this.position - 1));
    this.on('cdata', (text) => {
      const start = this.readMarkup('CDATA section', this.position);
      this.handler.text(text, start, this.tokenEnd);
    });
  }

  feed(text: string): void {
    if (this.prolog !== undefined) {
      this.prolog += text;
      // No event tells of whitespace at the very start.
      if (this.mark === this.fed) this.mark += text.search(/[^ \t\r\n]|$/);
    }
    const semicolon = text.lastIndexOf(';');
    this.write(text);
    if (semicolon >= 0 || this.looseAmpersand < this.mark) {
      const ampersand = text.indexOf('&', Math.max(semicolon, this.mark - this.fed));
      this.looseAmpersand = ampersand < 0 ? -1 : this.fed + ampersand;
    }
    this.fed += text.length;
  }

  override fail(message: string): this {
    const end = this.position;
    if (message === 'unexpected close tag.') {
      const problem = `Expected ${code(`</${this.lastClosed}>`)} here, since that element is still open.`;
      throw this.malformed(problem, this.lastClosedAt, end);
    }
    const unclosed = /^unclosed tag: (.*)/.exec(message)?.[1];
    const atEnd = unclosed !== undefined || /^(unexpected end|document must)/.test(message);
    if (atEnd && this.looseAmpersand >= this.mark && !this.within)
      throw this.malformed(BARE_AMPERSAND, this.looseAmpersand, this.looseAmpersand + 1);
    if (unclosed) throw this.malformed(`The text ends before ${code(`</${unclosed}>`)}.`, this.fed, this.fed);
    const whole = /^(duplicate attribute|unmatched closing|text data|documents may)/.test(message);
    throw this.malformed(inPlainWords(message), whole ? this.mark : Math.max(0, end - 1), end);
  }

  private malformed(message: string, start: number, end: number): Malformed {
    const { within } = this;
    return within
      ? new Malformed(`${message} This is in the entity ${code(`&${within.name};`)}.`, within)
      : new Malformed(message, { start, end });
  }

  /** Moves past the current token, and gives its start. */
  private advance(end = this.position): number {
    const start = this.mark;
    this.mark = end;
    return this.within ? this.within.start : start;
  }

  private get tokenEnd(): number {
    return this.within ? this.within.end : this.mark;
  }

  private refer(name: string): string {
    const start = this.position - name.length - 2;
    if (/[\s<>&"'=]/.test(name)) throw this.malformed(BARE_AMPERSAND, start, start + 1);
    this.references.push({ start, end: this.position, ...this.within, name });
    return PLACEHOLDER;
  }

  private takeReferences(): Reference[] {
    return this.references.splice(0);
  }

  private readDoctype(): void {
    const source = new Source(this.path, this.prolog ?? '');
    const declaration = { source, start: this.advance(), end: this.position };
    this.entities.declare(declaration);
    this.handler.doctype?.(/^<!DOCTYPE\s*([^\s[>]*)/.exec(source.slice(declaration))?.[1] ?? '');
  }

  private readAttribute(written: string, value: string): void {
    if (this.references.length > 0) {
      const expanded = this.takeReferences().map((each) => this.entities.inAttribute(each.name, each));
      value = value
        .split(PLACEHOLDER)
        .map((part, i) => part + (expanded[i] ?? ''))
        .join('');
    }
    const attribute = { written, value, start: 0, end: this.within ? this.within.end : this.position };
    if (this.found) this.found.push(attribute);
    else this.found = [attribute];
  }

  private readStartTag(written: string): void {
    const { found } = this;
    const start = this.advance();
    for (let i = 0; found && i < found.length; i++)
      found[i].start = this.within ? start : i > 0 ? found[i - 1].end : start + written.length + 1;
    this.found = this.prolog = undefined;
    this.lastClosedAt = start;
    if (++this.depth > LIMITS.documentNesting)
      throw new Unreadable(`Elements are nested more than ${LIMITS.documentNesting} deep here.`, {
        start,
        end: this.tokenEnd,
      });
    this.handler.open({ written, attributes: found ?? NO_ATTRIBUTES, start, end: this.tokenEnd });
  }

  private readEndTag(written: string, isOnlyTag: boolean): void {
    this.depth--;
    this.lastClosed = written;
    if (!isOnlyTag) this.lastClosedAt = this.advance();
    this.handler.close(this.lastClosedAt, this.tokenEnd);
  }

  /** Gives its start. */
  private readMarkup(kind: Markup, end: number): number {
    const start = this.advance(end);
    this.handler.markup?.(kind, start, this.tokenEnd);
    return start;
  }

  private readText(text: string, end: number): void {
    const start = this.advance(end);
    if (this.depth === 0 && !this.within) return;
    if (this.references.length === 0) return this.handler.text(text, start, this.tokenEnd);
    const references = this.takeReferences();
    text.split(PLACEHOLDER).forEach((part, i) => {
      this.handler.text(part, references[i - 1]?.end ?? start, references[i]?.start ?? this.tokenEnd);
      if (i < references.length) this.readEntity(references[i]);
    });
  }

  private readEntity(reference: Reference): void {
    this.handler.markup?.('entity reference', reference.start, reference.end);
    this.entities.expand(reference.name, reference, (text) => {
      if (!/[<&\r]/.test(text)) return this.handler.text(text, reference.start, reference.end);
      const inner = new Tokenizer(this.path, this.handler, this.entities, reference);
      inner.feed(text);
      inner.close();
    });
  }
}
