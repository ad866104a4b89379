import { build } from 'esbuild';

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

await build({
  ...common,
  platform: 'node',
  entryPoints: { extension: 'client/src/node/main.ts', server: 'server/src/node/server-main.ts' },
});
