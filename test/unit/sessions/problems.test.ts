import { describe, expect, test } from 'vitest';
import { checkProject } from '../../support/projects';

const ISABELLE = {
  '/opt/Isabelle2025/etc/symbols': '',
  '/opt/Isabelle2025/ROOT': `session HOL in h = Pure + theories Main (global)
    session "HOL-Library" in l = HOL + theories Bag
    session "HOL-Algebra" in a = HOL + sessions "HOL-Library" theories Ring`,
  '/opt/Isabelle2025/l/Bag.thy': 'imports Main',
  '/opt/Isabelle2025/a/Ring.thy': 'imports Main',
};
const ROOT = 'session P = HOL + theories A';
const A = { 'A.thy': 'imports Main' };
const LIBRARY = { 'lib/ROOT': 'session Library = HOL + theories L', 'lib/L.thy': 'imports Main' };

type Files = Record<string, string>;

function rejects(files: Files, summary: string, fixed?: string): void {
  test(`${summary}: ${JSON.stringify(files).slice(-110)}`, async () =>
    expect(await checkProject(files)).toEqual([{ summary, fixed: fixed && expect.stringContaining(fixed) }]));
}

function accepts(title: string, files: Files, settings = {}): void {
  test(`accepts ${title}`, async () => expect(await checkProject(files, settings)).toEqual([]));
}

describe('a session that ROOT does not list', () => {
  const bag = { 'A.thy': 'imports "HOL-Library.Bag"' };
  const summary = 'A.thy: error unlisted-session at HOL-Library.Bag';
  for (const [before, after] of [
    [ROOT, 'HOL + sessions "HOL-Library" theories A'],
    ['session P = HOL + sessions "Tools" theories A', 'sessions "Tools" "HOL-Library" theories'],
    [
      'session P = HOL +\r\n  sessions\r\n    Tools (* c *)\r\n  theories A',
      'Tools\r\n    "HOL-Library" (* c *)',
    ],
    ['session P = HOL +\n\toptions [a]\n\ttheories A', '[a]\n\tsessions "HOL-Library"\n\ttheories'],
  ])
    rejects({ ROOT: before, ...bag }, summary, after);
  rejects({ ROOT, 'A.thy': 'imports HOLCF' }, 'A.thy: error unlisted-session at HOLCF', 'sessions HOLCF');
  rejects(
    { ROOT, 'A.thy': 'imports B', 'B.thy': 'imports Far.F' },
    'B.thy: error unlisted-session at Far.F',
    'sessions Far',
  );
  rejects(
    { ...LIBRARY, ROOT: 'session P = "HOL-Analysis" + theories Library.L' },
    'ROOT: error unlisted-session at Library.L',
    'sessions Library theories',
  );
  accepts('what a parent lists', { ...ISABELLE, ROOT: 'session P = "HOL-Algebra" + theories A', ...bag });
  accepts('what an absent library parent may list', {
    ROOT: 'session P = "HOL-Algebra" + theories A',
    ...bag,
  });
  accepts('what an unknown parent may list', {
    ROOT: 'session P = "HOL-CSP" + theories A',
    'A.thy': 'imports Far.F G',
  });
  accepts('a theory that is not built', { ROOT, ...A, 'Scratch.thy': 'imports "HOL-Library.Bag"' });
  accepts('a theory in no session', bag);
});

describe('a directory that ROOT does not list', () => {
  const util = { 'my util/U.thy': 'imports Main' };
  rejects(
    { ROOT, ...util, 'A.thy': 'imports "my util/U"' },
    'A.thy: error unlisted-directory at my util/U',
    'directories "my util" theories',
  );
  rejects(
    { ROOT, ...util, 'A.thy': 'imports U' },
    'A.thy: error missing-import at U',
    'directories "my util"',
  );
  rejects(
    { ...util, 'p/ROOT': 'session P = HOL + theories "../my util/U"' },
    'p/ROOT: error unlisted-directory at ../my util/U',
    'directories "../my util"',
  );
  rejects(
    { ROOT, ...LIBRARY, 'A.thy': 'imports "lib/L"' },
    'A.thy: error unlisted-directory at lib/L',
    '"Library.L"',
  );
  rejects(
    { ...ISABELLE, ROOT, 'A.thy': 'imports "~~/l/Bag"' },
    'A.thy: error unlisted-directory at ~~/l/Bag',
    '"HOL-Library.Bag"',
  );
  accepts('any path outside a session', { ...util, 'A.thy': 'imports "my util/U"' });
});

