// Regenerates symbols/library.txt: node scripts/library.mjs ISABELLE_HOME
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const [home] = process.argv.slice(2);
if (!home) {
  console.error('usage: node scripts/library.mjs ISABELLE_HOME');
  process.exit(2);
}
const project = join(import.meta.dirname, '..');
const { outputFiles } = await build({
  entryPoints: [join(project, 'scripts/library-table.ts')],
  bundle: true,
  write: false,
  platform: 'node',
  loader: { '.symbols': 'text', '.tsv': 'text' },
});
const module = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
writeFileSync(join(project, 'symbols/library.txt'), await module.exports.libraryTable(resolve(home)));
