import type { Environment } from '../environment/environment';
import { asFileUri, parentUri } from '../files/uris';

/** Whether a document is a file of the development, and not a past version of one or an unsaved text. */
export function isFileUri(uri: string, { configuration }: Environment): boolean {
  const scheme = uri.slice(0, uri.indexOf(':') + 1);
  return scheme === 'file:' || configuration.folders.some((folder) => folder.startsWith(scheme));
}

/** The folder that a theory's imports and paths start from. */
export function homeFolder(uri: string, environment: Environment): string | undefined {
  const file = isFileUri(uri, environment) ? uri : uri.startsWith('git:/') ? asFileUri(uri) : undefined;
  return file && environment.keys.folderOnDisk(parentUri(file));
}
