import { enclosingSpans } from '../isabelle/analysis/structure/enclosing';
import { builtinSymbols } from '../isabelle/symbols/builtin';
import { drawingsOf } from '../isabelle/symbols/display';
import type { SymbolTable } from '../isabelle/symbols/table';
import { mainSyntax, type Syntax } from '../isabelle/outer/syntax';
import type { DisplayParams, DisplayResult, ServerNotifications } from '../protocol';
import type { Document } from '../workspace/theories/document';
import type { Feature, FeatureContext } from './feature';

/** Tells a client what it needs to draw glyphs and to replace abbreviations. */
export function display({ channel, options, workspace }: FeatureContext): Feature {
  channel.onRequest(
    'thy/display',
    ({ uri, lines, top = 0 }: DisplayParams, snapshot): DisplayResult | null => {
      const document = snapshot.document(uri);
      if (!document) return null;
      const enclosingLines = linesAbove(document, [top, ...lines.map(({ first }) => first)]);
      const others = enclosingLines.filter(
        (line) => !lines.some(({ first, last }) => first <= line && line <= last),
      );
      const ranges = [...others.map((line) => ({ first: line, last: line })), ...lines];
      const drawings: DisplayResult['drawings'][number][] = [];
      for (const { first, last } of ranges.sort((a, b) => a.first - b.first))
        drawLines(document, first, last, snapshot.environment.symbols, drawings);
      return { version: document.version, enclosingLines, drawings };
    },
  );
  if (!options.notifications) return {};

  const notify = <Method extends keyof ServerNotifications>(
    method: Method,
    params: ServerNotifications[Method],
  ): void => channel.notify(method, params);
  workspace.environmentChanged.on(({ symbols }) =>
    notify('thy/symbols', {
      entries: symbols === builtinSymbols ? null : symbols.entries,
    }),
  );

  const sent = new WeakMap<Document, Syntax>();
  const sendSyntax = (document: Document): void => {
    const inherited = workspace.snapshot().nodeOf(document)?.inherited;
    if (!inherited || inherited === (sent.get(document) ?? mainSyntax)) return;
    sent.set(document, inherited);
    notify('thy/syntax', {
      uri: document.clientUri,
      inherited: { keywords: inherited.keywords.all, abbrevs: inherited.abbrevs },
    });
  };
  workspace.documentChanged.on(sendSyntax);
  workspace.surroundingsChanged.on((documents) => documents.forEach(sendSyntax));
  return {};
}

function drawLines(
  document: Document,
  first: number,
  last: number,
  symbols: SymbolTable,
  drawings: DisplayResult['drawings'][number][],
): void {
  const { source } = document;
  const lines = source.slice(source.lineStart(first), source.lineStart(last + 1)).split(/\r\n?|\n/);
  lines.forEach((text, index) => {
    for (const { start, end, glyph, style } of drawingsOf(text, symbols))
      drawings.push({ line: first + index, start, end, glyph, style });
  });
}

/** Sticky scroll shows the line of a command's name, which may be the one after its keyword. */
function linesAbove(document: Document, lines: readonly number[]): number[] {
  const { theory } = document;
  if (!theory) return [];
  const offsets = lines.filter((line) => line > 0).map((line) => document.offsetAt({ line, character: 0 }));
  const openers = offsets.flatMap((offset) => enclosingSpans(theory, offset));
  const starts = openers.map((span) => document.positionAt(theory.spans.start(span)).line);
  return [...new Set(starts.flatMap((line) => [line, line + 1]))];
}
