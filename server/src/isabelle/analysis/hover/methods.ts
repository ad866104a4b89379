import { parseCommand } from '../../outer/grammar';
import { leafAt, textOf } from '../../outer/grammar/tree';
import { baseOf, isLibraryTheory, type NameScope, resolve, scopeOfOffset } from '../../semantics/names';
import { shifted } from '../../text/ranges';
import { ATTRIBUTE_HELP, METHOD_HELP } from '../help/methods';
import { code, line } from '../markup';
import { fragmentAt } from '../navigation/fragments';
import type { HoverContext, HoverSection } from './section';

/** Undefined for a namesake that some other theory declares. */
export function methodHelp(
  scope: NameScope,
  space: 'method' | 'attribute',
  name: string,
): string | undefined {
  const theory = resolve(scope, space, name).at(0)?.entry.theory;
  if (theory && !isLibraryTheory(scope.imports, theory)) return undefined;
  return (space === 'method' ? METHOD_HELP : ATTRIBUTE_HELP).get(baseOf(name));
}

export async function methodHover({
  theory,
  offset,
  withImports,
}: HoverContext): Promise<HoverSection | undefined> {
  const fragment = fragmentAt(theory, offset);
  const leaf = fragment && leafAt(parseCommand(fragment.command), offset - fragment.base)?.leaf;
  if (leaf?.kind !== 'method' && leaf?.kind !== 'attribute') return undefined;
  const context = await withImports();
  const name = textOf(fragment!.command, leaf);
  const help = context && methodHelp(scopeOfOffset(context, offset), leaf.kind, name);
  return help ? { range: shifted(leaf, fragment!.base), content: line(code(name), ' – ', help) } : undefined;
}
