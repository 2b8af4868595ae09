// Reads the declarations of a DTD, whether it is a schema or the DOCTYPE of a document. A parameter entity is replaced while
// the text is scanned, and each piece remembers where it was written, so that a message can point into the entity.
//
//   <!ENTITY % inline "b | i">
//   <!ELEMENT p (#PCDATA | %inline;)*>    declares p as (#PCDATA | b | i)*, with the place of `b` on the first line
//
// What the declarations mean as types is the job of `schemas/dtd`.
import { cached } from '../../support/collections';
import { fail, type SchemaWarning } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import type { Address, FileResolver } from '../file-resolver';
import { AttributeList, AttributeLists } from './attribute-lists';
import { type ContentModel, ContentModels } from './content-models';
import { Entities, fileText } from './entities';
import { fileOf } from './entity-text';
import { Scanner } from './scanner';

export interface ElementDeclaration {
  readonly name: string;
  /** Where its name stands. */
  readonly place: Place;
  readonly extent: Place;
  readonly model: ContentModel;
  /** The comment just before it. */
  readonly comment: string | undefined;
}

const DECLARATIONS = ['ELEMENT', 'ATTLIST', 'ENTITY', 'NOTATION'] as const;
const PLAIN_ENTITY = /(<!ENTITY[ \t\r\n]+(%[ \t\r\n]+)?([a-zA-Z][\w.:-]*)[ \t\r\n]+")([^"]*)"[ \t\r\n]*>/y;
const NOT_IN_PUBLIC_ID = /[^-a-zA-Z0-9 \r\n'()+,./:=?;!*#@$_%]/;

/** The declarations of a DTD, as XML 1.0 reads them. Its methods throw `SchemaError`. */
export class Dtd {
  readonly elements = new Map<string, ElementDeclaration>();
  /** By element name. */
  readonly attributes = new Map<string, AttributeList>();
  readonly attributeLists = new AttributeLists();
  readonly entities: Entities;
  readonly notations = new Map<string, Place>();
  readonly warnings: SchemaWarning[] = [];
  private readonly models = new ContentModels();

  /** Without `files`, external entities are not read. */
  constructor(files: FileResolver | undefined) {
    this.entities = new Entities(files);
  }

  readFile(source: Source): void {
    this.readDeclarations(new Scanner(this.entities, fileText(source)));
  }

  /** Reads to the end of a file, or to the `]` that ends the internal subset of a document. */
  readDeclarations(scanner: Scanner): void {
    const sections: Place[] = [];
    let comment: string | undefined;
    for (scanner.skipSpace(true); scanner.next !== ''; scanner.skipSpace(true)) {
      const { text, at } = scanner;
      const previous = comment;
      comment = undefined;
      if (this.takePlainEntity(scanner)) continue;
      if (scanner.take('<!--')) {
        comment = readComment(scanner);
      } else if (scanner.take('<![')) {
        const place = scanner.since(at);
        if (fileOf(text)?.isDocument) fail('A conditional section can stand only in a .dtd file.', place);
        if (openSection(scanner, place)) sections.push(place);
      } else if (scanner.take('<!')) {
        this.declaration(scanner, previous);
      } else if (scanner.take('<?')) {
        skipInstruction(scanner);
      } else if (sections.length > 0 && scanner.take(']]>')) {
        sections.pop();
      } else if (scanner.next === ']' && fileOf(text)?.isDocument) {
        break;
      } else {
        scanner.expected('a declaration such as `<!ELEMENT …>`');
      }
    }
    if (sections.length > 0) failUnclosedSection(sections[sections.length - 1]);
  }

  private declaration(scanner: Scanner, comment: string | undefined): void {
    const { text } = scanner;
    const start = scanner.at - 2;
    if (scanner.take('DOCTYPE'))
      fail(
        'A DTD file holds only declarations. Remove the `<!DOCTYPE … [` and `]>` around them.',
        scanner.since(start),
      );
    const keyword =
      scanner.keyword(DECLARATIONS) ??
      scanner.expected('`ELEMENT`, `ATTLIST`, `ENTITY` or `NOTATION` after `<!`');
    scanner.requireSpace('a name');
    const isParameter = keyword === 'ENTITY' && scanner.take('%');
    if (isParameter) scanner.requireSpace('a name');
    const nameStart = scanner.at;
    const name = scanner.name('a name');
    if (keyword === 'ELEMENT') {
      const place = scanner.since(nameStart);
      scanner.requireSpace('the content of the element');
      const model = this.models.parse(scanner);
      close(scanner);
      this.addElement({ name, place, extent: scanner.since(start, text), model, comment });
      return;
    }
    if (keyword === 'ATTLIST') {
      const list = cached(this.attributes, name, () => new AttributeList());
      this.attributeLists.parseInto(list, scanner);
    } else if (keyword === 'ENTITY') {
      this.entity(scanner, name, isParameter);
    } else {
      scanner.requireSpace('`SYSTEM` or `PUBLIC`');
      if (!readAddress(scanner, true)) scanner.expected('`SYSTEM` or `PUBLIC`');
      cached(this.notations, name, () => scanner.since(start, text));
    }
    close(scanner);
  }

  private addElement(element: ElementDeclaration): void {
    const first = cached(this.elements, element.name, () => element);
    if (first === element) return;
    this.warnings.push({
      message: `The element \`${element.name}\` is declared twice, which XML forbids. Only the first declaration counts.`,
      place: element.place,
      related: [{ location: first.place.source.locate(first.place), message: 'The first declaration' }],
    });
  }

  /** Large DTDs are mostly such declarations, and one regex reads them much faster than the scanner does. */
  private takePlainEntity(scanner: Scanner): boolean {
    PLAIN_ENTITY.lastIndex = scanner.at;
    const match = PLAIN_ENTITY.exec(scanner.chars);
    if (!match) return false;
    const start = scanner.at + match[1].length;
    scanner.at = PLAIN_ENTITY.lastIndex;
    this.entities.declare(match[3], match[2] !== undefined, scanner, start, start + match[4].length);
    return true;
  }

  private entity(scanner: Scanner, name: string, isParameter: boolean): void {
    const { general, parameters } = this.entities;
    const declaredIn = scanner.path;
    scanner.requireSpace('the value of the entity');
    const { text, at } = scanner;
    const address = readAddress(scanner);
    if (!address) {
      const start = scanner.at + 1;
      const { length } = scanner.quoted('a value in quotes, `SYSTEM` or `PUBLIC`');
      this.entities.declare(name, isParameter, scanner, start, start + length);
    } else if (isParameter) {
      cached(parameters, name, () => ({ address, declaredIn }));
    } else {
      const unparsed = scanner.skipSpace() && scanner.take('NDATA');
      if (unparsed) {
        scanner.requireSpace('the name of a notation');
        scanner.name('the name of a notation');
      }
      cached(general, name, () => ({ address, declaredIn, unparsed, place: scanner.since(at, text) }));
    }
  }
}

/** `SYSTEM "…"` or `PUBLIC "…" "…"`, if one stands here. */
export function readAddress(scanner: Scanner, publicSuffices = false): Address | undefined {
  const keyword = scanner.keyword(['SYSTEM', 'PUBLIC']);
  if (!keyword) return undefined;
  const file = 'the name of a file in quotes';
  scanner.requireSpace(keyword === 'SYSTEM' ? file : 'a public identifier in quotes');
  if (keyword === 'SYSTEM') return { system: scanner.quoted(file) };
  const start = scanner.at;
  const id = scanner.quoted('a public identifier in quotes');
  const stray = NOT_IN_PUBLIC_ID.exec(id);
  if (stray) fail(`A public identifier cannot hold \`${stray[0]}\`.`, scanner.since(start));
  const spaced = scanner.skipSpace();
  if (publicSuffices && scanner.next === '>') return { public: id };
  if (!spaced) scanner.expected(`a space and then ${file}`);
  return { public: id, system: scanner.quoted(file) };
}

export function close(scanner: Scanner): void {
  scanner.skipSpace();
  if (!scanner.take('>')) scanner.expected('`>` to end the declaration');
}

function readComment(scanner: Scanner): string {
  const { chars, at } = scanner;
  const end = chars.indexOf('--', at);
  if (end < 0) fail('This comment has no closing `-->`.', scanner.since(at - 4));
  scanner.at = end;
  if (!scanner.take('-->')) fail('A comment cannot hold `--`, except in its closing `-->`.', scanner.here());
  return chars.slice(at, end);
}

function skipInstruction(scanner: Scanner): void {
  const start = scanner.at - 2;
  if (scanner.name('a name after `<?`').toLowerCase() === 'xml')
    fail('`<?xml …?>` can stand only at the very start of a file.', scanner.since(start));
  const end = scanner.chars.indexOf('?>', scanner.at);
  if (end < 0) fail('This processing instruction has no closing `?>`.', scanner.since(start));
  scanner.at = end + 2;
}

/** Tells whether the section is included. One that is not is skipped whole. */
function openSection(scanner: Scanner, place: Place): boolean {
  scanner.skipSpace();
  const keyword = scanner.keyword(['INCLUDE', 'IGNORE']) ?? scanner.expected('`INCLUDE` or `IGNORE`');
  scanner.skipSpace();
  if (!scanner.take('[')) scanner.expected(`\`[\` after \`${keyword}\``);
  if (keyword === 'INCLUDE') return true;
  const brackets = /<!\[|\]\]>/g;
  brackets.lastIndex = scanner.at;
  for (let depth = 1; depth > 0;) {
    const bracket = brackets.exec(scanner.chars) ?? failUnclosedSection(place);
    depth += bracket[0] === '<![' ? 1 : -1;
  }
  scanner.at = brackets.lastIndex;
  return false;
}

function failUnclosedSection(place: Place): never {
  fail('This conditional section has no closing `]]>`.', place);
}
