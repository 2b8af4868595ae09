import { decide } from '../../../server/src/compare/decision';
import { proveAssertion } from '../../../server/src/hedge/proofs/proof';
import { proofText } from '../../../server/src/hedge/proofs/proof-text';
import { Budget } from '../../../server/src/support/budget';
import { moduleOf } from '../../helpers/check';

/** The proof of the last assertion of a source in which a, b and c are primitives. No step is folded. */
export function prove(source, calculus, files = {}, allSteps = true) {
  const module = moduleOf(`primitive a, b, c\n${source}`, files);
  const assertion = module.assertions.at(-1);
  const proof = proveAssertion(module, assertion, { calculus, allSteps }, new Budget({ seconds: 60 }));
  return { ...proof, assertion, text: proofText(proof), answer: proof.derivations[0]?.answer };
}

/** The same as a user gets it by default. */
export function proveBriefly(source, files = {}) {
  return prove(source, undefined, files, false);
}

/** The lines of the first derivation. */
export function treeOf({ text }) {
  return text.split('\n\n')[1].split('\n');
}

export function engineSays({ left, right }, question = 'inclusion') {
  return decide(question, left, right, false, new Budget()).witness ? 'no' : 'yes';
}