describe('an import', () => {
  rejects(
    { ...ISABELLE, 'A.thy': 'imports Bag' },
    'A.thy: warning missing-import at Bag',
    '"HOL-Library.Bag"',
  );
  rejects(
    { ...ISABELLE, 'A.thy': 'imports "HOL-Library.Ring"' },
    'A.thy: error missing-import at HOL-Library.Ring',
    '"HOL-Algebra.Ring"',
  );
  rejects(
    { ROOT, 'A.thy': 'imports "HOL-Libary.Bag"' },
    'A.thy: warning unknown-session at HOL-Libary.Bag',
    '"HOL-Library.Bag"',
  );
  rejects(
    { ROOT, ...LIBRARY, 'A.thy': 'imports "lib/Library.L"' },
    'A.thy: error missing-import at lib/Library.L',
    '"Library.L"',
  );
  for (const name of ['../B', 'sub/B', '~~/src/HOL/B', '$AFP/E/B', 'HOL-Library.Bag'])
    rejects({ 'A.thy': `imports Main ${name}` }, `A.thy: error header at ${name}`, `Main "${name}" begin`);
  accepts("a user's theories named like Isabelle's logics", {
    ROOT: 'session "FOL-Fitting" = HOL + theories A',
    'A.thy': 'theory A imports Cube begin datatype t = T end',
    'Cube.thy': 'imports Main',
  });
  rejects(
    { ROOT: 'session "HOL-CSP" = HOL + theories A', 'A.thy': 'imports Cube' },
    'A.thy: error missing-import at Cube',
  );
});

describe('a generated theory gets one diagnostic', () => {
  const uses = (name: string, imports: string): string =>
    `theory ${name} imports ${imports} begin made_up x lemma "x ++> y" by (simp add: x_def) end`;
  const B = { 'B.thy': uses('B', 'A') };
  rejects(
    { ROOT: 'session P = HOL + theories B', 'A.thy': uses('A', 'Gen'), ...B },
    'A.thy: error missing-import at Gen',
  );
  for (const name of ['Gen', 'gen/Gen'])
    rejects(
      { ROOT: 'session P = HOL + directories gen theories B', 'A.thy': uses('A', `"${name}"`), ...B },
      `A.thy: warning missing-import at ${name}`,
    );
});

describe('variables', () => {
  const arch = (path: string): Files => ({
    ROOT: 'session P = HOL + directories "$ARCH" theories A Gone "$ARCH/Other"',
    'A.thy': 'imports Defs P.Defs Absent "$LIB/X"',
    'Shared.thy': 'imports Main',
    [`${path}/Defs.thy`]: 'imports Shared',
  });
  accepts('all that an unknown one could explain', arch('ARM'));
  accepts('one that stands for two folders', arch('arch/ARM'));
  accepts("one in the session's own directory", {
    ROOT: 'session P in "$X" = HOL + directories d theories A',
  });
  test('with a value, what is missing is reported', async () =>
    expect(
      (await checkProject(arch('ARM'), { variables: { ARCH: 'ARM' } })).map(({ summary }) => summary),
    ).toEqual(['ROOT: error missing-theory at Gone', 'A.thy: error missing-import at Absent']));
});

