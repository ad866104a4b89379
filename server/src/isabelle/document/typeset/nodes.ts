// LaTeX as a tree, read by unified-latex. Environments are left as `\begin` and `\end`, since macros may
// supply either.
import type * as Ast from '@unified-latex/unified-latex-types';
import { LatexPegParser } from '@unified-latex/unified-latex-util-pegjs';
import type { VerbatimNames } from '../session-files';
import { verbatimAfter } from '../verbatim';

export interface ControlSequence {
  readonly kind: 'command';
  readonly name: string;
  /** For a paragraph break or an item in a theory's prose: the source line on which the text goes on. */
  readonly line?: number;
}

export type TexNode =
  | string
  | ControlSequence
  | { readonly kind: 'group'; readonly body: readonly TexNode[] }
  | { readonly kind: 'math'; readonly display: boolean; readonly body: readonly TexNode[] }
  | { readonly kind: 'verbatim'; readonly display: boolean; readonly text: string }
  | { readonly kind: 'comment'; readonly text: string };

export const command = (name: string): ControlSequence => ({ kind: 'command', name });
export const group = (body: readonly TexNode[]): TexNode => ({ kind: 'group', body });

export function isCommand(node: TexNode | undefined, ...names: string[]): node is ControlSequence {
  return (
    typeof node === 'object' && node.kind === 'command' && (names.length === 0 || names.includes(node.name))
  );
}

/** The input is too large, too deep or expands without end. */
export class LimitExceeded extends Error {}

/** The parser takes some 20 µs and 1 kB for a character, so that it is spared runs of plain words. */
const MAX_PARSED_LENGTH = 200_000;
const MAX_NESTING = 100;
const HELD = /\uE004(\d+)\uE005/;
const SHIELDED = /\\([A-Za-z]+|[^])|%.*|[{}]|\n(?:[ \t]*\n)+|(?<=\s)[^\\{}$%\n]{6,}/g;

export interface ParseOptions {
  readonly verbatim: VerbatimNames;
  /** Whether comments are kept. */
  readonly hiddenText: boolean;
}

/** `lineAt` gives the source line of an offset, and is asked in order. */
export function parseLatex(
  latex: string,
  { verbatim, hiddenText }: ParseOptions,
  lineAt?: (offset: number) => number,
): TexNode[] {
  if (!/[\\{}$%\n]/.test(latex)) return [latex];
  const held: TexNode[] = [];
  const hold = (node: TexNode): string => `\uE004${held.push(node) - 1}\uE005`;
  let shielded = '';
  let done = 0;
  let depth = 0;
  SHIELDED.lastIndex = 0;
  for (let match; (match = SHIELDED.exec(latex));) {
    const [found, name] = match;
    if (found === '{' || name === 'begin') depth++;
    else if (found === '}' || name === 'end') depth = Math.max(0, depth - 1);
    if (depth > MAX_NESTING) throw new LimitExceeded();
    const taken = name === undefined ? undefined : verbatimAfter(latex, name, SHIELDED.lastIndex, verbatim);
    let replacement: string;
    if (taken) {
      const text = latex.slice(taken.start, taken.end);
      if (name === 'begin') depth--;
      if (taken.kind === 'url') replacement = `${found}{${hold(text.replace(/\\([%#^_&~])/g, '$1'))}}`;
      else if (taken.kind === 'skipped') replacement = hold(hiddenText ? { kind: 'comment', text } : '');
      else replacement = hold({ kind: 'verbatim', display: taken.kind === 'environment', text });
      SHIELDED.lastIndex = taken.next;
    } else if (found[0] === '%' && !hiddenText) replacement = '%';
    else if (lineAt && found[0] === '\n')
      replacement = found + hold({ ...command('par'), line: lineAt(SHIELDED.lastIndex) });
    else if (lineAt && name === 'item') replacement = hold({ ...command(name), line: lineAt(match.index) });
    else if (/^[\\%{}]/.test(found) || found.trim() === '') continue;
    else replacement = hold(found);
    shielded += latex.slice(done, match.index) + replacement;
    done = SHIELDED.lastIndex;
  }
  shielded += latex.slice(done);
  if (shielded.length > MAX_PARSED_LENGTH) throw new LimitExceeded();
  try {
    return simplified((LatexPegParser.parse(shielded) as Ast.Root).content, held);
  } catch (error) {
    // The parser recurses on what we do not count, such as `\(` within `\(`.
    if (error instanceof RangeError || (error as Error).name === 'SyntaxError') throw new LimitExceeded();
    throw error;
  }
}

