import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import type { Problem } from '../../server/src/isabelle/text/problem';
import { fixesOf } from '../../server/src/isabelle/analysis/fixes';
import { finish } from '../../server/src/isabelle/text/steps';
import { nodeHost } from '../../server/src/node/host';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { Workspace } from '../../server/src/workspace/workspace';

export interface CaseProblem extends Problem {
  /** Such as `T.thy:5`. */
  readonly line: string;
  /** Of the whole file. */
  readonly text: string;
}

/** It has sessions but no `Main.thy`, so the built-in tables stand in. */
let isabelleHome = resolve('test/support/tiny-isabelle');

export function useIsabelleHome(folder: string): void {
  isabelleHome = folder;
}

/** What `check` finds in a folder. */
export async function problemsIn(folder: string, isabelleHome?: string): Promise<CaseProblem[]> {
  const workspace = new Workspace({ ...nodeHost, variables: {}, homeDirectory: undefined });
  const settings = readSettings({ isabelleHome });
  await workspace.configure({ folders: [fileUri(folder)], settings, trusted: true });
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const found: CaseProblem[] = [];
  for (const path of paths.filter((path) => /(\.thy|ROOT)$/.test(path)).sort()) {
    const text = readFileSync(join(folder, path), 'utf8');
    const document = workspace.openDocument(fileUri(join(folder, path)), 'isabelle', 1, text);
    await workspace.snapshot().indexed();
    for (const problem of await problemsOf(workspace.snapshot(), document)) {
      const line = `${path.replaceAll('\\', '/')}:${document.positionAt(problem.start).line + 1}`;
      found.push({ ...problem, fixes: finish(fixesOf(problem)), line, text });
    }
    workspace.closeDocument(document.uri);
  }
  return found;
}

/**
 * Tests that each of `lines` gets a diagnostic, and no other line an error or a warning.
 * `T.thy:5|T.thy:6` means either one, and `-` no diagnostic at all.
 */
export function checkCase(name: string, lines: string, more?: (problems: CaseProblem[]) => void): void {
  test(`${name}: ${lines}`, async () => {
    const problems = (await problemsIn(resolve('test/cases', name), isabelleHome)).filter(
      ({ code }) => code !== 'sorry' && code !== 'not-checked',
    );
    const choices = lines === '-' ? [] : lines.split(' ').map((choice) => choice.split('|'));
    const matters = ({ severity }: Problem): boolean => lines === '-' || /error|warning/.test(severity);
    const unexpected = problems.filter((each) => matters(each) && !choices.flat().includes(each.line));
    expect(unexpected.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
    expect(choices.filter((choice) => !problems.some(({ line }) => choice.includes(line)))).toEqual([]);
    more?.(problems);
  });
}
