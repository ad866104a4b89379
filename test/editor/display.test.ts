import { beforeEach, describe, expect, test } from 'vitest';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { expectMarked, openMarked, strike } from './marked';
import { withSignalledServer } from './server-process';
import { useEditor } from './support';

const lemmas = (count, from = 0) =>
  Array.from(
    { length: count },
    (_, n) => `lemma l${from + n}: "a \\<and> b \\<longrightarrow> x\\<^sub>1"\n  by simp\n`,
  ).join('');
const theory = (name, body) => `theory ${name} imports Main begin\n${body}end\n`;
const editor = useEditor({
  files: {
    'Long.thy': theory(
      'Long',
      `section \\<open>On \\<alpha>\\<close>\n${lemmas(750)}section \\<open>On \\<beta>\\<close>\n${lemmas(750, 750)}`,
    ),
    'notes.txt': 'a \\<and> b',
  },
});
beforeEach(() => editor.reset());

const rawLines = async (view = editor) => (await view.lines()).filter((line) => /[\\<>]/.test(line));

/** The lines that any frame painted during `action` showed, where they match. */
async function paintedDuring(pattern: RegExp, action: () => Promise<unknown>) {
  await editor.page.evaluate((source) => {
    const seen = (window.seen = new Set());
    const sample = () => {
      for (const line of document.querySelectorAll('.editor-instance .view-line')) {
        const shown = [...line.firstChild.children].filter(
          (span) => getComputedStyle(span).fontSize !== '0px',
        );
        const text = shown.map((span) => span.textContent).join('');
        if (new RegExp(source).test(text)) seen.add(text);
      }
    };
    // A resize observer runs after the editor's own animation frame and before the paint.
    const probe = document.body.appendChild(document.createElement('div'));
    new ResizeObserver(sample).observe(probe);
    const frame = () => {
      probe.style.width = probe.style.width === '1px' ? '2px' : '1px';
      if (window.seen === seen) requestAnimationFrame(frame);
    };
    frame();
  }, pattern.source);
  await action();
  return editor.page.evaluate(() => {
    const { seen } = window;
    window.seen = undefined;
    return [...seen];
  });
}

test('unknown and malformed symbols stay as typed, and other languages are left alone', async () => {
  await editor.openNew('\\<and> \\<foo> \\<or \\<> \\<^term> \\<^sub> ');
  await expect.poll(() => editor.line(1)).toBe('∧ \\<foo> \\<or \\<> term ⇩ ');
  await editor.command('workbench.action.splitEditor');
  await editor.open('notes.txt');
  await expect.poll(() => editor.group(0).line(1)).toContain('∧');
  expect(await editor.line(1)).toBe('a \\<and> b');
});

test("a glyph has its token's colour", async () => {
  await editor.openNew('(* c \\<or> *)\nsection \\<open>h \\<and>\\<close>\n');
  const colour = async (text) => (await editor.cells(text))[0].color;
  await expect.poll(async () => new Set([await colour('c'), await colour('h')]).size).toBe(2);
  expect([await colour('∨'), await colour('∧')]).toEqual([await colour('c'), await colour('h')]);
});

test('scripts and bold are styled', async () => {
  await editor.openNew('x\\<^sub>a\\<^sup>b\\<^bold>c\\<^sub>\\<alpha>\\<^bsup>d\\<beta>\\<^esup>e');
  await expect.poll(() => editor.line(1)).toBe('xabcα⇗dβ⇖e');
  const [x, a, b, c, alpha, , d, beta, , e] = await editor.cells('xabcα⇗dβ⇖e');
  const middle = ({ y, height }) => y + height / 2;
  for (const script of [a, b, alpha, d, beta]) expect(script.fontSize).toBeLessThan(x.fontSize);
  expect(middle(a)).toBeGreaterThan(middle(x) + 1);
  for (const raised of [b, d]) expect(middle(raised)).toBeLessThan(middle(x) - 1);
  expect([c.fontWeight, e.fontWeight, e.fontSize]).toEqual(['700', '400', x.fontSize]);
});

