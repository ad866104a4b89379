import type { ChangeDesc, Text } from '@codemirror/state';
import type * as vscode from 'vscode';
import { firstIndex } from '../../../server/src/isabelle/text/ranges';
import type { Drawing } from '../../../server/src/isabelle/symbols/display';
import { rangeOf } from '../mirror';
import { roundTrip } from '../round-trip';
import type { Decorations, Look } from './decorations';

type DecorationType = vscode.TextEditorDecorationType;
/** Start and end offsets, in turn. */
type Bounds = number[];

/** One editor's decorations. The window moves them along with edits, so only those that differ are sent. */
export class Canvas {
  /** What the window holds; null where that is uncertain. */
  private readonly shown = new Map<DecorationType, Bounds | null>();
  /** Ranges that meet an edit on their way to the window land on the wrong text. */
  private readonly underWay = new Set<DecorationType[]>();

  constructor(private readonly editor: vscode.TextEditor) {}

  edited(changes: ChangeDesc): void {
    for (const types of this.underWay) for (const type of types) this.shown.set(type, null);
    for (const [type, bounds] of this.shown) if (bounds) this.shown.set(type, moved(bounds, changes));
  }

  /** What was shown belongs to a text that the editor does not have. */
  distrust(): void {
    for (const type of this.shown.keys()) this.shown.set(type, null);
  }

  show(text: Text, drawings: readonly Drawing[], decorations: Decorations): void {
    const wanted = boundsByType(drawings, decorations);
    const sent: DecorationType[] = [];
    for (const type of new Set([...this.shown.keys(), ...wanted.keys()])) {
      const bounds = wanted.get(type) ?? [];
      const shown = this.shown.get(type);
      if (shown?.length === bounds.length && shown.every((offset, index) => offset === bounds[index]))
        continue;
      const ranges = Array.from({ length: bounds.length / 2 }, (_, index) =>
        rangeOf(text, { start: bounds[2 * index], end: bounds[2 * index + 1] }),
      );
      this.editor.setDecorations(type, ranges);
      this.shown.set(type, bounds);
      sent.push(type);
    }
    if (sent.length === 0) return;
    this.underWay.add(sent);
    void roundTrip().then(() => this.underWay.delete(sent));
  }
}

function boundsByType(drawings: readonly Drawing[], decorations: Decorations): Map<DecorationType, Bounds> {
  const result = new Map<DecorationType, Bounds>();
  const add = (look: Look, start: number, end: number): void => {
    const type = decorations.typeOf(look);
    if (!result.has(type)) result.set(type, []);
    result.get(type)!.push(start, end);
  };
  for (const drawing of drawings) {
    const { start, end, glyph } = drawing;
    // With the glyph before the escape's last character, the caret and hovers fall on the right side of it.
    if (glyph) add({ glyph: '' }, start, end - 1);
    add(drawing, glyph ? end - 1 : start, end);
  }
  return result;
}

/** Null if a replacement touches a range: there the window has rules of its own. */
function moved(bounds: Bounds, changes: ChangeDesc): Bounds | null {
  let certain = true;
  changes.iterChangedRanges((start, end, newStart, newEnd) => {
    const replaces = start < end && newStart < newEnd;
    const first = firstIndex(bounds.length, (index) => bounds[index] >= start);
    if (replaces && first < bounds.length && bounds[first] <= end) certain = false;
  }, true);
  return certain ? bounds.map((offset, index) => changes.mapPos(offset, index % 2 === 0 ? 1 : -1)) : null;
}
