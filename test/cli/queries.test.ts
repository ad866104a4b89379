import { chmodSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { requirePosix } from '../support/platform';
import { cliPath, project, theory } from './support/run';

const files = (name = 'double') => ({
  ROOT: 'session S = HOL + directories sub theories A B\n',
  'sub/A.thy': theory('A', `definition "${name} x = x + x"\nlemma gap: "${name} 0 = 0" sorry`),
  'B.thy': theory(
    'B',
    `lemma mid: "${name} 0 = 0" by (rule gap)\ntheorem top: "A" using mid ${name}_def by simp`,
    'A',
  ),
});
const AT = 'sub/A.thy:2:13';
const contents = (here, names = Object.keys(files())) =>
  Object.fromEntries(names.map((name) => [name, here.read(name)]));

test('hover prints the declaration, and says whether it knew all imports', () => {
  const { cli } = project({ ...files(), 'C.thy': theory('C', 'term rev', 'Main Missing') });
  expect(cli(['hover', 'B.thy:2:13']).stdout).toContain('definition "double x = x + x"');
  expect(JSON.parse(cli(['hover', '--json', 'B.thy:2:13']).stdout)).toMatchObject({
    line: 2,
    column: 13,
    endColumn: 19,
    complete: true,
  });
  expect(JSON.parse(cli(['hover', '--json', 'C.thy:2:6']).stdout)).toMatchObject({
    complete: false,
    gaps: [expect.stringContaining('not found')],
  });
});

test('references searches the whole session, also from one of its folders', () => {
  const here = project(files());
  expect(here.cli(['references', AT]).stdout).toMatch(
    /^sub.A.thy:3:13: lemma gap.*\nB.thy:2:13: lemma mid.*\n$/,
  );
  const { stdout } = here.run(process.execPath, [cliPath, 'references', '--json', 'A.thy:2:13'], {
    cwd: here.path('sub'),
  });
  expect(JSON.parse(stdout)).toMatchObject({
    name: 'double',
    declaration: { file: 'A.thy', line: 2 },
    references: [{ file: 'A.thy' }, { file: here.path('B.thy') }],
    complete: true,
  });
});

test('--dependents lists the results that rest on a sorry', () => {
  expect(project(files()).cli(['references', '--dependents', 'sub/A.thy:3:28']).stdout).toBe(
    'B.thy:2:7: lemma mid\nB.thy:3:9: theorem top\n',
  );
});

test.each([
  [['hover', 'B.thy'], 2, 'no FILE:LINE:COLUMN'],
  [['hover', 'Missing.thy:1:1'], 2, 'Missing.thy: no such file'],
  [['references', 'B.thy:99:1'], 2, 'has no line 99'],
  [['references', 'B.thy:2:99'], 2, 'has no column 99'],
  [['references', 'B.thy:1:1'], 1, 'no name here'],
  [['rename', AT, 'A', '--write'], 1, 'capture the A in line 3 of B'],
])('a failure is JSON too: %j', (args, status, cause) => {
  const result = project(files()).cli([...args, '--json']);
  expect([result.status, JSON.parse(result.stdout)]).toEqual([
    status,
    { error: expect.stringContaining(cause), complete: false },
  ]);
});

test('rename prints a diff that git applies, and changes nothing by itself', () => {
  const here = project(files());
  const [constant, renamed] = [
    here.cli(['rename', AT, 'twice']),
    here.cli(['rename', 'sub/A.thy:1:8', 'Base']),
  ];
  expect(contents(here)).toEqual(files());
  expect(here.run('git', ['apply'], { input: constant.stdout }).status).toBe(0);
  expect(contents(here)).toEqual(files('twice'));
  expect(renamed.stdout).toContain('rename from sub/A.thy\nrename to sub/Base.thy\n');
});

test('in a folder of a repository, the diff has its paths from the top', () => {
  const here = project(files());
  here.run('git', ['init', '-q']);
  const { stdout } = here.run(process.execPath, [cliPath, 'rename', 'A.thy:2:13', 'twice'], {
    cwd: here.path('sub'),
  });
  expect(here.run('git', ['apply'], { input: stdout }).status).toBe(0);
  expect(contents(here)).toEqual(files('twice'));
});

test('a theory whose file is a link to another folder is not renamed', () => {
  requirePosix('symbolic links');
  const here = project({ 'far/A.thy': theory('A', ''), 'near/B.thy': theory('B', '', 'A') });
  symlinkSync('../far/A.thy', here.path('near/A.thy'));
  const { stderr } = here.cli(['rename', 'near/A.thy:1:8', 'C']);
  expect(stderr).toContain('is a link to');
});

test("--write keeps each file's form, and renaming back restores the bytes", () => {
  const saved = { ...files(), 'B.thy': `\ufeff${files()['B.thy'].replaceAll('\n', '\r\n').trimEnd()}` };
  const here = project(saved);
  expect(here.cli(['rename', '--write', AT, 'twice']).stderr).toContain('4 places in 2 files');
  expect(here.read('B.thy')).toBe(saved['B.thy'].replaceAll('double', 'twice'));
  here.cli(['rename', '--write', 'sub/A.thy:1:8', 'Base']);
  expect([existsSync(here.path('sub/A.thy')), here.read('ROOT')]).toEqual([
    false,
    saved.ROOT.replace(' A ', ' Base '),
  ]);
  here.cli(['rename', '--write', 'sub/Base.thy:1:8', 'A']);
  here.cli(['rename', '--write', AT, 'double']);
  expect(contents(here)).toEqual(saved);
});

test('uncertain places hold --write back until they are decided', () => {
  const here = project({ ...files(), 'C.thy': theory('C', 'ML \\<open>"A.double"\\<close>', 'A') });
  const held = here.cli(['rename', '--write', AT, 'twice']);
  expect([held.status, contents(here)]).toEqual([1, files()]);
  expect(held.stderr).toContain('C.thy:2:14: uncertain, since it stands in an ML string');
  expect(here.cli(['rename', '--write', '--uncertain', 'change', AT, 'twice']).status).toBe(0);
  expect(here.read('C.thy')).toContain('"A.twice"');
});

test('a file that cannot be written, or written back, leaves all as they were', () => {
  requirePosix('file modes');
  const here = project(files());
  chmodSync(here.path('B.thy'), 0o444);
  expect(here.cli(['rename', '--write', AT, 'twice'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('read-only'),
  });
  chmodSync(here.path('B.thy'), 0o644);
  here.write('C.thy', Buffer.from(theory('C', '(* Müller *) term double', 'A'), 'latin1'));
  expect(here.cli(['rename', '--write', AT, 'twice'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('C.thy: not valid UTF-8'),
  });
  expect([contents(here), readdirSync(here.path('sub'))]).toEqual([files(), ['A.thy']]);
});
