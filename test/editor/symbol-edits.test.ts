// A drawn symbol is one character in every edit, whichever of VS Code's commands makes it.
import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { expectMarked, marked, openMarked, strike } from './marked';
import { KEY, SMALL_VIEWPORT, useEditor } from './support';

const [UNDO, REDO] = ['ControlOrMeta+Z', 'ControlOrMeta+Shift+Z'];
const FORMULA = 'f n \\<in> S \\<and> n > 0 \\<longrightarrow> \\<nu>';
const RENAMED = 'f m \\<in> S \\<and> m > 0 \\<longrightarrow> \\<nu>';

const editor = useEditor({ viewport: SMALL_VIEWPORT });
beforeEach(() => editor.reset());

async function expectText(text: string): Promise<void> {
  await expect.poll(() => editor.text()).toBe(text);
  await editor.settle();
  expect(await editor.text()).toBe(text);
}

/** The action gives `after`, and is one step for undo and redo. */
async function expectStep(action: () => Promise<unknown>, after: string): Promise<void> {
  const before = await editor.text();
  await action();
  await expectText(after);
  await editor.command('workbench.action.focusActiveEditorGroup');
  for (const [key, text] of [
    [UNDO, before],
    [REDO, after],
    [UNDO, before],
  ]) {
    await editor.press(key);
    await expectText(text);
  }
}

async function replaceAll(searchString: string, replaceString: string): Promise<void> {
  for (let time = 0; time < 2; time++)
    await editor.command('editor.actions.findWithArgs', {
      searchString,
      replaceString,
      isCaseSensitive: true,
    });
  await editor.command('editor.action.replaceAll');
}

test.each([
  ['ControlOrMeta+D', 1],
  ['ControlOrMeta+D', 4],
  ['ControlOrMeta+F2', 1],
  ['ControlOrMeta+Shift+L', 1],
])('%s, %i times, passes over the letters of escapes', async (key, times) => {
  await editor.openNew(FORMULA);
  await editor.select([2, 3]);
  await editor.press(...Array(times).fill(key));
  await strike(editor, 'm');
  await expectMarked(editor, RENAMED.replaceAll('m', 'm⌶'));
});

test.each([
  ['⌶\\<alpha> \\<alpha>\\<^sub>1 alpha \\<alpha>', '⟪\\<alpha>⟫ \\<alpha>\\<^sub>1 alpha ⟪\\<alpha>⟫'],
  ['\\<gamma>⌶ \\<Gamma> \\<lambda>\\<gamma>.', '⟪\\<gamma>⟫ \\<Gamma> \\<lambda>⟪\\<gamma>⟫.'],
  ['x⌶\\<^sub>1 x x\\<^sub>12 x\\<^sub>1', '⟪x\\<^sub>1⟫ x x\\<^sub>12 ⟪x\\<^sub>1⟫'],
  ['⌶x x\\<^sub>1 \\<x> xs \\<forall>x', '⟪x⟫ x\\<^sub>1 \\<x> xs \\<forall>⟪x⟫'],
])('Ctrl+D and Change All Occurrences go by whole words in %s', async (before, after) => {
  for (const keys of [['ControlOrMeta+D', 'ControlOrMeta+D'], ['ControlOrMeta+F2']]) {
    await openMarked(editor, before);
    for (const key of keys) {
      await editor.settle();
      await editor.press(key);
    }
    await expectMarked(editor, after);
  }
});

test.each([
  [FORMULA, 'n', 'm', RENAMED],
  ['n \\<nu>', 'n', 'm', 'm \\<nu>'],
  ['a > b \\<and> a < b', '>', '≥', 'a \\<ge> b \\<and> a < b'],
  ['\\<Rightarrow> a \\<Rightarrow>', '\\<Rightarrow>', '\\<rightarrow>', '\\<rightarrow> a \\<rightarrow>'],
  ['a \\<Rightarrow>', '\\<Rightarrow>', '\\<rightarrow>', 'a \\<rightarrow>'],
])('Replace All in %s of %s by %s', async (before, sought, replacement, after) => {
  await editor.openNew(before);
  await expectStep(() => replaceAll(sought, replacement), after);
});

test('a match that Find has opened is spared by Replace All, and can be typed over', async () => {
  await editor.openNew('a \\<and>');
  await editor.select([5, 6]);
  await replaceAll('n', 'm');
  await expectText('a \\<and>');
  await editor.command('workbench.action.focusActiveEditorGroup');
  await editor.select([5, 6]);
  await strike(editor, 'x');
  await expectMarked(editor, 'a \\<ax⌶d>');
});

test('Replace All with so many matches that VS Code rewrites the whole text', async () => {
  await editor.openNew(`${FORMULA}\n`.repeat(4000));
  await replaceAll('n', 'm');
  await expect.poll(async () => (await editor.text()) === `${RENAMED}\n`.repeat(4000)).toBe(true);
});

