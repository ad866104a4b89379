import { expect, test } from 'vitest';
import { startSession } from '../support/lsp';

const open = async (text: string) => (await startSession()).open(text, '/project/tool.ML', 'isabelle-ml');
const labels = async (text: string) =>
  (await (await open(text)).request('completion', { context: { triggerKind: 2 } })).items.map(
    ({ label }) => label,
  );

test('a symbol has its hover', async () => {
  const document = await open('val t = \\<^term>\\<open>a ⌶\\<and> b\\<close>');
  expect((await document.request('hover')).contents.value).toContain('isasymand');
});

test('abbreviations are offered in strings and antiquotations, and only names in code', async () => {
  expect(await labels('fn x =>⌶')).toEqual([]);
  expect(await labels('val s = "a =>⌶"')).toContain('\\<Rightarrow>');
  expect(await labels('\\<^typ>\\<open>a =>⌶\\<close>')).toContain('\\<Rightarrow>');
  expect(await labels('val x = \\Rightarr⌶')).toContain('\\<Rightarrow>');
});

test('only symbols are checked, and saving encodes', async () => {
  const document = await open('fun lemma (*) x = "∧" ^ \'a ` end {* \\<and');
  expect((await document.diagnostics()).map(({ code }) => code)).toEqual([
    'literal-glyph',
    'malformed-symbol',
  ]);
  expect(document.applied(await document.request('willSaveWaitUntil', { reason: 1 }))).toContain('"\\<and>"');
});

test('it has colours, and nothing of a theory’s structure', async () => {
  const document = await open('fun f x =\n        x;\n');
  expect((await document.request('semanticTokens/full')).data.length).toBeGreaterThan(0);
  expect((await document.request('documentSymbol')) ?? []).toEqual([]);
  const options = { tabSize: 2, insertSpaces: true };
  expect((await document.request('formatting', { options })) ?? []).toEqual([]);
});
