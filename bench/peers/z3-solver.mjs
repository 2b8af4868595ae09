import { readFileSync } from 'node:fs';
import { init } from 'z3-solver';

const { Z3 } = await init();
const answer = await Z3.eval_smtlib2_string(
  Z3.mk_context(Z3.mk_config()),
  readFileSync(process.argv[2], 'utf8'),
);
const verdict = { unsat: 'holds', sat: 'fails', unknown: 'unknown' }[answer.trim()];
if (!verdict) throw new Error(answer);
// The solver's threads would keep the process alive.
process.stdout.write(`${verdict}\n`, () => process.exit());
