import { createHash } from 'node:crypto';
import type { Identify } from '../hedge/assertions/decision-cache';
import { type Definition, targetsOf } from '../model/definition';
import { type Pattern, walk } from '../model/pattern';
import { cached } from '../support/collections';
import { components } from '../support/graph';
import type { Source } from '../support/source';
import type { Workspace } from './workspace';

/**
 * Identifies a side by a hash of its text, its file's namespaces and what each name in it stands for,
 * down through every definition that it reaches. An edit elsewhere leaves the hash as it is.
 * A definition from a schema has no text of its own, and is known by its identity.
 */
export function byContent(workspace: Workspace): Identify {
  const known = new WeakMap<Definition, string>();
  let importedCount = 0;

  /** Undefined within the group that is being hashed. */
  const idOf = (definition: Definition): string | undefined =>
    definition.imported ? cached(known, definition, () => `#${importedCount++}`) : known.get(definition);
  const isNew = (definition: Definition): boolean => !definition.imported && !known.has(definition);

  const contexts = new WeakMap<Source, string>();
  const contextOf = (source: Source): string =>
    cached(contexts, source, () =>
      createHash('sha256')
        .update(JSON.stringify([...workspace.module(source.path).names.namespaces]))
        .digest('base64'),
    );

  const hash = (patterns: readonly Pattern[], group: readonly Definition[] = []): string => {
    const indexes = new Map(group.map((member, index) => [member, index]));
    const digest = createHash('sha256').update(JSON.stringify(group.map(({ name }) => name)));
    const addText = (part: Pattern): void => {
      digest.update(
        `${contextOf(part.source)} ${part.end - part.start} ${part.source.slice(part)}`,
        'utf16le',
      );
    };
    for (const pattern of patterns) {
      addText(pattern);
      // One name may be a type, a primitive, a built-in or a parameter, so every part says what it became.
      walk(pattern, (part) => {
        digest.update(
          `${part.kind === 'reference' ? (idOf(part.target) ?? indexes.get(part.target)) : part.kind},`,
        );
        // In an instance it may be an argument, which is written elsewhere.
        if (part.kind === 'data' || part.kind === 'letter' || part.kind === 'hole') addText(part);
      });
    }
    return digest.digest('base64');
  };

  return (side) => {
    const roots = targetsOf(side).filter(isNew);
    for (const group of components(roots, ({ dependencies }) => dependencies.filter(isNew))) {
      group.sort((a, b) => (a.name < b.name ? -1 : 1));
      const whole = hash(
        group.map(({ body }) => body),
        group,
      );
      group.forEach((definition, index) => known.set(definition, `${whole}${index}`));
    }
    return hash([side]);
  };
}
