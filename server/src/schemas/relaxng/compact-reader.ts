import { XML_NAMESPACE } from '../../engine/algebra/names';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import { code, excerpt } from '../../support/wording';
import type { Note } from '../schema';
import { KEYWORDS, type Token, tokenise } from './compact-lexer';
import {
  checkLibrary,
  INHERITED,
  type Namespace,
  noteOnRule,
  RELAXNG_NAMESPACE,
  XSD_DATATYPES,
} from './syntax';

/** One bracket makes up to three levels of patterns. */
const DEEPEST = LIMITS.nesting / 4;
const CLOSERS = { '{': '}', '(': ')', '[': ']' };

function isWord({ kind }: Token): boolean {
  return kind === 'name' || KEYWORDS.has(kind);
}

export function isQualifiedName(token: Token): boolean {
  return token.kind === 'prefixed' || isWord(token);
}

/** Steps through a file in the compact syntax, and reads what is not a pattern: declarations and annotations. */
export class CompactReader {
  /** The default namespace is under the empty prefix. */
  readonly prefixes = new Map<string, Namespace>([
    ['', INHERITED],
    ['xml', XML_NAMESPACE],
  ]);
  rules: Note | undefined;
  /** The index of the next token. */
  at = 0;
  private readonly libraries = new Map([['xsd', XSD_DATATYPES]]);
  private readonly tokens: readonly Token[];
  private depth = 0;

  constructor(source: Source) {
    this.tokens = tokenise(source);
    this.declarations();
  }

