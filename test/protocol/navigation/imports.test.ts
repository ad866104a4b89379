import { describe, expect, test } from 'vitest';
import { displayPath } from '../../../server/src/workspace/files/uris';
import { problemsOf } from '../../../server/src/workspace/queries/problems';
import { startSession } from '../../support/lsp';
import { paths, project, theory } from './support';
import { hostWith, uriOf } from '../../support/simulated-machine';

const ISABELLE = {
  '/isa/etc/symbols': '',
  '/isa/ROOTS': '# comment\n\nsrc/HOL\nsrc/Pure\n',
  '/isa/src/Pure/ROOT': 'session Pure = theories Pure (global)',
  '/isa/src/Pure/Pure.thy': 'theory Pure begin end',
  '/isa/src/HOL/ROOT':
    'session HOL = Pure + theories Main (global) session "HOL-Library" in Library = HOL + theories Bag',
  '/isa/src/HOL/Main.thy': theory('Main', 'Pure'),
  '/isa/src/HOL/Library/Bag.thy': theory('Bag', 'Main'),
};
const FILES = {
  ...ISABELLE,
  '/project/ROOT': 'session P = HOL + sessions Q "HOL-Library" directories sub theories B',
  '/project/B.thy': theory('B', 'Main'),
  '/project/sub/C.thy': theory('C', 'Main'),
  '/other/deep/ROOT': 'session Q in "q" = HOL + theories D G (global)',
  '/other/deep/q/D.thy': theory('D', 'Main'),
  '/other/deep/q/G.thy': theory('G', 'Main'),
  '/afp/ROOTS': 'thys',
  '/afp/thys/ROOTS': 'Entry-1\r\n..\r\n',
  '/afp/thys/Entry-1/ROOT': 'session "Entry-1" = HOL + theories E',
  '/afp/thys/Entry-1/E.thy': theory('E', 'Main'),
  '/home/me/F.thy': theory('F', 'Main'),
};
const OPTIONS = {
  folders: ['/project', '/other'],
  settings: { isabelleHome: '/isa', sessionDirectories: ['/afp'] },
};

test.each([
  ['B', '/project/B.thy'],
  ['C', '/project/sub/C.thy'],
  ['"sub/C"', '/project/sub/C.thy'],
  ['"../project/./B"', '/project/B.thy'],
  ['P.C', '/project/sub/C.thy'],
  ['Q.D', '/other/deep/q/D.thy'],
  ['G', '/other/deep/q/G.thy'],
  ['Main', '/isa/src/HOL/Main.thy'],
  ['HOL.Main', '/isa/src/HOL/Main.thy'],
  ['"HOL-Library.Bag"', '/isa/src/HOL/Library/Bag.thy'],
  ['"~~/src/HOL/Library/Bag"', '/isa/src/HOL/Library/Bag.thy'],
  ['"Entry-1.E"', '/afp/thys/Entry-1/E.thy'],
  ['"$AFP/Entry-1/E"', '/afp/thys/Entry-1/E.thy'],
  ['"$MINE/q/D"', '/other/deep/q/D.thy'],
  ['"~/F"', '/home/me/F.thy'],
])('the import %s is a link to %s', async (name, path) => {
  const host = hostWith(FILES, { MINE: '/other/deep' });
  const session = await startSession({ host, ...OPTIONS });
  const document = await session.open(theory('A', name.replace(/(?=\w)/, '⌶')));
  expect(paths(await document.request('documentLink'))).toEqual([path]);
  expect(paths(await document.request('definition'))).toEqual([path]);
  expect(await problemsOf(session.workspace.snapshot(), session.workspace.document(document.uri))).toEqual(
    [],
  );
});

async function problems(imports, files = FILES, options: object = OPTIONS) {
  const { session, document } = await project(theory('A', imports), files, options);
  const found = await problemsOf(session.workspace.snapshot(), session.workspace.document(document.uri));
  return found
    .filter(({ code }) => code !== 'malformed-symbol' && code !== 'not-checked')
    .map(
      ({ severity, message, fixes }) => `${severity}: ${message}${fixes?.[0] ? ` ${fixes[0].title}` : ''}`,
    );
}

