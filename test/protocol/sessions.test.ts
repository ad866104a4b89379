import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { fileUri } from '../../server/src/workspace/files/uris';
import { startSession } from '../support/lsp';
import { paths, project, theory } from './navigation/support';

const ROOT = 'session P = HOL +\n  theories A';
const statuses = ({ notifications }) =>
  notifications.filter(({ method }) => method === 'thy/status').map(({ params }) => params);

test('a subscribed client is told what was found, and again when that changes', async () => {
  const files = { '/project/ROOT': ROOT, '/opt/Isabelle2025/etc/symbols': '' };
  const { session, document } = await project(theory('A', 'Main Far.F'), files, {
    options: { notifications: true },
  });
  await expect
    .poll(() => statuses(session))
    .toEqual([
      {
        uri: document.uri,
        isabelle: { home: fileUri('/opt/Isabelle2025'), release: 'Isabelle2025', foundBy: 'search' },
        session: { name: 'P', root: fileUri('/project/ROOT') },
        notChecked: true,
        missingImports: [
          { name: 'Main', distribution: true },
          { name: 'Far.F', distribution: false },
        ],
      },
    ]);
  const start = document.textIn().indexOf(' Far.F');
  await document.change(start, start + ' Far.F'.length, '');
  await expect.poll(() => statuses(session).map((status) => status.missingImports.length)).toEqual([2, 1]);
});

test('other clients are told nothing', async () => {
  const { session, document } = await project(theory('A', 'Far.F'));
  await document.diagnostics();
  await session.settled();
  expect(statuses(session)).toEqual([]);
});

test('a fix edits the ROOT file as it is in the editor, and takes effect before that is saved', async () => {
  const { session, document } = await project(theory('A', '⌶Far.F'), { '/project/ROOT': ROOT });
  const unsaved = `(* new *)\n${ROOT}`;
  const root = await session.open(unsaved, '/project/ROOT', 'isabelle-root');
  const diagnostics = await document.diagnostics();
  const [action] = await document.request('codeAction', {
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  const edits = (action.edit ?? action.arguments[0]).changes[root.uri];
  const fixed = TextDocument.applyEdits(TextDocument.create('', '', 0, unsaved), edits);
  expect(fixed).toBe('(* new *)\nsession P = HOL +\n  sessions Far\n  theories A');
  await root.change(0, unsaved.length, fixed);
  await expect
    .poll(() => document.diagnostics(), { timeout: 10_000 })
    .toMatchObject([{ code: 'not-checked' }]);
});

test.each([
  ['X64', {}, 'X64'],
  ['generic', {}, 'ARM'],
  ['generic', { ARCH: 'X64' }, 'X64'],
])('from proof/%s with the variables %j, a name leads to spec/%s', async (folder, variables, chosen) => {
  const files = {
    '/project/spec/ROOT': 'session Spec = HOL + directories "$ARCH" theories Defs',
    '/project/spec/ARM/Defs.thy': theory('Defs', 'Main', 'definition bits where "bits = 32"'),
    '/project/spec/X64/Defs.thy': theory('Defs', 'Main', 'definition bits where "bits = 64"'),
  };
  const options = { path: `/project/proof/${folder}/A.thy`, settings: { variables } };
  const { document } = await project(theory('A', 'Spec.Defs', 'thm ⌶bits_def'), files, options);
  expect(paths(await document.request('definition'))).toEqual([`/project/spec/${chosen}/Defs.thy`]);
});

test('the setting chooses severities, and its mistakes are named', async () => {
  const severities = { sorry: 'error', 'literal-glyph': 'off', opps: 'error', axiom: 'loud' };
  const session = await startSession({ settings: { severities } });
  const document = await session.open(theory('A', 'Main', 'lemma "a ∧ b" sorry'));
  expect(await document.diagnostics()).toMatchObject([{ code: 'sorry', severity: 1 }]);
  const messages = session.notifications.map(({ params }) => params.message).join('\n');
  expect(messages).toContain('unknown code "opps"; did you mean "oops"?');
  expect(messages).toContain('"axiom" must be one of error, warning');
});
