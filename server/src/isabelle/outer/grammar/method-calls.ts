// The parts of a method's call.
import type { TextRange } from '../../text/ranges';
import type { Command } from '../command';
import { type Branch, child, type SyntaxNode, textOf } from './tree';

/** A modifier such as `simp add:`, whose range leaves out the colon, and the arguments after it. */
export interface MethodSection extends TextRange {
  /** Empty for what stands before the first modifier. */
  readonly modifier: string;
  readonly items: readonly SyntaxNode[];
}

export function methodNameOf(command: Command, call: Branch): string {
  return textOf(command, child(call, 'method')!);
}

/** All calls in a command's method text, in order. */
export function methodCallsIn({ children }: Branch): Branch[] {
  return children.flatMap((node) =>
    node.children ? [...(node.kind === 'methodCall' ? [node] : []), ...methodCallsIn(node)] : [],
  );
}

const wordOf = (node: SyntaxNode | undefined): string => (node && !node.children && node.word) || '';

export function sectionsOf({ children: [name, ...rest] }: Branch): MethodSection[] {
  const sections = [{ modifier: '', start: name.end, end: name.end, items: [] as SyntaxNode[] }];
  for (const node of rest) {
    const { items } = sections.at(-1)!;
    const words: SyntaxNode[] = [];
    if (wordOf(node) === ':') {
      if (items.at(-1)?.kind === 'number') items.pop();
      if (/^[!?]+$/.test(wordOf(items.at(-1)))) words.push(items.pop()!);
      while (words.length < 3 && /^(?!and$)[A-Za-z]/.test(wordOf(items.at(-1)))) words.unshift(items.pop()!);
    }
    if (words.length === 0) items.push(node);
    else {
      const modifier = words
        .map(wordOf)
        .join(' ')
        .replace(/ (?=[!?])/, '');
      sections.push({ modifier, start: words[0].start, end: words.at(-1)!.end, items: [] });
    }
  }
  return sections;
}
