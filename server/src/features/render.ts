import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { Markup } from '../isabelle/analysis/markup';

/** Markdown only for a client that has declared it. */
export function render({ markdown, plain }: Markup, formats: readonly MarkupKind[] = []): MarkupContent {
  return formats.includes('markdown')
    ? { kind: 'markdown', value: markdown }
    : { kind: 'plaintext', value: plain };
}
