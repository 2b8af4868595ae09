import type { Module } from '../hedge/names/module';
import type { Position, Range } from '../support/source';
import { type Entity, mentionsIn } from './mentions';

export interface SemanticToken extends Position {
  readonly length: number;
  readonly kind: Entity['kind'];
  readonly declares: boolean;
}

/** What a grammar cannot know: the meaning of each name, in the declarations that a range touches. */
export function semanticTokens(module: Module, within: Range = { start: 0, end: Infinity }): SemanticToken[] {
  const declarations = module.tree.declarations.filter(
    ({ start, end }) => start <= within.end && within.start <= end,
  );
  return mentionsIn(module, declarations).map(({ range, entity, role }) => {
    const { line, column } = module.source.position(range.start);
    return {
      line,
      column,
      length: range.end - range.start,
      kind: entity.kind,
      declares: role === 'declaration',
    };
  });
}