function simplified(content: readonly Ast.Node[], held: readonly TexNode[]): TexNode[] {
  const nodes: TexNode[] = [];
  const add = (node: TexNode): void => {
    const last = nodes.at(-1);
    if (typeof node === 'string' && typeof last === 'string') nodes[nodes.length - 1] = last + node;
    else if (isCommand(node, 'par') && isCommand(last, 'par')) nodes[nodes.length - 1] = node;
    else if (node !== '') nodes.push(node);
  };
  const visit = (node: Ast.Node): void => {
    if (node.type === 'string') add(node.content);
    else if (node.type === 'whitespace') add(' ');
    else if (node.type === 'parbreak') add(command('par'));
    else if (node.type === 'macro') add(node.escapeToken === '' ? node.content : command(node.content));
    else if (node.type === 'group') add(group(simplified(node.content, held)));
    else if (node.type === 'inlinemath' || node.type === 'displaymath')
      add({ kind: 'math', display: node.type === 'displaymath', body: simplified(node.content, held) });
    else if (node.type === 'verb' || node.type === 'verbatim')
      add({ kind: 'verbatim', display: node.type === 'verbatim', text: node.content });
    else if (node.type === 'comment') {
      if (node.leadingWhitespace) add(' ');
      if (node.content.trim()) add({ kind: 'comment', text: `%${node.content}` });
    } else if (node.type === 'environment' || node.type === 'mathenv') {
      const name = group(typeof node.env === 'string' ? [node.env] : simplified([node.env].flat(), held));
      [command('begin'), name].forEach(add);
      node.content.forEach(visit);
      [command('end'), name].forEach(add);
    }
    if (node.type === 'macro')
      node.args?.forEach((argument) => add(group(simplified(argument.content, held))));
  };
  content.forEach(visit);
  for (const node of nodes.splice(0)) {
    if (typeof node !== 'string') add(node);
    else node.split(HELD).forEach((piece, index) => add(index % 2 ? (held[Number(piece)] ?? '') : piece));
  }
  return withInternalNames(nodes);
}

/** Style files have `@` in the names of their macros. */
function withInternalNames(nodes: TexNode[]): TexNode[] {
  return nodes.map((node, index) => {
    const next = nodes[index + 1];
    if (!isCommand(node) || typeof next !== 'string' || !/^[A-Za-z@]/.test(node.name)) return node;
    const rest = (node.name === '@' ? /^[A-Za-z][A-Za-z@]*/ : /^@[A-Za-z][A-Za-z@]*/).exec(next)?.[0];
    if (rest) nodes[index + 1] = next.slice(rest.length);
    return rest ? command(node.name + rest) : node;
  });
}

/** As LaTeX again. */
export function printed(nodes: readonly TexNode[]): string {
  return nodes
    .map((node, index) => {
      if (typeof node === 'string') return node;
      if (node.kind === 'group') return `{${printed(node.body)}}`;
      if (node.kind === 'math')
        return node.display ? `\\[${printed(node.body)}\\]` : `$${printed(node.body)}$`;
      if (node.kind === 'verbatim') return node.text;
      if (node.kind === 'comment') return `${node.text}\n`;
      const next = nodes[index + 1];
      const runsOn = /[A-Za-z]$/.test(node.name) && typeof next === 'string' && /^[A-Za-z]/.test(next);
      return node.name === 'par' ? '\n\n' : `\\${node.name}${runsOn ? ' ' : ''}`;
    })
    .join('');
}

/** Splits at a character or command that stands outside groups and environments. */
export function splitAt(
  nodes: readonly TexNode[],
  separator: '&' | ((node: TexNode) => boolean),
): TexNode[][] {
  const pieces: TexNode[][] = [[]];
  let depth = 0;
  for (const node of nodes) {
    if (isCommand(node, 'begin', 'end')) depth += node.name === 'begin' ? 1 : -1;
    if (depth === 0 && separator !== '&' && separator(node)) pieces.push([]);
    else if (depth === 0 && separator === '&' && typeof node === 'string') {
      const [first, ...rest] = node.split('&');
      pieces.at(-1)!.push(first);
      for (const text of rest) pieces.push([text]);
    } else pieces.at(-1)!.push(node);
  }
  return pieces;
}

export function isBlank(nodes: readonly TexNode[]): boolean {
  return nodes.every((node) =>
    typeof node === 'string' ? !node.trim() : node.kind === 'comment' || isCommand(node, 'par'),
  );
}
