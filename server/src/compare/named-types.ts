// A library of types has no document of its own, so each type is given one: an element that bears the type's name.
//
//   <xs:simpleType name="Code">…    <xs:complexType name="Address">…    become   Code[…] | Address[…]
//
// The two unions are then compared like any two schemas, once. A type meets only its namesake, a cause that many types
// reach is one break, and its smallest document starts at the type that was edited.
import { expandedName, localOf, NameClass } from '../engine/algebra/names';
import { referenceTo } from '../model/definition';
import type { Pattern } from '../model/pattern';
import { named } from '../schemas/build';
import type { Schema } from '../schemas/schema';
import { SchemaError } from '../support/schema-error';
import { code, fileName } from '../support/wording';
import type { Comparison } from './comparison';
import { type DocumentType, rootElementsOf, type Types } from './document-type';

/** The schema, when the document type is all of one. */
function wholeSchemaOf({ pattern, schema }: DocumentType): Schema | undefined {
  return pattern.kind === 'reference' && pattern.target === schema?.documents ? schema : undefined;
}

/** Whether it is a schema in which no element can start a document. Any schema accepts "all" its documents. */
export function hasNoRoot(documentType: DocumentType): boolean {
  const schema = wholeSchemaOf(documentType);
  return (
    !documentType.isJson && schema?.elements.size === 0 && rootElementsOf(documentType.pattern).length === 0
  );
}

/** Each element of a DTD is its own type and can be the root, so their documents are their types. */
export function areBothDtds(...sides: readonly DocumentType[]): boolean {
  return sides.every((side) => wholeSchemaOf(side)?.format === 'dtd');
}

/** Compares each named type with its namesake, by way of `decide`. Throws `SchemaError` when a side cannot have any. */
export function compareTypes(
  producer: DocumentType,
  consumer: DocumentType,
  decide: (producer: DocumentType, consumer: DocumentType) => Comparison,
): Comparison {
  const [from, to] = [producer, consumer].map(schemaWithTypes);
  const own = typesOf(from);
  const file = code(fileName(from.path));
  const lack = `${file} has no ${from.format === 'xsd' ? 'global element' : 'element to start a document with'}`;
  if (own.size === 0) {
    const fact = hasNoRoot(producer) ? `${lack} and no named type` : `${file} has no named type`;
    return { verdict: 'unknown', breaks: [], complete: false, notes: [`${fact}, so nothing was compared`] };
  }
  const others = from.format === to.format ? typesOf(to) : underNamesOf(own, typesOf(to));
  // An abstract type still passes its content on, but an element can no longer have a type that has become abstract.
  const usable = new Map([...others].filter(([name, type]) => !type.abstract || own.get(name)?.abstract));
  const comparison = decide(
    { ...producer, pattern: asElements(own, producer.pattern) },
    { ...consumer, pattern: asElements(usable, consumer.pattern), types: others },
  );
  const reason = hasNoRoot(producer) ? `${lack}, so its named types` : `The named types of ${file}`;
  const examples =
    comparison.breaks.length > 0 ? '. In an example, the outer element stands for the type of that name' : '';
  return {
    ...comparison,
    notes: [`${reason} were compared, each with its namesake${examples}`, ...comparison.notes],
  };
}

function schemaWithTypes(documentType: DocumentType): Schema {
  const schema = wholeSchemaOf(documentType);
  if (schema && schema.format !== 'dtd' && schema.format !== 'json') return schema;
  throw new SchemaError(
    'Named types are compared with `--types`, and when a schema has no global element. That takes two whole XML Schemas ' +
      'or RELAX NG schemas. To compare one type with anything else, write `FILE#Type`, and leave `--types` out.',
  );
}

/** The patterns that RELAX NG names are in no namespace. */
function typesOf(schema: Schema): Types {
  return (
    schema.namedTypes?.() ??
    new Map(
      [...schema.types].map(([local, definition]) => [
        expandedName('', local),
        { definition, abstract: false },
      ]),
    )
  );
}

/** Between two schema languages only local names can match. */
function underNamesOf(own: Types, others: Types): Types {
  const byLocal = new Map([...others].map(([name, type]) => [localOf(name), type]));
  return new Map(
    [...own.keys()].flatMap((name) => {
      const type = others.get(name) ?? byLocal.get(localOf(name));
      return type ? [[name, type] as const] : [];
    }),
  );
}

function asElements(types: Types, whole: Pattern): Pattern {
  const elements = [...types].map(([name, { definition }]) =>
    named('element', NameClass.of(name), referenceTo(definition), definition.place),
  );
  const { source, start, end } = whole;
  return { kind: 'union', operands: elements, source, start, end };
}
