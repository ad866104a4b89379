import { expect, test } from 'vitest';
import { pathOf, uriOf } from '../../support/simulated-machine';
import { project, theory } from './support';

const preparing = { capabilities: { textDocument: { rename: { prepareSupport: true } } } };
const open = async (body: string) => (await project(theory('A', 'Main', body), {}, preparing)).document;

test('a rename is prepared with the name as it is drawn, and stores escapes', async () => {
  const document = await open('term "λα. ⌶α"');
  const { range, placeholder } = await document.request('prepareRename');
  expect([document.textIn(range), placeholder]).toEqual(['\\<alpha>', 'α']);
  const { changes } = await document.request('rename', { newName: 'β' });
  expect(document.applied(changes[document.uri])).toContain('term "\\<lambda>\\<beta>. \\<beta>"');
});

test('a refusal is an error that says why', async () => {
  await expect((await open('term "⌶rev"')).request('prepareRename')).rejects.toThrow('outside the workspace');
  await expect((await open('term "λx. ⌶x + y"')).request('rename', { newName: 'y' })).rejects.toMatchObject({
    code: -32803,
    message: 'That would capture the y in line 2.',
  });
});

const confirming = {
  capabilities: {
    workspace: {
      workspaceEdit: { documentChanges: true, resourceOperations: ['rename'], changeAnnotationSupport: {} },
    },
  },
};
const USER = { '/project/B.thy': theory('B', 'A', 'thm A.f_def') };
const textsOf = (edits) => edits.map(({ newText }) => newText);

test('one edit holds the changes of all theories', async () => {
  const { document } = await project(theory('A', 'Main', 'definition "⌶f = 0"'), USER);
  const { changes } = await document.request('rename', { newName: 'g' });
  expect(Object.keys(changes).map(pathOf)).toEqual(['/project/A.thy', '/project/B.thy']);
});

test('an uncertain place needs confirmation; a client that cannot ask is refused, with the place', async () => {
  const text = theory('A', 'Main', 'definition "⌶f = 0"\nML ‹"A.f"›');
  const able = await project(text, {}, confirming);
  const { documentChanges, changeAnnotations } = await able.document.request('rename', { newName: 'g' });
  expect(documentChanges[0].edits.map(({ annotationId }) => changeAnnotations[annotationId])).toEqual([
    undefined,
    { label: 'Not certain: it stands in an ML string', needsConfirmation: true },
  ]);
  const { document } = await project(text);
  await expect(document.request('rename', { newName: 'g' })).rejects.toThrow('A.thy:3, in an ML string');
});

test("renaming a theory's header moves its file, after the edits", async () => {
  const { document } = await project(theory('⌶A', 'Main', 'definition "f = 0"'), USER, confirming);
  const { documentChanges } = await document.request('rename', { newName: 'C' });
  expect(
    documentChanges.map((change) => (change.edits ? textsOf(change.edits) : pathOf(change.newUri))),
  ).toEqual([['C'], ['C', 'C'], '/project/C.thy']);
});

test('renaming a file renames its theory, or says why not', async () => {
  const { session } = await project(theory('A', 'Main', 'definition "f = 0"'), USER);
  const willRename = (name) =>
    session.client.sendRequest('workspace/willRenameFiles', {
      files: [{ oldUri: uriOf('/project/A.thy'), newUri: uriOf(`/project/${name}.thy`) }],
    });
  expect(Object.keys(session.offered.workspace).sort()).toEqual(['fileOperations', 'workspaceFolders']);
  expect(Object.values((await willRename('C')).changes).map(textsOf)).toEqual([['C'], ['C', 'C']]);
  expect(await willRename('my theory')).toBeNull();
  expect(session.notifications.at(-1).params.message).toMatch(/^Only the file was renamed.*not a valid name/);
});
