import { NameClass } from '../../engine/algebra/names';
import type { XmlDialect } from '../../explain/xml-writer';
import { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { Place } from '../../support/source';
import { type AttributeDeclaration, AttributeList } from '../../xml/dtd/attribute-lists';
import type { ContentModel } from '../../xml/dtd/content-models';
import { type EntityText, placeIn } from '../../xml/dtd/entity-text';
import type { Dtd, ElementDeclaration } from '../../xml/dtd/parser';
import { data, join, named, optional, reference, repeat } from '../build';
import { contentDatatype, type TokenRules, valuePattern } from './attribute-values';
import { declaredPrefix } from './names';

/** What differs between the ways to read one DTD. */
export interface Reading {
  readonly names: Pick<XmlDialect, 'meant'>;
  readonly tokens: TokenRules;
  /** Set when namespace declarations are attributes. It gives the namespace to read in place of each that is written. */
  readonly declared?: (uri: string) => string;
}

/** The definitions of a DTD. What a parameter entity says is one definition, shared by all of its uses. */
export class DtdPatterns {
  /** By the name that the DTD writes. */
  readonly elements = new Map<string, Definition>();
  readonly anyElement: Definition;
  private readonly shared = new Map<object, Pattern>();
  private readonly attributeNames = new Map<string, NameClass>();

  constructor(
    private readonly dtd: Dtd,
    private readonly reading: Reading,
    whole: Place,
  ) {
    dtd.elements.forEach((element, name) => {
      const { place, extent, comment } = element;
      const body = (): Pattern => this.element(element);
      this.elements.set(
        name,
        new Definition({ name, place, extent, doc: () => docOf(comment), imported: true, body }),
      );
    });
    const body = (): Pattern => {
      const operands = [...this.elements.values()].map((target) => reference(target, target.extent));
      return join('union', operands, whole);
    };
    this.anyElement = new Definition({
      name: 'AnyElement',
      place: whole,
      extent: whole,
      imported: true,
      body,
    });
  }

  content(model: ContentModel): Pattern {
    const { source, start, end } = model.place;
    switch (model.kind) {
      case 'name': {
        const target = this.elements.get(model.name);
        return target ? reference(target, model.place) : { kind: 'none', source, start, end };
      }
      case 'text':
      case 'EMPTY': {
        const label = model.kind === 'text' ? '#PCDATA' : 'EMPTY';
        return data(contentDatatype(label), label, model.place);
      }
      case 'ANY': {
        const items = [
          this.content({ kind: 'text', place: model.place }),
          reference(this.anyElement, model.place),
        ];
        return repetition(join('union', items, model.place), '*', model.place);
      }
      case 'repetition':
        return repetition(this.content(model.body), model.sign, model.place);
      case 'group': {
        const body = (): Pattern => {
          const operands = model.parts.map((part) => this.content(part));
          return join(model.separator === '|' ? 'union' : 'sequence', operands, model.place);
        };
        return model.entity ? this.entity(model, model.entity, body) : body();
      }
    }
  }

  private element({ name, extent, model }: ElementDeclaration): Pattern {
    const parts = [...this.attributes(this.dtd.attributes.get(name)), this.content(model)];
    const names = NameClass.of(this.reading.names.meant(name, 'element'));
    return named('element', names, join('sequence', parts, model.place), extent);
  }

  private attributes(list: AttributeList | undefined): Pattern[] {
    const patterns: Pattern[] = [];
    for (const member of list?.members ?? []) {
      if (!this.counts(member)) continue;
      if (member instanceof AttributeList) {
        const body = (place: Place): Pattern => join('sequence', this.attributes(member), place);
        patterns.push(this.entity(member, member.entity as EntityText, body));
      } else {
        patterns.push(cached(this.shared, member, () => this.attribute(member)));
      }
    }
    return patterns;
  }

  private counts(member: AttributeDeclaration | AttributeList): boolean {
    if (member instanceof AttributeList) return member.members.some((inner) => this.counts(inner));
    return this.reading.declared !== undefined || declaredPrefix(member.name) === undefined;
  }

  private attribute(declaration: AttributeDeclaration): Pattern {
    const { name, place, use } = declaration;
    const { declared, tokens } = this.reading;
    const read =
      declared && declaredPrefix(name) !== undefined ? renamed(declaration, declared) : declaration;
    const names = cached(this.attributeNames, name, () =>
      NameClass.of(this.reading.names.meant(name, 'attribute')),
    );
    const attribute = named('attribute', names, valuePattern(read, tokens), place);
    return use === 'required' ? attribute : optional(attribute);
  }

  private entity(parsed: object, entity: EntityText, body: (place: Place) => Pattern): Pattern {
    return cached(this.shared, parsed, () => {
      const place = placeIn(entity, 0, entity.chars.length);
      const name = entity.name as string;
      return reference(
        new Definition({ name, place, extent: place, imported: true, body: () => body(place) }),
        place,
      );
    });
  }
}

function renamed(declaration: AttributeDeclaration, rename: (uri: string) => string): AttributeDeclaration {
  const { type, value } = declaration;
  return {
    ...declaration,
    value: value && rename(value),
    type: { ...type, values: type.values?.map(rename) },
  };
}

function repetition(body: Pattern, sign: string, place: Place): Pattern {
  return repeat(body, sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity, place);
}

/** A comment with a rule in it is a heading, and one with a declaration is disused code. */
function docOf(comment: string | undefined): string | undefined {
  if (comment === undefined || /={4}|\.{4}|\*{4}|<!/.test(comment)) return undefined;
  const lines = comment.trim().split(/\r\n?|\n/);
  return lines.map((line) => line.trim()).join('\n') || undefined;
}
