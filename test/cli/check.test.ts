import { describe, expect, test } from 'vitest';
import { MAX_THEORY_LENGTH } from '../../server/src/isabelle/outer/theory';
import { startSession } from '../support/lsp';
import { requirePosix } from '../support/platform';
import { documented, project, theory, utf16be, utf16le } from './support/run';

const WITH_GLYPH = theory('A', 'term "P ∧ Q"');
const codesOf = ({ stdout }) => JSON.parse(stdout).map(({ file, code }) => `${file} ${code}`);

test('a clean theory passes in silence', () => {
  const { cli } = project({ 'A.thy': theory('A', 'term "P \\<and> Q"') });
  expect(cli(['check', '.'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(cli(['check', '--json', '.'])).toMatchObject({ status: 0, stdout: '[]\n' });
});

test("a literal glyph fails, as in the manual's example", () => {
  const [command, ...output] = documented('command-line.md', 'check').split('\n');
  expect(project({ 'src/A.thy': WITH_GLYPH }).shell(command.slice(2))).toMatchObject({
    status: 1,
    stdout: output.join('\n'),
  });
});

test('an error fails', () => {
  const { status, stdout } = project({ 'A.thy': 'theory A begin end' }).cli(['check', 'A.thy']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^A\.thy:1:10: error: .+ \[header\]\n$/);
});

test('an unknown name is traced to the theory beside it, in whichever order the files come', () => {
  const { cli } = project({
    'A.thy': theory('A', 'lemma "True" using far_away by simp'),
    'B.thy': theory('B', 'lemma far_away: "True" by simp'),
  });
  for (const paths of [['A.thy'], ['B.thy', 'A.thy']])
    expect(cli(['check', ...paths]).stdout).toContain('declared in B, which is not imported');
});

test('lesser findings are printed but pass, and --quiet hides them', () => {
  const { cli } = project({ 'A.thy': theory('A', 'lemma "P" sorry') });
  expect(cli(['check', 'A.thy'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^A\.thy:2:11: information: /),
  });
  expect(cli(['check', '--quiet', 'A.thy'])).toMatchObject({ status: 0, stdout: '' });
});

test("the findings are the editor's diagnostics", async () => {
  const text = theory('B', 'lemma "𝒜 \\<Longrigtharrow> ∧" sorry\nlemma "x" proof\n(* open');
  const diagnostics = await (await (await startSession()).open(text)).diagnostics();
  expect(diagnostics.length).toBeGreaterThan(1);
  expect(JSON.parse(project({ 'A.thy': text }).cli(['check', '--json', 'A.thy']).stdout)).toMatchObject(
    diagnostics.map(({ range: { start, end }, severity, code, message }) => ({
      file: 'A.thy',
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
      severity: ['error', 'warning', 'information', 'hint'][severity - 1],
      code,
      message,
    })),
  );
});

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
])('%s changes no finding', (_, store) => {
  const text = `(* ∨ *) ${WITH_GLYPH}`;
  const { status, stdout } = project({ 'A.thy': text }).cli(['check', 'A.thy']);
  expect(stdout).toMatch(/^A\.thy:1:4: .*\nA\.thy:2:9: /);
  expect(project({ 'A.thy': store(text) }).cli(['check', 'A.thy'])).toMatchObject({
    status,
    stdout,
    stderr: '',
  });
});

test.each([utf16le, utf16be])('a theory in UTF-16 fails, and is checked all the same', (store) => {
  const { cli } = project({ 'A.thy': store(theory('A')), 'B.thy': store(theory('B', 'term "a +"')) });
  expect(cli(['check', 'A.thy'])).toMatchObject({ status: 1, stdout: expect.stringContaining('UTF-16') });
  expect(codesOf(cli(['check', '--json', 'B.thy']))).toEqual(['B.thy encoding', 'B.thy inner-syntax']);
});

test('what is not checked for want of an import is said once for each cause, and can be denied', () => {
  const { cli } = project({
    'A.thy': 'theory A imports "HOL-Library.Multiset" "HOL-Library.FSet" B begin lemma "a +" oops end',
    'B.thy': 'theory B imports Far.Away begin end',
  });
  const { status, stdout } = cli(['check', 'A.thy']);
  expect([status, ...stdout.trimEnd().split('\n')]).toEqual([
    0,
    expect.stringMatching(
      /^A.thy:1:19: information: .*Multiset, HOL-Library.FSet.*--isabelle-home.*not-checked/,
    ),
    expect.stringMatching(/Far.Away \(imported by B\).* -d/),
  ]);
  expect(cli(['check', '--deny', 'not-checked', 'A.thy']).status).toBe(1);
});

test('standard input is checked, under a name if one is given', () => {
  const { cli } = project();
  expect(codesOf(cli(['check', '--json'], WITH_GLYPH))).toEqual(['<stdin> literal-glyph']);
  expect(codesOf(cli(['check', '--json', '--stdin-name', 'B.thy'], WITH_GLYPH))).toEqual([
    'B.thy theory-name',
    'B.thy literal-glyph',
  ]);
});

test('an unreadable file outranks findings, and leaves the JSON whole', () => {
  const result = project({ 'A.thy': WITH_GLYPH }).cli(['check', '--json', 'A.thy', 'Missing.thy', 'A.thy']);
  expect([result.status, codesOf(result)]).toEqual([2, ['A.thy literal-glyph', 'A.thy literal-glyph']]);
});

test('a file too large to analyse does not pass', () => {
  const result = project({ 'A.thy': WITH_GLYPH.padEnd(MAX_THEORY_LENGTH + 1) }).cli(['check', '--json', '.']);
  expect([result.status, codesOf(result)]).toEqual([2, ['./A.thy too-large']]);
});

test("a file's name cannot break the line or steer the terminal", () => {
  requirePosix('control characters in names');
  const { stdout } = project({ 'a\n\x1b[2J/A.thy': WITH_GLYPH }).cli(['check', '.']);
  expect(stdout).toMatch(/^\.\/a\\x0a\\x1b\[2J\/A\.thy:2:9: .*\n$/);
});

describe('imports', () => {
  // A misspelt command is reported only if all commands are known, which shows whether the import was read.
  const library = 'theory Lib imports Pure keywords "prove" :: thy_goal begin end';
  const importing = (name) => theory('A', 'prve "P" sorry', name);

  test("are found through the file's ROOT", () => {
    const { cli } = project({
      ROOT: 'session S = Pure + directories src lib theories A',
      'src/A.thy': theory('A', '', 'B'),
      'lib/B.thy': theory('B', '', 'A'),
    });
    const result = cli(['check', '--json', 'src/A.thy']);
    expect([result.status, codesOf(result)]).toEqual([1, ['src/A.thy import-cycle']]);
  });

  test.each([
    ['--session-dir', { 'other/ROOTS': 'L', 'other/L/ROOT': 'session L = Pure + theories Lib' }, 'other/L'],
    [
      '--isabelle-home',
      { 'other/ROOTS': 'src/L', 'other/src/L/ROOT': 'session L = Pure + theories Lib' },
      'other/src/L',
    ],
  ])('are found with %s', (option, roots, folder) => {
    const { cli } = project({ ...roots, [`${folder}/Lib.thy`]: library, 'mine/A.thy': importing('L.Lib') });
    expect(cli(['check', '--quiet', 'mine/A.thy'])).toMatchObject({ status: 0, stdout: '' });
    expect(cli(['check', option, 'other', 'mine/A.thy'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^mine\/A\.thy:\d+:1: error: /),
    });
  });
});

test("a folder's ROOT files are checked", () => {
  const { status, stdout } = project({ 'S/ROOT': 'session S HOL' }).cli(['check', '.']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^\.\/S\/ROOT:1:11: error: /);
});
