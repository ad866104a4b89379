import { expect, test } from 'vitest';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { encode } from '../../server/src/isabelle/symbols/codec';
import { useEditor } from './support';

const SOURCE = encode(
  `theory Terms imports Main begin

lemma "∀bnd. fre bnd ∧ b ∨ c ⟶ rev xs = []"
proof
  fix sko
  show "fre sko" sorry
qed

end`,
  builtinSymbols,
);
const editor = useEditor({ files: { 'Terms.thy': SOURCE } });

const colours = () =>
  Promise.all(['fre', 'bnd', 'sko', 'rev'].map(async (name) => (await editor.cells(name))[0].color));

test.each([
  ['light', 'rgb(11, 63, 224)'],
  ['dark', 'rgb(108, 182, 255)'],
  ['highContrast', 'rgb(108, 182, 255)'],
  ['highContrastLight', 'rgb(11, 63, 224)'],
] as const)('free, bound and fixed variables and constants differ in the %s theme', async (theme, blue) => {
  await editor.open('Terms.thy');
  await editor.theme(theme);
  await expect.poll(async () => (await colours())[0]).toBe(blue);
  expect(new Set(await colours()).size).toBe(4);
  await editor.screenshot(`terms-${theme}`);
});

test('a term is explained in the hover and by the command', async () => {
  const brackets = '∀bnd. ((((fre bnd) ∧ b) ∨ c) ⟶ ((rev xs) = []))';
  await editor.theme('light');
  await editor.open('Terms.thy');
  expect(await editor.hover('∨')).toContain(brackets);
  await editor.screenshot('terms-hover');
  await editor.select(SOURCE.indexOf('fre'));
  await editor.command('thy.explainTerm');
  await expect.poll(() => editor.group(1).line(3)).toBe(`  ${brackets}`);
  await editor.screenshot('terms-explained');
});

test('a syntax error shows as it is typed, and its fix mends it', async () => {
  await editor.reset();
  await editor.openNew('theory Slip imports Main begin\nlemma "P " oops\nend', 'Slip.thy');
  await editor.select('theory Slip imports Main begin\nlemma "P '.length);
  await editor.type('-> P', 40);
  await editor.page.locator('.squiggly-error').waitFor();
  await expect.poll(() => editor.hover('→')).toContain('No notation in force');
  await editor.select('theory Slip imports Main begin\nlemma "P '.length);
  await editor.openQuickFixes();
  await editor.page.locator('.action-widget', { hasText: 'longrightarrow' }).waitFor();
  await editor.press('Enter');
  await expect.poll(() => editor.line(2)).toBe('lemma "P ⟶ P" oops');
});
