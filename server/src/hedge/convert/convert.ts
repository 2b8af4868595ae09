import { basename } from 'node:path';
import { prefixFor } from '../../engine/atoms/datatype';
import type { Definition } from '../../model/definition';
import { type Pattern, reachedParts } from '../../model/pattern';
import type { Schema } from '../../schemas/schema';
import { distinct } from '../../support/collections';
import { locate, type Place, Source } from '../../support/source';
import { format } from '../syntax/format/format';
import { parse } from '../syntax/parser';
import { JsonPatternWriter } from './json-patterns';
import type { Loss } from './losses';
import { PatternWriter } from './patterns';
import { asXml } from './spelling';
import { DOCUMENT, Vocabulary } from './vocabulary';

/** As many words as fit in a line of comment, or one word that is too long. */
const COMMENT_LINE = /\S(?:.{0,94}(?!\S)|\S*)/g;
const INVISIBLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** A schema as `.hedge` text. Its type `Document` has exactly the schema's documents, unless there are losses. */
export function convert(schema: Schema): { text: string; losses: readonly Loss[] } {
  const { documents, elements, types } = schema;
  const vocabulary = new Vocabulary(schema.namespaces);
  const listed = [...elements.values(), ...types.values()].filter((each) => each !== documents);
  const isJson = schema.format === 'json';
  const writer = isJson
    ? new JsonPatternWriter(vocabulary, documents)
    : new PatternWriter(vocabulary, filteringParts([documents, ...listed]));
  for (const definition of listed) {
    vocabulary.typeName(definition);
    writer.named.add(definition);
  }
  const whole = writer.write(documents.body);
  const declarations = [
    `/// Every document that the schema accepts.\ntype ${DOCUMENT} = ${(isJson ? whole : asXml(whole)).text}`,
  ];
  // Writing one definition adds those that it names.
  for (const definition of writer.named) {
    const declaration = `type ${vocabulary.typeName(definition)} = ${writer.write(definition.body).text}`;
    declarations.push([...comment('///', definition.doc ?? ''), declaration].join('\n'));
  }
  const losses = writer.losses.all;
  const heading = [
    `Converted from ${basename(schema.path)}.`,
    ...typePrefixes(schema, declarations),
    ...losses.map(({ what, place }) => `Not exact: this file cannot express ${what} (${where(place)}).`),
    ...(schema.ruleNotes ?? []).map(
      ({ message, place }) => `Left out, as no type can state it: ${message} (${where(place)}).`,
    ),
    ...schema.notes.map(
      ({ message, place }) => `Left out, as in a comparison: ${message} (${where(place)}).`,
    ),
  ];
  const blocks = [
    heading.flatMap((line) => comment('//', line)).join('\n'),
    vocabulary.namespaceDeclarations().join('\n'),
    ...declarations,
  ];
  const text = `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
  return { text: format(parse(new Source(schema.path, text))), losses };
}

/** A string has no namespace context, so the text of an `xsi:type` has a prefix that is made from the namespace. */
function typePrefixes({ namespaces }: Schema, declarations: readonly string[]): string[] {
  return distinct([...namespaces.values()])
    .filter((uri) => declarations.some((text) => text.includes(`:type["${prefixFor(uri)}:`)))
    .map((uri) => `In an xsi:type, ${prefixFor(uri)} stands for any prefix of ${uri}.`);
}

/** All that the later operands of `-` and `&` reach. There, even what comparisons ignore changes the meaning. */
function filteringParts(roots: readonly Definition[]): Set<Pattern> {
  const bodies = roots.map(({ body }) => body);
  const filters = reachedParts(bodies).flatMap((part) =>
    part.kind === 'difference' || part.kind === 'intersection' ? part.operands.slice(1) : [],
  );
  return new Set(reachedParts(filters));
}

function comment(mark: string, text: string): string[] {
  if (text.trim() === '') return [];
  const lines = text.trim().split(/\r\n?|\n/);
  return lines
    .flatMap((line) => line.replace(INVISIBLE, ' ').match(COMMENT_LINE) ?? [''])
    .map((line) => `${mark} ${line}`.trimEnd());
}

function where(place: Place): string {
  const { path, line } = locate(place);
  return `${basename(path)}:${line}`;
}
