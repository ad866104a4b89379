import { expect, test } from 'vitest';
import { startSession } from '../support/lsp';

const theory = (body: string) => `theory A imports Main begin\ntext \\<open>${body}\\<close>\nend`;

/** Makes each replacement at its first match, and gives the theory after all fixes that restore a symbol. */
async function restored(body: string, replacements: string[][]): Promise<string> {
  const document = await (await startSession()).open(theory(body));
  for (const [marked, text] of replacements) {
    const [before, replaced] = marked.split('|');
    const start = document.textIn().indexOf(before + replaced) + before.length;
    await document.change(start, start + replaced.length, text);
  }
  const diagnostics = await document.diagnostics();
  const range = { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } };
  const actions = await document.request('codeAction', { range, context: { diagnostics } });
  const fixes = actions.filter(({ title, isPreferred }) => title.startsWith('Restore') && isPreferred);
  return document.applied(fixes.flatMap(({ edit }) => edit.changes[document.uri]));
}

test.each([
  ['a cut', 'a \\<in> b', [['\\<i|n', 'm']], 'a \\<in> b'],
  [
    'several keys',
    '\\<and>',
    [
      ['\\<and|>', ''],
      ['\\<and|', 'yz'],
      ['\\<andyz|', '>'],
    ],
    '\\<and>',
  ],
  [
    'later edits',
    'a \\<in> b',
    [
      ['\\<i|n', 'm'],
      ['|a ', '\\<or>'],
      ['\\<im>| b', '\\<le>'],
    ],
    '\\<or>\\<in>\\<le>',
  ],
  [
    'a change of case',
    'a \\<and> b \\<or>',
    [['|a \\<and> b \\<or>', 'A \\<AND> B \\<OR>']],
    'A \\<and> B \\<or>',
  ],
  [
    'a way through a known symbol',
    '\\<le>',
    [
      ['\\<|l', 'g'],
      ['\\<g|e', 'q'],
    ],
    '\\<ge>',
  ],
])('the fix restores what %s made unknown', async (_, body, replacements, expected) =>
  expect(await restored(body, replacements)).toBe(theory(expected)),
);

test.each([
  ['a whole escape is replaced', '\\<and>', [['|\\<and>', '\\<mine>']], '\\<mine>'],
  ['the new symbol is known', '\\<mu>', [['\\<|m', 'n']], '\\<nu>'],
  [
    'the symbol is written anew',
    'a\\<in>',
    [
      ['\\<i|n', 'm'],
      ['|\\<im>', ''],
      ['>a|', '\\<im>'],
    ],
    'a\\<im>',
  ],
])('nothing is restored when %s', async (_, body, replacements, expected) =>
  expect(await restored(body, replacements)).toBe(theory(expected)),
);
