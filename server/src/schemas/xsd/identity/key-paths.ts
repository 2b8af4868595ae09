import type { KeyPath } from '../../schema';
import type { Constraints } from './constraints';

const keys = new WeakMap<KeyPath, object>();

/** Those of the paths that lead to the fields of some keys, as a `KeyEntry` names them. */
export function pathsOfKeys(paths: readonly KeyPath[], wanted: readonly object[]): KeyPath[] {
  return paths.filter((path) => wanted.includes(keys.get(path) as object));
}

/** The ways to the fields that a document may lack: those of keys, and of whatever a keyref refers to. */
export function keyPathsOf(constraints: Constraints): KeyPath[] {
  const all = [...constraints.values()].flat();
  const referred = new Set(all.map(({ key }) => key));
  return all
    .filter((constraint) => constraint.kind === 'key' || referred.has(constraint))
    .flatMap((constraint) =>
      constraint.selector.paths.flatMap(({ anyDepth, steps }) =>
        constraint.fields
          .flatMap(({ paths }) => paths)
          .map((field) => {
            const path = { anyDepth, steps: [...steps, ...field.steps], attribute: field.attribute };
            keys.set(path, constraint);
            return path;
          }),
      ),
    );
}
