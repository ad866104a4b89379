import { build } from 'esbuild';
import { existsSync } from 'node:fs';

const common = {
  bundle: true,
  minify: true,
  format: 'cjs',
  target: 'es2022',
  outdir: 'dist',
  external: ['vscode'],
  loader: { '.symbols': 'text', '.tsv': 'text' },
  logLevel: 'warning',
};

const cli = 'server/src/node/cli/main.ts';

await Promise.all([
  build({
    ...common,
    platform: 'node',
    entryPoints: { extension: 'client/src/node/main.ts', server: 'server/src/node/server-main.ts' },
  }),
  existsSync(cli) &&
    build({ ...common, platform: 'node', entryPoints: { cli }, banner: { js: '#!/usr/bin/env node' } }),
]);
