import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import {
  descendantsOf,
  proverProcesses,
  realIsabelle,
  standInFiles,
  stillRunning,
  writeFiles,
} from '../support/prover/installation';
import { previewFrame } from './preview-frame';
import { useEditor } from './support';

const standIn = writeFiles(mkdtempSync(join(tmpdir(), 'thy-stand-in-')), standInFiles());
afterAll(() => rmSync(standIn, { recursive: true }));

function cases(home: string, timeout: number) {
  const editor = useEditor({
    files: {
      'Rev.thy': 'theory Rev imports Main begin\n\nend\n',
      '.vscode/settings.json': '{ "thy.prover.enabled": true, "thy.prover": { "enabled": true } }',
    },
    settings: {
      'thy.isabelleHome': home,
      'editor.autoClosingBrackets': 'never',
      'editor.autoClosingQuotes': 'never',
    },
    // A real Isabelle may keep its heaps in the real home folder.
    env: { USER_HOME: process.env.HOME },
  });
  const eventually = <T>(read: () => T) => expect.poll(read, { timeout });
  const status = async () => (await editor.statusBar()).join('|');
  const panel = (selector: string) => previewFrame(editor).locator(selector);
  const shown = async (selector: string) =>
    (await panel(selector).allInnerTexts()).map((text) => text.trim());
  async function typeLine(text: string) {
    await editor.type(text, 15);
    await editor.press('Escape');
  }

  test(
    'proves rev (rev xs) = xs from nothing, once the user has agreed',
    { timeout: 5 * timeout },
    async () => {
      await editor.open('Rev.thy');
      await eventually(editor.notifications.bind(editor)).toEqual([expect.stringContaining('Check proofs')]);
      // The workspace's own settings have started nothing.
      expect(await status()).toContain('proofs not checked');
      expect(existsSync(join(home, 'calls'))).toBe(false);
      await editor.page.getByRole('button', { name: 'Always' }).click();
      await eventually(status).toMatch(/all proofs checked · HOL · \d\.\d GB/);

      await editor.group(0).click('end');
      await editor.press('ArrowUp');
      await typeLine('lemma "rev (rev xs) = xs"');
      await eventually(() => shown('.kept')).toEqual(['1. rev (rev xs) = xs']);
      expect(await status()).not.toContain('all proofs checked');
      await typeLine('\napply (induction xs)');
      await eventually(() => shown('.made')).toEqual([
        '1. rev (rev []) = []',
        expect.stringContaining('(a # xs)'),
      ]);
      expect(await shown('.closed')).toEqual([
        expect.stringMatching(/^Replaced by this step\s+1. rev \(rev xs\) = xs/),
      ]);
      for (const theme of ['light', 'dark'] as const) {
        await editor.theme(theme);
        await editor.screenshot(`goals-${theme}`);
      }

      await panel('#pin').click();
      await eventually(() => shown('#pin')).toEqual(['Unpin']);
      await editor.command('workbench.action.focusFirstEditorGroup');
      await editor.page.locator('.monaco-editor.focused').waitFor();
      await typeLine('\napply (simp)\ntry0');
      await eventually(() => shown('#behind')).toEqual(['']);
      expect(await shown('#place')).toEqual(['Rev.thy:3']);
      await panel('#pin').click();
      await eventually(() => shown('.writeln')).toContainEqual(expect.stringContaining('Try this'));
      await editor.screenshot('goals-suggestion');
      await panel('a[href="#proof-0"]').last().click();
      await eventually(() => editor.text()).toMatch(/apply \(simp\)\n *by \w+\nend/);
      await eventually(status).toContain('all proofs checked');

      await typeLine('\nlemma "rev [] = []" sorry');
      await eventually(status).toContain('1 sorry');
      await eventually(() =>
        editor.page.locator('.glyph-margin-widgets [class*=TextEditorDecorationType]').count(),
      ).toBe(8);
      const withSorry = await editor.text();
      await editor.command('thy.findProof');
      await eventually(() => editor.quickPicks()).toContainEqual(expect.stringMatching(/^by \w+/));
      await editor.screenshot('find-a-proof');
      expect(await editor.text()).toBe(withSorry);
      await editor.page.locator('.quick-input-widget .monaco-list-row').first().click();
      await eventually(() => editor.text()).toMatch(/= \[\]" by \w+\nend/);
      await eventually(status).toContain('all proofs checked');
      await editor.save();

      const { poly } = proverProcesses(process.pid);
      const started = descendantsOf(process.pid).filter(({ pid }) => pid === poly);
      expect(started).toHaveLength(1);
      await editor.reload();
      await eventually(() => stillRunning(started)).toEqual([]);
      await eventually(status).toContain('all proofs checked');
      await editor.command('thy.stopProver');
      await eventually(status).toContain('proofs not checked');
      await eventually(() => proverProcesses(process.pid)).toEqual({ java: undefined, poly: undefined });
    },
  );
}

describe('with the stand-in', () => cases(standIn, 30_000));
describe.skipIf(!realIsabelle)('with the Isabelle of THY_ISABELLE', () => cases(realIsabelle, 90_000));
