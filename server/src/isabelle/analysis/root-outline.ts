import type { Named } from '../outer/header';
import { parseRoot, type SessionEntry } from '../outer/root/parse';
import type { SymbolTable } from '../symbols/table';
import type { TextRange } from '../text/ranges';

export type RootOutlineKind = 'chapter' | 'session' | 'file';

export interface RootOutlineItem extends TextRange {
  readonly name: string;
  readonly detail?: string;
  readonly kind: RootOutlineKind;
  readonly selection: TextRange;
  readonly children: readonly RootOutlineItem[];
}

const isSession = (entry: TextRange): entry is SessionEntry => 'theories' in entry;

function item(
  name: Named,
  kind: RootOutlineKind,
  { start, end }: TextRange,
  children: RootOutlineItem[] = [],
): RootOutlineItem {
  return { name: name.name.trim() || '""', kind, start, end, selection: name, children };
}

/** Chapters, their sessions, and the theories of each. */
export function rootOutline(text: string, symbols: SymbolTable): RootOutlineItem[] {
  const { chapters, sessions } = parseRoot(text, symbols);
  const outline: RootOutlineItem[] = [];
  let siblings = outline;
  for (const entry of [...chapters, ...sessions].sort((a, b) => a.start - b.start)) {
    if (isSession(entry)) {
      const theories = entry.theories.map((theory) => item(theory, 'file', theory));
      siblings.push({ ...item(entry.name, 'session', entry, theories), detail: entry.parent?.name });
    } else outline.push(item(entry.name, 'chapter', entry, (siblings = [])));
  }
  return outline.map((top) => ({ ...top, end: Math.max(top.end, top.children.at(-1)?.end ?? 0) }));
}
