import type { ChangeDesc, ChangeSet, Line, Text } from '@codemirror/state';
import type * as vscode from 'vscode';
import type { TextRange } from '../../../server/src/isabelle/text/ranges';
import { type Drawing, drawingsOf, hides } from '../../../server/src/isabelle/symbols/display';
import { offsetOf } from '../text-position';
import type { Mirrors } from '../mirror';
import { roundTrip } from '../round-trip';
import type { ServerLink } from '../server-link';
import { Canvas } from './canvas';
import type { Decorations } from './decorations';
import { refreshStickyScroll } from './sticky-scroll';

const MIN_PAGE_LINES = 30;
/** Drawn beyond the viewport; when less than `KEPT_PAGES` are left, more is fetched. */
const MARGIN_PAGES = 3;
const KEPT_PAGES = 2;

interface PainterContext {
  readonly mirrors: Mirrors;
  readonly server: ServerLink;
  readonly decorations: Decorations;
  isCorrecting(): boolean;
}

/**
 * Draws one editor's glyphs around its viewport. The server says what to draw as the viewport moves. Neither typing
 * nor scrolling can wait for it, so all but the sticky lines is first worked out here by the same code.
 */
export class Painter {
  private readonly canvas: Canvas;
  /** The lines being drawn: in order and disjoint. */
  private regions: TextRange[] = [];
  /** Those among them that sticky scroll may show. */
  private sticky: TextRange[] = [];
  private reveals = false;
  /** The viewport got somewhere before the glyphs did. */
  private jumped = false;
  /** Sticky scroll must redraw its lines after the next `show`. */
  private stickyIsStale = false;
  private fetches = 0;

  constructor(
    private readonly editor: vscode.TextEditor,
    private readonly context: PainterContext,
  ) {
    this.canvas = new Canvas(editor);
  }

  private get text(): Text {
    return this.context.mirrors.of(this.editor.document);
  }

  edited(changes: ChangeDesc): void {
    this.canvas.edited(changes);
    this.regions = mapped(this.regions, changes, this.text);
    this.sticky = mapped(this.sticky, changes, this.text);
  }

  repaint(): void {
    // An edit can make the regions far too large, as when the whole file is replaced.
    const lines = (regions: TextRange[]): number =>
      regions.reduce(
        (sum, { start, end }) => sum + this.text.lineAt(end).number - this.text.lineAt(start).number + 1,
        0,
      );
    if (lines(this.regions) > 2 * lines(this.viewport(MARGIN_PAGES)) + MIN_PAGE_LINES)
      this.regions = this.sticky = [];
    if (this.covers(0)) this.show(this.localDrawings(this.text, this.regions));
    this.scrolled();
  }

  /** Draws the text that `fix` will give, in the same breath as the edit, so that its escapes never show raw. */
  anticipate(fix: ChangeSet): void {
    const text = fix.apply(this.text);
    this.canvas.edited(fix);
    this.canvas.show(
      text,
      this.localDrawings(text, mapped(this.regions, fix, text)),
      this.context.decorations,
    );
    this.canvas.distrust();
  }

  selectionSettled(): void {
    const inside = this.selectionEnds().some((offset) => {
      const { from, text } = this.text.lineAt(offset);
      return drawingsOf(text, this.context.server.symbols, from).some((drawing) => hides(drawing, offset));
    });
    if (inside || this.reveals) this.repaint();
  }

  scrolled(): void {
    if (!this.covers(KEPT_PAGES)) void this.fetch();
  }