test('the command and the status bar switch to raw text and back', async () => {
  await openMarked(editor, 'a \\<and>⌶');
  await expect.poll(() => editor.line(1)).toBe('a ∧');
  await editor.page.locator('.statusbar-item', { hasText: 'Glyphs' }).click();
  await expect.poll(() => editor.line(1)).toBe('a \\<and>');
  expect((await editor.statusBar()).join()).toContain('Raw');
  await editor.command('thy.toggleGlyphs');
  await expect.poll(() => editor.line(1)).toBe('a ∧');
});

test('glyphs follow edits, undo, a change of language and changes on disk', async () => {
  const file = await openMarked(editor, '⌶a \\<and> b\n\\<or>');
  await strike(editor, 'x⏎y⏎z');
  await expect
    .poll(async () => (await editor.lines()).map((line) => line.trim()))
    .toEqual(['x', 'y', 'za ∧ b', '∨']);
  for (let step = 0; step < 12; step++) await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.lines()).toEqual(['a ∧ b', '∨']);

  editor.write(file, '\\<le> ∧\n\\<ge>\\<ge>');
  await expect.poll(() => editor.lines()).toEqual(['≤ ∧', '≥≥']);
  await expect.poll(() => editor.text()).toBe('\\<le> ∧\n\\<ge>\\<ge>');
  await editor.evaluate(
    ({ languages, window }) =>
      void languages.setTextDocumentLanguage(window.activeTextEditor.document, 'plaintext'),
  );
  await expect.poll(() => editor.line(2)).toBe('\\<ge>\\<ge>');
});

test('no frame shows raw text while typing', async () => {
  await openMarked(editor, 'term "\\<forall>x. ⌶ \\<or> y"');
  await editor.cells('∨');
  const raw = await paintedDuring(/\\<|[a-z]>/, async () => {
    for (const keys of ['a ==>', ' b =>', '⌫', 'c <=', '←', '⌦']) {
      await strike(editor, keys, 30);
      for (let trip = 0; trip < 4; trip++) await editor.command('noop');
    }
    await expect.poll(() => editor.line(1)).toBe('term "∀x. a ⟹ b c  ∨ y"');
  });
  expect(raw).toEqual([]);
});

describe('in a long theory', () => {
  test.each(['SIGCONT', 'SIGSTOP'])(
    'no frame shows raw text while scrolling by pages, and a jump is drawn too, with a server that got %s',
    async (signal) => {
      await editor.open('Long.thy');
      await editor.select(0);
      await editor.cells('l9: "a ∧ b ⟶ x1"');
      // The margins follow the screen by a round trip.
      await editor.settle();
      await withSignalledServer(editor, signal, async () => {
        const raw = await paintedDuring(/\\</, async () => {
          for (let page = 0; page < 20; page++) {
            await editor.press('PageDown');
            await editor.command('noop');
          }
        });
        expect(raw).toEqual([]);
        await editor.press('ControlOrMeta+End');
        await editor.cells('l1499: "a ∧ b ⟶ x1"');
      });
    },
  );

  test('sticky scroll shows glyphs', async () => {
    await editor.open('Long.thy');
    for (const [offset, heading] of [
      [20_000, 'α'],
      [80_000, 'β'],
      [20_000, 'α'],
    ] as const) {
      await editor.select(offset);
      await expect.poll(() => editor.stickyLines()).toContain(`section ‹On ${heading}›`);
    }
    await expect
      .poll(() => editor.evaluate(({ window }) => window.activeTextEditor.options.lineNumbers))
      .toBe(1);
  });

  test('sticky scroll shows glyphs when the server answers in the middle of a correction', async () => {
    await editor.open('Long.thy');
    await editor.select(20_000);
    await expect.poll(() => editor.stickyLines()).toContain('section ‹On α›');
    await withSignalledServer(editor, 'SIGSTOP', async (pid) => {
      await editor.select(editor.disk('Long.thy').indexOf(' b ', 80_000));
      await expect.poll(() => editor.stickyLines()).toContainEqual(expect.stringContaining('\\<beta>'));
      const keys = strike(editor, '←→'.repeat(20));
      await editor.command('noop');
      process.kill(pid, 'SIGCONT');
      await keys;
    });
    await expect.poll(() => editor.stickyLines()).toContain('section ‹On β›');
  });

  test('folds and split editors draw each glyph once', async () => {
    await editor.open('Long.thy');
    await editor.select(0);
    await editor.command('workbench.action.splitEditor');
    await editor.cells('l9:');
    await editor.command('editor.fold', { selectionLines: [4, 8, 10, 20] });
    await editor.cells('l9: "a ∧ b ⟶ x1"⋯');
    for (const group of [0, 1]) {
      await expect
        .poll(async () => (await editor.group(group).lines()).find((line) => line.includes('l9:')))
        .toMatch(/^lemma l9: "a ∧ b ⟶ x1"⋯?$/);
      expect(await rawLines(editor.group(group))).toEqual([]);
    }
  });

  test('a peek view shows glyphs', async () => {
    await editor.openNew('term "\\<or>"\n');
    await editor.evaluate(async ({ commands, window, Location, Position, Uri }, path) => {
      const target = new Location(Uri.file(path), new Position(2001, 0));
      await commands.executeCommand(
        'editor.action.peekLocations',
        window.activeTextEditor.document.uri,
        new Position(0, 0),
        [target],
        'peek',
      );
    }, editor.path('Long.thy'));
    await editor.view('.peekview-widget .monaco-editor').cells('l999: "a ∧ b ⟶ x1"');
  });
});

