// From where a use sees a constant that is declared in a locale or a block.
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { blockParameters } from './locales';
import { writtenName } from '../inference/typed-terms';
import { InstanceSearch, UNKNOWN_MORPHISM } from './morphisms';
import type { Morphism, Morphisms, Elaborator, Parameters, Use } from '../inference/elaborator';

/** The qualifiers of a use that come from locales and interpretations. */
function prefixesOf(use: Use, { entry, path }: Binding): string[] {
  const qualifiers = writtenName(use).split('.').slice(0, -1);
  if (entry.owner && qualifiers.at(-1) === entry.owner && entry.owner !== entry.region?.locale?.name)
    qualifiers.pop();
  return qualifiers.slice(qualifiers[0] === 'local' ? 1 : 0, Math.max(0, qualifiers.length - path.length));
}

/** How a use reaches the locale of its constant: by a morphism, as a class operation, or with its parameters. */
export function viewOf(
  elaborator: Elaborator,
  scope: NameScope,
  use: Use,
  locale: Entry,
  given?: Morphisms,
): Morphism | 'class' | 'outside' {
  const prefixes = prefixesOf(use, use.binding!);
  const own = prefixes[0] === use.binding!.entry.theory.name ? prefixes.slice(1) : prefixes;
  if (locale.kind === 'class' && (own.length === 0 || own.join() === `${locale.name}_class`)) return 'class';
  const search = new InstanceSearch(elaborator, scope, locale, given);
  const isNamed = own.length === 1 && own[0] === locale.name;
  const found = search.inContext(prefixes) ?? search.inTheory(prefixes);
  return found ?? (isNamed || prefixes.join() === locale.name ? 'outside' : UNKNOWN_MORPHISM);
}

/** The `context fixes` blocks around a declaration, outermost first. */
export function blocksAround(
  elaborator: Elaborator,
  scope: NameScope,
  entry: Entry,
): { open: Parameters[]; closed: Parameters[] } {
  const blocks = { open: [] as Parameters[], closed: [] as Parameters[] };
  for (let block = entry.region; block; block = block.parent) {
    const fixed = block.isBlock && blockParameters(elaborator, scope, entry.theory, block);
    if (fixed)
      blocks[entry.theory === scope.summary.theory && scope.isIn(block) ? 'open' : 'closed'].unshift(fixed);
  }
  return blocks;
}
