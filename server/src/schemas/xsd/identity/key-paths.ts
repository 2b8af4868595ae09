import type { KeyPath } from '../../schema';
import type { Constraints } from './constraints';

/** The ways to the fields that a document may lack: those of keys, and of whatever a keyref refers to. */
export function keyPathsOf(constraints: Constraints): KeyPath[] {
  const all = [...constraints.values()].flat();
  const referred = new Set(all.map(({ key }) => key));
  return all
    .filter((constraint) => constraint.kind === 'key' || referred.has(constraint))
    .flatMap(({ selector, fields }) =>
      selector.paths.flatMap(({ anyDepth, steps }) =>
        fields
          .flatMap(({ paths }) => paths)
          .map((field) => ({ anyDepth, steps: [...steps, ...field.steps], attribute: field.attribute })),
      ),
    );
}
