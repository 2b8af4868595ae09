// Decides the assertions of a file by the algorithm of the thesis, and prints one verdict on each line.
// With --fragment it only says whether the algorithm covers them.
import { decideByAntimirov } from '../server/src/hedge/proofs/derivation';
import { OutsideFragment, requireTreeTypes } from '../server/src/hedge/proofs/fragment';
import { Workspace } from '../server/src/project/workspace';
import { Budget, LimitExceeded } from '../server/src/support/budget';
import { diskHost } from '../server/src/system/disk';
import { outOfMemory } from '../server/src/system/memory';

const [path, flag] = process.argv.slice(2);
const { assertions } = new Workspace(diskHost).module(path);

function isCovered({ declaration, left, right }) {
  if (declaration.relation !== '<:' && declaration.relation !== '==') return false;
  try {
    requireTreeTypes([left, right]);
    return true;
  } catch (error) {
    if (error instanceof OutsideFragment) return false;
    throw error;
  }
}

function verdictOf({ declaration, left, right }) {
  const includes = (a, b) => decideByAntimirov(a, b, new Budget({ seconds: Infinity, outOfMemory }));
  try {
    return includes(left, right) && (declaration.relation === '<:' || includes(right, left))
      ? 'holds'
      : 'fails';
  } catch (error) {
    if (error instanceof LimitExceeded) return 'unknown';
    throw error;
  }
}

if (flag === '--fragment') console.log(assertions.every(isCovered) ? 'inside' : 'outside');
else console.log(assertions.map(verdictOf).join('\n'));
