import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder imports only from those before it. */
const layers = [
  'support',
  'engine',
  'model',
  'explain',
  'xml',
  'schemas',
  'documents',
  'compare',
  'hedge',
  'project',
  'report',
  'ide',
  'system',
  'lsp',
  'cli',
];
const firstAdapter = layers.indexOf('system');

const layerRules = layers.map((layer, index) => {
  const later = layers.slice(index + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `${layer}/ imports only from the layers before it.`,
    });
  }
  if (index < firstAdapter) {
    patterns.push({
      regex: '^(node:(?!(path|url|buffer|crypto)$)|vscode)',
      message: 'Only the adapters touch the disk, the terminal or the protocol.',
    });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default typescript.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['server/src/**', 'client/src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
);
