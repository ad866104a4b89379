import type { ChangeDesc } from '@codemirror/state';

/** Offsets into a `Text`, in which a line break counts as one. */
export interface Selection {
  readonly anchor: number;
  readonly head: number;
}

export const caretAt = (offset: number): Selection => ({ anchor: offset, head: offset });
export const isCaret = ({ anchor, head }: Selection): boolean => anchor === head;
export const startOf = ({ anchor, head }: Selection): number => Math.min(anchor, head);
export const endOf = ({ anchor, head }: Selection): number => Math.max(anchor, head);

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
