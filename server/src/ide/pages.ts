import { plainText } from '../explain/explanation';
import { checkAssertion } from '../hedge/assertions/assertion';
import type { DecisionCache } from '../hedge/assertions/decision-cache';
import type { Module } from '../hedge/names/module';
import { proofText, proveAssertion } from '../hedge/proofs/proof';
import type { AssertionResult } from '../hedge/results';
import type { Budget } from '../support/budget';
import { indentNotation, indentXml } from './indent';

/** A read-only document about one assertion. Plain data. */
export interface Page {
  /** Fit to be a file's name. */
  readonly name: string;
  readonly language: 'xml' | 'hedge' | 'plaintext';
  readonly text: string;
}

export interface PageRequest {
  readonly kind: 'explanation' | 'proof' | 'counterexample';
  /** Of the assertion in its file. */
  readonly index: number;
}

const WIDEST_LINE = 64;

/** `reason` is a clause. */
export function missingPage({ kind }: PageRequest, reason: string): Page {
  return { name: kind, language: 'plaintext', text: `There is no ${kind} to show: ${reason}.\n` };
}

/** It may take the whole budget. Throws only `Cancelled`. */
export function composePage(
  module: Module,
  request: PageRequest,
  budget: Budget,
  decisions: DecisionCache,
): Page {
  const assertion = module.assertions[request.index];
  if (!assertion) return missingPage(request, 'the assertion is gone');
  const name = `${request.kind}-line-${module.source.position(assertion.place.start).line}`;
  const proof = request.kind === 'proof' ? proveAssertion(module, assertion, 'antimirov', budget) : undefined;
  if (proof && !proof.obstacle) return { name, language: 'plaintext', text: proofText(proof) };
  const result = checkAssertion(module, assertion, budget.renewed(), decisions);
  if (proof?.obstacle) {
    // The engine decides more than the calculus derives, so its verdict comes first.
    const why = `There is no step-by-step proof of it. ${proof.obstacle.message.replaceAll('\n', ' ')}`;
    return { name, ...explanationText(result, why) };
  }
  return { name, ...((request.kind === 'counterexample' && witnessText(result)) || explanationText(result)) };
}

function explanationText({ explanation }: AssertionResult, ...notes: string[]): Omit<Page, 'name'> {
  const { title, caption, example, paragraphs } = explanation;
  const parts = [wrap(title), caption, example?.text, ...[...paragraphs.map(plainText), ...notes].map(wrap)];
  return { language: 'plaintext', text: `${parts.filter(Boolean).join('\n\n')}\n` };
}

/** A page has half the window. Code between backticks is not broken. */
function wrap(paragraph: string): string {
  let width = 0;
  return paragraph.replace(/ ?(?:`[^`]*`|[^ ])+/g, (word) => {
    width += word.length;
    if (width <= WIDEST_LINE || word[0] !== ' ') return word;
    width = word.length - 1;
    return `\n${word.slice(1)}`;
  });
}

/** The whole value, in the notation that the hover chose for it. */
function witnessText({ witness, explanation }: AssertionResult): Omit<Page, 'name'> | undefined {
  if (!witness) return undefined;
  if (witness.xml !== undefined && explanation.example?.language === 'xml')
    return { language: 'xml', text: `${indentXml(witness.xml)}\n` };
  const note = witness.abridged ? `// It has ${witness.size} nodes, so it is abridged.\n` : '';
  return { language: 'hedge', text: `${note}${indentNotation(witness.value)}\n` };
}
