// A proof's page says what `prove` prints. A preview is narrow and wraps its lines, which would lose the indentation,
// so each step is a paragraph behind one bar for each level.
//
//   ✓ a <: a   [T3: the same type]    becomes    │ ✓ `a <: a` — T3: the same type
import type { Sentence } from '../explain/explanation';
import { type Block, withCode } from './markup';

/** Levels left out, indentation, mark, goal and rule. A heading has neither mark nor rule. */
const STEP = /^(\+\d+ )?((?: {2})*)(?:([✓✗?~·] )(.*) {3}\[(.*)\]|(.*))$/s;
/** The two sides that the engine compares. The word may also stand in a quoted text. */
const PAIR = /^((?:[^"]|"(?:[^"\\]|\\.)*")*?) against (.*)$/s;

export function proofBlocks(proof: string): Block[] {
  const [claim, headline, ...rest] = proof.trimEnd().split('\n');
  return [
    { kind: 'heading', sentence: withCode(headline) },
    { kind: 'code', language: 'hedge', text: claim },
    ...rest.join('\n').trim().split('\n\n').filter(Boolean).flatMap(partBlocks),
  ];
}

function partBlocks(part: string): Block[] {
  const lines = part.split('\n');
  if (lines.some((line) => STEP.exec(line)?.[3])) return lines.map(stepBlock);
  const isProse = /[.:]$/.test(part);
  if (!isProse) return [{ kind: 'code', language: part.startsWith('<') ? 'xml' : 'hedge', text: part }];
  return part.split(/(?<=\.)\n/).map((sentence) => ({ kind: 'paragraph', sentence: withCode(sentence) }));
}

function stepBlock(line: string): Block {
  const [, skipped = '', indent, mark, goal, rule, heading] = STEP.exec(line) ?? [];
  const bars = skipped + '│ '.repeat(indent.length / 2);
  if (!mark) return { kind: 'paragraph', sentence: [bars, ...headingOf(heading)] };
  const sides = mark === '· ' ? PAIR.exec(goal) : null;
  const claim = sides ? [{ code: sides[1] }, ' against ', { code: sides[2] }] : [{ code: goal }];
  return { kind: 'paragraph', sentence: [bars + mark, ...claim, ' — ', ...withCode(rule)] };
}

function headingOf(text: string): Sentence {
  const element = /^inside (.*):$/s.exec(text)?.[1];
  return element === undefined ? [{ code: text }] : ['inside ', { code: element }, ':'];
}
