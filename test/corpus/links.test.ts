import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { proverLinks } from '../support/prover-links';

test('at least 99.7% of the definitions lead where the prover links to', async () => {
  const links = await proverLinks();
  const misses = links.filter(({ agrees }) => !agrees);
  const rows = misses.map(({ theory, offset, role, text, names, expected, found }) =>
    [`${theory}:${offset}`, role, text, names, expected, found].join('\t'),
  );
  mkdirSync('test-results', { recursive: true });
  writeFileSync('test-results/missed-links.tsv', rows.join('\n'));
  console.log(`${links.length - misses.length} of ${links.length} links agree`);
  expect(links.length).toBeGreaterThan(80_000);
  expect(1 - misses.length / links.length).toBeGreaterThan(0.997);
});
