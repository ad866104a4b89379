import type { Text } from '@codemirror/state';

export function offsetOf(text: Text, { line, character }: { line: number; character: number }): number {
  const { from, to } = text.line(Math.min(line + 1, text.lines));
  return Math.min(to, from + character);
}
