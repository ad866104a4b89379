import { describe, expect, test } from 'vitest';
import { mayLackTools } from '../support/platform';
import { documented, isInstalled, project, theory } from './support/run';

/** Opens A.thy in a batch Emacs that has the manual's set-up, evaluates Lisp, and gives what that prints. */
function inEmacs(files: Record<string, string>, script: string) {
  const here = project({
    ...files,
    '../init.el': documented('other-editors.md', 'Emacs'),
    '../script.el': `;; -*- coding: utf-8 -*-
      (setq eglot-sync-connect t make-backup-files nil)
      (find-file "A.thy")
      (run-hooks 'post-command-hook)
      (forward-line 1)
      ${script}`,
  });
  const env = { ...here.env, LC_ALL: 'C.UTF-8' };
  const { status, stdout, stderr } = here.run(
    'emacs',
    ['--batch', '-l', '../init.el', '-l', '../script.el'],
    { env },
  );
  expect(status, stderr).toBe(0);
  return { printed: stdout, saved: here.read('A.thy') };
}

const hasEglot = isInstalled('emacs', ['--batch', '--eval', "(require 'eglot)"]);

describe.skipIf(mayLackTools && !hasEglot)('Emacs (skipped where it or Eglot is not installed)', () => {
  test.each(['𝒜 \\Longrightarro', 'x\\Longrightarro', '\\<alpha>\\<Longrightarro', 'P ==>'])(
    'completes %s',
    (typed) => {
      const { printed } = inEmacs(
        { 'A.thy': theory('A') },
        `(insert ${JSON.stringify(`term "${typed}`)})
      (completion-at-point)
      (princ (thing-at-point 'line))`,
      );
      expect(printed).toBe(`term "${typed.replace(/\\<?Long.*|==>/, '\\<Longrightarrow>')}\n`);
    },
  );

  test('shows a hover', () => {
    const { printed } = inEmacs(
      { 'A.thy': theory('A', 'term "P \\<and> Q"') },
      `(search-forward "an")
      (switch-to-buffer (current-buffer))
      (let (shown)
        (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown (or text ""))))
        (while (not shown) (accept-process-output nil 0.05))
        (princ shown))`,
    );
    expect(printed).toContain('U+2227');
  });

  test('goes to a lemma of an imported theory', () => {
    const { printed } = inEmacs(
      {
        'A.thy': theory('A', 'lemma "True" by (rule obvious)', 'B'),
        'B.thy': theory('B', '\nlemma obvious: "True" by simp'),
      },
      `(search-forward "obv")
      (xref-find-definitions "obvious")
      (princ (list (buffer-name) (line-number-at-pos)))`,
    );
    expect(printed).toBe('(B.thy 3)');
  });

  test.each(['\n', '\r\n'])('encodes on a save right after an edit, with %j', (lineEnd) => {
    const text = (body) => theory('A', body).replaceAll('\n', lineEnd);
    const { saved } = inEmacs({ 'A.thy': text('term "P ∨ Q"') }, `(insert "text ‹𝒜 ∧ é› ") (save-buffer)`);
    expect(saved).toBe(text('text \\<open>\\<A> \\<and> é\\<close> term "P \\<or> Q"'));
  });
});
