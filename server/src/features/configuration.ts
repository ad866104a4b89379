import {
  ConfigurationRequest,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type FileSystemWatcher,
  LogMessageNotification,
  MessageType,
  RegistrationRequest,
  ShowMessageNotification,
  UnregistrationRequest,
  WatchKind,
} from 'vscode-languageserver';
import { withoutLinks } from '../isabelle/analysis/markup';
import { describeSymbolFileProblem } from '../isabelle/symbols/file';
import { readSettings } from '../workspace/environment/settings';
import { baseName, fileUri, normalizeUri } from '../workspace/files/uris';
import type { Channel } from './channel';
import type { Feature, FeatureContext } from './feature';

const CHANGE_TYPES = ['created', 'changed', 'deleted'] as const;
const MAX_PROBLEMS_SHOWN = 3;

/** Follows the client's folders, settings and file events. */
export function configuration(context: FeatureContext): Feature {
  const { channel, client, options, params, workspace } = context;
  const watchesFolders = client.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  /** One URI that is malformed leaves the others usable. */
  const normalized = (uri: string): string[] =>
    workspace.background.attempt(`Reading the URI ${uri}`, () => [normalizeUri(uri)]) ?? [];
  const folderUris = (given: readonly { uri: string }[]): string[] =>
    given.flatMap(({ uri }) => normalized(uri)).map((uri) => uri.replace(/(?<![/:])\/$/, ''));

  const root = params.rootUri ?? (params.rootPath ? fileUri(params.rootPath) : undefined);
  let folders = folderUris(params.workspaceFolders ?? (root ? [{ uri: root }] : []));
  let settings = readSettings(options.settings);
  let applied = '';

  function apply(): void {
    const next = { folders, settings, watchesFolders, trusted: options.trusted !== false };
    if (JSON.stringify(next) === applied) return;
    applied = JSON.stringify(next);
    void workspace.configure(next);
  }

  async function updateSettings(pushed?: unknown): Promise<void> {
    const pull = !pushed && client.workspace?.configuration;
    const sent = pull
      ? (await channel.ask(ConfigurationRequest.type, { items: [{ section: 'thy' }] }))?.[0]
      : pushed;
    if (sent) settings = readSettings(sent);
    apply();
  }

  channel.onNotification(DidChangeConfigurationNotification.type, (change) =>
    updateSettings(change?.settings?.thy),
  );
  channel.onNotification(DidChangeWatchedFilesNotification.type, ({ changes }) =>
    workspace.filesChanged(
      changes.flatMap(({ uri, type }) =>
        normalized(uri).map((uri) => ({ uri, type: CHANGE_TYPES[type - 1] })),
      ),
    ),
  );
  channel.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const removed = folderUris(event.removed);
    folders = [...folders.filter((folder) => !removed.includes(folder)), ...folderUris(event.added)];
    apply();
  });
  reportSymbolProblems(context);
  return {
    capabilities: { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } },
    initialized() {
      watchFiles(context, watchesFolders);
      apply();
      void updateSettings();
      if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
        register(channel, 'settings', DidChangeConfigurationNotification.method, { section: 'thy' });
    },
  };
}

/** Gives the function that ends the registration. */
function register(channel: Channel, id: string, method: string, registerOptions: object): () => void {
  void channel.ask(RegistrationRequest.type, { registrations: [{ id, method, registerOptions }] });
  return () => void channel.ask(UnregistrationRequest.type, { unregisterations: [{ id, method }] });
}

function watchFiles({ channel, workspace }: FeatureContext, clientWatches: boolean): void {
  const { watch } = workspace.environment.host.files;
  const watchInClient = (id: string, watchers: FileSystemWatcher[]): (() => void) | undefined =>
    clientWatches ? register(channel, id, DidChangeWatchedFilesNotification.method, { watchers }) : undefined;
  // A folder that is moved or deleted is reported alone, without its files.
  watchInClient('theories', [
    { globPattern: '**/{*.thy,ROOT,ROOTS,*.tex,*.sty,*.cls,*.bib}', kind: WatchKind.Change },
    { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
  ]);

  const watched = new Map<string, (() => void) | undefined>();
  workspace.environmentChanged.on(({ symbolSources }) => {
    const wanted = new Set(symbolSources.flatMap(({ uris }) => uris));
    for (const [uri, stop] of watched) if (!wanted.has(uri) && watched.delete(uri)) stop?.();
    for (const uri of wanted) {
      if (watched.has(uri)) continue;
      const changed = (): void =>
        workspace.background.attempt(`Following ${uri}`, () =>
          workspace.filesChanged([{ uri, type: 'changed' }]),
        );
      watched.set(
        uri,
        watch ? watch(uri, changed) : watchInClient(uri, [{ globPattern: `**/${baseName(uri)}` }]),
      );
    }
  });
}

function reportSymbolProblems({ channel, workspace }: FeatureContext): void {
  let reported = '';
  workspace.environmentChanged.on(({ symbolProblems }) => {
    const problems = symbolProblems.map(describeSymbolFileProblem);
    if (problems.join('\n') === reported) return;
    reported = problems.join('\n');
    if (problems.length === 0) return;
    channel.notify(LogMessageNotification.type, { type: MessageType.Warning, message: reported });
    const more = problems.length - MAX_PROBLEMS_SHOWN;
    const shown =
      problems.slice(0, MAX_PROBLEMS_SHOWN).join('; ') + (more > 0 ? `; ${more} more in the log` : '');
    const message = `Skipped in the symbol files: ${withoutLinks(shown)}`;
    channel.notify(ShowMessageNotification.type, { type: MessageType.Warning, message });
  });
}
