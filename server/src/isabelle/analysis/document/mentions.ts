// The names in a command or a term, each with what it refers to.
import { statementsOf } from '../../inner/command-terms';
import { type NameRole, nameRoleOf } from '../../inner/name-roles';
import { occurrencesIn } from '../../inner/occurrences';
import type { Read } from '../../inner/read';
import type { Space } from '../../names/declarations/reading';
import type { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import type { Entry } from '../../names/summary';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { forEachLeaf, type LeafKind, textOf } from '../../outer/grammar/tree';
import type { TextRange } from '../../text/ranges';

export interface Mention extends TextRange {
  readonly entry?: Entry;
  readonly role?: NameRole;
  readonly type?: string;
}

const LEAF_SPACES: Partial<Record<LeafKind, Space>> = {
  fact: 'fact',
  case: 'fact',
  method: 'method',
  attribute: 'attribute',
  locale: 'locale',
  class: 'locale',
  bundle: 'bundle',
  constant: 'constant',
  typeName: 'type',
};

/** In order, with offsets from the start of the command. */
export function mentionsInCommand(scope: NameScope, command: Command): Mention[] {
  const mentions = statementsOf(scope, command).flatMap(({ parts }) =>
    parts.flatMap(({ read }) => mentionsInTerm(read)),
  );
  forEachLeaf(parseCommand(command), (leaf) => {
    const space = LEAF_SPACES[leaf.kind];
    const entry = space && resolve(scope, space, textOf(command, leaf)).at(0)?.entry;
    if (entry) mentions.push({ start: leaf.start, end: leaf.end, entry, type: entry.type });
  });
  return mentions.sort((a, b) => a.start - b.start);
}

export function mentionsInTerm({ root, tree }: Read): Mention[] {
  return occurrencesIn(root, tree).flatMap((occurrence) => {
    const { start, end, node } = occurrence;
    const entry = node && 'binding' in node ? node.binding?.entry : undefined;
    return node ? { start, end, entry, type: entry?.type, role: nameRoleOf(occurrence) } : [];
  });
}
