// Like each feature of this folder, the hover is a function from a module and an offset to plain data. It knows nothing of
// LSP or Markdown, and does not wait for a verdict: it shows those that have arrived.
//
//   assert Old <: New    on `<:`, the verdict and its counterexample; on `Old`, that type too
import type { Explanation } from '../explain/explanation';
import type { Module } from '../hedge/names/module';
import type { Binding } from '../hedge/names/names';
import type { AssertionResult } from '../hedge/results';
import type { Declaration } from '../hedge/syntax/tree';
import type { Definition } from '../model/definition';
import type { Location, Range } from '../support/source';
import { afterHover } from './after-hover';
import { type Block, withCode } from './markup';
import { declarationAt, expressionAt, touches } from './node-at';
import { describeBinding } from './type-hover';

export interface Hover {
  readonly location: Location;
  readonly blocks: readonly Block[];
  /** In place of `blocks`, for an editor that shows the diagnostic at the top of the same box. */
  readonly belowDiagnostic?: readonly Block[];
}

const PENDING: Block = { kind: 'paragraph', sentence: ['Deciding this assertion…'] };

/** `results` holds the module's assertions that are decided so far, by their index. */
export function hoverAt(
  module: Module,
  offset: number,
  results: readonly (AssertionResult | undefined)[],
): Hover | undefined {
  const declaration = declarationAt(module.tree, offset);
  if (!declaration) return undefined;
  const ofAfter = afterHover(module, declaration, offset);
  if (ofAfter) return ofAfter;
  const name = nameAt(module, declaration, offset);
  const ofName = name && {
    location: module.source.locate(name.range),
    blocks: describeBinding(name.binding),
  };
  if (declaration.kind !== 'assert') return ofName;

  const result = results[module.assertions.findIndex((each) => each.declaration === declaration)];
  const blocks = result ? explanationBlocks(result.explanation) : [PENDING];
  const belowDiagnostic = result?.diagnostic && reasonFirst(result.explanation);
  if (!ofName) return { location: module.source.locate(declaration), blocks, belowDiagnostic };
  if (result && !result.diagnostic) return ofName;
  // Most of an underlined assertion is names, and whoever points at it wants the reason first.
  const thenName = (first: readonly Block[]): Block[] => [...first, { kind: 'rule' }, ...ofName.blocks];
  return {
    ...ofName,
    blocks: thenName(blocks),
    belowDiagnostic: belowDiagnostic && thenName(belowDiagnostic),
  };
}

/** The type that is named at this offset, or else the one that is being declared there. */
export function typeAt(module: Module, offset: number): Definition | undefined {
  const declaration = declarationAt(module.tree, offset);
  const binding = declaration && nameAt(module, declaration, offset)?.binding;
  if (binding?.kind === 'type') return binding.definition;
  return declaration?.kind === 'type' ? module.definitionOf(declaration) : undefined;
}

function nameAt(
  module: Module,
  declaration: Declaration,
  offset: number,
): { range: Range; binding: Binding } | undefined {
  if (declaration.kind === 'type' && touches(declaration.name, offset)) {
    return {
      range: declaration.name,
      binding: { kind: 'type', definition: module.definitionOf(declaration) },
    };
  }
  const parameter =
    declaration.kind === 'type' && declaration.parameters?.find((name) => touches(name, offset));
  if (parameter) {
    const binding = module.parameterDeclaredAt(parameter);
    return binding && { range: parameter, binding };
  }
  const expression = expressionAt(declaration, offset);
  if (expression?.kind !== 'reference') return undefined;
  const binding = module.lookup(expression);
  return binding && { range: expression, binding };
}

function explanationBlocks({ title, caption, example, paragraphs }: Explanation): Block[] {
  return [
    { kind: 'paragraph', lead: withCode(title), sentence: withCode(caption ?? '') },
    ...(example ? [{ kind: 'code', ...example } as const] : []),
    ...paragraphs.map((sentence): Block => ({ kind: 'paragraph', sentence })),
  ];
}

/**
 * VS Code's box is 250 pixels high, and the diagnostic takes 100 of them. So the title, which the diagnostic
 * has said, is left out, and the reason comes before an example that may be long.
 */
function reasonFirst({ caption, example, paragraphs }: Explanation): Block[] | undefined {
  const rest = paragraphs.map((sentence): Block => ({ kind: 'paragraph', sentence }));
  if (!example) return rest.length > 0 ? rest : undefined;
  const lead = caption
    ? withCode(caption.replace(/:$/, caption.includes(',') ? ', is below.' : ' is below.'))
    : undefined;
  return [
    { kind: 'paragraph', lead, sentence: paragraphs[0] ?? [] },
    { kind: 'code', ...example },
    ...rest.slice(1),
  ];
}
