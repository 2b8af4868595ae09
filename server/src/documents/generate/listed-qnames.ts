import { type Datatype, someWithin } from '../../engine/atoms/datatype';
import { tokensOf } from '../../engine/atoms/whitespace';
import { type Pattern, reachedParts } from '../../model/pattern';
import { reachable } from '../../support/graph';

/** The local part of each QName that a type enumerates. Whether such a text fits depends on the default namespace. */
export function listedQNames(root: Pattern): Set<string> {
  const written = reachedParts([root]).flatMap((part) => (part.kind === 'data' ? part.datatype : []));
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

function hasNames(datatype: Datatype): boolean {
  return someWithin(datatype, ({ space }) => space === 'QName' || space === 'NOTATION');
}
