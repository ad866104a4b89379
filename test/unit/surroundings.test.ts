import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decode } from '../../server/src/isabelle/symbols/codec';
import { nodeHost } from '../../server/src/node/host';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from '../support/memory-host';
import { requirePosix } from '../support/platform';

async function configured(host, settings = {}, { folder = '/project', trusted = true } = {}) {
  const workspace = new Workspace(host);
  await workspace.configure({ folders: [fileUri(folder)], settings: readSettings(settings), trusted });
  return workspace;
}

const installed = {
  '/set/etc/symbols': '',
  '/variable/etc/symbols': '',
  '/tools/Isabelle2024/etc/symbols': '',
  '/tools/Isabelle2024/bin/isabelle': '',
  '/opt/Isabelle2025/etc/symbols': '',
  '/Applications/Isabelle2025-2.app/etc/symbols': '',
  '/opt/Isabelle2099/README': '',
};
const PATH = '/bin:/tools/Isabelle2024/bin';

test.each([
  [{ isabelleHome: '/set' }, { ISABELLE_HOME: '/variable', PATH }, '/set'],
  [{}, { ISABELLE_HOME: '/variable', PATH }, '/variable'],
  [{}, { PATH }, '/tools/Isabelle2024'],
  [{}, {}, '/Applications/Isabelle2025-2.app'],
])('with %j and %j, Isabelle is in %s', async (settings, variables, home) => {
  expect((await configured(memoryHost(installed, variables), settings)).environment.installation.home).toBe(
    fileUri(home),
  );
});

test("Isabelle's symbols, the user's and those of the setting override in that order", async () => {
  const host = memoryHost({
    '/opt/Isabelle2025/etc/symbols': '\\<p> code: 0x2460\n\\<q> code: 0x2461\n\\<r> code: 0x2462',
    '/home/me/.isabelle/Isabelle2025/etc/symbols': '\\<q> code: 0x2463\n\\<r> code: 0x2464',
    '/home/me/.isabelle/Isabelle2026/etc/symbols': '\\<q> code: 0x2603',
    '/project/own': Buffer.from('\ufeff\\<r> code: 0x2465', 'utf16le'),
    '/project/latin': Buffer.from('# é', 'latin1'),
  });
  const workspace = await configured(host, { symbolFiles: ['own', 'latin', 'gone'] });
  expect(decode('\\<p>\\<q>\\<r>\\<and>', workspace.environment.symbols)).toBe('①④⑥∧');
  expect(workspace.environment.symbolProblems).toEqual([
    { file: '/project/latin', message: expect.stringContaining('UTF-8') },
    { file: 'gone', message: 'no such symbol file' },
  ]);
});

test('settings of the wrong type count as unset', () => {
  expect(
    readSettings({
      isabelleHome: 1,
      symbolFiles: ['a', null],
      sessionDirectories: {},
      abbreviations: { a: 1 },
    }),
  ).toEqual({
    ...readSettings(null),
    symbolFiles: ['a'],
  });
});

test('an untrusted workspace reaches nothing outside itself, by `..` or by a link', async ({
  onTestFinished,
}) => {
  requirePosix('symbolic links');
  const base = mkdtempSync(join(tmpdir(), 'thy-'));
  onTestFinished(() => rmSync(base, { recursive: true }));
  const folder = join(base, 'project');
  mkdirSync(folder);
  writeFileSync(join(base, 'secret'), '\\<secret> code: 0x2603');
  writeFileSync(join(folder, 'own'), '\\<own> code: 0x2605');
  symlinkSync(join(base, 'secret'), join(folder, 'link'));
  const host = { ...nodeHost, variables: {}, homeDirectory: undefined };
  const shown = async (path, trusted) =>
    decode(
      '\\<own>\\<secret>',
      (await configured(host, { symbolFiles: ['own', path] }, { folder, trusted })).environment.symbols,
    );
  for (const path of ['link', '../secret']) {
    expect([await shown(path, true), await shown(path, false)]).toEqual(['★☃', '★\\<secret>']);
  }
});
