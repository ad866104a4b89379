// Which unknown symbols were known ones before an edit, so that a fix can restore them.
import type { Replacement } from '../text/ranges';
import type { SourceText } from '../text/source-text';
import { isTypo } from '../text/typos';
import { escapeEnd, symbolEnd, symbolStart } from './scan';
import type { SymbolTable } from './table';

/** By the offset of an escape that is not in the table, the known symbol that it was. */
export type Damage = ReadonlyMap<number, string>;

/** More than are ever shown. */
const MAX_DAMAGED = 1000;
/** No known symbol is longer. */
const MARGIN = 64;

export function damageAfter(
  damage: Damage,
  source: SourceText,
  edit: Replacement,
  symbols: SymbolTable,
): Damage {
  // The edit, widened to the escapes that it cuts.
  const base = Math.max(0, edit.start - MARGIN);
  const around = source.slice(base, Math.min(source.length, edit.end + MARGIN));
  const [from, to] = [edit.start - base, edit.end - base];
  const start = symbolStart(around, Math.max(0, from - 1));
  const end = Math.min(around.length, symbolEnd(around, symbolStart(around, to)));
  const before = escapesIn(around.slice(start, end), base + start);
  if (before.length === 0 && damage.size === 0) return damage;

  const growth = edit.text.length - (edit.end - edit.start);
  const result = new Map<number, string>();
  for (const [offset, symbol] of damage) {
    if (offset < base + start) result.set(offset, symbol);
    else if (offset >= base + end) result.set(offset + growth, symbol);
  }
  const after = escapesIn(around.slice(start, from) + edit.text + around.slice(to, end), base + start);
  // Escapes that the edit leaves whole keep their record, however many it adds or removes.
  const touched = before.filter(({ offset, escape }) => {
    const isOutside = offset >= edit.end || (offset + escape.length <= edit.start && escape.endsWith('>'));
    const original = damage.get(offset);
    if (isOutside && original) result.set(offset < edit.start ? offset : offset + growth, original);
    return !isOutside;
  });
  const made = after.filter(
    ({ offset }) => offset === touched[0]?.offset || (edit.start <= offset && offset < edit.end + growth),
  );
  if (made.length !== touched.length) return result;
  touched.forEach(({ offset, escape }, index) => {
    const now = made[index];
    const original = symbols.get(escape) ? escape : damage.get(offset);
    const isCut = offset < edit.start || offset + escape.length > edit.end;
    const isAlike = escape.toLowerCase() === now.escape.toLowerCase() || isTypo(escape, now.escape);
    if (
      original &&
      (isCut || isAlike || touched.length > 1) &&
      !symbols.get(now.escape) &&
      result.size < MAX_DAMAGED
    )
      result.set(now.offset, original);
  });
  return result;
}

function escapesIn(text: string, base: number): { offset: number; escape: string }[] {
  return [...text.matchAll(/\\</g)].map(({ index }) => ({
    offset: base + index,
    escape: text.slice(index, escapeEnd(text, index)),
  }));
}
