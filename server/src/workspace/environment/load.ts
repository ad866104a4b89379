import { builtinSymbols } from '../../isabelle/symbols/builtin';
import { confinedFiles } from '../files/confined-files';
import type { Host } from '../files/host';
import { FileKeys } from '../files/keys';
import { isAbsolutePath, isWithin, joinUri } from '../files/uris';
import type { Configuration, Environment } from './environment';
import { findInstallation, type Installation, NO_INSTALLATION } from './installation';
import { readSettings, settingUris } from './settings';
import { loadSymbols } from './symbol-files';

/** What holds until the client has said anything. */
export function initialEnvironment(host: Host): Environment {
  return {
    host,
    files: host.files,
    keys: new FileKeys(host.files),
    configuration: { folders: [], settings: readSettings({}), trusted: true },
    installation: NO_INSTALLATION,
    symbols: builtinSymbols,
    symbolSources: [],
    symbolProblems: [],
  };
}

export function installationFor(host: Host, { settings, folders }: Configuration): Promise<Installation> {
  return findInstallation(
    host,
    settings.isabelleHome ? settingUris(settings.isabelleHome, folders, host) : [],
  );
}

export async function withConfiguration(
  previous: Environment,
  configuration: Configuration,
  installation: Installation,
): Promise<Environment> {
  const { host } = previous;
  const { folders, settings, trusted } = configuration;
  const locate = (path: string): string[] => settingUris(path, folders, host);
  const homes = [installation.home, installation.userHome].filter((home) => home !== undefined);
  // An untrusted workspace's own settings never get here, but it does control where relative paths lead.
  const chosenByUser = [...settings.symbolFiles, ...settings.sessionDirectories]
    .filter((path) => isAbsolutePath(path) || path.startsWith('~'))
    .flatMap(locate);
  const outsideHomes = homes.filter((home) => !folders.some((folder) => isWithin(folder, home)));
  const files = trusted
    ? host.files
    : confinedFiles(host.files, [...folders, ...outsideHomes, ...chosenByUser]);
  const symbolSources = [
    ...homes.map((home) => ({ uris: [joinUri(home, 'etc/symbols')] })),
    ...settings.symbolFiles.map((path) => ({ uris: locate(path), requestedAs: path })),
  ];
  return withSymbolsReloaded({ ...previous, configuration, installation, files, symbolSources });
}

/** An equal table keeps its identity, so that nothing is parsed again in vain. */
export async function withSymbolsReloaded(previous: Environment): Promise<Environment> {
  const { table, problems } = await loadSymbols(previous.files, previous.symbolSources);
  const isSame = JSON.stringify(table.entries) === JSON.stringify(previous.symbols.entries);
  return { ...previous, symbols: isSame ? previous.symbols : table, symbolProblems: problems };
}
