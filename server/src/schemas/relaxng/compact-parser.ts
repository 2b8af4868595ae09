import { fail } from '../../support/schema-error';
import type { Source } from '../../support/source';
import { code } from '../../support/wording';
import { KEYWORDS, type Token } from './compact-lexer';
import { CompactReader, isQualifiedName } from './compact-reader';
import {
  type Component,
  type Define,
  type Link,
  type NamesSyntax,
  type Operator,
  type Param,
  type ParsedFile,
  START,
  type Syntax,
  type Wrapper,
} from './syntax';

const OPERATORS = new Map<string, Operator>([
  [',', 'group'],
  ['|', 'choice'],
  ['&', 'interleave'],
]);
const REPEATS = new Map<string, Wrapper>([
  ['?', 'optional'],
  ['*', 'zeroOrMore'],
  ['+', 'oneOrMore'],
]);
const ASSIGNMENTS = new Map<string, Define['combine']>([
  ['=', undefined],
  ['|=', 'choice'],
  ['&=', 'interleave'],
]);
const ANY_OPERATOR = '`,`, `|`, `&` or ';

/** Reads a schema in the compact syntax. Throws `SchemaError`. */
export function parseCompactSyntax(source: Source): ParsedFile {
  const reader = new CompactReader(source);
  const parser = new CompactParser(reader);
  return { root: parser.file(), links: parser.links, prefixes: reader.prefixes, rules: reader.rules };
}

function keywordAdvice({ kind }: Token): string {
  return KEYWORDS.has(kind) ? ` To use this keyword as a name, write ${code(`\\${kind}`)}.` : '';
}

function needsParentheses(minus: Token): never {
  return fail('Put parentheses around this `-` and its two sides, to show what it applies to.', minus);
}

class CompactParser {
  readonly links: Link[] = [];

  constructor(private readonly reader: CompactReader) {}

  file(): Syntax {
    const { reader } = this;
    const { at } = reader;
    const place = reader.peek();
    reader.leadingAnnotations();
    const isGrammar =
      ['end', 'start', 'div', 'include'].includes(reader.peek().kind) ||
      ASSIGNMENTS.has(reader.peek(1).kind) ||
      this.seesAnnotationElement();
    reader.at = at;
    const root: Syntax = isGrammar
      ? { kind: 'grammar', place, components: this.components(true) }
      : this.pattern();
    reader.expect('end', isGrammar ? 'a definition' : `${ANY_OPERATOR}the end of the file`);
    return root;
  }

  private seesAnnotationElement(): boolean {
    const { reader } = this;
    return (reader.sees('name') || reader.sees('prefixed')) && reader.sees('[', 1);
  }

  private components(mayInclude: boolean, found: Component[] = []): Component[] {
    const { reader } = this;
    while (!reader.sees('}') && !reader.sees('end')) {
      if (this.seesAnnotationElement()) {
        reader.annotationElement(true);
        continue;
      }
      const doc = reader.leadingAnnotations();
      const isAssigned = ASSIGNMENTS.has(reader.peek(1).kind);
      if (!isAssigned && reader.accept('div'))
        reader.bracketed('{', () => this.components(mayInclude, found));
      else if (!isAssigned && reader.sees('include')) found.push(this.include(mayInclude));
      else found.push(this.define(doc, isAssigned));
    }
    return found;
  }

  private include(allowed: boolean): Component {
    const { reader } = this;
    if (!allowed) fail('An `include` cannot stand inside another. Move it out.', reader.peek());
    const link = this.link(reader.next());
    const overrides = reader.sees('{') ? reader.bracketed('{', () => this.components(false) as Define[]) : [];
    return { kind: 'include', link, overrides };
  }

  private define(doc: string | undefined, isAssigned: boolean): Define {
    const { reader } = this;
    const place =
      reader.accept('start') ??
      reader.accept('name') ??
      reader.unexpected(
        'a definition such as `name = pattern`',
        isAssigned ? keywordAdvice(reader.peek()) : ' Is a `,`, `|` or `&` missing before it?',
      );
    if (!isAssigned)
      fail(`Expected \`=\` after ${code(place.text)}, or \`,\`, \`|\` or \`&\` before it.`, place);
    const combine = ASSIGNMENTS.get(reader.next().kind);
    const body = this.pattern();
    const name = place.kind === 'start' ? START : place.text;
    return { kind: 'define', name, place, extent: reader.since(place), combine, doc, body };
  }

  private link(keyword: Token): Link {
    const { reader } = this;
    const href = reader.literal();
    const prefix = reader.accept('inherit') && reader.expect('=') && reader.word('a prefix');
    const link: Link = {
      place: reader.since(keyword),
      href,
      ns: reader.namespace(prefix?.text ?? '', prefix ?? keyword),
    };
    this.links.push(link);
    return link;
  }

  private pattern(): Syntax {
    const { reader } = this;
    const first = reader.peek();
    const parts = [this.particle(true)];
    const sign = reader.peek().kind;
    const kind = OPERATORS.get(sign);
    if (!kind) return parts[0];
    while (reader.accept(sign)) parts.push(this.particle(false));
    const other = reader.peek();
    if (OPERATORS.has(other.kind))
      fail(
        `${code(sign)} and ${code(other.kind)} cannot be mixed. Add parentheses to show which comes first.`,
        other,
      );
    return { kind, place: reader.since(first), parts };
  }