describe('a missing import', () => {
  test.each([
    ['Nope', 'error: There is no theory Nope in the session P.'],
    ['"sub/Nope"', `error: There is no theory Nope in ${displayPath(uriOf('/project/sub'))}.`],
    ['"HOL-Library.Bga"', 'error: There is no theory Bga in the session HOL-Library. Change to Bag'],
    ['"B.thy"', 'error: An import names a theory, without .thy. Remove .thy'],
  ])('%s is reported', async (name, message) => expect(await problems(name)).toEqual([message]));

  test.each(['Unknown.X', '"$UNSET/X"', '"~~/src/HOL/X"', 'Complex_Main', 'ZF', '"\ud800/X"'])(
    '%s is not certain',
    async (name) => expect(await problems(name)).toEqual([]),
  );
  test('is not the library when there is no Isabelle', async () =>
    expect(
      await problems(
        'Main "HOL-Library.Bag" HOL.List',
        { '/project/ROOT': 'session P = HOL + sessions "HOL-Library" theories A' },
        {},
      ),
    ).toEqual([]));
  test('may be global in a session that is not there', async () =>
    expect(await problems('Nope', { '/project/ROOT': 'session P = Far + theories A' }, {})).toEqual([]));
  test('is a warning with a partial copy of the library', async () => {
    const files = Object.fromEntries(Object.entries(FILES).filter(([path]) => path !== '/isa/etc/symbols'));
    expect(await problems('"HOL-Library.Nope"', files)).toEqual([
      "warning: There is no theory Nope in the session HOL-Library. This copy of Isabelle's sources may be incomplete.",
    ]);
  });
  test('is a warning outside any session', async () =>
    expect(await problems('Nope', {}, {})).toEqual(['warning: There is no theory Nope in this folder.']));
  test('is not one that an untrusted workspace may not see', async () => {
    const options = { options: { trusted: false } };
    const { document } = await project(
      theory('A', '"../secret/S"'),
      { '/secret/S.thy': theory('S', 'Main') },
      options,
    );
    expect(await document.request('documentLink')).toEqual([]);
    expect(await document.diagnostics()).toMatchObject([{ code: 'not-checked' }]);
  });
});

test("an absent theory is taken to import Isabelle's Main", async () => {
  const files = { ...FILES, '/isa/src/HOL/Main.thy': theory('Main', 'Pure', 'lemma a: "A" sorry') };
  const { document } = await project(theory('A', 'Unknown.X', 'thm ⌶a'), files, OPTIONS);
  expect(paths(await document.request('definition'))).toEqual(['/isa/src/HOL/Main.thy']);
  expect(await document.request('documentLink')).toEqual([]);
});

test('a cycle is reported on the import that leads into it', async () => {
  const files = {
    '/project/B.thy': theory('B', 'C'),
    '/project/C.thy': theory('C', 'A'),
    '/project/D.thy': theory('D', 'D'),
  };
  expect(await problems('D B', files, {})).toEqual(['error: The imports form a cycle: A → B → C → A.']);
  expect(await problems('A', {}, {})).toEqual(['error: The imports form a cycle: A → A.']);
});

test('a single file with no folder finds its ROOT file and its neighbours', async () => {
  const { document } = await project(theory('C', 'B'), FILES, { folders: [], path: '/project/sub/C.thy' });
  expect(paths(await document.request('documentLink'))).toEqual(['/project/B.thy']);
});

test('of two sessions with one name, the nearer is taken', async () => {
  const copy = (top) => ({
    [`${top}/lib/ROOT`]: 'session L = HOL + theories B',
    [`${top}/lib/B.thy`]: theory('B', 'Main'),
  });
  const files = { ...copy('/project/old'), ...copy('/project/new'), ...copy('/project/zero') };
  const { document } = await project(theory('A', 'L.B'), files, { path: '/project/new/app/A.thy' });
  expect(paths(await document.request('documentLink'))).toEqual(['/project/new/lib/B.thy']);
});

