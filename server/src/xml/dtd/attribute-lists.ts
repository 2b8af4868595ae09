import type { Place } from '../../support/source';
import { type EntityText, fileOf } from './entity-text';
import { NAME_TOKEN } from './lexical';
import type { Scanner } from './scanner';

const TYPES = [
  'CDATA',
  'ID',
  'IDREF',
  'IDREFS',
  'ENTITY',
  'ENTITIES',
  'NMTOKEN',
  'NMTOKENS',
  'NOTATION',
] as const;

export interface AttributeType {
  readonly keyword: (typeof TYPES)[number] | undefined;
  /** The choices of an enumeration or of `NOTATION`. */
  readonly values: readonly string[] | undefined;
  readonly place: Place;
}

export interface AttributeDeclaration {
  readonly name: string;
  readonly place: Place;
  readonly type: AttributeType;
  readonly use: 'required' | 'optional' | 'fixed';
  /** The default, normalised as its type demands. */
  readonly value: string | undefined;
}

/** The attributes of an element, or of a parameter entity. The first declaration of a name wins. */
export class AttributeList {
  readonly members: (AttributeDeclaration | AttributeList)[] = [];
  /** Every declaration in it, at any depth. */
  readonly byName = new Map<string, AttributeDeclaration>();

  constructor(readonly entity?: EntityText) {}

  add(member: AttributeDeclaration | AttributeList): void {
    const { byName } = this;
    if (!(member instanceof AttributeList)) {
      if (byName.has(member.name)) return;
      this.members.push(member);
      byName.set(member.name, member);
    } else if (byName.size > 0 && [...member.byName.keys()].some((name) => byName.has(name))) {
      for (const inner of member.members) this.add(inner);
    } else {
      this.members.push(member);
      member.byName.forEach((declaration, name) => byName.set(name, declaration));
    }
  }
}

/** Parses attribute declarations. The text of a parameter entity is parsed once, however often it is used. */
export class AttributeLists {
  /** Every declaration that was read, in order. */
  readonly declarations: AttributeDeclaration[] = [];
  private readonly shared = new Map<EntityText, AttributeList | undefined>();

  /** Reads up to the `>`, or to the end of the text. */
  parseInto(list: AttributeList, scanner: Scanner): AttributeList {
    for (let spaced = scanner.skipSpace() || !!list.entity; scanner.next !== '>' && scanner.next !== '';) {
      if (!spaced) scanner.expected('a space or `>`');
      list.add(scanner.takeEntity((entity) => this.entity(entity, scanner)) ?? this.declaration(scanner));
      spaced = scanner.skipSpace() || /\s/.test(scanner.chars.charAt(scanner.at - 1));
    }
    return list;
  }

  private entity(entity: EntityText, scanner: Scanner): AttributeList | undefined {
    if (!this.shared.has(entity)) {
      const parse = (inner: Scanner): AttributeList => this.parseInto(new AttributeList(entity), inner);
      this.shared.set(entity, /[#"']/.test(entity.chars) ? scanner.parseAlone(entity, parse) : undefined);
    }
    return this.shared.get(entity);
  }

  private declaration(scanner: Scanner): AttributeDeclaration {
    const { at } = scanner;
    const name = scanner.name('an attribute name or `>`');
    const { text, start } = scanner.useOf(at);
    scanner.requireSpace('the type of the attribute');
    const type = parseType(scanner);
    scanner.requireSpace('`#REQUIRED`, `#IMPLIED` or a default value');
    let use: AttributeDeclaration['use'] = 'optional';
    let value: string | undefined;
    if (scanner.take('#REQUIRED')) {
      use = 'required';
    } else if (!scanner.take('#IMPLIED')) {
      if (scanner.take('#FIXED')) {
        use = 'fixed';
        scanner.requireSpace('the fixed value');
      }
      value = parseDefault(scanner, type);
    }
    const declaration = { name, place: scanner.since(start, text), type, use, value };
    this.declarations.push(declaration);
    return declaration;
  }
}

function parseType(scanner: Scanner): AttributeType {
  const { text, at } = scanner;
  const keyword = scanner.keyword(TYPES);
  if (keyword === 'NOTATION') scanner.requireSpace('the notations in brackets');
  const values = keyword && keyword !== 'NOTATION' ? undefined : parseChoices(scanner);
  return { keyword, values, place: scanner.since(at, text) };
}

function parseChoices(scanner: Scanner): string[] {
  if (!scanner.take('('))
    scanner.expected('an attribute type such as `CDATA`, `ID` or `NMTOKEN`, or choices such as `(yes | no)`');
  const values = new Set<string>();
  do {
    scanner.skipSpace();
    values.add(scanner.match(NAME_TOKEN) || scanner.expected('one word, without quotes'));
    scanner.skipSpace();
  } while (scanner.take('|'));
  if (!scanner.take(')')) scanner.expected('`|` or `)`');
  return [...values];
}

function parseDefault(scanner: Scanner, type: AttributeType): string {
  const start = scanner.at;
  const quoted = scanner.quoted('`#REQUIRED`, `#IMPLIED` or a value in quotes');
  const written = fileOf(scanner.text) ? quoted.replaceAll('\r\n', '\n') : quoted;
  const value = scanner.entities.attributeValue(written, () => scanner.since(start));
  return type.keyword === 'CDATA' ? value : value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}
