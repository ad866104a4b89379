import { expect, test } from 'vitest';
import { fileUri } from '../../../server/src/workspace/files/uris';
import { manuscriptOf } from '../../../server/src/workspace/publishing/preview';
import { projectWith, rootTex, session, theory } from '../../support/documents';

const uri = fileUri('/project/T.thy');

async function preview(files: Record<string, string>) {
  const { workspace, host } = await projectWith(files);
  const document = workspace.openDocument(uri, 'isabelle', 1, files['T.thy']);
  let known: string[] = [];
  async function ask(quick: boolean) {
    const manuscript = (await manuscriptOf(workspace.snapshot(), document, { known, quick }))!;
    known = [manuscript.sessionId, ...manuscript.blocks.map(({ id }) => id)];
    return { ...manuscript, sent: manuscript.blocks.filter(({ block }) => block).map(({ line }) => line) };
  }
  function replace(old: string, text: string) {
    const start = document.text.indexOf(old);
    workspace.editDocument(
      uri,
      [{ range: document.rangeOf({ start, end: start + old.length }), text }],
      document.version + 1,
    );
  }
  return { ask, replace, host };
}

test('an edit sends its own block alone, though all later ones move', async () => {
  const { ask, replace } = await preview(
    session('text ‹a›\ndefinition "c = (1::nat)"\nlemma "c = c"\n  by simp'),
  );
  expect((await ask(false)).sent).toEqual([0, 1, 2, 3, 5]);
  replace('‹a›', '‹a\nb›');
  const { sent, blocks, session: again } = await ask(true);
  expect([sent, blocks.map(({ line }) => line), again]).toEqual([[1], [0, 1, 3, 4, 6], undefined]);
  expect((await ask(false)).sent).toEqual([]);
});

test('what an edit changes elsewhere follows in the full pass', async () => {
  const { ask, replace } = await preview(session('lemma a: "P" sorry\ntext ‹@{thm a}›'));
  await ask(false);
  replace('"P"', '"Q"');
  expect((await ask(true)).sent).toEqual([1]);
  const { sent, blocks } = await ask(false);
  expect(sent).toEqual([2]);
  expect(blocks[2].block!.parts[0]).toMatchObject({ inserts: [{ html: expect.stringContaining('Q') }] });
});

test('a block is composed again when it comes to be left out', async () => {
  const { ask, replace } = await preview(session('term a\nterm b\nterm c'));
  await ask(false);
  replace('term a', '(*<*)term a');
  expect((await ask(true)).blocks[2].block!.parts).toMatchObject([{ omitted: true }]);
});

test('the session is sent again when its files change, with the labels of its other theories', async () => {
  const { ask, host } = await preview({
    ...session('text ‹\\ref{u}›', {}, 'theories T U'),
    'U.thy': theory('text ‹\\label{u}›', 'U'),
  });
  expect((await ask(false)).session!.labels).toEqual([['u', `#34@${fileUri('/project/U.thy')}`]]);
  expect((await ask(false)).session).toBeUndefined();
  host.contents.set(fileUri('/project/document/root.tex'), rootTex('\\def\\a{b}'));
  expect((await ask(false)).session!.files.texts['root.tex']).toContain('\\def\\a{b}');
});
