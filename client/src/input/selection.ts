import type { ChangeDesc } from '@codemirror/state';
import type { TextRange } from '../../../server/src/isabelle/text/ranges';

/** Offsets into a `Text`, in which a line break counts as one. */
export interface Selection {
  readonly anchor: number;
  readonly head: number;
}

export const caretAt = (offset: number): Selection => ({ anchor: offset, head: offset });
export const isCaret = ({ anchor, head }: Selection): boolean => anchor === head;
export const startOf = ({ anchor, head }: Selection): number => Math.min(anchor, head);
export const endOf = ({ anchor, head }: Selection): number => Math.max(anchor, head);
export const rangeOf = (selection: Selection): TextRange => ({
  start: startOf(selection),
  end: endOf(selection),
});
export const keyOf = ({ anchor, head }: Selection): string => `${anchor} ${head}`;

export function distinct(selections: readonly Selection[]): Selection[] {
  return [...new Map(selections.map((selection) => [keyOf(selection), selection])).values()];
}

/** The editor reports equal selections once. This repeats each of `now` as `before` repeats its counterpart. */
export function repeatedLike(before: readonly Selection[], now: readonly Selection[]): readonly Selection[] {
  if (before.length <= now.length) return now;
  const places = new Map(distinct(before).map((selection, index) => [keyOf(selection), index]));
  return places.size === now.length ? before.map((selection) => now[places.get(keyOf(selection))!]) : now;
}

export function sameSelections(a: readonly Selection[], b: readonly Selection[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ anchor, head }, index) => anchor === b[index].anchor && head === b[index].head)
  );
}

export function mapSelection({ anchor, head }: Selection, changes: ChangeDesc): Selection {
  return { anchor: changes.mapPos(anchor, 1), head: changes.mapPos(head, 1) };
}

export function mapSelections(selections: readonly Selection[], changes: ChangeDesc): Selection[] {
  return selections.map((selection) => mapSelection(selection, changes));
}
