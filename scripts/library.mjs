// Regenerates the tables symbols/library*.txt from several releases of Isabelle.
import { build } from 'esbuild';
import { existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { loader, root } from './lib/project.mjs';

const [home, exported, ...older] = process.argv.slice(2).map((path) => resolve(path));
if (!exported) {
  console.error('usage: node scripts/library.mjs LATEST_HOME EXPORT_FOLDER [OLDER_HOME…]');
  process.exit(2);
}
const { outputFiles } = await build({
  stdin: {
    contents:
      "export * from './library-table'; export * from './library-export'; export * from './library-usage';",
    resolveDir: join(root, 'scripts'),
  },
  bundle: true,
  write: false,
  platform: 'node',
  loader,
});
const module = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
const { libraryTable, exportTable, usageTable } = module.exports;
writeFileSync(join(root, 'symbols/library.txt'), await libraryTable(home));
writeFileSync(join(root, 'symbols/library-export.txt'), await exportTable(home, exported, older));
// Only a whole distribution has the examples and libraries that show which facts are common.
if (existsSync(join(home, 'src/HOL/Analysis')))
  writeFileSync(join(root, 'symbols/library-usage.txt'), await usageTable(home));
