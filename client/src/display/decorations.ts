import * as vscode from 'vscode';
import type { Style } from '../../../server/src/isabelle/symbols/display';

/** How a range looks: hidden, in a style, or hidden with a glyph in front. */
export interface Look {
  readonly glyph?: string;
  readonly style?: Style;
}

// VS Code has no options for these, but copies `textDecoration` into its style sheet.
const HIDDEN = 'none; font-size: 0';
const SCRIPT = 'font-size: 75%; line-height: 0; position: relative';
const STYLES: Record<Style, string> = {
  sub: `${SCRIPT}; top: 0.3em`,
  sup: `${SCRIPT}; top: -0.45em`,
  bold: 'font-weight: bold',
  control: 'font-weight: bold; font-style: italic',
};

/** Only letters and digits get into the style sheet unescaped. */
function cssString(text: string): string {
  return `"${text.replace(/[^A-Za-z\d]/gu, (character) => `\\${character.codePointAt(0)!.toString(16)} `)}"`;
}

/** `preferred` is a comma-separated list, as in `editor.fontFamily`. */
export function fontFamilies(preferred: string, bundled: string): string {
  const names = preferred.split(',').map((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2'));
  return [
    ...[...names.filter(Boolean), bundled].map(cssString),
    'var(--monaco-monospace-font)',
    'monospace',
  ].join(', ');
}

/** One decoration type for each look, which lets VS Code take plain ranges on its fast path. */
export class Decorations implements vscode.Disposable {
  private readonly types = new Map<string, vscode.TextEditorDecorationType>();

  constructor(readonly fontFamily: string) {}

  typeOf(look: Look): vscode.TextEditorDecorationType {
    const key = `${look.style} ${look.glyph}`;
    if (!this.types.has(key))
      this.types.set(key, vscode.window.createTextEditorDecorationType(this.optionsOf(look)));
    return this.types.get(key)!;
  }

  dispose(): void {
    for (const type of this.types.values()) type.dispose();
  }

  private optionsOf({ glyph, style }: Look): vscode.DecorationRenderOptions {
    const css = style ? STYLES[style] : '';
    const font = style === 'control' ? '' : `font-family: ${this.fontFamily}; `;
    return {
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      // Also makes VS Code measure the line, instead of counting columns to place the caret.
      letterSpacing: '0',
      textDecoration: glyph === undefined ? `none; ${css}` : HIDDEN,
      ...(glyph && { before: { contentText: glyph, textDecoration: `none; ${font}${css}` } }),
    };
  }
}
