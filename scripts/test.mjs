import { spawnSync } from 'node:child_process';
import { ensureDependencies, main, root } from './lib/project.mjs';

await main(() => {
  ensureDependencies();
  const args = process.argv.slice(2);
  const projects = args.some((arg) => arg.startsWith('--project')) ? [] : ['--project=!corpus'];
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...projects, ...args];
  process.exitCode = spawnSync(process.execPath, vitest, { cwd: root, stdio: 'inherit' }).status ?? 1;
});
