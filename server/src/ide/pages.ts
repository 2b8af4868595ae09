import type { Span } from '../explain/explanation';
import { checkAssertion } from '../hedge/assertions/assertion';
import type { DecisionCache } from '../hedge/assertions/decision-cache';
import type { Module } from '../hedge/names/module';
import { proveAssertion } from '../hedge/proofs/proof';
import { proofText } from '../hedge/proofs/proof-text';
import type { AssertionResult } from '../hedge/results';
import type { Budget } from '../support/budget';
import { fileName } from '../support/wording';
import { indentNotation, indentXml } from './indent';
import { type Block, toMarkdown, toPlainText, withCode } from './markup';
import { proofBlocks } from './proof-blocks';

/** A read-only document about one assertion. Plain data. */
export interface Page {
  /** Fit to be a file's name. */
  readonly name: string;
  readonly language: 'markdown' | 'xml' | 'hedge' | 'json';
  readonly text: string;
  /** A Markdown page without its markup, for a client that can only show a message. */
  readonly plainText?: string;
}

export interface PageRequest {
  /** A `derivation` is a proof with no step folded away. */
  readonly kind: 'explanation' | 'proof' | 'derivation' | 'counterexample';
  /** Of the assertion in its file. */
  readonly index: number;
}

/** `reason` is a clause. */
export function missingPage({ kind }: PageRequest, reason: string): Page {
  return markdownPage(kind, [paragraph(`There is no ${kind} to show: ${reason}.`)]);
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
  if (request.kind === 'proof' || request.kind === 'derivation') {
    const proof = proveAssertion(module, assertion, { allSteps: request.kind === 'derivation' }, budget);
    return markdownPage(name, proofBlocks(proofText(proof, '"All steps", above the assertion, shows them.')));
  }
  const result = checkAssertion(module, assertion, budget, decisions);
  const witness = request.kind === 'counterexample' && witnessText(result);
  return witness ? { name, ...witness } : markdownPage(name, verdictBlocks(result));
}

function markdownPage(name: string, blocks: readonly Block[]): Page {
  return { name, language: 'markdown', text: `${toMarkdown(blocks)}\n`, plainText: toPlainText(blocks) };
}

function paragraph(text: string): Block {
  return { kind: 'paragraph', sentence: withCode(text) };
}

function verdictBlocks({ explanation, location }: AssertionResult): Block[] {
  // A preview does not follow links to files, so a place in another file is spelled out.
  const spelled = (span: Span): Span => {
    if (typeof span === 'string' || !('link' in span) || span.link.path === location.path) return span;
    const file = fileName(span.link.path);
    return span.text.includes(file) ? span : `${span.text} in ${file}`;
  };
  const { title, caption, example, paragraphs } = explanation;
  return [
    { kind: 'heading', sentence: withCode(title) },
    ...(caption ? [paragraph(caption)] : []),
    ...(example ? [{ kind: 'code', ...example } as const] : []),
    ...paragraphs.map((sentence): Block => ({ kind: 'paragraph', sentence: sentence.map(spelled) })),
  ];
}

/** The whole value, in the notation that the hover chose for it. */
function witnessText({ witness, explanation }: AssertionResult): Omit<Page, 'name'> | undefined {
  if (!witness) return undefined;
  if (witness.json !== undefined) return { language: 'json', text: `${indentNotation(witness.json)}\n` };
  if (witness.xml !== undefined && explanation.example?.language === 'xml')
    return { language: 'xml', text: `${indentXml(witness.xml)}\n` };
  const note = witness.abridged ? `// It has ${witness.size} nodes, so it is abridged.\n` : '';
  return { language: 'hedge', text: `${note}${indentNotation(witness.value)}\n` };
}
