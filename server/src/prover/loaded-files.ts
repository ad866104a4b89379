import type { Theory } from '../isabelle/outer/theory';
import type { TextRange } from '../isabelle/text/ranges';
import type { Environment } from '../workspace/environment/environment';
import { loadedPath } from '../workspace/queries/file-links';
import { expandPath } from '../workspace/sessions/paths';

export const ML_FILE = /\.(ML|sml|sig)$/;

/** An import, or an ML file that a command loads. Its range is where the theory names it. */
export interface Need extends TextRange {
  readonly name: string;
  /** Absent if we find no such file. */
  readonly uri?: string;
}

export function spansOfKind({ spans }: Theory, kind: string): number[] {
  return spans.where((id) => spans.keywords.all[id]?.kind === kind);
}

export function loadedMlFiles(environment: Environment, folder: string, theory: Theory): Need[] {
  return spansOfKind(theory, 'thy_load').flatMap((span) => {
    const path = loadedPath(theory, span);
    return path && ML_FILE.test(path.name)
      ? { ...path, uri: expandPath(environment, folder, path.name) }
      : [];
  });
}
