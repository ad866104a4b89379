import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useEditor } from '../editor/support';
import { corpusFolder } from '../support/corpus';

const THEORY = 'Common/Auxiliary.thy';
const editor = useEditor({
  files: Object.fromEntries(
    ['ROOT', THEORY].map((file) => [file, readFileSync(join(corpusFolder, 'afp/thys/Jinja', file))]),
  ),
  settings: { 'thy.isabelleHome': join(corpusFolder, 'Isabelle') },
});

test('Ctrl+click leads from a Jinja theory into List.thy', async () => {
  await editor.open(THEORY);
  expect(await editor.hover('Cons_eq_map_conv')).toContain('from theory List');
  await editor.screenshot('navigation-jinja');
  await editor.click('Cons_eq_map_conv', { modifier: 'ControlOrMeta' });
  const atCaret = () =>
    editor.evaluate(({ window }) => {
      const { document, selection } = window.activeTextEditor!;
      return [document.uri.fsPath, document.lineAt(selection.start.line).text];
    });
  await expect
    .poll(atCaret, { timeout: 15_000 })
    .toEqual([
      join(corpusFolder, 'Isabelle/src/HOL/List.thy'),
      expect.stringMatching(/^lemma Cons_eq_map_conv/),
    ]);
});
