// Reads all that a site is made of before anything is written. What cannot be read is reported as a failure.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { DOCUMENT_TEXT_FILE } from '../../workspace/files/text-file';
import { displayPath, fileUri } from '../../workspace/files/uris';
import type { SessionDocument } from '../../workspace/publishing/session-document';
import { isTheoryName, readInput, sourcesOf } from './inputs';
import type { Invocation } from './options';
import { causeOf } from './terminal';

export interface SiteTheories {
  /** By URI. */
  readonly sizes: ReadonlyMap<string, number>;
  /** Those that are operands themselves. */
  readonly named: ReadonlySet<string>;
}

/** The ROOT files among them are read too: without its ROOT, a theory would show what its document hides. */
export async function readTheories(invocation: Invocation): Promise<SiteTheories> {
  const sizes = new Map<string, number>();
  const named = new Set<string>();
  for (const { path, given } of await sourcesOf(
    invocation,
    (name) => isTheoryName(name) || name === 'ROOT',
  )) {
    const cause =
      given && existsSync(path) && !isTheoryName(path) ? 'not a .thy file' : await faultOf(invocation, path);
    if (cause) invocation.terminal.fail(`${path}: ${cause}`);
    if (cause || basename(path) === 'ROOT') continue;
    sizes.set(fileUri(resolve(path)), statSync(path).size);
    if (given) named.add(fileUri(resolve(path)));
  }
  if (sizes.size === 0 && invocation.terminal.exitCode === 0)
    invocation.terminal.fail(`${invocation.operands[0]}: holds no .thy file`);
  return { sizes, named };
}

/**
 * Gives the fault of a document file that is not UTF-8. LaTeX allows that, so it matters only if a letter that we
 * cannot read comes onto a page.
 */
export async function readDocumentFiles(
  invocation: Invocation,
  documents: readonly SessionDocument[],
): Promise<string | undefined> {
  let garbling: string | undefined;
  for (const document of documents) {
    const { texts, root } = (await document.files()).files;
    for (const [name, uri] of document.uris) {
      if (!uri || !DOCUMENT_TEXT_FILE.test(name)) continue;
      const path = relative('.', displayPath(uri));
      const isRead = Object.hasOwn(texts, name);
      // A file that a build generates is not there yet, and sources may come without their document. But if only the
      // root file is missing, we cannot tell what is hidden.
      const isNeeded = existsSync(name === root ? dirname(path) : path);
      if (isRead ? !texts[name].includes('\uFFFD') : !isNeeded) continue;
      const cause = await faultOf(invocation, path);
      if (isRead) garbling ??= cause && `${path}: ${cause}`;
      else if (cause || name === root)
        invocation.terminal.fail(`${path}: ${cause ?? "lies outside the session's folder"}`);
    }
  }
  return garbling;
}

async function faultOf(invocation: Invocation, path: string): Promise<string | undefined> {
  return readInput(invocation, { path, name: path, given: false }).then(() => undefined, causeOf);
}
