// A DTD gives each element name one content and one list of attributes, so each name becomes one definition.
//
//   <!ELEMENT list (item+)>
//   <!ATTLIST list title CDATA #IMPLIED>    means   type list = list[@title[string]?, item+]
//
// A DTD names no root, so any of its elements may start a document.
import { fail, type SchemaWarning } from '../../support/schema-error';
import type { ContentModel } from '../../xml/dtd/content-models';
import { Dtd } from '../../xml/dtd/parser';
import { ambiguousContent } from '../ambiguous-content';
import type { Note, Schema, SchemaImporter } from '../schema';
import { whyBadDefault } from './attribute-values';
import { ImportedDtd } from './imported';
import { DtdNames } from './names';
import { DtdPatterns, type Reading } from './patterns';

export const importDtd: SchemaImporter = (paths, options) => {
  const dtd = new Dtd(options.files);
  const sources = paths.map((path) => options.files.read(path));
  for (const source of sources) dtd.readFile(source);
  const whole = { source: sources[0], start: 0, end: 0 };
  if (dtd.elements.size === 0)
    fail('This DTD declares no element, so no document is valid. Is it a module of a larger DTD?', whole);
  const names = new DtdNames(dtd, options);
  const reading: Reading = options.forValidation
    ? { names, tokens: 'xml', declared: (uri) => uri }
    : { names, tokens: 'xsd' };
  const patterns = new DtdPatterns(dtd, reading, whole);
  const { namespaces } = names;
  const schema: Schema = {
    format: 'dtd',
    path: paths[0],
    documents: patterns.anyElement,
    elements: new Map(
      [...patterns.elements].map(([name, element]) => [names.meant(name, 'element'), element]),
    ),
    types: new Map(),
    namespaces,
    notes: [],
    ruleNotes: identityNotes(dtd),
    warnings: () => {
      const models = [...dtd.elements.values()].map(({ name, place, model }) => ({
        name,
        place,
        content: patterns.content(model),
      }));
      return [...dtd.warnings, ...badDefaults(dtd), ...ambiguousContent(models, namespaces)];
    },
    dialect: names,
    contentKind(written) {
      const element = dtd.elements.get(written);
      return element && kindOf(element.model);
    },
    attributeList: (written) => dtd.attributes.get(written)?.byName,
    entities: dtd.entities.general,
  };
  new ImportedDtd(dtd, schema, names, options).claim(patterns);
  return schema;
};

function kindOf(model: ContentModel): 'empty' | 'elements' | 'mixed' {
  if (model.kind === 'EMPTY') return 'empty';
  if (model.kind === 'repetition') return kindOf(model.body);
  // `#PCDATA` can only come first.
  if (model.kind === 'group') return kindOf(model.parts[0]);
  return model.kind === 'name' ? 'elements' : 'mixed';
}

function identityNotes({ attributeLists }: Dtd): Note[] {
  const first = attributeLists.declarations.find(({ type }) => type.keyword?.startsWith('ID'));
  return first ? [{ message: 'ID uniqueness and IDREF targets', place: first.place }] : [];
}

function badDefaults({ attributeLists }: Dtd): SchemaWarning[] {
  return attributeLists.declarations.flatMap((attribute) => {
    const reason = whyBadDefault(attribute);
    const message = `The default of the attribute \`${attribute.name}\` does not fit its type: ${reason}.`;
    return reason ? { message, place: attribute.place } : [];
  });
}
