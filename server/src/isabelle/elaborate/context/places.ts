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

/** Within `instantiation` and `overloading`, an equation may be about a constant that is already there. */
export function overloadingBlock(scope: NameScope): 'instantiation' | 'overloading' | undefined {
  for (let block = scope.region; block; block = block.parent) {
    if (block.instantiates) return 'instantiation';
    const isOverloading = itemsOf(scope.summary.entries, block.command).some(
      ({ kind }) => kind === 'registration',
    );
    if (isOverloading && block.isBlock) return 'overloading';
  }
  return undefined;
}