test.each([
  ['Lowercase', 'P \\<Longrightarrow> Q', 'p \\<Longrightarrow> q'],
  ['Uppercase', 'p \\<and> \\<a>\\<^sub>i', 'P \\<and> \\<a>\\<^sub>I'],
  ['Snakecase', 'aB \\<Longrightarrow> \\<AA>', 'a_b \\<Longrightarrow> \\<AA>'],
])('Transform to %s', async (name, before, after) => {
  await editor.openNew(before);
  await editor.select([0, before.length]);
  await expectStep(() => editor.command(`editor.action.transformTo${name}`), after);
});

test.each([
  ['a \\<and>⌶ b', () => editor.press(KEY.deleteWordLeft), 'a  b'],
  ['a ⌶\\<and> b', () => editor.command('deleteWordRight'), 'a  b'],
  ['a⌶\\<and> b', () => editor.command('editor.action.transposeLetters'), '\\<and>a b'],
  ['a \\<or>\\<and>⌶', () => editor.command('editor.action.transposeLetters'), 'a \\<and>\\<or>'],
  ['a ⌶', () => editor.paste('α ∧ β'), 'a \\<alpha> \\<and> \\<beta>'],
])('one step in %s, by %s', async (before, action, after) => {
  await openMarked(editor, before);
  await expectStep(action, after);
});

test('undo and redo count each press, however fast', async () => {
  await openMarked(editor, 'a \\<and> \\<or> \\<le>⌶');
  for (const after of ['a \\<and> \\<or> ⌶', 'a \\<and> ⌶', 'a ⌶']) {
    await editor.press(KEY.deleteWordLeft);
    await expectMarked(editor, after);
  }
  // Another tab in between gives the document a new editor.
  const { fileName } = await editor.evaluate(({ window }) => ({
    fileName: window.activeTextEditor.document.fileName,
  }));
  await editor.openNew('');
  await editor.open(fileName);
  await editor.press(UNDO, UNDO);
  await expectText('a \\<and> \\<or> ');
  await editor.press(REDO, REDO, UNDO);
  await expectText('a \\<and> ');
});

test('overtyping', async ({ onTestFinished }) => {
  await openMarked(editor, 'a ⌶\\<and>\\<or>bc');
  await editor.command('editor.action.toggleOvertypeInsertMode');
  onTestFinished(() => editor.command('editor.action.toggleOvertypeInsertMode'));
  await strike(editor, '&\\x');
  await expectMarked(editor, 'a &\\x⌶c');
});

test('a right click, and then a paste', async () => {
  await openMarked(editor, 'a \\<and> b⌶');
  const { x, y } = await editor.point('∧', { at: 0.2 });
  await editor.page.mouse.click(x, y, { button: 'right' });
  await editor.page.getByRole('menuitem', { name: /Change All Occurrences/ }).waitFor();
  await expectMarked(editor, 'a ⌶\\<and> b');
  await editor.press('Escape');
  await editor.paste('α');
  await expectMarked(editor, 'a \\<alpha>⌶\\<and> b');
});

test('a word dragged onto a symbol lands beside it', async () => {
  await editor.openNew('foo a \\<longrightarrow> b');
  await editor.select([0, 3]);
  const [from, to] = [await editor.point('foo'), await editor.point('⟶', { at: 0.9 })];
  const { mouse } = editor.page;
  await expectStep(async () => {
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 8 });
    await mouse.up();
    await expectMarked(editor, ' a \\<longrightarrow>⟪foo⟫ b');
  }, ' a \\<longrightarrow>foo b');
});

test('Cursor Undo goes back by whole symbols', async () => {
  await openMarked(editor, 'a ⌶\\<and>\\<or> b');
  for (const [act, after] of [
    [() => strike(editor, '→'), 'a \\<and>⌶\\<or> b'],
    [() => strike(editor, '→'), 'a \\<and>\\<or>⌶ b'],
    [() => editor.command('cursorUndo'), 'a \\<and>⌶\\<or> b'],
    [() => editor.command('cursorUndo'), 'a ⌶\\<and>\\<or> b'],
    [() => strike(editor, 'Z'), 'a Z⌶\\<and>\\<or> b'],
  ]) {
    await act();
    await expectMarked(editor, after);
  }
});

test('what is meant for an escape stays', async () => {
  const file = await openMarked(editor, 'a \\<a⌶nd> b');
  await strike(editor, '⌫⌦⌦or');
  await expectMarked(editor, 'a \\<or⌶> b');

  await editor.select([0, 9]);
  await editor.paste('a \\<Or> b');
  await expectMarked(editor, 'a \\<Or> b⌶');

  // VS Code shrinks each of these to the characters that differ.
  for (const text of [
    'a \\<or> b',
    '\\<alpha>\\<^sub>1',
    '\\<beta>',
    'b',
    '\\<le>',
    '<=',
    '\\<and>',
    '/\\',
  ]) {
    await editor.select(0);
    await editor.evaluate(({ Range, window, workspace, WorkspaceEdit }, text) => {
      const edit = new WorkspaceEdit();
      edit.replace(window.activeTextEditor.document.uri, new Range(0, 0, 1, 0), text);
      return workspace.applyEdit(edit);
    }, text);
    await expectText(text);
  }

  for (const text of ['\\<and>', '\\<amd>']) {
    editor.write(file, text);
    await editor.command('workbench.action.files.revert');
    await expectText(text);
  }
});

