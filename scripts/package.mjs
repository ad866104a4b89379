import { build, ensureDependencies, main, pack } from './lib/project.mjs';

await main(() => {
  ensureDependencies();
  build();
  console.log(`Packaged ${pack()}`);
});
