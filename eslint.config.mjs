import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const forbid = (regex, message) => ({ regex, message });
const node = forbid(`^(node:.*|${builtinModules.join('|')}|.*/node)$`, 'Node APIs belong in a node/ folder.');
const lsp = forbid(
  '^vscode-(languageserver|languageserver-protocol|jsonrpc)(/|$)',
  'Only features know LSP.',
);
const editor = forbid('^vscode$|/client/', 'Only the client knows VS Code.');
const above = (...layers) => forbid(`(^|/)(${layers.join('|')})(/|$)`, 'Imports point down only.');
const entryPoints = ['server', 'node', 'browser'];

const layer = (files, patterns, ignores = []) => ({
  files: [files],
  ignores,
  rules: {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': ['error', ...(patterns.includes(node) ? ['process', 'Buffer', 'require'] : [])],
  },
});
const serverInternals = forbid(
  '/server/src/(?!protocol$|isabelle/)',
  'The client uses protocol.ts and the pure language code only.',
);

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
  layer('server/src/features/**', [node, editor, above(...entryPoints)]),
  layer('server/src/workspace/**', [node, editor, lsp, above('features', 'protocol', ...entryPoints)]),
  layer('server/src/isabelle/**', [
    node,
    editor,
    lsp,
    above('workspace', 'features', 'protocol', ...entryPoints),
  ]),
  layer('client/src/**', [node, serverInternals]),
  layer('client/src/node/**', [serverInternals]),
);