/** Commands that keep every symbol, and those that may remove some from the lines of the selection. */
const KEEPING = [
  ...['Uppercase', 'Lowercase', 'Titlecase', 'Snakecase', 'Camelcase', 'Pascalcase', 'Kebabcase'].map(
    (name) => `transformTo${name}`,
  ),
  ...'transposeLetters transpose moveLinesUpAction moveLinesDownAction copyLinesDownAction duplicateSelection joinLines sortLinesAscending reverseLines indentLines outdentLines commentLine blockComment insertLineAfter moveCarretLeftAction moveCarretRightAction inPlaceReplace.up insertCursorBelow insertCursorAbove addSelectionToNextFindMatch selectHighlights jumpToBracket'.split(
    ' ',
  ),
]
  .map((name) => `editor.action.${name}`)
  .concat(
    'cursorWordLeft cursorWordEndRight cursorWordPartLeft cursorWordPartRightSelect cursorDown cursorUpSelect cursorColumnSelectDown cursorUndo'.split(
      ' ',
    ),
  );
const REMOVING = [
  ...'deleteLeft deleteRight deleteWordLeft deleteWordRight deleteWordPartLeft deleteWordPartRight deleteWordStartLeft deleteWordEndRight deleteInsideWord deleteAllLeft deleteAllRight lineBreakInsert tab type'.split(
    ' ',
  ),
  'editor.action.deleteLines',
];
const LINES = [
  'f n \\<in> S\\<and>n > (\\<nu> x\\<^sub>1)',
  '  \\<forall>xs. aB\\<Longrightarrow>\\<Gamma>_n',
  '\\<open>\\<A>\\<^sup>\\<alpha> or 12\\<close>',
  'n\\<le>\\<lambda>a. a \\<or> b',
];

test('a seeded run of editing commands leaves the symbols that were not touched', async () => {
  const text = LINES.join('\n');
  const stops = [...text.matchAll(/(?:\\<\^su[bp]>)?(?:\\<\w+>|[^])|$/g)].map(({ index }) => index);
  const rounds = fc.sample(
    fc.record({
      anchor: fc.constantFrom(...stops),
      head: fc.option(fc.constantFrom(...stops), { freq: 2 }),
      commands: fc.array(fc.constantFrom(...KEEPING, ...REMOVING), { minLength: 1, maxLength: 3 }),
    }),
    {
      seed: Number(process.env.THY_SEED ?? 1),
      numRuns: Number(process.env.THY_ROUNDS ?? 80),
      unbiased: true,
    },
  );
  const symbolsOf = (text: string) => text.match(/\\<\^?\w+>/g) ?? [];
  const known = new Set(symbolsOf(text));
  await editor.openNew('');
  for (const { anchor, head, commands } of rounds) {
    await editor.evaluate(
      ({ Range, window }, text) =>
        window.activeTextEditor.edit((edit) => edit.replace(new Range(0, 0, 999, 0), text)),
      text,
    );
    await editor.select(0);
    await editor.settle();
    await editor.select([anchor, head ?? anchor]);
    for (const command of commands) {
      const before = await marked(editor);
      // Some commands trip over their own edits when two cursors are close.
      await editor
        .command(command, ...(command === 'type' ? [{ text: 'z' }] : []))
        .catch((error) => expect(error.message).toContain('Overlapping ranges'));
      await editor.settle();
      const after = await marked(editor);
      const story = `${command} on\n${before}\ngave\n${after}\n`;
      const debris = after.replace(/\\<\^?\w+>/g, (symbol) => (known.has(symbol) ? ' ' : symbol));
      expect.soft(debris, story).not.toMatch(/[\\<]|[a-z]{2}>/i);
      const untouched = REMOVING.includes(command) ? before.replace(/.*(⌶|⟪[^]*?⟫).*/g, '') : before;
      const left = symbolsOf(after);
      const lost = symbolsOf(untouched).filter(
        (symbol) => !left.includes(symbol) || !left.splice(left.indexOf(symbol), 1),
      );
      expect.soft(lost, story).toEqual([]);
    }
    // However far undo goes, it stops at no half escape.
    if ((await editor.text()) === text) continue;
    await editor.command('undo');
    await editor.settle();
    const undone = await editor.text();
    expect
      .soft(
        undone.replace(/\\<\^?\w+>/g, (symbol) => (known.has(symbol) ? ' ' : symbol)),
        `undo of ${commands}`,
      )
      .not.toMatch(/[\\<]|[a-z]{2}>/i);
  }
}, 600_000);
