import { createHash } from 'node:crypto';
import type { Identify } from '../hedge/assertions/decision-cache';
import { type Definition, targetsOf } from '../model/definition';
import { type Pattern, walk } from '../model/pattern';
import { cached } from '../support/collections';
import { components } from '../support/graph';
import type { Workspace } from './workspace';

/**
 * Identifies a side by a hash of its text, its file's namespaces and what each name in it stands for,
 * down through every definition that it reaches. An edit elsewhere leaves the hash as it is.
 * A definition from a schema has no text of its own, and is known by its identity.
 */
export function byContent(workspace: Workspace): Identify {
  const known = new WeakMap<Definition, string>();
  let importedCount = 0;

  /** Undefined within the group that is being hashed, where the name in the text says enough. */
  const idOf = (definition: Definition): string | undefined =>
    definition.imported ? cached(known, definition, () => `#${importedCount++}`) : known.get(definition);
  const isNew = (definition: Definition): boolean => !definition.imported && !known.has(definition);

  /** The patterns are of one file. */
  const hash = (patterns: readonly Pattern[], names: readonly string[] = []): string => {
    const { source } = patterns[0];
    const { namespaces } = workspace.module(source.path).names;
    const lengths = patterns.map(({ start, end }) => end - start);
    const digest = createHash('sha256').update(JSON.stringify([[...namespaces], names, lengths]));
    for (const pattern of patterns) digest.update(source.slice(pattern), 'utf16le');
    // One name may be a type, a primitive or a built-in, so every part says what it became.
    const meanings: string[] = [];
    for (const pattern of patterns)
      walk(
        pattern,
        (part) => void meanings.push(part.kind === 'reference' ? (idOf(part.target) ?? '') : part.kind),
      );
    return digest.update(meanings.join()).digest('base64');
  };

  return (side) => {
    const roots = targetsOf(side).filter(isNew);
    for (const group of components(roots, ({ dependencies }) => dependencies.filter(isNew))) {
      group.sort((a, b) => (a.name < b.name ? -1 : 1));
      const whole = hash(
        group.map(({ body }) => body),
        group.map(({ name }) => name),
      );
      group.forEach((definition, index) => known.set(definition, `${whole}${index}`));
    }
    return hash([side]);
  };
}
