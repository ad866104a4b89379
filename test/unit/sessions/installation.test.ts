import { expect, test, vi } from 'vitest';
import { findInstallation } from '../../../server/src/workspace/environment/installation';
import { readSettings } from '../../../server/src/workspace/environment/settings';
import { fileUri } from '../../../server/src/workspace/files/uris';
import { problemsOf } from '../../../server/src/workspace/queries/problems';
import { sleep } from '../../../server/src/workspace/tasks/pacer';
import { Workspace } from '../../../server/src/workspace/workspace';
import { linux, macOS, memoryHost, windows } from '../../support/memory-host';

const homes = (...folders: string[]) =>
  Object.fromEntries(folders.map((folder) => [`${folder}/etc/symbols`, '']));
const configuration = { folders: [], settings: readSettings({}), trusted: true };

test.each([
  ['Isabelle2025', 'Isabelle2025-RC3'],
  ['Isabelle2025-2', 'Isabelle2025'],
  ['Isabelle2025-2', 'Isabelle2025-2-RC1'],
  ['Isabelle2025-1-RC0', 'Isabelle2025'],
  ['Isabelle2025-RC10', 'Isabelle2025-RC9'],
  ['Isabelle2021-1', 'isabelle'],
])('%s is newer than %s', async (newer, older) => {
  const host = memoryHost(homes(`/home/me/${older}`, `/opt/${newer}`));
  expect(await findInstallation(host, [])).toMatchObject({
    home: fileUri(`/opt/${newer}`),
    release: newer,
    foundBy: 'search',
  });
});

test.each([
  [linux, '/opt/isabelle', 'Isabelle2024\n', '.isabelle/Isabelle2024'],
  [linux, '/opt/Isabelle2021', undefined, '.isabelle/Isabelle2021'],
  [linux, '/opt/isabelle', undefined, '.isabelle'],
  [macOS, '/Applications/Isabelle2025.app', 'Isabelle2025', '.isabelle/Isabelle2025'],
  [
    macOS,
    '/Applications/Isabelle2026.app/Contents/Resources',
    'Isabelle2026',
    'Library/Application Support/Isabelle/Isabelle2026',
  ],
  [windows, windows.path('/home/me/Desktop/Isabelle2025'), 'Isabelle2025', '.isabelle/Isabelle2025'],
])("on $name, the user's folder for %s", async (platform, home, identifier, userHome) => {
  const files = {
    ...homes(home, platform.path('/home/me/.isabelle/Isabelle2099')),
    ...(identifier && { [`${home}/etc/ISABELLE_IDENTIFIER`]: identifier }),
  };
  expect(await findInstallation(memoryHost(files, {}, platform), [])).toMatchObject({
    home: fileUri(home),
    userHome: fileUri(platform.path(`/home/me/${userHome}`)),
  });
});

test('components are followed from both homes, through settings and each other', async () => {
  const user = windows.path('/home/me/.isabelle/Isabelle2025');
  const files = {
    ...homes('C:/Isabelle2025'),
    'C:/Isabelle2025/etc/components': '#bundled\r\ncontrib/x\r\n',
    [`${user}/etc/components`]: '/cygdrive/d/afp/thys\n',
    [`${user}/etc/settings`]:
      '# init_component "/no"\ninit_component "$USER_HOME/my tool"\ninit_component $UNSET/x\n',
    'D:/afp/thys/etc/settings': 'init_component "${COMPONENT}/../tools"\ninit_component "$COMPONENT"',
  };
  const { components } = await findInstallation(memoryHost(files, {}, windows), []);
  expect(components).toEqual(
    [user, 'D:/afp/thys', windows.path('/home/me/my tool'), 'C:/Isabelle2025/contrib/x', 'D:/afp/tools'].map(
      fileUri,
    ),
  );
});

test('init_components registers the folders of a catalog', async () => {
  const user = '/home/me/.isabelle';
  const files = {
    [`${user}/etc/settings`]: 'init_components "${CONTRIB:-$USER_HOME/contrib}" "$ISABELLE_HOME_USER"/list',
    [`${user}/list`]: '# mine\nafp\n\n/opt/tool\n',
  };
  const { components } = await findInstallation(memoryHost(files), []);
  expect(components).toEqual([user, '/home/me/contrib/afp', '/opt/tool'].map(fileUri));
});

