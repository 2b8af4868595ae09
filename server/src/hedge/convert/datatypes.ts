import { classify, subtract, unite } from '../../engine/atoms/atom-set';
import {
  builtinDatatype,
  type Datatype,
  type Facet,
  FacetError,
  restrict,
  spellingsOf,
  uriFor,
  whyNot,
} from '../../engine/atoms/datatype';
import { BOUNDS, derive } from '../../engine/atoms/facets';
import { normalise, tokensOf } from '../../engine/atoms/whitespace';
import { leaf, type Spelling } from '../../explain/formula';
import { quote } from '../../explain/notation';
import { Budget } from '../../support/budget';
import { joined, repeated, SHORT_NAMES } from './spelling';
import type { Vocabulary } from './vocabulary';

const STEPS_TO_COMPARE = 1_000_000;

/** A chain of restrictions as one step, since `.hedge` puts facets only on a built-in datatype. */
interface Flattened {
  readonly root: Datatype;
  /** The last enumeration. Its values are among those of any earlier one. */
  readonly values: readonly Facet[];
  /** A text must match all of them. */
  readonly patterns: readonly Facet[];
  readonly others: readonly Facet[];
}

/** Writes datatypes as `.hedge` types with the same spellings. */
export class DatatypeWriter {
  /** `lose` is told of what cannot be written exactly. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly lose: (what: string) => void,
  ) {}

  write(datatype: Datatype): Spelling {
    const flattened = flatten(datatype);
    const { name, item } = flattened.root;
    if (name) return this.builtin(name, flattened);
    return item ? this.list(item, flattened) : this.union(datatype, flattened);
  }

  private builtin(name: string, { root, values, patterns, others }: Flattened): Spelling {
    const facets = [...values, ...others, ...patterns];
    if (facets.length === 0) return leaf(name);
    if (name === 'boolean' && values.length > 0) {
      const truths = values.map(({ value }) => leaf(String(value === 'true' || value === '1')));
      const spelled = patterns.map((pattern) => this.write(derive(root, [pattern])));
      return joined('intersection', [joined('union', truths), ...spelled]);
    }
    if (name === 'string' && facets.length === values.length)
      return joined(
        'union',
        values.map(({ value }) => leaf(quote(value))),
      );
    if (
      name === 'string' &&
      facets.length === 1 &&
      patterns.length === 1 &&
      /^[ -~]+$/.test(patterns[0].value)
    )
      return leaf(`/${patterns[0].value.replace(/\\.|\//g, (sign) => (sign === '/' ? '\\/' : sign))}/`);
    try {
      restrict(root, [...values, ...others]);
    } catch (error) {
      if (!(error instanceof FacetError)) throw error;
      this.lose(`the facets of a \`${name}\`, which do not go together in one step`);
      return leaf(name);
    }
    return leaf(`${name}(${facets.map((facet) => this.facet(facet, root)).join(', ')})`);
  }

  private facet({ name, value, context }: Facet, { space }: Datatype): string {
    if (name === 'enumeration' && (space === 'QName' || space === 'NOTATION'))
      return quote(this.qualifiedName(value, context));
    const isNumeric = name === 'enumeration' || BOUNDS.has(name) ? space === 'decimal' : name !== 'pattern';
    const text = isNumeric && /^-?\d+(\.\d+)?$/.test(value) ? value : quote(value);
    return name === 'enumeration' ? text : `${SHORT_NAMES[name] ?? name} = ${text}`;
  }

  private qualifiedName(written: string, context: Facet['context']): string {
    const colon = written.indexOf(':');
    const prefix = written.slice(0, Math.max(colon, 0));
    const local = written.slice(colon + 1);
    if (prefix === 'xml') return written;
    const namespace = context ? (context.namespaceOf(prefix) ?? '') : uriFor(prefix);
    if (namespace === this.vocabulary.defaultNamespace) return local;
    if (namespace !== '') return `${this.vocabulary.prefix(namespace)}:${local}`;
    this.lose(`that the name \`${local}\` is in no namespace`);
    return local;
  }

  private list(item: Datatype, { values, patterns, others }: Flattened): Spelling {
    const counts = (...names: string[]): number[] =>
      others.filter(({ name }) => names.includes(name)).map(({ value }) => Number(value));
    const min = Math.max(0, ...counts('length', 'minLength'));
    const max = Math.min(...counts('length', 'maxLength'));
    const listOf = ({ text }: Spelling): Spelling => leaf(`list(${text})`);
    const exactly = (facet: Facet): Spelling => {
      const words = tokensOf(facet.value).map((value) => this.write(derive(item, [{ ...facet, value }])));
      return listOf(joined('sequence', words));
    };
    const token = builtinDatatype('token') as Datatype;
    return joined('intersection', [
      listOf(repeated(this.write(item), min, max)),
      ...(values.length > 0 ? [joined('union', values.map(exactly))] : []),
      ...patterns.map((pattern) => this.write(derive(token, [pattern]))),
    ]);
  }

  /** Facets move to the members. A union reads a text by its first fitting member, so the result is checked. */
  private union(datatype: Datatype, { root, values, patterns }: Flattened): Spelling {
    const { members = [] } = root;
    const readerOf = ({ value, context }: Facet): Datatype | undefined =>
      members.find((member) => !whyNot(member, value, context));
    const narrowed = members.flatMap((member) => {
      const own = values.filter((facet) => readerOf(facet) === member);
      if (own.length === 0 && values.length > 0) return [];
      return [own, ...patterns.map((pattern) => [pattern])].reduce(derive, member);
    });
    if (datatype !== root && !haveSameSpellings(datatype, narrowed))
      this.lose('a restriction of a union whose members share texts or values');
    return joined(
      'union',
      narrowed.map((member) => this.write(member)),
    );
  }
}

function flatten(datatype: Datatype): Flattened {
  let values: Facet[] = [];
  const patterns: Facet[] = [];
  // The last step is the narrowest, and is met first. One step can have two bounds on one side.
  const others: Facet[] = [];
  const limitedBy = ({ name }: Facet): string | number => BOUNDS.get(name)?.side ?? name;
  let root = datatype;
  for (; !root.name && root.base; root = root.base) {
    const { facets, base } = root;
    const alternatives = facets.filter(({ name }) => name === 'pattern').map(({ value }) => value);
    if (alternatives.length > 0) patterns.unshift({ name: 'pattern', value: alternatives.join('|') });
    if (values.length === 0)
      values = facets
        .filter(({ name }) => name === 'enumeration')
        .map((facet) => ({ ...facet, value: normalise(base.whiteSpace, facet.value) }));
    const settled = new Set(others.map(limitedBy));
    for (const facet of facets) {
      if (facet.name !== 'pattern' && facet.name !== 'enumeration' && !settled.has(limitedBy(facet)))
        others.push({ name: facet.name, value: facet.value.trim() });
    }
  }
  return { root, values, patterns, others };
}

function haveSameSpellings(datatype: Datatype, members: readonly Datatype[]): boolean {
  const [whole, parts] = [spellingsOf(datatype), unite(members.map(spellingsOf))];
  const difference = unite([subtract(whole, parts), subtract(parts, whole)]);
  const budget = new Budget();
  return budget.attempt(STEPS_TO_COMPARE, () => classify(difference, [], budget).length === 0) ?? false;
}