  /** Outside the file, this is the `end` token. */
  peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? this.tokens[this.tokens.length - 1];
  }

  next(): Token {
    return this.tokens[this.at++];
  }

  sees(kind: string, ahead = 0): boolean {
    return this.peek(ahead).kind === kind;
  }

  accept(kind: string): Token | undefined {
    return this.sees(kind) ? this.next() : undefined;
  }

  expect(kind: string, wanted?: string): Token {
    return this.accept(kind) ?? this.unexpected(wanted ?? code(kind));
  }

  unexpected(wanted: string, advice = ''): never {
    const token = this.peek();
    if (token.kind === 'doc')
      fail(
        'A `##` comment must stand before the definition or pattern that it describes. Use one `#` here.',
        token,
      );
    const found = token.kind === 'end' ? 'the file ends' : `found ${code(excerpt(token))}`;
    return fail(`Expected ${wanted}, but ${found}.${advice}`, token);
  }

  /** From the start of a place to the end of the last token read. */
  since({ source, start }: Place): Place {
    return { source, start, end: this.tokens[this.at - 1].end };
  }

  /** `others` names what could have come instead of the closing bracket. */
  bracketed<T>(opener: keyof typeof CLOSERS, read: () => T, others = ''): T {
    const open = this.expect(opener);
    if (++this.depth > DEEPEST) fail(`Brackets are nested more than ${DEEPEST} deep.`, open);
    const inside = read();
    if (this.sees('end')) fail(`This ${code(opener)} is never closed.`, open);
    if (!this.accept(CLOSERS[opener])) this.unexpected(others + code(CLOSERS[opener]));
    this.depth--;
    return inside;
  }

  word(wanted: string): Token {
    return isWord(this.peek()) ? this.next() : this.unexpected(wanted);
  }

  literal(): string {
    let text = '';
    do text += this.expect('literal', 'a text in quotes').text;
    while (this.accept('~'));
    return text;
  }

  namespace(prefix: string, place: Place): Namespace {
    return this.prefixes.get(prefix) ?? undeclared('namespace', prefix, place);
  }

  library(prefix: string, place: Place): string {
    return this.libraries.get(prefix) ?? undeclared('datatypes', prefix, place);
  }

  qualifiedName(unprefixed: Namespace): { ns: Namespace; local: string } {
    const token = this.accept('prefixed');
    if (!token) return { ns: unprefixed, local: this.word('a name').text };
    const [prefix, local] = token.text.split(':');
    return { ns: this.namespace(prefix, token), local };
  }

  /** Reads the annotations before a construct, and gives its documentation. */
  leadingAnnotations(): string | undefined {
    let doc: string | undefined;
    while (this.sees('doc')) doc = (doc === undefined ? '' : `${doc}\n`) + this.next().text;
    if (this.sees('['))
      this.bracketed('[', () => {
        this.annotationAttributes(true);
        while (isQualifiedName(this.peek())) this.annotationElement(true);
      });
    return doc?.trim() || undefined;
  }

  followingAnnotations(): void {
    while (this.accept('>>')) this.annotationElement(true);
  }

  annotationElement(outermost: boolean): void {
    const place = this.peek();
    const { ns, local } = this.annotationName(outermost);
    this.rules ??= noteOnRule(ns, local, place);
    this.bracketed('[', () => {
      this.annotationAttributes(false);
      for (;;) {
        if (this.sees('literal')) this.literal();
        else if (isQualifiedName(this.peek())) this.annotationElement(false);
        else return;
      }
    });
  }

  private annotationAttributes(outermost: boolean): void {
    const seen = new Set<string>();
    while (isQualifiedName(this.peek()) && this.sees('=', 1)) {
      const token = this.peek();
      const { ns, local } = this.annotationName(outermost);
      if (outermost && ns === '')
        fail(`The annotation ${code(token.text)} needs a prefix that stands for a namespace.`, token);
      if (token.text === 'xmlns') fail('An annotation cannot be named `xmlns`.', token);
      if (seen.has(`${local} ${ns}`)) fail(`The annotation ${code(token.text)} is given twice.`, token);
      seen.add(`${local} ${ns}`);
      this.next();
      this.literal();
    }
  }

  private annotationName(outermost: boolean): { ns: string; local: string } {
    const token = this.peek();
    const { ns, local } = this.qualifiedName('');
    if (ns === INHERITED)
      fail('The prefix of an annotation cannot be one that is bound to `inherit`.', token);
    if (outermost && ns === RELAXNG_NAMESPACE)
      fail("An annotation cannot be in RELAX NG's own namespace.", token);
    return { ns, local };
  }

  private declarations(): void {
    const declared = new Set<string>();
    const once = (what: string, place: Place): void => {
      if (declared.has(what)) fail(`${what} is declared twice. Keep one.`, place);
      declared.add(what);
    };
    while (this.sees('namespace') || this.sees('default') || this.sees('datatypes')) {
      const first = this.next();
      if (first.kind === 'default') this.expect('namespace');
      const prefix = first.kind === 'default' && this.sees('=') ? '' : this.word('a prefix').text;
      this.expect('=');
      if (first.kind === 'datatypes') {
        const uri = checkLibrary(this.literal(), this.since(first));
        if (prefix === 'xsd' && uri !== XSD_DATATYPES)
          fail(`The prefix \`xsd\` always stands for \`${XSD_DATATYPES}\`.`, first);
        once(`The datatype prefix ${code(prefix)}`, first);
        this.libraries.set(prefix, uri);
        continue;
      }
      const ns = this.accept('inherit') ? INHERITED : this.literal();
      if (prefix === 'xmlns' || (prefix === 'xml') !== (ns === XML_NAMESPACE))
        fail('The prefixes `xml` and `xmlns` and their namespaces are reserved.', this.since(first));
      for (const each of new Set(first.kind === 'default' ? ['', prefix] : [prefix])) {
        once(each === '' ? 'The default namespace' : `The prefix ${code(each)}`, first);
        this.prefixes.set(each, ns);
      }
    }
  }
}

function undeclared(keyword: string, prefix: string, place: Place): never {
  return fail(
    `The prefix ${code(prefix)} is not declared. Add ${code(`${keyword} ${prefix} = "…"`)} at the top of the file.`,
    place,
  );
}
