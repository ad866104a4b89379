import { describe, expect, test } from 'vitest';
import { startSession } from '../support/lsp';

const inTheory = (body, header = '') => `theory A imports Main ${header} begin\n${body}\nend`;
const TYPED = { triggerKind: 2, triggerCharacter: '?' };

/** The body after accepting each item, best first. */
async function completions(body, { context = undefined, header = '', ...options } = {}) {
  const document = await (await startSession(options)).open(inTheory(body, header));
  const { items } = await document.request('completion', { context });
  const results = items
    .sort((a, b) => ((a.sortText ?? a.label) < (b.sortText ?? b.label) ? -1 : 1))
    .map(({ textEdit }) => document.applied([textEdit]).split('\n').slice(1, -1).join('\n'));
  return { items, results };
}

describe('completion', () => {
  test.each([
    ['term "a \\an⌶ b"', 'term "a \\<and> b"'],
    ['term "a \\<an⌶ b"', 'term "a \\<and> b"'],
    ['term "a \\<an⌶> b"', 'term "a \\<and> b"'],
    ['term "a \\<fo⌶rall>b"', 'term "a \\<forall>b"'],
    ['term "x\\<^su⌶"', 'term "x\\<^sub>"'],
    ['term "\\subset⌶"', 'term "\\<subset>"'],
    ['term "\\in⌶"', 'term "\\<in>"'],
    ['term "a ==>⌶"', 'term "a \\<Longrightarrow>"'],
    ['term "a /\\⌶"', 'term "a \\<and>"'],
    ['term "a <.⌶"', 'term "a \\<leftarrow>"'],
    ['term "ALL⌶"', 'term "\\<forall>"'],
    ['term "%⌶"', 'term "\\<lambda>"'],
    ['text \\<open>\\alph⌶\\<close>', 'text \\<open>\\<alpha>\\<close>'],
    ['ML \\<open>\\alph⌶\\<close>', 'ML \\<open>\\<alpha>\\<close>'],
    ['term "⌶"', 'term \\\\<open>$0\\\\<close>'],
    ['lemm⌶', 'lemma'],
    ['hence⌶', 'then have'],
  ])('%s offers %s first', async (body, first) => {
    expect((await completions(body)).results[0]).toBe(first);
  });

  test.each([
    ['\\comm⌶', '\\\\<comment> \\\\<open>$0\\\\<close>'],
    ['\\emph⌶', '\\\\<^emph>\\\\<open>$0\\\\<close>'],
    ['\\lbrakk⌶', '\\\\<lbrakk>$0\\\\<rbrakk>'],
    ['\\open⌶', '\\\\<open>$0\\\\<close>'],
    ['context⌶', 'context\nbegin\n$0\nend'],
  ])('%s offers a template', async (body, template) => {
    expect((await completions(body)).results).toContain(template);
  });

  test('a client without snippets gets plain text', async () => {
    expect((await completions('\\emph⌶', { capabilities: {} })).results).toEqual([
      '\\<^emph>',
      '\\<^emph>\\<open>\\<close>',
    ]);
  });

  test.each([
    'datatype t = A |⌶',
    'lemma x :⌶',
    'ML \\<open>fn x =>⌶\\<close>',
    'text \\<open>a ==>⌶\\<close>',
    'term "a \\<and>⌶"',
    'term "a ===>⌶"',
    'term "a"⌶',
  ])('typing %s offers no symbol', async (body) => {
    const { items } = await completions(body, { context: TYPED });
    expect(items.filter(({ label }) => label.includes('\\<'))).toEqual([]);
  });

  test('keywords are offered in outer syntax only, and not before a word', async () => {
    const offersLemma = async (body) =>
      (await completions(body)).items.some(({ label }) => label === 'lemma');
    expect(
      await Promise.all(['lem⌶', 'term "lem⌶"', '(* lem⌶ *)', 'lem⌶x', 'lemma⌶'].map(offersLemma)),
    ).toEqual([true, false, false, false, false]);
  });

  test('only a form that is useless as typed is preselected, and items show their glyph', async () => {
    const first = async (body) => (await completions(body)).items[0];
    expect(await first('term "\\an⌶"')).toMatchObject({ label: '\\<and>', detail: '∧', preselect: true });
    expect((await first('term "a ==⌶"')).preselect).toBeUndefined();
    expect((await first('text \\<open>\\item⌶\\<close>')).preselect).toBeUndefined();
  });

  test("the header's and the user's abbreviations are offered", async () => {
    expect((await completions('term "+++⌶"', { header: 'abbrevs "+++" = "\\<oplus>"' })).results).toEqual([
      'term "\\<oplus>"',
    ]);
    const settings = { abbreviations: { '==': '≈' } };
    expect((await completions('term "==⌶"', { settings })).results).toEqual(['term "\\<approx>"']);
  });
});

describe('hover', () => {
  async function hover(body, options = {}) {
    const document = await (await startSession(options)).open(inTheory(body));
    const result = await document.request('hover');
    return result && { text: result.contents.value, on: document.textIn(result.range) };
  }

  test.each([
    ['(* ⌶\\<and> *)', '\\<and>'],
    ['(* \\<and⌶> *)', '\\<and>'],
    ['(* ⌶∧ *)', '∧'],
  ])('%s describes the symbol', async (body, on) => {
    expect(await hover(body)).toEqual({
      on,
      text: '**∧** `\\<and>` `U+2227`\n\n- To type it: `\\and` or `/\\` or `&` or `\\<and>`\n- Group: logic\n- LaTeX: `\\isasymand`',
    });
  });

  test.each([
    ['\\<^sub>', '`\\isactrlsub`'],
    ['\\<^const_name>', '`\\isactrlconstUNDERSCOREname`'],
    ['\\<times>', '`<*>`'],
    ['\\<nowhere>', 'Not in the symbol table'],
  ])('%s shows %s', async (symbol, shown) => {
    expect((await hover(`(* ⌶${symbol} *)`)).text).toContain(shown);
  });

  test('ordinary text has none', async () => {
    expect(await hover('(* \\<and>⌶é *)')).toBeNull();
  });

  test('Markdown and HTML from a symbol file stay text', async () => {
    const files = { '/project/symbols': '\\<x> code: 0x2603 group: [a](command:b)<img> abbrev: `*`' };
    const { text } = await hover('(* ⌶\\<x> *)', { files, settings: { symbolFiles: ['symbols'] } });
    expect(text).toContain('`` `*` ``');
    expect(text).toContain('\\[a\\]\\(command\\:b\\)\\<img\\>');
  });
});

test('thy/display gives the drawings of the lines asked for', async () => {
  const session = await startSession();
  const { uri } = await session.open('\\<or>\na \\<and> \\<what> \\<or\n\\<or>');
  const result = await session.client.sendRequest('thy/display', { uri, lines: [{ first: 1, last: 1 }] });
  expect(result).toMatchObject({ version: 1, drawings: [{ line: 1, start: 2, end: 8, glyph: '∧' }] });
});

test('thy/display adds the lines that sticky scroll may show', async () => {
  const session = await startSession();
  const lines = [
    'section "\\<or>"',
    '',
    'section "\\<and>"',
    '',
    'lemma "\\<le>"',
    '',
    '  apply a',
    '  apply b',
  ];
  const { uri } = await session.open(lines.join('\n'));
  const { drawings } = await session.client.sendRequest('thy/display', {
    uri,
    lines: [{ first: 7, last: 7 }],
  });
  expect(drawings.map(({ glyph }) => glyph)).toEqual(['∧', '≤']);
});
