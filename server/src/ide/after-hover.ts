import { describeAfter } from '../hedge/describe';
import type { Module } from '../hedge/names/module';
import type { Declaration } from '../hedge/syntax/tree';
import { Budget } from '../support/budget';
import type { Location } from '../support/source';
import { code, excerpt } from '../support/wording';
import { type Block, withCode } from './markup';
import { expressionAt, touches } from './node-at';

/** The result is found on the thread that answers the editor, so it must come quickly or not at all. */
const SECONDS = 0.5;

/** The product derivative, when the offset is on an `after`. In a chain it is the result up to that link. */
export function afterHover(
  module: Module,
  declaration: Declaration,
  offset: number,
): { location: Location; blocks: Block[] } | undefined {
  const expression = expressionAt(declaration, offset);
  if (expression?.kind !== 'after') return undefined;
  const keywords = expression.operators.map((start) => ({ start, end: start + 'after'.length }));
  const index = keywords.findIndex((keyword) => touches(keyword, offset));
  const broken =
    declaration.kind === 'type'
      ? module.definitionOf(declaration).broken
      : module.assertions.some((assertion) => assertion.declaration === declaration && assertion.broken);
  if (index < 0 || broken) return undefined;

  const { source } = module;
  const operands = expression.operands.slice(0, index + 2);
  const [whole, prefixes] = [{ start: expression.start, end: operands[index].end }, operands[index + 1]].map(
    ({ start, end }) => code(excerpt({ source, start, end })),
  );
  const paragraph = (text: string): Block => ({ kind: 'paragraph', sentence: withCode(text) });
  const result = describeAfter(
    module,
    module.patternOf({ ...expression, operands }),
    new Budget({ seconds: SECONDS }),
  );
  const meaning = paragraph(
    `What can follow every value of ${prefixes} so that the two make a value of ${whole}.`,
  );
  return {
    location: source.locate(keywords[index]),
    blocks:
      'text' in result
        ? [{ kind: 'code', language: 'hedge', text: result.text }, meaning]
        : [meaning, paragraph(`The result is not shown: ${result.reason}.`)],
  };
}
