// Where code-server does not run, names the test files that were left out.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';

const files = readdirSync(join(import.meta.dirname, '..'), { recursive: true, encoding: 'utf8' }).filter(
  (file) => file.endsWith('.test.ts') && !file.startsWith('api'),
);

process.stdout.write(
  `Skipped, since code-server does not run on Windows (WSL runs it): ${files.join(', ')}\n`,
);
for (const file of files) test(file, ({ skip }) => skip('needs code-server'));
