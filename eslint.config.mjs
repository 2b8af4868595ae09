import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const FACADE = 'index';

/** The parts of server/src. Each imports only from the rows above it, so not from its neighbours in a row. */
const ROWS = [
  ['support'],
  ['engine/atoms'],
  ['engine/algebra'],
  ['engine/decide'],
  ['engine/align'],
  ['model'],
  ['json'],
  ['explain'],
  ['xml'],
  ['schemas'],
  ['documents'],
  ['compare'],
  ['hedge'],
  ['project'],
  ['report', 'ide'],
  ['system'],
  ['library', 'lsp'],
  [FACADE],
  ['cli'],
];
const ADAPTERS = ['system', 'library', 'lsp', 'cli'];

/** Matches the relative paths by which a file of `layer` can name `other`. */
function pathsTo(other, layer) {
  const up = layer === FACADE ? '\\./' : '(\\.\\./)+';
  if (other === FACADE) return `^${up}${FACADE}$`;
  const inEngine = layer.startsWith('engine/') && other.startsWith('engine/');
  return `^${up}${inEngine ? other.replace('engine/', '(engine/)?') : other}/`;
}

function layerRule(layer, row) {
  const patterns = ROWS.slice(row)
    .flat()
    .filter((other) => other !== layer)
    .map((other) => ({
      regex: pathsTo(other, layer),
      message: `${other} is not above ${layer} in the layers.`,
    }));
  if (!ADAPTERS.includes(layer))
    patterns.push({
      regex: '^(node:(?!(path|url|buffer|crypto)$)|vscode)',
      message: `Only ${ADAPTERS.join(', ')} touch the disk, threads, the terminal or the protocol.`,
    });
  return {
    files: [layer === FACADE ? `server/src/${FACADE}.ts` : `server/src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['server/src/**', 'client/src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ROWS.flatMap((layers, row) => layers.map((layer) => layerRule(layer, row))),
);
