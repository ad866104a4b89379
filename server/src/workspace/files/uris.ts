import { URI, Utils } from 'vscode-uri';

/** Some clients write a network share as a path that starts with two slashes. */
function parse(uri: string): URI {
  return URI.parse(uri.replace(/^file:\/{4,}/i, 'file://'));
}

/** Clients spell one URI in different ways. */
export function normalizeUri(uri: string): string {
  return parse(uri).toString();
}

export function joinUri(base: string, ...segments: string[]): string {
  return Utils.joinPath(parse(base), ...segments).toString();
}

/** The top of a drive or of a network share. */
const VOLUME = /^file:\/\/(\/[a-z]%3A|[^/]+\/[^/]+)$/;

/** A folder with nothing above it is its own parent. */
export function parentUri(uri: string): string {
  return VOLUME.test(uri) ? uri : Utils.dirname(parse(uri)).toString();
}

export function baseName(uri: string): string {
  return Utils.basename(parse(uri));
}

export function theoryName(uri: string): string {
  return baseName(uri).replace(/\.thy$/, '');
}

/** The file that a version in another scheme, such as `git:`, belongs to. */
export function asFileUri(uri: string): string {
  return parse(uri).with({ scheme: 'file', query: '', fragment: '' }).toString();
}

export function isWithin(folder: string, uri: string): boolean {
  return uri === folder || uri.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** How a message names a file. */
export function displayPath(uri: string): string {
  const parsed = parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : parsed.toString(true);
}

export function isAbsolutePath(path: string): boolean {
  return /^([/\\]|[A-Za-z]:[/\\])/.test(path);
}

export function fileUri(path: string): string {
  return URI.file(path).toString();
}
