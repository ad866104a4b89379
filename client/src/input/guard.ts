// The one rule for all changes, whatever command made them: a drawn symbol is replaced whole, or not at all.
import { isDrawn } from '../../../server/src/isabelle/symbols/display';
import type { SymbolTable } from '../../../server/src/isabelle/symbols/table';
import {
  applyReplacements,
  type Replacement,
  shifted,
  type TextRange,
} from '../../../server/src/isabelle/text/ranges';
import type { Stops } from './stops';

export interface Edit extends Replacement {
  /** Whether it replaces a selection, or starts or ends at a caret. */
  readonly isAtCursor: boolean;
}

/** Also what is left of an escape after a cut, or after Transform to Kebab Case. */
const ESCAPES = /\\<\^?[\w'-]*>?/g;
/** From this many matches on, VS Code's Replace All rewrites the text in one piece. */
const MANY_MATCHES = 19_999;

/** What each of these edits, which are in order, should have been. One that is dropped becomes empty. */
export function guarded(edits: readonly Edit[], stops: Stops): Replacement[] {
  const { symbols } = stops;
  if (!symbols) return [...edits];
  const isBlind = ignoresSymbols(edits, stops, symbols);
  let done = 0;
  return edits.map((edit) => {
    const meant = judged(edit, isBlind, stops, symbols);
    // Two edits may claim the same symbol.
    const start = Math.max(done, meant.start);
    done = Math.max(start, meant.end);
    return { start, end: done, text: meant.text };
  });
}

function judged(edit: Edit, isBlind: boolean, stops: Stops, symbols: SymbolTable): Replacement {
  const { start, end, text, isAtCursor } = edit;
  if (!cuts(edit, stops)) return { start, end, text: withSymbolsKept(edit, stops, symbols) ?? text };
  if (isAtCursor && start < end) {
    const whole = wholeSymbols(edit, stops);
    const padded =
      stops.slice({ start: whole.start, end: start }) + text + stops.slice({ start: end, end: whole.end });
    const recased = withSymbolCase(stops.slice(whole), padded, symbols);
    if (recased !== undefined) return { ...whole, text: recased };
    if (isBlind || text === '') return { ...whole, text };
  }
  if (!isBlind) return edit;
  const edge = start === end ? stops.snapClick(start) : stops.outOfEscape(start, -1);
  return { start: edge, end: edge, text: start === end ? text : '' };
}

function cuts({ start, end }: TextRange, stops: Stops): boolean {
  return stops.escapeAround(start) !== undefined || stops.escapeAround(end) !== undefined;
}

function wholeSymbols({ start, end }: TextRange, stops: Stops): TextRange {
  return { start: stops.outOfEscape(start, -1), end: stops.outOfEscape(end, 1) };
}

/**
 * VS Code shrinks a rename or a fix to the characters that differ, so `\<alpha>` becomes `\<beta>` by edits inside it.
 * Those leave sound symbols. A command that knows no symbols leaves debris, or does the same to ordinary text.
 */
function ignoresSymbols(edits: readonly Edit[], stops: Stops, symbols: SymbolTable): boolean {
  const cutting = new Set(edits.filter((edit) => cuts(edit, stops)));
  if (cutting.size === 0) return false;
  const effectOf = (edit: Edit): string => `${stops.slice(edit)}\0${edit.text}`.toLowerCase();
  const ordinary = new Set(edits.filter((edit) => !cutting.has(edit)).map(effectOf));
  if ([...cutting].some((edit) => edit.start < edit.end && ordinary.has(effectOf(edit)))) return true;

  const stretches: { start: number; end: number; edits: Edit[] }[] = [];
  for (const edit of cutting) {
    const { start, end } = wholeSymbols(edit, stops);
    const last = stretches.at(-1);
    if (last && start < last.end) {
      last.end = end;
      last.edits.push(edit);
    } else stretches.push({ start, end, edits: [edit] });
  }
  // A backslash that is left over may be part of the ASCII form of `\<and>`.
  const slashes = new Set(edits.filter(({ text }) => text.endsWith('/')).map(({ end }) => end));
  return stretches.some((stretch) => {
    const before = stops.slice(stretch);
    const after = applyReplacements(
      before,
      stretch.edits.map((edit) => shifted(edit, -stretch.start)),
    );
    const slash = slashes.has(stretch.start) ? '/' : '';
    return debrisIn(slash + after, symbols) > debrisIn(before, symbols);
  });
}

/** Counts the escapes that cannot be drawn, and the starts and ends that have lost their escape. */
function debrisIn(text: string, symbols: SymbolTable): number {
  const rest = text.replace(ESCAPES, (escape) => (isKnown(escape, symbols) ? ' ' : '_>'));
  return rest.match(/\w>|(?<!\/)\\(?!\/)/g)?.length ?? 0;
}

/** Any control symbol is drawn, but one that an edit has made up is no less an accident. */
function isKnown(escape: string, symbols: SymbolTable): boolean {
  return symbols.get(escape) !== undefined;
}

/** The new text of an edit that covers whole symbols, if it respells them without meaning to. */
function withSymbolsKept(edit: Edit, stops: Stops, symbols: SymbolTable): string | undefined {
  const { start, end, text, isAtCursor } = edit;
  if (start === end || !text.includes('\\<')) return undefined;
  const before = stops.slice(edit);
  const addsDebris = (): boolean => debrisIn(text, symbols) > debrisIn(before, symbols);
  if (!isAtCursor && end - start === stops.text.length && before.length >= MANY_MATCHES && addsDebris())
    return withSymbolsOf(before, text, symbols);
  const recased = withSymbolCase(before, text, symbols);
  if (recased === undefined) return undefined;
  const isOneSymbol = isKnown(before, symbols);
  return (isAtCursor && !isOneSymbol) || addsDebris() ? recased : undefined;
}

/** If `after` is `before` in another case, such as upper or snake case: `after` with the symbols as they were. */
export function withSymbolCase(before: string, after: string, symbols: SymbolTable): string | undefined {
  const folded = (text: string): string => text.replace(/[\s_-]+/g, '').toUpperCase();
  if (folded(before) !== folded(after)) return undefined;
  return withSymbolsOf(before, after, symbols);
}

function withSymbolsOf(before: string, after: string, symbols: SymbolTable): string | undefined {
  const escapes = before.match(ESCAPES);
  if (!escapes || escapes.length !== after.match(ESCAPES)?.length) return undefined;
  let next = 0;
  return after.replace(ESCAPES, (escape) => (isDrawn(escapes[next++], symbols) ? escapes[next - 1] : escape));
}
