import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mayLackTools } from '../support/platform';
import { checkout, documented, isInstalled, project, theory } from './support/run';

/** Opens A.thy in a headless Neovim that has the manual's set-up, and runs Lua in it. */
function inNeovim(files: Record<string, string>, script: string, settings?: string) {
  const here = project(files);
  const setUp = documented('other-editors.md', 'Neovim');
  here.write('../home/.config/nvim/plugin/isabelle.lua', settings ? setUp.replace(/^.*/, settings) : setUp);
  const env = {
    ...here.env,
    THY_DRIVER: join(checkout, 'test/cli/support/neovim-driver.lua'),
    THY_SCRIPT: script,
    THY_RESULT: here.path('../result.json'),
  };
  const args = ['--headless', '-n', '-i', 'NONE', 'A.thy', '-c', 'lua dofile(vim.env.THY_DRIVER)'];
  const { stderr } = here.run('nvim', args, { env });
  const { value, error } = JSON.parse(here.read('../result.json'));
  expect(error).toBeUndefined();
  expect(stderr).not.toMatch(/error|E\d+:/i);
  return { value, messages: stderr, saved: here.read('A.thy') };
}

describe.skipIf(mayLackTools && !isInstalled('nvim'))('Neovim (skipped where it is not installed)', () => {
  test('completes symbols, abbreviations and keywords', () => {
    const { value } = inNeovim(
      { 'A.thy': theory('A') },
      String.raw`
        local lines = {}
        for _, typed in ipairs({ 'term "é 𝒜 \\an', 'term "P ==>', 'term "x\\<lt>^sub', 'interpretat' }) do
          press('2Gcc' .. typed .. '<C-x><C-o>')
          press('<Esc>')
          table.insert(lines, vim.fn.getline(2))
        end
        return lines`,
    );
    expect(value).toEqual([
      'term "é 𝒜 \\<and>',
      'term "P \\<Longrightarrow>',
      'term "x\\<^sub>',
      'interpretation',
    ]);
  });

  test('shows a hover', () => {
    const { value } = inNeovim(
      { 'A.thy': theory('A', 'term "P \\<and> Q"') },
      String.raw`
        wait_for_server()
        press('2GfaK')
        local popup = wait_for('the hover', function() return vim.api.nvim_list_wins()[2] end)
        return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(popup), 0, -1, true), '\n')`,
    );
    expect(value).toContain('∧');
    expect(value).toContain('\\isasymand');
  });

  test('shows diagnostics', () => {
    const { value } = inNeovim(
      { 'A.thy': theory('A', 'term "P ∧ Q"') },
      `local found = wait_for('a diagnostic', function() return vim.diagnostic.get(0)[1] end)
      return { found.lnum, found.col, found.code }`,
    );
    expect(value).toEqual([1, 8, 'literal-glyph']);
  });

  test('goes to a lemma of an imported theory', () => {
    const { value } = inNeovim(
      {
        ROOT: 'session S = HOL + directories lib theories A',
        'A.thy': theory('A', 'lemma "True" by (rule obvious)', 'B'),
        'lib/B.thy': theory('B', '\nlemma obvious: "True" by simp'),
      },
      `wait_for_server()
      press('2G$bgd')
      wait_for('the jump', function() return vim.fn.expand('%:t') ~= 'A.thy' end)
      return { vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.expand('<cword>') }`,
    );
    expect(value).toEqual(['B.thy', 3, 'obvious']);
  });

  test.each(['\n', '\r\n'])('encodes on a save that comes before the server is up, with %j', (lineEnd) => {
    const text = (body) => theory('A', body).replaceAll('\n', lineEnd);
    const { saved } = inNeovim({ 'A.thy': text('') }, `press('2Gitext ‹𝒜 ∧ é 𝒜∨›<Esc>:w<CR>') return true`);
    expect(saved).toBe(text('text \\<open>\\<A> \\<and> é \\<A>\\<or>\\<close>'));
  });

  test('encodes the symbols of a file that the settings name', () => {
    const { saved } = inNeovim(
      { 'A.thy': theory('A'), own: '\\<snow> code: 0x2603' },
      `press('2Gitext "☃"<Esc>:w<CR>') return true`,
      "local settings = { symbolFiles = { 'own' } }",
    );
    expect(saved).toBe(theory('A', 'text "\\<snow>"'));
  });

  test('still saves, with a warning, when the server is gone', () => {
    const { saved, messages } = inNeovim(
      { 'A.thy': theory('A') },
      `local client = wait_for_server()
      client:stop()
      wait_for('the exit', function() return not vim.lsp.get_client_by_id(client.id) end)
      press('2Gi∧<Esc>:w<CR>')
      return true`,
    );
    expect(saved).toBe(theory('A', '∧'));
    expect(messages).toContain('glyphs were not encoded');
  });
});
