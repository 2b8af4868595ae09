import { parseArgs } from 'node:util';

export const USAGE = `Usage: npm run bench -- [SECTION…] [OPTION…]
  --runs N           Runs for each median (default: 3)
  --megabytes N      The size of the document to validate (default: 100)
  --edits N          Edits in the editor (default: 50)
  --peer-timeout N   Seconds for a peer, and a fifth of them for the thesis algorithm (default: 10)
  --large-timeout N  Seconds for each pair of the section "large" (default: 120)
  --match TEXT       In "large", "growth" and "json", only the cases whose name holds the text
  --without-peers    In "json", measure hedgecheck alone`;

const DEFAULTS = { runs: 3, megabytes: 100, edits: 50, 'peer-timeout': 10, 'large-timeout': 120, match: '' };

function read() {
  const { values, positionals } = parseArgs({
    options: {
      ...Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }])),
      'without-peers': { type: 'boolean' },
    },
    allowPositionals: true,
  });
  const number = (name) => {
    const written = values[name] ?? DEFAULTS[name];
    if (!/^[1-9]\d*$/.test(written)) throw new Error(`--${name} is a whole number from 1, not "${written}".`);
    return Number(written);
  };
  return {
    sections: positionals,
    runs: number('runs'),
    megabytes: number('megabytes'),
    edits: number('edits'),
    peerTimeout: number('peer-timeout'),
    largeTimeout: number('large-timeout'),
    match: values.match ?? DEFAULTS.match,
    withoutPeers: values['without-peers'] ?? false,
  };
}

function readOrExit() {
  try {
    return read();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

export const settings = readOrExit();
