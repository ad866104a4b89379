import { join } from 'node:path';
import { expect, test } from 'vitest';
import { latexProblemsOf } from '../../server/src/workspace/publishing/problems';
import { cliPath, project } from '../cli/support/run';
import { corpusFolder, corpusTheories } from '../support/corpus';
import { eachCorpusDocument } from '../support/corpus-workspace';
import { brokenLinks, elementsOfClass, readSite } from '../support/documents';

test(
  "the corpus's site has no broken link, and little of its LaTeX is left as source",
  { timeout: 1_200_000 },
  () => {
    const { run, path } = project();
    const args = ['html', corpusFolder, '--isabelle-home', join(corpusFolder, 'Isabelle'), '--out', 'site'];
    expect(run(process.execPath, [cliPath, ...args], { timeout: 0 })).toMatchObject({
      status: 0,
      stderr: '',
    });
    const site = readSite(path('site'));
    const theories = [...site.values()].filter((html) => html.includes('<div class="theory-name">'));
    expect(theories).toHaveLength(corpusTheories().length);
    expect(brokenLinks(site)).toEqual([]);

    const share = (className: string) => {
      const all = theories.flatMap((html) => elementsOfClass(html, className));
      const rendered = all.filter((html) => !html.includes('class="source"'));
      const lackingPictures = rendered.filter((html) => html.includes('class="no-picture"'));
      console.log(
        `${className}: ${rendered.length} of ${all.length} with no source; ${lackingPictures.length} of those lack a picture`,
      );
      return rendered.length / all.length;
    };
    const [formulas, prose] = ['formula', 'prose'].map(share);
    expect(formulas).toBeGreaterThanOrEqual(0.97);
    expect(prose).toBeGreaterThanOrEqual(0.9);
  },
);

test('no document of the corpus has a LaTeX problem', async () => {
  const found: string[] = [];
  await eachCorpusDocument(true, async (path, document, workspace) => {
    for (const { message } of await latexProblemsOf(workspace.snapshot(), document))
      found.push(`${path}: ${message}`);
  });
  expect(found).toEqual([]);
});
