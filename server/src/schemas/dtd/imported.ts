// What a DTD's documents are depends on who reads them. To another DTD, `p:a` is a word and `xmlns:p` an attribute. To any
// other schema, `p:a` is a name in a namespace and `xmlns:p` is nothing. An import has the second reading, and the others are made here.
import type { Name } from '../../engine/algebra/names';
import type { XmlDialect } from '../../explain/xml-writer';
import type { Definition } from '../../model/definition';
import { SchemaError } from '../../support/schema-error';
import type { GeneralEntity } from '../../xml/dtd/general-entity';
import type { Dtd } from '../../xml/dtd/parser';
import type { ImportOptions, Schema } from '../schema';
import type { DtdNames } from './names';
import { DtdPatterns, type Reading } from './patterns';
import { WrittenNames } from './written-names';

export interface DtdView {
  readonly schema: Schema;
  /** The counterpart of a definition of the import. */
  twinOf(definition: Definition): Definition;
  /** The counterpart of an element's name. */
  readonly nameOf: (name: Name) => Name;
}

const owners = new WeakMap<Definition, ImportedDtd>();

/** The DTD whose documents, or one of whose elements, the definition is. */
export function dtdOf(definition: Definition): ImportedDtd | undefined {
  return owners.get(definition);
}

export class ImportedDtd {
  constructor(
    readonly dtd: Dtd,
    readonly schema: Schema,
    readonly names: DtdNames,
    private readonly options: ImportOptions,
  ) {}

  claim({ anyElement, elements }: DtdPatterns): void {
    for (const definition of [anyElement, ...elements.values()]) owners.set(definition, this);
  }

  /** As its own validators read it. Its documents are written so as to show how they fare under `refuser`. */
  asWritten(refuser: ImportedDtd = this): DtdView {
    const names = new WrittenNames(this.names, refuser);
    return this.view({ names, tokens: 'xml', declared: this.rename }, names, new Map());
  }

  /** As the validators of other schemas read its documents. */
  withNamespaces(): DtdView {
    return this.view({ names: this.names, tokens: 'spaces' }, this.names, this.schema.namespaces);
  }

  /** The replacement text. Undefined for an unparsed entity, and for a file that is not at hand. */
  textOf({ text, address, declaredIn, unparsed }: GeneralEntity): string | undefined {
    if (!address || unparsed) return text;
    const { files } = this.options;
    try {
      const path = files.find(address, declaredIn);
      return path && files.read(path).text.replace(/^<\?xml\s[^>]*\?>/, '');
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }

  get rename(): (uri: string) => string {
    return this.options.renameNamespace ?? ((uri) => uri);
  }

  get files(): ImportOptions['files'] {
    return this.options.files;
  }

  private view(reading: Reading, dialect: XmlDialect, namespaces: Schema['namespaces']): DtdView {
    const { schema } = this;
    const { anyElement, elements } = new DtdPatterns(this.dtd, reading, schema.documents.place);
    const byName = new Map([...elements].map(([name, element]) => [dialect.meant(name, 'element'), element]));
    return {
      schema: { ...schema, documents: anyElement, elements: byName, namespaces, dialect },
      nameOf: (name) => dialect.meant(this.names.written(name, 'element'), 'element'),
      twinOf: (definition) =>
        definition === schema.documents ? anyElement : (elements.get(definition.name) as Definition),
    };
  }
}
