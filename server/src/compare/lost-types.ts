// When named types are compared, the engine sees a type that is gone as a root that is not allowed. This tells it as it is.
import { localOf, type Name } from '../engine/algebra/names';
import { isElement } from '../engine/algebra/value';
import type { NamedType } from '../schemas/schema';
import { code } from '../support/wording';
import type { Break } from './breaks/list';
import { type DocumentType, rootElementsOf } from './document-type';

/** Each type that the consumer has lost becomes one break, which also stands for every `xsi:type` that names it. */
export function withLostTypes(breaks: readonly Break[], consumer: DocumentType): readonly Break[] {
  const { types, pattern } = consumer;
  if (!types) return breaks;
  const usable = new Set(rootElementsOf(pattern).map(({ names }) => names.single));
  const lost = new Map<Name, Break>();
  const others: Break[] = [];
  for (const found of breaks) {
    const root = found.value.runs.at(0)?.item;
    if (!root || !isElement(root) || usable.has(root.name)) others.push(found);
    else if (!lost.has(root.name)) lost.set(root.name, asLostType(found, root.name, types.get(root.name)));
  }
  const causes = new Set([...lost.keys()].map((name) => `type ${name}`));
  return [...lost.values(), ...others.filter(({ edit }) => !edit?.keys.some((key) => causes.has(key)))];
}

/** `namesake` is there when the type has only become abstract. */
function asLostType(found: Break, name: Name, namesake: NamedType | undefined): Break {
  const { edit, finding } = found;
  const type = code(localOf(name));
  const objection = namesake ? 'declares this type abstract' : 'has no type of this name';
  return {
    ...found,
    edit: edit && {
      ...edit,
      new: namesake?.definition.place ?? edit.new,
      change: `The type ${type} is ${namesake ? 'now abstract' : 'gone'}`,
    },
    finding: { ...finding, summary: `an element may have the type ${type}`, objection, note: objection },
  };
}