describe('a ROOT file', () => {
  const root = (text: string, more = {}): Files => ({ ...A, ...more, ROOT: text });
  rejects(root(`${ROOT} Aa`), 'ROOT: error missing-theory at Aa', 'theories A A');
  rejects(root(`${ROOT} session P in lib = HOL +`), 'ROOT: error duplicate-session at P');
  rejects(root(`${ROOT} session Q = P +`), 'ROOT: error shared-directory at Q');
  rejects(root('session P = HOL + directories "."'), 'ROOT: error shared-directory at .');
  rejects(root('session P = Library + directories lib', LIBRARY), 'ROOT: error shared-directory at lib');
  rejects(root('session P = HOL + sessions P'), 'ROOT: error session-cycle at P');
  rejects(root('session P = Far + theories Gone'), 'ROOT: warning missing-theory at Gone');
  rejects(root('session P = theories A'), 'ROOT: error root-syntax at P');
  rejects(root('session P = Hol +'), 'ROOT: warning unknown-session at Hol', '= HOL +');
  rejects(
    root('session P = HOL + sessions Lirbary', LIBRARY),
    'ROOT: warning unknown-session at Lirbary',
    'sessions Library',
  );
  rejects(root('session P in nowhere = HOL + theories X Y'), 'ROOT: warning missing-path at nowhere');
  rejects(
    root('session P = HOL + directories utl', { 'util/x': '' }),
    'ROOT: warning missing-path at utl',
    'util',
  );
  rejects(
    root(`${ROOT} document_files "Root.tex"`, { 'document/root.tex': '' }),
    'ROOT: warning missing-path at Root.tex',
    '"root.tex"',
  );
  rejects(
    root(`${ROOT} document_files "root.tex" "a.pdf"`, { 'document/root.tex': '' }),
    'ROOT: warning missing-path at a.pdf',
  );
  rejects(root(`${ROOT} document_files "root.tex" "root.bib"`), 'ROOT: warning missing-path at root.tex');
  accepts(
    'sessions that only look like known ones',
    root('session P = HOL4 + sessions Library2 LCS', LIBRARY),
  );
  accepts(
    'negative options',
    root('session P = HOL + options [a = -1, b = -1.5, c = 2.0] theories [d = - 3] A'),
  );
});

describe('leftovers', () => {
  const codes = ['oops', 'axiom', 'proof-search', 'counterexample-search', 'diagnostic-command'];
  const severities = Object.fromEntries(codes.map((code) => [code, 'warning']));
  test.each([
    ['lemma "a" oops', 'oops at oops'],
    ['axiomatization c where ax: "c"', 'axiom at axiomatization'],
    ['lemma "a" sledgehammer by simp', 'proof-search at sledgehammer'],
    ['lemma "a" try0 by simp', 'proof-search at try0'],
    ['lemma "a" nitpick [timeout = 1] by simp', 'counterexample-search at nitpick'],
    ['find_theorems "a"', 'diagnostic-command at find_theorems'],
    ['axiomatization c :: nat', undefined],
    ['lemma "a" nitpick [expect = none] by simp (* oops *) text "try"', undefined],
  ])('%s', async (body, expected) => {
    const files = { 'A.thy': `theory A imports Main begin ${body} end` };
    expect(await checkProject(files)).toEqual([]);
    expect(await checkProject(files, { severities })).toEqual(
      expected ? [{ summary: `A.thy: warning ${expected}` }] : [],
    );
  });
});

describe('options', () => {
  const withOptions = (options: string) => ({
    ...ISABELLE,
    '/opt/Isabelle2025/etc/components': 'tool',
    '/opt/Isabelle2025/etc/options': `public option timeout : real = 0 for build -- "an option x : int = 1"
      option document : string = "" (standard "true")
      option threads : int = 0
      option show_types : bool = false`,
    '/opt/Isabelle2025/tool/etc/options': 'option tool_mode : string = "a"',
    ROOT: `session P = HOL + options [${options}] theories [threads = 2] A`,
    ...A,
  });
  accepts('each type', withOptions('timeout = 1.5, document, threads = -1, show_types, tool_mode = 3'));
  accepts('any option without etc/options', { ...A, ROOT: withOptions('timout = x').ROOT });
  rejects(withOptions('timout = 1'), 'ROOT: error root-option at timout', '[timeout = 1]');
  rejects(withOptions('x = 1'), 'ROOT: warning root-option at x');
  rejects(withOptions('timeout = long'), 'ROOT: error root-option at long');
  rejects(withOptions('threads = 1.5'), 'ROOT: error root-option at 1.5');
  rejects(withOptions('show_types = True'), 'ROOT: error root-option at True');
  rejects(withOptions('tool_mode'), 'ROOT: error root-option at tool_mode');
});

describe('characters that come with pasted text', () => {
  rejects({ ROOT: 'session P =\u00a0HOL + theories A', ...A }, 'ROOT: error bad-character at \u00a0', ROOT);
});

describe('a theory name that is taken', () => {
  rejects(
    { 'A.thy': 'imports "old/A"', 'old/A.thy': 'imports Main' },
    'A.thy: error duplicate-theory at old/A',
  );
  const twice = { 'U.thy': 'imports Main', 'old/U.thy': 'imports Main', 'B.thy': 'imports U "old/U"' };
  rejects({ ...twice, 'A.thy': 'imports B' }, 'B.thy: error duplicate-theory at old/U');
});
