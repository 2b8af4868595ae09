import { afterEach, expect, test, vi } from 'vitest';
import { Budget, OutOfTime } from '../../server/src/support/budget';

afterEach(() => vi.restoreAllMocks());

/** A budget of 10 s, and a way to let seconds pass on the wall clock and on the processor's. */
function tenSeconds() {
  let [wall, processor] = [0, 5000];
  vi.spyOn(performance, 'now').mockImplementation(() => wall);
  const budget = new Budget({ seconds: 10, clock: () => processor });
  return (waited, worked) => {
    wall += waited * 1000;
    processor += worked * 1000;
    budget.spend(1e6);
  };
}

test('waiting for a busy machine costs nothing', () => {
  const pass = tenSeconds();
  for (let i = 0; i < 9; i++) pass(60, 1);
  expect(() => pass(60, 1.5)).toThrow(OutOfTime);
  expect(() => pass(0, 0)).toThrow('it took more than 10 s');
});

test('a clock that sums several threads takes no more than the time that has passed', () => {
  const pass = tenSeconds();
  pass(9, 36);
  expect(() => pass(2, 8)).toThrow(OutOfTime);
});
