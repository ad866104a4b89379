import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { Markup } from '../isabelle/analysis/markup';

/** A client that names no format gets Markdown, which is what LSP's oldest form of hover is. */
export function render(
  { markdown, plain }: Markup,
  formats: readonly MarkupKind[] | undefined,
): MarkupContent {
  return !formats || formats.includes('markdown')
    ? { kind: 'markdown', value: markdown }
    : { kind: 'plaintext', value: plain };
}
