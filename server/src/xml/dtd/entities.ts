import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import type { Address, FileResolver } from '../file-resolver';
import { type EntityText, fileOf, type Piece, placeIn } from './entity-text';
import type { GeneralEntity } from './general-entity';
import { endOf, referenceAt } from './lexical';

interface ParameterEntity {
  /** An external one has none until it is used. */
  text?: EntityText;
  readonly address?: Address;
  readonly declaredIn: string;
  /** Its text as it reads inside the value of another entity. */
  included?: EntityText;
}

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', apos: "'", quot: '"' }));
const CHARACTER_REFERENCE = /&#(?:x[0-9a-fA-F]+|[0-9]+);/y;
const NEEDS_EXPANSION = /[%&\r]/;
const TEXT_DECLARATION = /\uFEFF?(?:<\?xml[ \t\r\n][^>]*\?>)?/y;
// eslint-disable-next-line no-control-regex
const FORBIDDEN_CHARACTER = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;
/** What a reference counts for beside its text, so that many empty ones reach the limit too. */
const REFERENCE_COST = 32;

export const REFERENCE_IN_INTERNAL_SUBSET =
  'In a document, a parameter entity can be used only between declarations. Move this declaration to a .dtd file.';

/** Where the scanner is: its text, the entities that it is inside, and the file. */
interface Reading {
  readonly text: EntityText;
  readonly open: readonly string[];
  readonly path: string;
}

/** The entities of one DTD, and their expansion within limits. */
export class Entities {
  readonly general = new Map<string, GeneralEntity>();
  readonly parameters = new Map<string, ParameterEntity>();
  /** Some declarations are not read, so an entity that is not known may still be declared. */
  incomplete = false;
  private spent = 0;

  /** Without `files`, external entities are not read. */
  constructor(private readonly files: FileResolver | undefined) {}

  /** The text for `%name;` inside the entities that are `open`. Undefined when it is not read. */
  parameter(name: string, open: readonly string[], place: () => Place): EntityText | undefined {
    const entity = this.parameters.get(name);
    if (!entity && !this.incomplete && !open.includes(name))
      fail(
        `The parameter entity \`%${name};\` is not declared. Put \`<!ENTITY % ${name} "…">\` before its first use.`,
        place(),
      );
    if (entity?.address && this.files)
      entity.text ??= fileText(this.files.follow(entity.address, place(), entity.declaredIn), name);
    this.charge('%', name, open, entity?.text?.chars.length ?? 0, place);
    this.incomplete ||= !entity?.text;
    return entity?.text;
  }

  /** Declares an internal entity whose value is a stretch of the scanned text, unless an earlier one has the name. */
  declare(
    name: string,
    isParameter: boolean,
    { text: home, open, path }: Reading,
    start: number,
    end: number,
  ): void {
    if ((isParameter ? this.parameters : this.general).has(name)) return;
    const value = home.chars.slice(start, end);
    let chars = value;
    let text: EntityText | undefined;
    if (!isParameter && value !== '' && endOf(CHARACTER_REFERENCE, value, 0) === value.length) {
      chars = characterAt(value, 0, () => placeIn(home, start, end));
    } else if (NEEDS_EXPANSION.test(value)) {
      text = this.expandValue(name, home, start, end, isParameter ? open.concat(name) : open);
      chars = text.chars;
    }
    if (isParameter) {
      text ??= { chars, name, depth: 0, origin: { home, pieces: [verbatim(start, end)] } };
      this.parameters.set(name, { text, declaredIn: path });
    } else {
      this.general.set(name, {
        text: chars,
        declaredIn: path,
        unparsed: false,
        place: placeIn(home, start - 1, end + 1),
      });
    }
  }

  private expandValue(
    name: string,
    home: EntityText,
    start: number,
    end: number,
    open: readonly string[],
  ): EntityText {
    const value = home.chars.slice(start, end);
    const pieces: Piece[] = [];
    let chars = '';
    let depth = 0;
    let done = 0;
    const add = (text: string, upTo: number, included?: EntityText): void => {
      if (text !== '')
        pieces.push({
          at: chars.length,
          length: text.length,
          start: start + done,
          end: start + upTo,
          included,
        });
      chars += text;
      done = upTo;
    };
    const special = fileOf(home) ? /[%&]|\r\n?/g : /[%&]/g;
    for (let match = special.exec(value); match; match = special.exec(value)) {
      const at = match.index;
      const place = (): Place => placeIn(home, start + at, start + at + 1);
      add(value.slice(done, at), at);
      if (value[at] === '\r') {
        add('\n', special.lastIndex);
      } else if (value.startsWith('&#', at)) {
        add(characterAt(value, at, place), value.indexOf(';', at) + 1);
      } else {
        const target = requireReference(value, at, place);
        if (value[at] === '&') continue;
        if (fileOf(home)?.isDocument) fail(REFERENCE_IN_INTERNAL_SUBSET, place());
        const included = this.include(target, open, place);
        depth = Math.max(depth, (included?.depth ?? 0) + 1);
        if (depth > LIMITS.entityDepth) failTooDeep(place());
        add(included?.chars ?? '', at + target.length + 2, included);
      }
    }
    add(value.slice(done), value.length);
    if (pieces.length === 0) pieces.push(verbatim(start, start));
    return { chars, name, depth, origin: { home, pieces } };
  }

