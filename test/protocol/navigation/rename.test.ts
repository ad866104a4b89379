import { expect, test } from 'vitest';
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
