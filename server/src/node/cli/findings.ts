// Problems as `check` reports them.
import type { Range } from 'vscode-languageserver-textdocument';
import { fixesOf } from '../../isabelle/analysis/fixes';
import { LineIndex } from '../../isabelle/text/line-index';
import type { Fix, Problem, Severity } from '../../isabelle/text/problem';
import type { ProblemCode } from '../../isabelle/text/problem-codes';
import { finish } from '../../isabelle/text/steps';
import { displayPath } from '../../workspace/files/uris';

/** Lines and columns count from 1, and the end is exclusive. */
export interface Extent {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface FindingFix {
  readonly title: string;
  /** Whether `--fix` would apply it. */
  readonly sure: boolean;
  readonly file: string;
  readonly edits: readonly (Extent & { readonly text: string })[];
}

/** An element of the JSON output. */
export interface Finding extends Extent {
  readonly file: string;
  readonly severity: Severity;
  readonly code: ProblemCode;
  readonly message: string;
  readonly fixes: readonly FindingFix[];
}

type Lines = Pick<LineIndex, 'rangeOf'>;

export function findingOf(file: string, lines: Lines, problem: Problem, listsFixes = false): Finding {
  const { severity, code, message } = problem;
  const fixes = listsFixes ? finish(fixesOf(problem)) : [];
  return {
    file,
    ...extentOf(lines.rangeOf(problem)),
    severity,
    code,
    message,
    fixes: fixes.map((fix) => fixOf(file, lines, fix)),
  };
}

function fixOf(file: string, lines: Lines, { title, sure, edits, file: other }: Fix): FindingFix {
  const edited = other ? new LineIndex(other.text) : lines;
  return {
    title,
    sure: sure === true && !other,
    file: other ? displayPath(other.uri) : file,
    edits: edits.map((edit) => ({ ...extentOf(edited.rangeOf(edit)), text: edit.text })),
  };
}

export function extentOf({ start, end }: Range): Extent {
  return {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}
