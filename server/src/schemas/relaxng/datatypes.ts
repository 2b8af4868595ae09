import type { TextContext } from '../../engine/atoms/atom';
import {
  BUILTIN_NAMES,
  builtinDatatype,
  type Datatype,
  FacetError,
  restrict,
  whyNot,
} from '../../engine/atoms/datatype';
import { quoted } from '../../engine/atoms/datatype-model';
import { derive } from '../../engine/atoms/facets';
import { cached } from '../../support/collections';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { code, listOf } from '../../support/wording';
import {
  type DataSyntax,
  type DatatypeName,
  type Param,
  shown,
  type ValueSyntax,
  XSD_DATATYPES,
} from './syntax';

const LIBRARIES = new Map<string, readonly string[]>([
  ['', ['string', 'token']],
  [XSD_DATATYPES, BUILTIN_NAMES],
  ['http://relaxng.org/ns/compatibility/datatypes/1.0', ['ID', 'IDREF', 'IDREFS']],
]);
const NOT_PARAMETERS = new Map([
  ['enumeration', 'Write a choice of values instead.'],
  ['whiteSpace', 'Choose `string`, `normalizedString` or `token` as the type instead.'],
]);

export interface LabelledDatatype {
  readonly datatype: Datatype;
  readonly label: string;
}

/** The datatype of `text`. It is a copy of `string`, because the restrictions treat the two differently. */
export const TEXT: LabelledDatatype = {
  datatype: { ...(builtinDatatype('string') as Datatype) },
  label: 'text',
};

function baseOf({ library, type, place }: DatatypeName): Datatype {
  const names =
    LIBRARIES.get(library) ??
    fail(
      `The datatype library ${shown(library)} is not known. Known are those of RELAX NG, of its DTD compatibility, and of XML Schema (\`${XSD_DATATYPES}\`).`,
      place,
    );
  if (names.includes(type)) return builtinDatatype(type) as Datatype;
  if (library === XSD_DATATYPES)
    fail(`XML Schema has no datatype ${code(type)}.${suggestion(type, names)}`, place);
  const advice = BUILTIN_NAMES.includes(type)
    ? ` For the one of XML Schema, add \`datatypeLibrary="${XSD_DATATYPES}"\`.`
    : '';
  return fail(
    `This datatype library has only ${listOf(names.map(code), 'and')}, not ${code(type)}.${advice}`,
    place,
  );
}

function narrowed(base: Datatype, facets: readonly Param[]): Datatype {
  try {
    return restrict(base, facets);
  } catch (error) {
    if (!(error instanceof FacetError)) throw error;
    return fail(error.message, facets[error.index].place);
  }
}

function titleOf({ library, type }: DatatypeName): string {
  return library === XSD_DATATYPES ? `xsd:${type}` : type;
}

/** The datatypes of one schema. Equal ones are one object, so their texts are worked out once. */
export class Datatypes {
  /** The first use of `ID`, `IDREF` or `IDREFS`. */
  identity: Place | undefined;
  private readonly known = new Map<string, Datatype>();

  /** Throws `SchemaError`. */
  data(syntax: DataSyntax): LabelledDatatype {
    const { library, params } = syntax;
    const base = baseOf(syntax);
    if (base.role?.startsWith('ID')) this.identity ??= syntax.place;
    if (params.length === 0) return { datatype: base, label: titleOf(syntax) };
    for (const { name, place } of params) {
      if (library !== XSD_DATATYPES)
        fail(
          `This ${code(syntax.type)} takes no parameters. The one of XML Schema (\`${XSD_DATATYPES}\`) does.`,
          place,
        );
      if (NOT_PARAMETERS.has(name))
        fail(`RELAX NG does not allow the parameter ${code(name)}. ${NOT_PARAMETERS.get(name)}`, place);
    }
    const label = `${titleOf(syntax)} { ${params.map(({ name, value }) => `${name} = ${JSON.stringify(value)}`).join(' ')} }`;
    const datatype = cached(this.known, label, () => {
      // A text must match every pattern, whereas those of one derivation step are alternatives.
      const more = params.filter(({ name }) => name === 'pattern').slice(1);
      const first = params.filter((param) => !more.includes(param));
      return more.reduce((type, pattern) => narrowed(type, [pattern]), narrowed(base, first));
    });
    return { datatype, label };
  }

  /** Throws `SchemaError`. */
  value(syntax: ValueSyntax, context: TextContext): LabelledDatatype {
    const { place, text, type } = syntax;
    const base = baseOf(syntax);
    const label = `${type === 'token' ? '' : `${titleOf(syntax)} `}${JSON.stringify(text)}`;
    // Not `restrict`, which refuses an enumeration of booleans.
    const make = (): Datatype => {
      const reason = whyNot(base, text, context);
      if (reason) fail(`This value cannot be ${quoted(text)}: ${reason}.`, place);
      return derive(base, [{ name: 'enumeration', value: text, context }]);
    };
    const needsContext = base.space === 'QName' || base.space === 'NOTATION';
    return { datatype: needsContext ? make() : cached(this.known, label, make), label };
  }
}