  async fetch(): Promise<void> {
    const { document } = this.editor;
    const fetch = ++this.fetches;
    // A tab that comes back is first reported at the top of its file, and in the same breath where it was left.
    await Promise.resolve();
    if (fetch !== this.fetches) return;
    if (!this.covers(0)) {
      this.jumped = true;
      // The window paints sooner if it gets the screen alone, and the margins after that.
      this.drawOnly(this.viewport(0));
      this.show(this.localDrawings(this.text, this.regions));
      await roundTrip();
      if (fetch !== this.fetches) return;
    }
    const { text } = this;
    const viewport = this.viewport(MARGIN_PAGES);
    this.drawOnly(viewport);
    if (!this.context.isCorrecting()) this.show(this.localDrawings(text, this.regions));

    const { version } = document;
    const result = await this.context.server.request('thy/display', {
      uri: document.uri.toString(),
      top: this.editor.visibleRanges[0]?.start.line,
      lines: viewport.map(({ start, end }) => ({
        first: text.lineAt(start).number - 1,
        last: text.lineAt(end).number - 1,
      })),
    });
    if (!result || fetch !== this.fetches) return;
    // Typing has moved on: the sticky lines are still good, but the ranges are not.
    const stale = result.version !== version || document.version !== version;
    const sticky = result.enclosingLines.map((line) => this.text.line(Math.min(line + 1, this.text.lines)));
    this.sticky = sticky.map(({ from, to }) => ({ start: from, end: to }));
    this.drawOnly(stale ? this.regions : viewport);
    this.stickyIsStale ||= this.jumped && sticky.some((line) => line.text.includes('\\<'));
    this.jumped = false;
    // The end of a correction repaints.
    if (this.context.isCorrecting()) return;
    this.show(
      stale
        ? this.localDrawings(this.text, this.regions)
        : result.drawings.map(({ line, start, end, glyph, style }) => {
            const { from } = text.line(line + 1);
            return { start: from + start, end: from + end, glyph, style };
          }),
    );
  }

  /** An editor that has gone takes its decorations with it. */
  stop(stillVisible: boolean): void {
    this.fetches++;
    if (!stillVisible) return;
    this.stickyIsStale = true;
    this.show([]);
  }

  /** Sticky lines stay drawn too, until the server has named the new ones. */
  private drawOnly(regions: readonly TextRange[]): void {
    this.regions = merged([...this.sticky, ...regions]);
  }

  /** An escape with a caret inside shows raw. */
  private show(drawings: readonly Drawing[]): void {
    const ends = this.selectionEnds();
    const shown = drawings.filter((drawing) => !ends.some((offset) => hides(drawing, offset)));
    this.reveals = shown.length < drawings.length;
    this.canvas.show(this.text, shown, this.context.decorations);
    if (this.stickyIsStale) void refreshStickyScroll(this.editor);
    this.stickyIsStale = false;
  }

  private selectionEnds(): number[] {
    return this.editor.selections.flatMap(({ anchor, active }) => [
      offsetOf(this.text, anchor),
      offsetOf(this.text, active),
    ]);
  }

  private localDrawings(text: Text, regions: readonly TextRange[]): Drawing[] {
    return regions.flatMap(({ start, end }) =>
      drawingsOf(text.sliceString(start, end), this.context.server.symbols, start),
    );
  }

  private viewport(marginPages: number): TextRange[] {
    const { text } = this;
    // An editor that has not been laid out yet reports no ranges.
    const visible =
      this.editor.visibleRanges.length > 0 ? this.editor.visibleRanges : [this.editor.selection];
    const page = visible.reduce((sum, { start, end }) => sum + end.line - start.line + 1, 0);
    const margin = marginPages * Math.max(MIN_PAGE_LINES, page);
    const line = (index: number): Line => text.line(Math.max(1, Math.min(text.lines, index + 1)));
    // The line cut off by the bottom edge is not reported.
    return merged(
      visible.map(({ start, end }) => ({
        start: line(start.line - margin).from,
        end: line(end.line + margin + 1).to,
      })),
    );
  }

  private covers(marginPages: number): boolean {
    return this.viewport(marginPages).every(({ start, end }) =>
      this.regions.some((region) => region.start <= start && end <= region.end),
    );
  }
}

/** The regions in the changed `text`, as whole lines. */
function mapped(regions: readonly TextRange[], changes: ChangeDesc, text: Text): TextRange[] {
  return merged(
    regions.map(({ start, end }) => ({
      start: text.lineAt(changes.mapPos(start, -1)).from,
      end: text.lineAt(changes.mapPos(end, 1)).to,
    })),
  );
}

/** Overlapping regions would draw their glyphs twice. */
function merged(regions: readonly TextRange[]): TextRange[] {
  const result: TextRange[] = [];
  for (const { start, end } of regions.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end + 1)
      result[result.length - 1] = { start: last.start, end: Math.max(last.end, end) };
    else result.push({ start, end });
  }
  return result;
}
