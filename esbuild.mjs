import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { buildFont } from './scripts/font.mjs';
import { loader } from './scripts/lib/project.mjs';
import { buildManual } from './scripts/manual.mjs';
import { notices } from './scripts/notices.mjs';
import { buildPage } from './scripts/page.mjs';

const common = {
  bundle: true,
  minify: true,
  metafile: true,
  format: 'cjs',
  platform: 'node',
  target: 'es2022',
  outdir: 'dist',
  external: ['vscode'],
  loader,
  logLevel: 'warning',
};

const bundles = [
  {
    entryPoints: {
      extension: 'client/src/node/main.ts',
      client: 'client/src/node/client.ts',
      server: 'server/src/node/server-main.ts',
    },
  },
  { entryPoints: { cli: 'server/src/node/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { entryPoints: { 'browser-extension': 'client/src/browser/main.ts' }, platform: 'browser' },
  {
    entryPoints: { 'browser-server': 'server/src/browser/server-main.ts' },
    platform: 'browser',
    format: 'iife',
  },
];

await buildFont('dist/fonts');
buildManual();
const metafiles = await Promise.all([
  buildPage('dist/fonts'),
  ...bundles.map(async (bundle) => (await build({ ...common, ...bundle })).metafile),
]);
writeFileSync('dist/NOTICES.txt', notices(metafiles));
