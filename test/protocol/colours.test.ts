import { expect, test, vi } from 'vitest';
import { startSession } from '../support/lsp';

function decode(document, legend, data: number[]) {
  const tokens = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    const [down, across, length, type, modifiers] = data.slice(index, index + 5);
    line += down;
    character = down ? across : character + across;
    const text = document.textIn({
      start: { line, character },
      end: { line, character: character + length },
    });
    const selector = [
      legend.tokenTypes[type],
      ...legend.tokenModifiers.filter((_, bit) => modifiers & (1 << bit)),
    ];
    tokens.push(`${text}=${selector.join('.')}`);
  }
  return tokens;
}

async function open(text: string, options = {}) {
  const session = await startSession(options);
  const document = await session.open(text);
  const tokens = async (kind = 'full', params = {}) =>
    decode(
      document,
      session.offered.semanticTokensProvider.legend,
      (await document.request(`semanticTokens/${kind}`, params)).data,
    );
  return { session, document, tokens };
}

test.each([
  [
    'lemma a: "b" apply c assume d thm e have f sorry oops',
    [
      'lemma=keyword.theory',
      'a=function.declaration',
      'apply=keyword.script',
      'assume=keyword.assumption',
      'thm=keyword.diagnostic',
      'have=keyword.proof',
      'sorry=macro.unfinished',
      'oops=macro.unfinished',
    ],
  ],
  [
    'theory A imports "B-C.D" keywords "my" :: diag and "via" begin my x via y',
    ['B-C.D=string', 'my=keyword.diagnostic', 'via=modifier'],
  ],
  [
    "theory A imports Main begin term \"if x\\<^sub>1 \\<le> ?y then 0x1F else f (''s'' :: 'a)\"",
    [
      'if=keyword',
      'x\\<^sub>1=variable.free',
      '\\<le>=operator',
      '?y=parameter.schematic',
      '0x1F=number',
      "''s''=string",
      "'a=typeParameter",
    ],
  ],
  [
    'consts f :: "nat list" ("(2_ \\<oplus>/ _)" 5)',
    ['nat=type', '(2=comment.template', '_=parameter.template', '\\<oplus>=operator.template', '5=number'],
  ],
  [
    'section ‹a› text ‹\\<^item> b \\<^emph>‹c› @{term "d + 1"} ‹e››',
    [
      'a=comment.heading',
      '\\<^item>=macro.list',
      'c=comment.emphasis',
      '@{term=macro',
      '+=operator',
      'e=variable',
    ],
  ],
  [
    'ML ‹fun f x = List.map "a\\"" (* b *) \\<^typ>‹nat›› term c',
    ['fun=keyword.ml', 'f=function', 'List=namespace', '"a\\""=string', '(* b *)=comment', 'nat=type'],
  ],
  [
    'theory A imports Main begin (* a\r\n\r\nb *) term "x',
    ['(* a=comment', 'b *)=comment', 'x=variable.free'],
  ],
])('%s', async (text, expected) => {
  expect(await (await open(text)).tokens()).toEqual(expect.arrayContaining(expected));
});

test('a range gives just its lines, also from inside a long text', async () => {
  const { tokens } = await open('term a\ntext ‹b\nc @{thm d}\ne›\nterm f');
  const range = { start: { line: 2, character: 1 }, end: { line: 3, character: 0 } };
  expect(await tokens('range', { range })).toEqual([
    'c =comment.documentation',
    '@{thm=macro',
    'd=variable',
    '}=macro',
  ]);
});

test('a delta turns the last result into the new one, in a text of many slices', async () => {
  const { document, tokens } = await open('lemma "a + 1" by b\n'.repeat(5000));
  const { resultId, data } = await document.request('semanticTokens/full');
  await document.change(19 * 3000, 19 * 3000, 'term "?x"\n');
  const { edits } = await document.request('semanticTokens/full/delta', { previousResultId: resultId });
  expect(edits[0].data.length).toBeLessThan(50);
  data.splice(edits[0].start, edits[0].deleteCount, ...edits[0].data);
  expect(data).toEqual((await document.request('semanticTokens/full')).data);
  expect(await tokens()).toHaveLength(5000 * 7 + 4);
});

test('the client is asked to refresh when the symbols change', async () => {
  const { session, tokens } = await open('term a', {
    files: { '/project/symbols': '\\<mine> code: 0x00e000' },
    capabilities: { workspace: { semanticTokens: { refreshSupport: true } } },
  });
  const refresh = vi.fn(() => null);
  session.client.onRequest('workspace/semanticTokens/refresh', refresh);
  await tokens();
  await session.client.sendNotification('workspace/didChangeConfiguration', {
    settings: { thy: { symbolFiles: ['symbols'] } },
  });
  await vi.waitFor(() => expect(refresh).toHaveBeenCalled(), 5000);
});
