// Writes syntaxes/*.json from syntaxes/src and the tables in symbols/.
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { loader, root } from './lib/project.mjs';

const { outputFiles } = await build({
  entryPoints: [join(root, 'syntaxes/src/index.ts')],
  bundle: true,
  format: 'esm',
  write: false,
  loader,
});
const { syntaxFiles } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

for (const [name, content] of Object.entries(syntaxFiles)) {
  const filepath = join(root, 'syntaxes', name);
  writeFileSync(
    filepath,
    await format(JSON.stringify(content), { ...(await resolveConfig(filepath)), filepath }),
  );
}
