// The server sends only what the client has declared.
import { expect, test } from 'vitest';
import { richCapabilities, startSession } from '../support/lsp';
import { theory } from './navigation/support';

const GLYPH = theory('A', 'Main', 'term "a ⌶∧ b"');

async function actions(capabilities, text = GLYPH) {
  const session = await startSession({ capabilities });
  const document = await session.open(text);
  const range = { start: document.position, end: document.position };
  return {
    session,
    document,
    found: await document.request('codeAction', { range, context: { diagnostics: [] } }),
  };
}

test('a client that can apply no fix is offered none', async () => {
  const { session, found } = await actions({});
  expect([session.offered.codeActionProvider, found]).toEqual([false, []]);
});

test('a fix is preferred only for a client that knows of it', async () => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
  expect((await actions({ textDocument: { codeAction } })).found[0]).not.toHaveProperty('isPreferred');
  expect((await actions(richCapabilities)).found[0].isPreferred).toBe(true);
});

test.each([
  'lemma conc_assoc: "a" sorry lemma "b" using ⌶conc_asoc sorry',
  '⌶lemma "a"\n  apply simp\nlemma "b" sorry',
])('a guess is not preferred: %s', async (body) => {
  const { found } = await actions(richCapabilities, theory('A', 'Main', body));
  expect(new Set(found.map(({ isPreferred }) => isPreferred))).toEqual(new Set([false]));
});

test('without code action literals a fix is a command, valid until the next edit', async () => {
  const { session, document, found } = await actions({ workspace: { applyEdit: true } });
  const [{ title, ...command }] = found;
  expect([typeof title, session.offered.executeCommandProvider.commands]).toEqual([
    'string',
    [command.command],
  ]);
  const edits = [];
  session.client.onRequest(
    'workspace/applyEdit',
    ({ edit }) => (edits.push(edit.changes[document.uri]), { applied: true }),
  );
  await session.client.sendRequest('workspace/executeCommand', command);
  await document.change(0, 0, ' ');
  await expect(session.client.sendRequest('workspace/executeCommand', command)).rejects.toThrow(
    /has changed/,
  );
  await document.change(0, 1, '');
  expect(edits.map(document.applied)).toEqual([theory('A', 'Main', 'term "a \\<and> b"')]);
});

test.each([
  ['symbols', 'term "a \\an⌶"'],
  ['abbreviations', 'term "a -->⌶"'],
  ['constants', 'definition foobar where "foobar = 1" term "foob⌶"'],
  ['snippets', 'lem⌶'],
  ['antiquotations', 'text \\<open>@{te⌶}\\<close>'],
  ['paths', 'ML_file "⌶"'],
])("%s are completed in the terms of LSP's first version", async (_, body) => {
  const session = await startSession({ capabilities: {}, files: { '/project/sub/a.ML': '' } });
  const { items } = await (await session.open(theory('A', 'Main', body))).request('completion');
  expect(items.length).toBeGreaterThan(0);
  const known = [
    'label',
    'kind',
    'detail',
    'documentation',
    'sortText',
    'filterText',
    'textEdit',
    'additionalTextEdits',
  ];
  for (const item of items) {
    expect(known).toEqual(expect.arrayContaining(Object.keys(item)));
    expect(item.kind).toBeLessThanOrEqual(18);
    expect(typeof (item.documentation ?? '')).toBe('string');
  }
});

test('a client that declares nothing gets plain answers, and is asked nothing', async () => {
  const session = await startSession({ capabilities: {}, files: { '/project/B.thy': theory('B', 'Main') } });
  const document = await session.open(
    theory('A', 'B', 'section \\<open>S\\<close>\nlemma a: "A" sorry thm ⌶a'),
  );
  expect((await document.request('hover')).contents.kind).toBe('plaintext');
  expect(Object.keys((await document.request('definition'))[0]).sort()).toEqual(['range', 'uri']);
  const symbols = await document.request('documentSymbol');
  expect(symbols.filter(({ location, kind }) => location && kind <= 18)).toEqual(symbols);
  await document.request('references', { context: { includeDeclaration: true } });
  await document.request('semanticTokens/full');
  await session.open(theory('B', 'Main keywords "claim" :: thy_goal'), '/project/B.thy');
  await document.diagnostics();
  expect(session.requests).toEqual([]);
  expect(new Set(session.notifications.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics']),
  );
});

test('a fold has a kind only if the client knows that kind', async () => {
  const kinds = async (foldingRange) => {
    const session = await startSession({ capabilities: { textDocument: { foldingRange } } });
    const folds = await (await session.open(theory('A', 'Main', '(* a\nb\nc *)'))).request('foldingRange');
    return folds.flatMap(({ kind }) => kind ?? []);
  };
  expect([await kinds({}), await kinds({ foldingRangeKind: { valueSet: ['imports'] } })]).toEqual([
    ['comment'],
    [],
  ]);
});