test('a session is found in an AFP that is registered by its Cygwin path', async () => {
  const files = {
    [windows.path('/home/me/.isabelle/Isabelle2025/etc/components')]: '/cygdrive/d/afp/thys',
    'D:/afp/thys/ROOTS': 'E',
    'D:/afp/thys/E/ROOT': 'session E = HOL + theories Bag',
    'D:/afp/thys/E/Bag.thy': '',
  };
  const workspace = new Workspace(memoryHost(files, {}, windows));
  await workspace.configure(configuration);
  const document = workspace.openDocument(
    fileUri('C:/A.thy'),
    'isabelle',
    1,
    'theory A imports E.Bga begin end',
  );
  expect(await problemsOf(workspace.snapshot(), document)).toMatchObject([
    { fixes: [{ title: 'Change to Bag' }] },
  ]);
});

test('nothing looks at the desktop on macOS, also for a theory in the home folder', async () => {
  const text = 'theory A imports Gone "$X/B" begin end';
  const path = macOS.path('/home/me/A.thy');
  const host = memoryHost({ ...homes(macOS.path('/home/me/Desktop/Isabelle2025')), [path]: text }, {}, macOS);
  const spies = [vi.spyOn(host.files, 'list'), vi.spyOn(host.files, 'stat')];
  const workspace = new Workspace(host);
  await workspace.configure(configuration);
  const document = workspace.openDocument(fileUri(path), 'isabelle', 1, text);
  // Which checks run depends on whether the imports have loaded, so wait for them.
  await workspace.snapshot().importsUpToDate(document.uri);
  const problems = await problemsOf(workspace.snapshot(), document);
  expect(problems.map(({ code }) => code)).toEqual(['missing-import', 'not-checked', 'not-checked']);
  expect(spies.flatMap(({ mock }) => mock.calls.flat()).filter((uri) => uri.includes('Desktop'))).toEqual([]);
});

test('a place that does not answer holds up neither the work nor the search', async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const host = memoryHost(homes('/opt/Isabelle2025'), { PATH: '/hung' });
  const backgroundFiles = { ...host.files, realUri: () => new Promise<string>(() => undefined) };
  const workspace = new Workspace({ ...host, backgroundFiles });
  const searched = workspace.configure(configuration);
  await vi.advanceTimersByTimeAsync(600);
  await workspace.snapshot().configured();
  expect(workspace.environment.installation.home).toBeUndefined();
  await vi.advanceTimersByTimeAsync(5000);
  await searched;
  expect(workspace.environment.installation.home).toBe(fileUri('/opt/Isabelle2025'));
});

test.for([
  { delay: 1000, found: fileUri('/opt/Isabelle2025/src/HOL/Main.thy') },
  { delay: 60_000, found: undefined },
])('a jump waits some seconds for a slow search: $delay ms', async ({ delay, found }, { onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const host = memoryHost({
    ...homes('/opt/Isabelle2025'),
    '/opt/Isabelle2025/ROOTS': 'src/HOL',
    '/opt/Isabelle2025/src/HOL/ROOT': 'session HOL = Pure + theories Main (global)',
    '/opt/Isabelle2025/src/HOL/Main.thy': 'theory Main imports Pure begin end',
  });
  const stat = (uri) => sleep(delay).then(() => host.files.stat(uri));
  const workspace = new Workspace({ ...host, backgroundFiles: { ...host.files, stat } });
  void workspace.configure(configuration);
  const document = workspace.openDocument(
    fileUri('/A.thy'),
    'isabelle',
    1,
    'theory A imports Main begin end',
  );
  const snapshot = workspace.snapshot();
  const imported = snapshot
    .importsUpToDate(document.uri)
    .then(() => snapshot.nodeOf(document).imports[0].uri);
  await vi.advanceTimersByTimeAsync(8000);
  expect(await imported).toBe(found);
});