  /** An attribute's value as a CDATA attribute reads it: references are replaced and whitespace becomes spaces. */
  attributeValue(written: string, place: () => Place, open: readonly string[] = []): string {
    return written.replace(/[\t\n\r<]|&[^;&<]*;?/g, (match, at: number) => {
      if (match === '<') fail('An attribute value cannot hold `<`. Write `&lt;`.', place());
      if (match[0] !== '&') return ' ';
      if (match[1] === '#') return characterAt(written, at, place);
      const name = requireReference(written, at, place);
      const entity = this.general.get(name);
      if (PREDEFINED.has(name) || (!entity && this.incomplete)) return PREDEFINED.get(name) ?? match;
      if (!entity)
        fail(
          `The entity \`${match}\` is not declared. Put \`<!ENTITY ${name} "…">\` before its first use.`,
          place(),
        );
      if (entity.text === undefined)
        fail(`An attribute value cannot use the external entity \`${match}\`.`, place());
      this.charge('&', name, open, entity.text.length, place);
      return this.attributeValue(entity.text, place, [...open, name]);
    });
  }

  private include(name: string, open: readonly string[], place: () => Place): EntityText | undefined {
    const text = this.parameter(name, open, place);
    if (!text || (!fileOf(text) && !/%|&#/.test(text.chars))) return text;
    const entity = this.parameters.get(name) as ParameterEntity;
    entity.included ??= this.expandValue(name, text, contentStart(text), text.chars.length, [...open, name]);
    this.charge('%', name, open, entity.included.chars.length, place);
    return entity.included;
  }

  private charge(
    sign: string,
    name: string,
    open: readonly string[],
    size: number,
    place: () => Place,
  ): void {
    if (open.includes(name)) {
      const cycle = [...open.slice(open.indexOf(name)), name].map((each) => `\`${sign}${each};\``);
      fail(`An entity cannot use itself, but ${cycle.join(' uses ')}.`, place());
    }
    if (open.length >= LIMITS.entityDepth) failTooDeep(place());
    this.spent += size + REFERENCE_COST;
    if (this.spent > LIMITS.dtdExpansion)
      fail(
        `With \`${sign}${name};\`, the entities of this DTD expand to more than the limit of ${LIMITS.dtdExpansion / 1e6} million characters.`,
        place(),
      );
  }
}

/** A file of declarations. `name` is the parameter entity that stands for it. */
export function fileText(source: Source, name?: string): EntityText {
  const at = source.text.search(FORBIDDEN_CHARACTER);
  if (at >= 0) {
    const code = source.text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
    fail(`XML does not allow the character U+${code}.`, { source, start: at, end: at + 1 });
  }
  return { chars: source.text, name, depth: 0, origin: { source } };
}

/** The offset after a file's `<?xml …?>`. */
export function contentStart(text: EntityText): number {
  return fileOf(text) ? endOf(TEXT_DECLARATION, text.chars, 0) : 0;
}

function verbatim(start: number, end: number): Piece {
  return { at: 0, length: end - start, start, end, included: undefined };
}

function failTooDeep(place: Place): never {
  fail(`Entities are nested deeper here than the limit of ${LIMITS.entityDepth}.`, place);
}

function requireReference(chars: string, at: number, place: () => Place): string {
  const sign = chars[at];
  return (
    referenceAt(chars, at) ??
    fail(
      `\`${sign}\` must start a reference such as \`${sign}name;\`. For the character itself, write \`${sign === '&' ? '&amp;' : '&#37;'}\`.`,
      place(),
    )
  );
}

function characterAt(chars: string, at: number, place: () => Place): string {
  const end = endOf(CHARACTER_REFERENCE, chars, at);
  if (end === at) fail('A character reference is written like `&#160;` or `&#xA0;`.', place());
  const code = Number(`0${chars.slice(at + 2, end - 1)}`);
  const character = code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? '\0' : String.fromCodePoint(code);
  if (FORBIDDEN_CHARACTER.test(character))
    fail(`XML does not allow the character \`${chars.slice(at, end)}\`.`, place());
  return character;
}
