// Where a declaration or a scope stands.
import type { NameScope } from '../../names/name-scope';
import { type Entry, itemsOf } from '../../names/summary';

/** The entries of the command that declares an item. */
export function siblingsOf(
  scope: NameScope,
  { theory, command }: Pick<Entry, 'theory' | 'command'>,
): Entry[] {
  return itemsOf(scope.summaryOf(theory).entries, command);
}

/** Whether the scope is that of the `locale` or `class` command itself. */
export function isDeclaringLocale({ locale, summary, point }: NameScope): boolean {
  return locale?.theory === summary.theory && locale.command === point;
}
