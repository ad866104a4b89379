// The tests of this folder as one bundle, so that each simulated machine loads the server once.
import { readdirSync } from 'node:fs';
import { describe } from 'vitest';

for (const file of readdirSync(import.meta.dirname).filter((file) => file.endsWith('.test.ts'))) {
  const name = file.replace('.test.ts', '');
  describe(name, () => import(`./${name}.test.ts`));
}
