import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cliPath, project } from '../cli/support/run';
import { corpusFolder, corpusTheories } from '../support/corpus';

const WITH_LITERAL_GLYPH = 'putnam/putnam_2023_a6.thy';
const inCorpus = (args) =>
  project().run(process.execPath, [cliPath, ...args], { cwd: corpusFolder, timeout: 0 });

test("tokens prints the listing of Isabelle's own scanner", () => {
  const expected = gunzipSync(readFileSync(join(corpusFolder, 'expected-tokens.txt.gz')));
  const paths = [...expected.toString().matchAll(/^#file\t(.*)/gm)].map((match) => match[1]);
  const { status, bytes } = inCorpus(['tokens', ...paths]);
  expect([status, bytes.length, bytes.equals(expected)]).toEqual([0, expected.length, true]);
});

test('decode --write then encode --write gives back every theory that holds no literal glyph', () => {
  const { cli, folder, read, shell } = project();
  cpSync(corpusFolder, folder, { recursive: true });
  shell('chmod -R u+w .');
  const theories = corpusTheories();
  const changed = () => theories.filter(({ path, text }) => read(path) !== text).map(({ path }) => path);
  expect(cli(['decode', '--write', '.']).status).toBe(0);
  expect(changed().length).toBeGreaterThan(theories.length / 2);
  expect(cli(['encode', '--write', '.']).status).toBe(0);
  expect(changed()).toEqual([WITH_LITERAL_GLYPH]);
});

test('check fails only for a literal glyph, and for what the library of 2026 rejects', () => {
  const folders = ['Isabelle', 'afp', 'isarmathlib', 'putnam'];
  const { status, stdout, stderr } = inCorpus([
    'check',
    '--quiet',
    '--json',
    '--isabelle-home',
    'Isabelle',
    ...folders,
  ]);
  expect([status, stderr]).toEqual([1, '']);
  expect([...new Set(JSON.parse(stdout).map(({ file }) => file))]).toEqual([
    'afp/thys/Jinja/Compiler/Hidden.thy',
    'afp/thys/Optics/Scene_Spaces.thy',
    WITH_LITERAL_GLYPH,
  ]);
});
