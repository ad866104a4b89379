import { describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { startSession } from '../support/lsp';

const theory = (body) => `theory A imports Main begin\n${body}\nend`;
const MILLION = 1_000_000;
const everywhere = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };

/** Sends each request that the server offers, and returns the results by method. */
async function askEverything({ client }, document) {
  const { uri, position } = document;
  const formatting = { options: { tabSize: 2, insertSpaces: true } };
  const requests = {
    hover: {},
    completion: {},
    documentHighlight: {},
    documentSymbol: {},
    foldingRange: {},
    definition: {},
    documentLink: {},
    references: { context: { includeDeclaration: true } },
    selectionRange: { positions: [position] },
    'semanticTokens/full': {},
    'semanticTokens/range': { range: everywhere },
    rangeFormatting: { range: everywhere, ...formatting },
    onTypeFormatting: { ch: '\n', ...formatting },
    codeAction: { range: everywhere, context: { diagnostics: [] } },
    willSaveWaitUntil: { reason: 1 },
  };
  const results = {
    display: await client.sendRequest('thy/display', { uri, lines: [{ first: 0, last: 2 }] }),
  };
  for (const [method, params] of Object.entries(requests))
    results[method] = await document.request(method, params);
  return results;
}

describe.each([
  ['a million nested comments', () => `${'(*'.repeat(MILLION)}⌶∧${'*)'.repeat(MILLION)}`],
  ['a million nested cartouches', () => `text ${'\\<open>'.repeat(MILLION)}⌶∧${'\\<close>'.repeat(MILLION)}`],
  ['a 5 MB line', () => `lemma "⌶∧${'x \\<and> '.repeat(560_000)}y" by simp`],
  ['a 5 MB word', () => `lemma ${'x'.repeat(5 * MILLION)}⌶: "∧" by simp`],
  ['the longest list', () => `definition "l = [${'True, '.repeat(1190)}⌶True ∧ True]"`],
  ['the longest sum', () => `lemma "⌶a ∧ ${'a + '.repeat(1190)}a = b" by simp`],
  ['lone surrogates', () => 'lemma \ud835: "⌶\udc9c∧\ud835" by simp'],
])('%s', (_, body) => {
  test('every request is answered, and saving encodes', { timeout: 120_000 }, async () => {
    const session = await startSession();
    const document = await session.open(theory(body()));
    const { willSaveWaitUntil } = await askEverything(session, document);
    expect(willSaveWaitUntil.map(({ range, newText }) => [document.textIn(range), newText])).toEqual([
      ['∧', '\\<and>'],
    ]);
    expect((await document.diagnostics()).map(({ code }) => code)).toContain('literal-glyph');
  });
});

test('Markdown, HTML and CSS in a lemma stay inside its code block', async () => {
  const hostile = '```\n[x](command:y) <img src=x> <style>*{}</style>\n````';
  const document = await (
    await startSession()
  ).open(theory(`lemma bad: \\<open>${hostile}\\<close> by simp\nthm ⌶bad`));
  const { value } = (await document.request('hover')).contents;
  const [, , inside, outside] = /^(`{5,})isabelle\n([^]*)\n\1$([^]*)/m.exec(value);
  expect(inside).toContain('[x](command:y) <img src=x>');
  expect(outside).not.toMatch(/command|img|style/);
});

test('a binary file gets one diagnostic, and is not touched on save', async () => {
  const session = await startSession();
  const document = await session.open('\u007fELF\0\0"∧(*\ufffd\ufffd');
  expect((await askEverything(session, document)).willSaveWaitUntil).toEqual([]);
  expect((await document.diagnostics()).map(({ code }) => code)).toEqual(['binary']);
});

test('past the size limit only saving and drawing remain, until the text shrinks', async () => {
  const session = await startSession();
  const document = await session.open(`${theory('term "⌶\\<or>∧"')}${' '.repeat(20 * MILLION)}`);
  const { hover, display, willSaveWaitUntil } = await askEverything(session, document);
  expect([hover, display.drawings.length, willSaveWaitUntil.length]).toEqual([null, 1, 1]);
  expect((await document.diagnostics()).map(({ code }) => code)).toEqual(['too-large']);
  await document.change(100, 20 * MILLION, '');
  expect((await document.request('hover')).contents.value).toContain('∨');
});

test('requests about a closed document or a vanished position get empty answers', async () => {
  const session = await startSession();
  const document = await session.open(theory('(* ⌶\\<or> *)'));
  expect(await document.request('hover', { position: { line: 1, character: 99 } })).toBeNull();
  await session.client.sendNotification('textDocument/didClose', { textDocument: { uri: document.uri } });
  const answers = Object.values(await askEverything(session, document));
  expect(answers.filter((answer) => (answer?.data ?? answer ?? []).length !== 0)).toEqual([]);
});

test('a request after an edit sees that edit, also when those before it were cancelled', async () => {
  const session = await startSession();
  const text = theory('term "⌶\\<or>"');
  const document = await session.open(text);
  const cancellation = new CancellationTokenSource();
  const params = { textDocument: { uri: document.uri }, position: document.position, context: {} };
  const cancelled = ['hover', 'references', 'completion'].map((method) =>
    session.client.sendRequest(`textDocument/${method}`, params, cancellation.token).then(
      () => 'answered',
      ({ code }) => code,
    ),
  );
  cancellation.cancel();
  void document.change(text.indexOf('⌶'), text.indexOf('⌶') + 5, '\\<and>');
  expect((await document.request('hover')).contents.value).toContain('∧');
  for (const outcome of await Promise.all(cancelled)) expect(['answered', -32800]).toContain(outcome);
});
