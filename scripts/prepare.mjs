// npm runs this after `npm install`, before `npm pack`, and in its own clone when installing from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, main, manifest, npm, root } from './lib/project.mjs';

/**
 * For `npm install --global GIT_URL`, npm prepares its clone with an install that is global too. That puts
 * a link to the clone in place of the package's folder, so the package would vanish with the clone.
 */
function undoGlobalLinkToClone() {
  const { _PACOTE_NO_PREPARE_: inNpmClone, npm_config_global_prefix: prefix } = process.env;
  if (!inNpmClone || !prefix) return;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', manifest.name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink()) return;
  if (realpathSync(folder) !== realpathSync(root)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

await main(() => {
  // No global install brings the tools that build.
  if (!existsSync(join(root, 'node_modules/esbuild'))) {
    const local = ['--global=false', '--location=project', '--dry-run=false'];
    npm(['ci', '--include=dev', '--ignore-scripts', ...local]);
  }
  build();
  undoGlobalLinkToClone();
});
