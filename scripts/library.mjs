// Regenerates symbols/library.txt: node scripts/library.mjs ISABELLE_HOME
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { loader, root } from './lib/project.mjs';

const [home] = process.argv.slice(2);
if (!home) {
  console.error('usage: node scripts/library.mjs ISABELLE_HOME');
  process.exit(2);
}
const { outputFiles } = await build({
  entryPoints: [join(root, 'scripts/library-table.ts')],
  bundle: true,
  write: false,
  platform: 'node',
  loader,
});
const module = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
writeFileSync(join(root, 'symbols/library.txt'), await module.exports.libraryTable(resolve(home)));
