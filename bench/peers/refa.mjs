import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// `import` would first scan the whole library for its exports.
const { DFA, isDisjointWith, JS, NFA } = createRequire(import.meta.url)('refa');

/** The plain node factories lift refa's limit on the number of states. */
function automatonOf(source) {
  const { expression, maxCharacter } = JS.Parser.fromLiteral({ source, flags: '' }).parse();
  return NFA.fromRegex(expression, { maxCharacter }, {}, NFA.nodeFactory);
}

function complementOf(automaton) {
  const deterministic = DFA.fromFA(automaton, DFA.nodeFactory);
  deterministic.complement(DFA.nodeFactory);
  return deterministic;
}

const [relation, ...sides] = readFileSync(process.argv[2], 'utf8').split('\n');
const [left, right] = sides.map(automatonOf);
console.log(
  isDisjointWith(left, relation === '<:' ? complementOf(right) : right, Infinity) ? 'holds' : 'fails',
);
