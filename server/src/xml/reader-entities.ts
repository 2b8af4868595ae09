import { LIMITS } from '../support/limits';
import { SchemaError } from '../support/schema-error';
import type { Place, Range } from '../support/source';
import { nearest } from '../support/suggest';
import { clip, code } from '../support/wording';
import { readDoctype } from './dtd/doctype';
import type { GeneralEntity } from './dtd/general-entity';
import type { FileResolver } from './file-resolver';
import { Malformed, Unreadable } from './reader-errors';

export interface EntityOptions {
  /** Without them, external entities and the external subset are not read. */
  readonly files?: FileResolver;
  /** Entities that hold unless the DOCTYPE declares them anew. */
  readonly entities?: ReadonlyMap<string, GeneralEntity>;
}

export const PREDEFINED: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
};

/** What a reference counts for beside its text, so that entities with no text also run into the limit. */
const COST_OF_REFERENCE = 16;
const IN_ATTRIBUTE = /&#x([\da-fA-F]+);|&#(\d+);|&([^\s&;<]+);|[\t\n\r<&]/g;
const XML_CHARACTER = /[\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const EXTERNAL_SUBSET = /^<!DOCTYPE\s+\S+\s+(SYSTEM|PUBLIC)/;
const EXTERNAL_PARAMETER = /<!ENTITY\s+%\s+[^\s<]+\s+(SYSTEM|PUBLIC)/;
const ASK_FOR_EXTERNAL = '`hedgecheck validate` reads such files only with `--external-entities`.';

/** The general entities of one document, and how much of them has been expanded. */
export class Entities {
  private declared: ReadonlyMap<string, GeneralEntity> | undefined;
  private skippedSubset = false;
  private readonly open: string[] = [];
  private spent = 0;

  constructor(private readonly options: EntityOptions) {}

  /** Throws `SchemaError`. */
  declare(doctype: Place): void {
    const { files, entities } = this.options;
    this.declared = readDoctype(doctype, { files }).entities;
    const written = doctype.source.slice(doctype);
    // A DTD that is the schema stands in for the external subset.
    this.skippedSubset =
      !files && (EXTERNAL_PARAMETER.test(written) || (!entities && EXTERNAL_SUBSET.test(written)));
  }

  /** Throws `Unreadable` when the answer may lie in a file that was not read. */
  isUnparsed(name: string, at: Range): boolean {
    if (this.skippedSubset && !this.named(name)) throw this.undeclared(name, at);
    return Boolean(this.named(name)?.unparsed);
  }

  /** Hands an entity's replacement text to `read`. `at` is the outermost reference. Throws `Malformed`. */
  expand<T>(name: string, at: Range, read: (text: string) => T): T {
    const text = this.textOf(name, at);
    if (this.open.includes(name)) throw new Malformed(`The entity ${reference(name)} refers to itself.`, at);
    if (this.open.length >= LIMITS.documentEntityNesting)
      throw new Unreadable(`Entities are nested more than ${LIMITS.documentEntityNesting} deep here.`, at);
    this.spent += text.length + COST_OF_REFERENCE;
    if (this.spent > LIMITS.documentEntityText + LIMITS.documentEntityGrowth * at.end)
      throw new Unreadable('The entities expand to far more text than the file itself holds.', at);
    this.open.push(name);
    const result = read(text);
    this.open.pop();
    return result;
  }

  /** What a reference adds to an attribute value. */
  inAttribute(name: string, at: Range): string {
    const refuse = (reason: string): never => {
      throw new Malformed(`The entity ${reference(name)} cannot stand in an attribute value: ${reason}.`, at);
    };
    const replace = (found: string, hex?: string, decimal?: string, inner?: string): string => {
      if (inner) return Object.hasOwn(PREDEFINED, inner) ? PREDEFINED[inner] : this.inAttribute(inner, at);
      if (!hex && !decimal) return /\s/.test(found) ? ' ' : refuse(`it holds ${code(found)}`);
      const point = hex ? parseInt(hex, 16) : Number(decimal);
      const character = point <= 0x10ffff ? String.fromCodePoint(point) : '';
      return XML_CHARACTER.test(character) ? character : refuse(`XML does not allow ${code(found)}`);
    };
    if (this.named(name)?.address) refuse('it is external');
    return this.expand(name, at, (text) => text.replace(IN_ATTRIBUTE, replace));
  }

  private named(name: string): GeneralEntity | undefined {
    return this.declared?.get(name) ?? this.options.entities?.get(name);
  }

  private textOf(name: string, at: Range): string {
    const entity = this.named(name);
    if (!entity) throw this.undeclared(name, at);
    if (entity.unparsed)
      throw new Malformed(`${reference(name)} is an unparsed entity, which only an attribute can name.`, at);
    if (!entity.address) return entity.text ?? '';
    const { files } = this.options;
    if (!files)
      throw new Unreadable(`The entity ${reference(name)} is another file. ${ASK_FOR_EXTERNAL}`, at);
    const path = files.find(entity.address, entity.declaredIn);
    if (path === undefined)
      throw new Unreadable(
        `The entity ${reference(name)} is not a local file, and nothing is ever fetched. Map its address to a copy in an XML catalog.`,
        at,
      );
    try {
      return files.read(path).text.replace(/^<\?xml\s[^>]*\?>/, '');
    } catch (error) {
      throw error instanceof SchemaError ? new Unreadable(error.message, at) : error;
    }
  }

  private undeclared(name: string, at: Range): Malformed {
    const problem = `The entity ${reference(name)} is not declared`;
    if (this.skippedSubset)
      return new Unreadable(`${problem}, unless in a file that the DOCTYPE names. ${ASK_FOR_EXTERNAL}`, at);
    const meant = nearest(name, [
      ...Object.keys(PREDEFINED),
      ...(this.declared?.keys() ?? []),
      ...(this.options.entities?.keys() ?? []),
    ]);
    return new Malformed(`${problem}.${meant ? ` Did you mean ${reference(meant)}?` : ''}`, at);
  }
}

function reference(name: string): string {
  return code(`&${clip(name)};`);
}
