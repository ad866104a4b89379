import { describe, expect, test } from 'vitest';
import { project, theory } from './support/run';

describe('format', () => {
  const [untidy, tidy] = ['   lemma "True" \n by simp', 'lemma "True"\n  by simp'];

  test('--check names what --write then changes, keeping line ends and the mark', () => {
    const saved = (body) => `\ufeff${theory('A', body).replaceAll('\n', '\r\n')}`;
    const { cli, read } = project({ 'A.thy': saved(untidy), 'B.thy': theory('B', tidy) });
    expect(cli(['format', '--check', '.'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^\S*A.thy:2: [^\n]*\n$/),
    });
    expect(read('A.thy')).toBe(saved(untidy));
    expect(cli(['format', '--write', '.']).status).toBe(0);
    expect(read('A.thy')).toBe(saved(tidy));
    expect(cli(['format', '--check', '.'])).toMatchObject({ status: 0, stdout: '' });
  });

  test("is a filter, and knows the imports' commands", () => {
    const { cli } = project({ 'K.thy': 'theory K imports Main keywords "mine" :: thy_decl begin end' });
    const { stdout } = cli(['format', '--stdin-name', 'A.thy'], theory('A', `${tidy}\n    mine x`, 'K'));
    expect(stdout).toBe(theory('A', `${tidy}\nmine x`, 'K'));
  });

  test('refuses a ROOT file', () => {
    const { cli } = project({ ROOT: 'session S = HOL +\n   theories A' });
    expect(cli(['format', '--write', 'ROOT'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a theory'),
    });
  });
});

test('outline lists items with their places, and says when commands may be missing', () => {
  const body = 'section ‹One›\ndatatype t = L | R';
  const { cli } = project({ 'A.thy': theory('A', body), 'B.thy': theory('B', body, 'Gone') });
  expect(cli(['outline', 'A.thy']).stdout).toMatch(/^ +3 +datatype t$/m);
  const { items, complete } = JSON.parse(cli(['outline', '--json', 'A.thy']).stdout);
  expect(complete).toBe(true);
  expect(items[1]).toMatchObject({
    name: 'One',
    children: [
      { name: 't', command: 'datatype', line: 3, column: 10, children: [{ name: 'L' }, { name: 'R' }] },
    ],
  });
  expect(JSON.parse(cli(['outline', '--json', 'B.thy']).stdout).complete).toBe(false);
  const absent = cli(['outline', '--json', 'C.thy']);
  expect([absent.status, JSON.parse(absent.stdout).error]).toEqual([2, expect.stringContaining('C.thy')]);
});

test('graph prints the imports as DOT and as JSON', () => {
  const { cli } = project({ 'A.thy': theory('A'), 'B.thy': theory('B', '', 'A Gone') });
  expect(cli(['graph', 'A.thy', 'B.thy']).stdout).toContain('"A.thy" -> "B.thy";');
  expect(JSON.parse(cli(['graph', '--json', 'B.thy']).stdout)).toEqual({
    theories: [
      {
        name: 'B',
        file: 'B.thy',
        imports: [
          { name: 'A', file: 'A.thy' },
          { name: 'Gone', file: null },
        ],
      },
    ],
    complete: false,
    gaps: [expect.stringContaining('Gone')],
  });
  expect(JSON.parse(cli(['graph', '--json', 'A.thy']).stdout).complete).toBe(true);
});

describe('check', () => {
  const body = 'text {* a *}\nlemma "a ∧∧ b"\nlemma "c" sorry';

  test('--fix applies the sure fixes only, and reports the rest', () => {
    const { cli, read } = project({ 'A.thy': theory('A', body) });
    const { status, stdout } = cli(['check', '--fix', 'A.thy']);
    expect(read('A.thy')).toBe(
      theory('A', 'text \\<open> a \\<close>\nlemma "a \\<and>\\<and> b"\nlemma "c" sorry'),
    );
    expect([status, stdout]).toEqual([1, cli(['check', 'A.thy']).stdout]);
    expect(cli(['check', '--fix'], body).status).toBe(2);
  });

  test('--json and --sarif carry the fixes', () => {
    const { cli } = project({ 'a b/A.thy': theory('A', 'term "a ∧ b"') });
    const [{ fixes }] = JSON.parse(cli(['check', '--json', 'a b']).stdout);
    const edits = [{ line: 2, column: 9, endLine: 2, endColumn: 10, text: '\\<and>' }];
    expect(fixes).toMatchObject([{ sure: true, edits }]);
    const [run] = JSON.parse(cli(['check', '--sarif', 'a b', 'Gone.thy']).stdout).runs;
    const region = { startLine: 2, startColumn: 9, endLine: 2, endColumn: 10 };
    expect(run.invocations[0].executionSuccessful).toBe(false);
    expect(run.results).toMatchObject([
      {
        ruleId: 'literal-glyph',
        level: 'warning',
        locations: [{ physicalLocation: { artifactLocation: { uri: 'a%20b/A.thy' }, region } }],
        fixes: [{ artifactChanges: [{ replacements: [{ deletedRegion: region }] }] }],
      },
    ]);
  });
});
