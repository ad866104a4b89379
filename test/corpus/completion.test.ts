import { expect, test } from 'vitest';
import { eachCorpusDocument } from '../support/corpus-workspace';
import { factUses, offeredAt } from '../support/measure-completion';

/** Each use costs an edit of its theory. */
const MAX_LENGTH = 100_000;

test('after three letters, the fact that the author used is mostly among the first five', async () => {
  const tally = { uses: 0, amongFive: 0 };
  await eachCorpusDocument(true, async (path, document, workspace) => {
    const context = workspace.snapshot().contextOf(document);
    if (!path.startsWith('afp/') || !context.imports.complete || document.text.length > MAX_LENGTH) return;
    for (const { name, cut } of factUses(context, 3)) {
      tally.uses++;
      tally.amongFive += Number((await offeredAt(cut)).slice(0, 5).some(({ text }) => text === name));
    }
  });
  console.table([tally]);
  expect(tally.uses).toBeGreaterThan(300);
  // Below the figure for the AFP: two thirds of these are from Optics, where most names start with `len`.
  expect(tally.amongFive / tally.uses).toBeGreaterThan(0.72);
});
