// When named types are compared, the engine sees a type that is gone as a root that is not allowed. This tells it as it is.
import { localOf, type Name } from '../engine/algebra/names';
import type { NamedType } from '../schemas/schema';
import { locate } from '../support/source';
import { capitalise, code } from '../support/wording';
import type { ReportedBreak } from './breaks/reported';

export type Types = ReadonlyMap<Name, NamedType>;

/** Each of `own` that is not `usable` becomes one break. `usable` is the part of `others` that an element can have. */
export function withLostTypes(
  breaks: readonly ReportedBreak[],
  own: Types,
  others: Types,
  usable: Types,
): ReportedBreak[] {
  const lost = [...own].filter(([name]) => !usable.has(name));
  const retold = new Map<ReportedBreak, ReportedBreak>();
  const locals = new Set<string>();
  for (const [name, type] of lost) {
    const found = breaks.find((each) => !retold.has(each) && isRefusedRoot(each, name, type));
    if (!found) continue;
    retold.set(found, asLostType(found, name, others.get(name)));
    locals.add(localOf(name));
  }
  // With no type left, there is no other cause.
  if (usable.size === 0 && retold.size > 0) return [...retold.values()];
  for (const name of usable.keys()) locals.delete(localOf(name));
  return breaks.flatMap((found) => retold.get(found) ?? (selectsOneOf(locals, found) ? [] : found));
}

/** Whether what is refused is an `xsi:type` that names one of these types. */
function selectsOneOf(locals: ReadonlySet<string>, { path, xml = '' }: ReportedBreak): boolean {
  const selected = [...xml.matchAll(/ xsi:type="(?:[^":]*:)?([^"]*)"/g)];
  return path.endsWith('/@xsi:type') && selected.some(([, local]) => locals.has(local));
}

function isRefusedRoot(found: ReportedBreak, name: Name, { definition }: NamedType): boolean {
  const at = found.direction === 'backward' ? found.old : found.new;
  return (
    /^\/(?:[^/]*:)?([^/]*)$/.exec(found.path)?.[1] === localOf(name) &&
    at.path === definition.place.source.path
  );
}

/** `namesake` is there when the type has only become abstract. */
function asLostType(found: ReportedBreak, name: Name, namesake: NamedType | undefined): ReportedBreak {
  const refuser = found.direction === 'backward' ? 'new' : 'old';
  const note = `the ${refuser} schema ${namesake ? 'declares this type abstract' : 'has no type of this name'}`;
  return {
    ...found,
    ...(namesake && { [refuser]: locate(namesake.definition.place) }),
    change: undefined,
    summary: `an element may have the type ${code(localOf(name))}`,
    reason: `${capitalise(note)}.`,
    example: {
      ...found.example,
      text: found.example.text.replace(/<!-- the \w+ schema .*? -->/, `<!-- ${note} -->`),
    },
  };
}