describe('fonts', () => {
  async function fontsOfGlyphs() {
    const devtools = await editor.page.context().newCDPSession(editor.page);
    await devtools.send('DOM.enable');
    await devtools.send('CSS.enable');
    const { root } = await devtools.send('DOM.getDocument', { depth: -1 });
    const { nodeIds } = await devtools.send('DOM.querySelectorAll', {
      nodeId: root.nodeId,
      selector: '.editor-instance .view-line [class*="-3"]',
    });
    const fonts = await Promise.all(
      nodeIds.map(async (nodeId) => {
        const { node } = await devtools.send('DOM.describeNode', { nodeId });
        const before = node.pseudoElements?.[0]?.nodeId;
        return before ? (await devtools.send('CSS.getPlatformFontsForNode', { nodeId: before })).fonts : [];
      }),
    );
    return fonts.flat();
  }

  test('the bundled font draws every glyph, in each kind of theme and when zoomed', async ({
    onTestFinished,
  }) => {
    const coded = builtinSymbols.entries.filter(({ glyph }) => glyph);
    await editor.openNew(
      coded.map(({ symbol }, index) => symbol + (index % 22 === 21 ? '\n' : ' ')).join(''),
    );
    await expect
      .poll(async () => (await fontsOfGlyphs()).filter((font) => font.isCustomFont).length)
      .toBe(439);
    onTestFinished(() => editor.theme('light'));
    for (const theme of ['dark', 'highContrast', 'highContrastLight'] as const) {
      await editor.theme(theme);
      await expect.poll(rawLines).toEqual([]);
      await editor.screenshot(`glyphs-${theme}`);
    }
    const size = async () => (await editor.cells('𝒜'))[0].fontSize;
    const before = await size();
    for (let step = 0; step < 3; step++) await editor.command('editor.action.fontZoomIn');
    onTestFinished(() => editor.command('editor.action.fontZoomReset'));
    await expect.poll(size).toBeGreaterThan(before * 1.2);
  });

  test("the user's font comes first, and its name cannot inject style", async ({ onTestFinished }) => {
    await openMarked(editor, 'a \\<and>⌶');
    onTestFinished(() => editor.configure('thy.glyphFont'));
    await editor.configure('thy.glyphFont', `'My Font', x"; color: red; } * { display: none`);
    await expect
      .poll(async () => (await editor.cells('∧'))[0].fontFamily)
      .toMatch(/^"My Font", "x\\"; color: red; } \* { display: none", /);
    expect((await editor.cells('∧'))[0].color).toBe((await editor.cells('a'))[0].color);
    await expectMarked(editor, 'a \\<and>⌶');
  });
});
