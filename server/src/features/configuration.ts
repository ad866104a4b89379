import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type DidChangeWorkspaceFoldersParams,
  type Disposable,
  type FileSystemWatcher,
  WatchKind,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { describeSymbolFileProblem } from '../isabelle/symbols/file';
import { readSettings } from '../workspace/environment/settings';
import { baseName, fileUri, normalizeUri } from '../workspace/files/uris';
import type { Feature, FeatureContext } from './feature';

const CHANGE_TYPES = ['created', 'changed', 'deleted'] as const;
const MAX_PROBLEMS_SHOWN = 3;

/** Follows the client's folders, settings and file events. */
export function configuration(
  session: FeatureContext,
  { workspaceFolders, rootUri, rootPath }: InitializeParams,
): Feature {
  const { connection, client, options, workspace } = session;
  const root = rootUri ?? (rootPath ? fileUri(rootPath) : undefined);
  let folders = (workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : [])).map(folderUri);
  let settings = readSettings(options.settings);
  let applied = '';

  function apply(): void {
    const next = { folders, settings, trusted: options.trusted !== false };
    if (JSON.stringify(next) === applied) return;
    applied = JSON.stringify(next);
    void workspace.configure(next);
  }

  async function updateSettings(pushed?: unknown): Promise<void> {
    const pull = !pushed && client.workspace?.configuration;
    const sent = pull ? await connection.workspace.getConfiguration('thy').catch(() => undefined) : pushed;
    if (sent) settings = readSettings(sent);
    apply();
  }

  connection.onDidChangeConfiguration((params) => void updateSettings(params?.settings?.thy));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    workspace.filesChanged.fire(
      changes.map(({ uri, type }) => ({ uri: normalizeUri(uri), type: CHANGE_TYPES[type - 1] })),
    ),
  );
  reportSymbolProblems(session);
  return {
    capabilities: { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } },
    initialized() {
      watchFiles(session);
      apply();
      void updateSettings();
      if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
        connection.client
          .register(DidChangeConfigurationNotification.type, { section: 'thy' })
          .catch(() => undefined);
      }
      connection.onNotification(
        'workspace/didChangeWorkspaceFolders',
        ({ event }: DidChangeWorkspaceFoldersParams) => {
          const removed = event.removed.map(({ uri }) => folderUri(uri));
          folders = [
            ...folders.filter((folder) => !removed.includes(folder)),
            ...event.added.map(({ uri }) => folderUri(uri)),
          ];
          apply();
        },
      );
    },
  };
}

function folderUri(uri: string): string {
  return normalizeUri(uri).replace(/(?<![/:])\/$/, '');
}

function watchFiles({ connection, client, workspace }: FeatureContext): void {
  const { watch } = workspace.host.files;
  const register = (watchers: FileSystemWatcher[]): Promise<Disposable | undefined> | undefined =>
    client.workspace?.didChangeWatchedFiles?.dynamicRegistration
      ? connection.client
          .register(DidChangeWatchedFilesNotification.type, { watchers })
          .catch(() => undefined)
      : undefined;
  // A folder that is moved or deleted is reported alone, without its files.
  void register([
    { globPattern: '**/{*.thy,ROOT,ROOTS}', kind: WatchKind.Change },
    { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
  ]);

  let stops: (() => void)[] = [];
  workspace.configured.on(() => {
    for (const stop of stops) stop();
    stops = workspace.symbolFileUris.map((uri) => {
      if (watch) return watch(uri, () => workspace.filesChanged.fire([{ uri, type: 'changed' }]));
      const registration = register([{ globPattern: `**/${baseName(uri)}` }]);
      return () => void registration?.then((watcher) => watcher?.dispose());
    });
  });
}

function reportSymbolProblems({ connection, workspace }: FeatureContext): void {
  let reported = '';
  workspace.symbolsLoaded.on(() => {
    const problems = workspace.symbolProblems.map(describeSymbolFileProblem);
    if (problems.join('\n') === reported) return;
    reported = problems.join('\n');
    if (problems.length === 0) return;
    connection.console.warn(reported);
    const more = problems.length - MAX_PROBLEMS_SHOWN;
    const shown =
      problems.slice(0, MAX_PROBLEMS_SHOWN).join('; ') + (more > 0 ? `; ${more} more in the log` : '');
    // VS Code turns `[text](target)` in a message into a link.
    const message = `Skipped in the symbol files: ${shown.replaceAll('](', '] (')}`;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  });
}
