import { expect, test } from 'vitest';
import { startSession } from '../support/lsp';

const willSave = (document) => document.request('willSaveWaitUntil', { reason: 1 });

test('saving replaces each literal glyph and nothing else, for a client with no capabilities', async () => {
  const session = await startSession({ capabilities: {} });
  expect(session.offered.textDocumentSync.willSaveWaitUntil).toBe(true);
  const document = await session.open('𝒜 ∧ é\r\n漢\u00a0\u0007 \\<or>∀');
  const edits = await willSave(document);
  expect(edits.map(({ range }) => document.textIn(range))).toEqual(['𝒜', '∧', '∀']);
  expect(document.applied(edits)).toBe('\\<A> \\<and> é\r\n漢\u00a0\u0007 \\<or>\\<forall>');
});

test('a literal glyph has a diagnostic, a fix and a fix for the whole file', async () => {
  const document = await (
    await startSession()
  ).open('theory A imports Main begin lemma "a ∧ b ∨ c" oops end');
  const diagnostics = (await document.diagnostics()).filter(({ code }) => code === 'literal-glyph');
  expect(diagnostics.map(({ range }) => document.textIn(range))).toEqual(['∧', '∨']);
  const fixed = async (context) =>
    (await document.request('codeAction', { range: diagnostics[0].range, context })).map(({ edit }) =>
      document.applied(edit.changes[document.uri]).split('"').at(1),
    );
  expect(await fixed({ diagnostics })).toEqual(['a \\<and> b ∨ c', 'a \\<and> b \\<or> c']);
  expect(await fixed({ diagnostics: [], only: ['source.fixAll'] })).toEqual(['a \\<and> b \\<or> c']);
});

test('a document that its editor encodes is left alone', async () => {
  const session = await startSession();
  const document = await session.open('theory A imports Main begin term "a ∧ b" end');
  await session.client.sendNotification('thy/holdsGlyphs', { uri: document.uri, holdsGlyphs: true });
  expect(await willSave(document)).toEqual([]);
  expect(await document.diagnostics()).toEqual([]);
});
