// Runs the fuzz tests on fresh seeds until one fails or the time is up: npm run fuzz -- [MINUTES] [FILTER]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const [minutes = '10', filter = ''] = process.argv.slice(2);
const RUNS_PER_SEED = 10;
const end = Date.now() + Number(minutes) * 60_000;

do {
  const settings = { PROPERTY_SEED: randomInt(2 ** 31), PROPERTY_RUNS: RUNS_PER_SEED };
  const args = ['run', `test/fuzz/${filter}`, '--testTimeout=0'];
  const command = [...Object.entries(settings).map((pair) => pair.join('=')), 'npx vitest', ...args].join(
    ' ',
  );
  console.log(command);
  const { status } = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', ...args], {
    env: { ...process.env, ...settings },
    stdio: 'inherit',
  });
  if (status !== 0) {
    console.error(`To see this failure again: ${command}`);
    process.exit(1);
  }
} while (Date.now() < end);
