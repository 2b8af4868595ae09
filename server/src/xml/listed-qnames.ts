import type { Datatype } from '../atoms/datatype';
import { tokensOf } from '../atoms/whitespace';
import { partsOf, type Pattern } from '../model/pattern';
import { reachable } from '../support/graph';

/** The local part of each QName that a type enumerates. Whether such a text fits depends on the default namespace. */
export function listedQNames(root: Pattern): Set<string> {
  const patterns = reachable([root], (part) =>
    part.kind === 'reference' ? [part.target.body] : partsOf(part),
  );
  const written = [...patterns].flatMap((part) => (part.kind === 'data' ? part.datatype : []));
  const datatypes = reachable(written, ({ base, item, members = [] }) =>
    [base ?? [], item ?? [], members].flat(),
  );
  const values = [...datatypes]
    .filter(hasNames)
    .flatMap(({ facets }) => facets.filter(({ name }) => name === 'enumeration'));
  return new Set(
    values.flatMap(({ value }) => tokensOf(value)).map((name) => name.slice(name.indexOf(':') + 1)),
  );
}

function hasNames({ space, item, members = [] }: Datatype): boolean {
  return space === 'QName' || space === 'NOTATION' || (item ? [item] : members).some(hasNames);
}
