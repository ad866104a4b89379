// Builds dist/page: the scripts, styles and fonts of the preview, the site and the goal panel.
import { build } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { loader } from './lib/project.mjs';
import { packageNotices } from './notices.mjs';

const common = { bundle: true, minify: true, metafile: true, outdir: 'dist/page', logLevel: 'warning' };
const entries = (folder, extension) =>
  ['preview', 'site', 'goals'].map((name) => `${folder}/${name}.${extension}`);

/** Needs the symbol font in `fonts`. Returns esbuild's metafile for the scripts. */
export async function buildPage(fonts) {
  const [scripts, styles] = await Promise.all([
    build({
      ...common,
      entryPoints: entries('client/src/page', 'ts'),
      format: 'iife',
      target: 'es2022',
      loader,
    }),
    build({
      ...common,
      entryPoints: entries('client/src/page/styles', 'css'),
      loader: { '.woff2': 'file' },
      assetNames: '[name]',
      nodePaths: [fonts],
      external: ['../fonts/*'],
    }),
  ]);
  // The fonts' licences must travel with each site.
  const licences = [...packageNotices([styles.metafile]), readFileSync(`${fonts}/NOTICES.txt`, 'utf8')];
  writeFileSync('dist/page/font-licences.txt', licences.join('\n\n'));
  return scripts.metafile;
}
