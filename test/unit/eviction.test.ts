import { expect, test } from 'vitest';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from '../support/memory-host';

const theory = (name: string, imports: string, body = '') =>
  `theory ${name} imports ${imports} begin ${body} end`;
const FILES = {
  '/p/Base.thy': theory('Base', 'Main', 'consts c :: nat'),
  '/p/Mid.thy': theory('Mid', 'Base'),
  '/p/Other.thy': theory('Other', 'Main'),
  '/p/Top.thy': theory('Top', 'Mid', 'lemma c oops'),
};

test('a limited index drops the theories used longest ago, and reads them again when they are needed', async () => {
  const workspace = new Workspace(memoryHost(FILES));
  await workspace.configure({ folders: [], settings: readSettings({}), trusted: true });
  workspace.limitIndex(100);
  async function check(name: string) {
    const path = `/p/${name}.thy`;
    const document = workspace.openDocument(fileUri(path), 'isabelle', 1, FILES[path]);
    await workspace.snapshot().importsLoaded();
    const codes = (await problemsOf(workspace.snapshot(), document)).map(({ code }) => code);
    workspace.closeDocument(document.uri);
    const kept = workspace
      .snapshot()
      .theories()
      .map(({ name }) => name);
    return { codes, kept: kept.sort() };
  }
  const top = { codes: ['type-error'], kept: ['Base', 'Mid', 'Top'] };
  expect(await check('Top')).toEqual(top);
  expect(await check('Other')).toEqual({ codes: [], kept: ['Base', 'Other'] });
  expect(await check('Top')).toEqual(top);
});
