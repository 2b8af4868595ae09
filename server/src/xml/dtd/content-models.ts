import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { type EntityText, placeIn } from './entity-text';
import type { Scanner } from './scanner';

type Separator = ',' | '|';

export interface Group {
  readonly kind: 'group';
  readonly place: Place;
  readonly separator: Separator | undefined;
  readonly parts: readonly Particle[];
  /** Set when it is not in brackets, but the text of this parameter entity. All uses of the entity share it. */
  readonly entity?: EntityText;
  /** It is an entity's list of names, `#PCDATA` included, with no brackets or repetition. */
  readonly onlyNames: boolean;
  readonly hasText: boolean;
  readonly height: number;
}

export type Particle =
  | Group
  | { readonly kind: 'name'; readonly place: Place; readonly name: string }
  | { readonly kind: 'text'; readonly place: Place }
  | { readonly kind: 'repetition'; readonly place: Place; readonly body: Particle; readonly sign: string };

export type ContentModel = Particle | { readonly kind: 'EMPTY' | 'ANY'; readonly place: Place };

const MIXED_FORM =
  'Text and elements can be mixed only in the form `(#PCDATA | a | b)*`: `#PCDATA` first, then plain names, and `*` at the end.';

/** Parses content models. The text of a parameter entity is parsed once, however often it is used. */
export class ContentModels {
  private readonly shared = new Map<EntityText, Group | undefined>();
  private particles = 0;

  parse(scanner: Scanner): ContentModel {
    const start = scanner.at;
    const kind = scanner.keyword(['EMPTY', 'ANY']);
    if (kind) return { kind, place: scanner.since(start) };
    if (scanner.next !== '(')
      scanner.expected('`EMPTY`, `ANY` or a content model in brackets, such as `(a, b)`');
    return this.entity(scanner, 0, (group) => group.parts.length === 1) ?? this.particle(scanner, 0);
  }

  private entity(scanner: Scanner, depth: number, fits: (group: Group) => boolean): Group | undefined {
    return scanner.takeEntity((entity) => {
      if (!this.shared.has(entity)) {
        const parse = (inner: Scanner): Group => this.list(inner, depth + 1, entity);
        this.shared.set(entity, /[|,(]/.test(entity.chars) ? scanner.parseAlone(entity, parse) : undefined);
      }
      const group = this.shared.get(entity);
      return group && fits(group) ? group : undefined;
    });
  }

  private particle(scanner: Scanner, depth: number): Particle {
    const { text, at } = scanner;
    if (++this.particles > LIMITS.schemaTokens)
      fail(
        `The content models of this DTD have more than the limit of ${LIMITS.schemaTokens} parts.`,
        scanner.here(),
      );
    if (scanner.take('#PCDATA')) return { kind: 'text', place: scanner.since(at) };
    const body: Particle = scanner.next === '(' ? this.list(scanner, depth + 1) : parseName(scanner);
    const sign = scanner.next;
    const repeats = sign === '*' || sign === '+' || sign === '?';
    if (body.kind === 'group' && body.hasText && sign !== '*' && (repeats || body.separator))
      fail(MIXED_FORM, body.place);
    if (!repeats) return body;
    scanner.at++;
    return { kind: 'repetition', place: scanner.since(at, text), body, sign };
  }

  /** Particles in brackets, or all the text of an entity, which may start with `|` as in `(#PCDATA %more;)*`. */
  private list(scanner: Scanner, depth: number, entity?: EntityText): Group {
    const { text, at } = scanner;
    if (depth > LIMITS.modelNesting) failTooDeep(scanner.here());
    const parts: Particle[] = [];
    let separator: Separator | undefined = entity && scanner.take('|') ? '|' : undefined;
    const fits = (group: Group): boolean => !separator || (group.separator ?? separator) === separator;
    const add = (part: Particle): void => {
      if (part.kind === 'group' && part.entity) separator ??= part.separator;
      parts.push(part);
      scanner.skipSpace();
    };
    const addOperand = (): void => {
      scanner.skipSpace();
      add((scanner.next !== '|' && this.entity(scanner, depth, fits)) || this.particle(scanner, depth));
    };
    if (!entity) scanner.at++;
    addOperand();
    for (let next = scanner.next; next === '|' || next === ','; next = scanner.next) {
      if ((separator ??= next) !== next)
        fail(
          'One pair of brackets cannot hold both `,` and `|`. Add brackets, as in `(a, (b | c))`.',
          scanner.here(),
        );
      const more = next === '|' && this.entity(scanner, depth, fits);
      if (more) {
        add(more);
      } else {
        scanner.at++;
        addOperand();
      }
    }
    if (!entity && !scanner.take(')'))
      scanner.expected(separator ? `\`${separator}\` or \`)\`` : '`,`, `|` or `)`');
    return groupOf(parts, separator, scanner.since(at, text), entity);
  }
}

function parseName(scanner: Scanner): Particle {
  const { at } = scanner;
  const name = scanner.name('an element name or `(`');
  const { text, start, end } = scanner.useOf(at);
  return { kind: 'name', name, place: placeIn(text, start, end, true) };
}

function groupOf(
  parts: Particle[],
  separator: Separator | undefined,
  place: Place,
  entity?: EntityText,
): Group {
  let onlyNames = separator !== ',';
  let hasText = false;
  let height = 1;
  for (const part of parts) {
    const inner = part.kind === 'repetition' ? part.body : part;
    onlyNames &&= part.kind === 'group' ? part.onlyNames : part === inner;
    if (inner.kind === 'group') height = Math.max(height, inner.height + 1);
    if (inner.kind === 'text' || (inner.kind === 'group' && inner.hasText)) {
      if (hasText || part !== parts[0]) fail(MIXED_FORM, part.place);
      hasText = true;
    }
  }
  if (hasText && !onlyNames && !(entity && parts.length === 1)) fail(MIXED_FORM, place);
  if (height > LIMITS.modelNesting) failTooDeep(place);
  return {
    kind: 'group',
    place,
    separator,
    parts,
    entity,
    onlyNames: onlyNames && !!entity,
    hasText,
    height,
  };
}

function failTooDeep(place: Place): never {
  fail(`This content model is nested deeper than the limit of ${LIMITS.modelNesting}.`, place);
}