  private particle(isFirst: boolean): Syntax {
    const { reader } = this;
    const doc = reader.leadingAnnotations();
    const first = reader.peek();
    const body = this.primary(doc);
    if (body.kind === 'data' && first.kind !== '(' && reader.sees('-')) {
      const minus = reader.next();
      const except = this.primary(reader.leadingAnnotations());
      reader.followingAnnotations();
      const { kind } = reader.peek();
      return isFirst && !OPERATORS.has(kind) && !REPEATS.has(kind)
        ? { ...body, except }
        : needsParentheses(minus);
    }
    reader.followingAnnotations();
    if (reader.sees('-')) fail('Only a datatype such as `xsd:token` can stand before `-`.', reader.peek());
    const kind = REPEATS.get(reader.peek().kind);
    if (!kind) return body;
    reader.next();
    const place = reader.since(first);
    reader.followingAnnotations();
    return { kind, place, body };
  }

  private enclosed(opener: '{' | '('): Syntax {
    return this.reader.bracketed(opener, () => this.pattern(), ANY_OPERATOR);
  }

  private primary(doc: string | undefined): Syntax {
    const { reader } = this;
    const token = reader.peek();
    const { kind } = token;
    switch (kind) {
      case '(':
        return this.enclosed('(');
      case 'literal':
        return this.value(token, '', 'token');
      case 'string':
      case 'token':
      case 'prefixed':
        return this.datatype(reader.next());
      case 'name':
        return { kind: 'ref', place: reader.next(), name: token.text };
      case 'empty':
      case 'text':
      case 'notAllowed':
        return { kind, place: reader.next() };
      case 'external': {
        const link = this.link(reader.next());
        return { kind: 'externalRef', place: link.place, link };
      }
      case 'parent': {
        reader.next();
        const name = reader.expect('name', 'the name of a definition').text;
        return { kind: 'parentRef', place: reader.since(token), name };
      }
      case 'element':
      case 'attribute': {
        reader.next();
        const names = this.names(kind);
        const body = this.enclosed('{');
        return { kind, place: reader.since(token), names, body, doc };
      }
      case 'list':
      case 'mixed': {
        reader.next();
        const body = this.enclosed('{');
        return { kind, place: reader.since(token), body };
      }
      case 'grammar': {
        reader.next();
        const components = reader.bracketed('{', () => this.components(true));
        return { kind, place: reader.since(token), components };
      }
      default:
        return reader.unexpected(
          'a pattern',
          kind === '}' && reader.sees('{', -1)
            ? ' To allow no content, write `empty`.'
            : keywordAdvice(token),
        );
    }
  }

  private datatype(token: Token): Syntax {
    const { reader } = this;
    const [prefix, type = prefix] = token.text.split(':');
    const library = token.kind === 'prefixed' ? reader.library(prefix, token) : '';
    if (reader.sees('literal')) return this.value(token, library, type);
    const params = reader.sees('{') ? reader.bracketed('{', () => this.params()) : [];
    return { kind: 'data', place: reader.since(token), library, type, params };
  }

  private value(first: Token, library: string, type: string): Syntax {
    const { reader } = this;
    const { prefixes } = reader;
    const text = reader.literal();
    const namespaceOf = prefixes.get.bind(prefixes);
    return { kind: 'value', place: reader.since(first), library, type, text, namespaceOf };
  }

  private params(): Param[] {
    const { reader } = this;
    const params: Param[] = [];
    while (!reader.sees('}') && !reader.sees('end')) {
      reader.leadingAnnotations();
      const name = reader.word('a parameter such as `maxLength = "8"`');
      reader.expect('=');
      const value = reader.literal();
      params.push({ place: reader.since(name), name: name.text, value });
    }
    return params;
  }

  private names(owner: 'element' | 'attribute'): NamesSyntax {
    const { reader } = this;
    const parts: NamesSyntax[] = [];
    const first = reader.peek();
    do {
      let part = this.simpleNames(owner);
      if ((part.kind === 'anyName' || part.kind === 'nsName') && !reader.sees(')', -1) && reader.sees('-')) {
        const minus = reader.next();
        part = { ...part, except: this.simpleNames(owner) };
        reader.followingAnnotations();
        if (parts.length > 0 || reader.sees('|')) needsParentheses(minus);
      }
      reader.followingAnnotations();
      parts.push(part);
    } while (reader.accept('|'));
    return parts.length === 1 ? parts[0] : { kind: 'choice', place: reader.since(first), parts };
  }

  private simpleNames(owner: 'element' | 'attribute'): NamesSyntax {
    const { reader } = this;
    reader.leadingAnnotations();
    const place = reader.peek();
    if (reader.sees('(')) return reader.bracketed('(', () => this.names(owner), '`|` or ');
    if (reader.accept('*')) return { kind: 'anyName', place };
    if (reader.accept('wildcard')) return { kind: 'nsName', place, ns: reader.namespace(place.text, place) };
    if (!isQualifiedName(place)) reader.unexpected(`the name of the ${owner}`);
    return {
      kind: 'name',
      place,
      ...reader.qualifiedName(owner === 'element' ? reader.namespace('', place) : ''),
    };
  }
}
