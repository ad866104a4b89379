import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const forbid = (regex, message) => ({ regex, message });
const node = forbid(
  `^(node:.*|${builtinModules.join('|')}|.*/node(/.*)?)$`,
  'Node APIs belong in a node/ folder.',
);
const lsp = forbid(
  '^vscode-(languageserver|languageserver-protocol|jsonrpc)(/|$)',
  'Only features know LSP.',
);
const editor = forbid('^vscode$|/client/', 'Only the client knows VS Code.');

const layer = (files, patterns, ignores = []) => ({
  files: [files],
  ignores,
  rules: {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': ['error', ...(patterns.includes(node) ? ['process', 'Buffer', 'require'] : [])],
  },
});

export default ts.config(
  { ignores: ['dist', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['{server,client}/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('server/src/**', [node, editor], ['server/src/node/**']),
  layer('server/src/{workspace,isabelle}/**', [node, editor, lsp]),
  layer('client/src/**', [node], ['client/src/node/**']),
);
