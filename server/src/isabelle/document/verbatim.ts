import type { TextRange } from '../text/ranges';
import type { VerbatimNames } from './session-files';

export interface VerbatimText extends TextRange {
  readonly kind: 'environment' | 'skipped' | 'inline' | 'url';
  /** Where the LaTeX goes on. */
  readonly next: number;
}

const URL_COMMANDS = new Set(['url', 'href', 'path', 'nolinkurl', 'doi']);
const ENVIRONMENT_NAME = /\s*\{([^{}]*)\}(?:\[[^\]\n]*\])?/y;
const BRACED = /[ \t]*\{((?:[^{}\n]|\{[^{}\n]*\}){0,2000})\}/y;
const DELIMITED = /\*?(?:\[[^\]\n]{0,200}\](?=\S))?([^\sA-Za-z])(.{0,2000}?)\1/y;

/** The text that a command takes as it is, if it is such a command. `offset` is just after its name. */
export function verbatimAfter(
  latex: string,
  command: string,
  offset: number,
  names: VerbatimNames,
): VerbatimText | undefined {
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(latex);
  };
  if (command === 'begin') {
    const head = match(ENVIRONMENT_NAME);
    if (!head || !names.environments.has(head[1])) return undefined;
    const start = offset + head[0].length;
    const closer = `\\end{${head[1]}}`;
    const end = latex.indexOf(closer, start);
    const kind = names.skipped.has(head[1]) ? 'skipped' : 'environment';
    return end < 0
      ? { kind, start, end: latex.length, next: latex.length }
      : { kind, start, end, next: end + closer.length };
  }
  const kind = names.commands.has(command) ? 'inline' : URL_COMMANDS.has(command) ? 'url' : undefined;
  const found = kind && (match(BRACED) ?? (command === 'href' ? null : match(DELIMITED)));
  if (!kind || !found) return undefined;
  const next = offset + found[0].length;
  return { kind, start: next - 1 - found.at(-1)!.length, end: next - 1, next };
}