describe('keywords', () => {
  const syntaxOf = async (imports, files = {}, options = {}) => {
    const { session, document } = await project(theory('A', imports), files, options);
    const opened = session.workspace.document(document.uri);
    const { keywords, abbrevs } = opened.theory.syntax;
    return {
      has: (name) => keywords.get(name) !== undefined,
      abbrevs,
      known: session.workspace.snapshot().knowsAllCommands(opened),
    };
  };

  test('and abbreviations follow imports transitively, and each comes once', async () => {
    const declaring = 'theory C imports Main keywords "cmd" :: diag abbrevs "<+>" = "⊕" begin end';
    const files = {
      '/project/B.thy': theory('B', 'C'),
      '/project/C.thy': declaring,
      '/project/D.thy': theory('D', 'Main'),
    };
    const { has, abbrevs, known } = await syntaxOf('B C', files);
    expect([has('cmd'), has('datatype'), known]).toEqual([true, true, true]);
    expect(abbrevs.filter(({ typed }) => typed === '<+>')).toEqual([
      { typed: '<+>', replacement: '\\<oplus>' },
    ]);
    expect((await syntaxOf('D', files)).has('cmd')).toBe(false);
  });
  test.each([
    ['"HOL-Eisbach.Eisbach_Tools"', 'method', true],
    ['"~~/src/HOL/Library/Simps_Case_Conv"', 'simps_of_case', true],
    ['HOLCF', 'fixrec', true],
    ['Main', 'method', false],
    ['Pure', 'datatype', false],
    ['Unknown.X', 'datatype', true],
  ])('of the absent %s: %s is %s', async (name, keyword, expected) =>
    expect((await syntaxOf(name)).has(keyword)).toBe(expected),
  );
  test('are not all known when an import of an import is absent', async () =>
    expect((await syntaxOf('B', { '/project/B.thy': theory('B', 'Unknown.X') })).known).toBe(false));
});

describe('completion', () => {
  const complete = async (text, params = {}) => {
    const { document } = await project(text, { ...FILES, '/project/ml/tool.ML': '' }, OPTIONS);
    const { items } = await document.request('completion', params);
    return items.filter(({ kind }) => [9, 17, 19].includes(kind)).map(({ textEdit }) => textEdit.newText);
  };
  test.each([
    ['theory A imports B ⌶ begin end', expect.arrayContaining(['C', 'Main', 'Q.', '"HOL-Library.$0"'])],
    ['theory A imports B ⌶ begin end', expect.not.arrayContaining(['A'])],
    ['theory A imports Ma⌶', ['Main']],
    ['theory A imports Main Q.⌶ begin end', ['Q.D', 'Q.G']],
    ['theory A imports "HOL-Library.B⌶" begin end', ['HOL-Library.Bag']],
    ['theory A imports "sub/⌶" begin end', ['sub/C']],
    ['theory A imports "~~/src/HOL/L⌶" begin end', ['~~/src/HOL/Library/']],
    [theory('A', 'Main', 'ML_file ‹ml/t⌶›'), ['ml/tool.ML']],
    [theory('A', 'Main', 'term B⌶'), []],
    ['theory B⌶ imports Main begin end', []],
  ])('%s', async (text, expected) => expect(await complete(text)).toEqual(expected));
});

test('a loaded file is a link when it exists', async () => {
  const body = 'ML_file ‹ml/a.ML› ML_file "missing.ML" external_file "~~/etc/symbols"';
  const { document } = await project(
    theory('A', 'Unknown.X', body),
    { ...ISABELLE, '/project/ml/a.ML': '' },
    OPTIONS,
  );
  expect(paths(await document.request('documentLink'))).toEqual(['/project/ml/a.ML', '/isa/etc/symbols']);
});

test('a ROOT file has links, definitions and diagnostics', async () => {
  const session = await startSession({ files: { ...FILES, '/project/document/root.tex': '' }, ...OPTIONS });
  const text =
    'session P = HOL + sessions ⌶Q directories sub theories B C Nope document_files "root.tex"\nsession R = HOL-Library +';
  const document = await session.open(text, '/project/ROOT', 'isabelle-root');
  expect(paths(await document.request('documentLink'))).toEqual([
    '/isa/src/HOL/ROOT',
    '/other/deep/ROOT',
    '/project/B.thy',
    '/project/sub/C.thy',
    '/project/document/root.tex',
    '/isa/src/HOL/ROOT',
  ]);
  const range = { start: { line: 0, character: 8 }, end: { line: 0, character: 9 } };
  expect(await document.request('definition')).toEqual([{ uri: uriOf('/other/deep/ROOT'), range }]);
  expect((await document.diagnostics()).map((found) => document.textIn(found.range))).toEqual([
    'Nope',
    'HOL-Library',
  ]);
});
