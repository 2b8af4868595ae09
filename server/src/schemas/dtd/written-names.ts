import type { Name } from '../../engine/algebra/names';
import type { XmlDialect } from '../../explain/xml-writer';
import type { Dtd } from '../../xml/dtd/parser';
import type { DtdNames } from './names';

/** The names of a DTD as its validators see them: `p:a` is one word, in no namespace. */
export class WrittenNames implements XmlDialect {
  readonly entities: ReadonlySet<string>;

  /** `refuser` is the DTD that the documents are to be held against. */
  constructor(
    private readonly namespaced: DtdNames,
    private readonly refuser: { readonly dtd: Dtd; readonly rename: (uri: string) => string },
  ) {
    this.entities = namespaced.entities;
  }

  written(name: Name): string {
    return name;
  }

  meant(written: string): Name {
    return written;
  }

  /** Those that a writer may add to a value's own without hiding a break, or adding one that it could do without. */
  declarations(element: Name): ReturnType<XmlDialect['declarations']> {
    const { namespaced, refuser } = this;
    return namespaced.declarations(namespaced.meant(element, 'element')).filter(({ prefix, uri }) => {
      const name = prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
      const theirs = refuser.dtd.attributes.get(element)?.byName.get(name);
      if (theirs?.use === 'required') return false;
      if (prefix !== '') return true;
      return uri !== '' && refuser.rename(theirs?.value ?? '') === uri;
    });
  }
}
