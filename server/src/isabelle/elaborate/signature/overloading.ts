// The commands `adhoc_overloading` and `overloading`.
import { perKey } from '../../text/memo';
import { siblingsOf } from '../context/places';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { baseOf, type Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { allDirectives, type DirectiveOf, directivesAt } from '../context/directives';
import { perItem } from '../context/cache';
import { typeOf } from '../../logic/term';
import type { Elaborator } from '../inference/elaborator';
import { generalized, substituted, type Typ, unknown } from '../../logic/typ';

const overloadingOf = perItem(
  (scope, { constant, variants, region }: DirectiveOf<'overloading'>, elaborator: Elaborator) => ({
    entry: resolve(scope, 'constant', constant).at(0)?.entry,
    types: variants.map((text) => {
      const type = typeOf(elaborator.termOfText(scope, text));
      return region?.locale ? substituted(type, new Map(), unknown) : generalized(type);
    }),
  }),
);

const NONE: readonly never[] = [];

export function variantsOf(elaborator: Elaborator, scope: NameScope, constant: Entry): readonly Typ[] {
  return overloadedNames(scope).has(constant.name) ? variantsInSight(elaborator, scope, constant) : NONE;
}

const overloadedNames = perKey(
  (scope: NameScope) => scope.theoryKey,
  (scope) => new Set(allDirectives(scope, 'overloading').map(({ constant }) => baseOf(constant))),
);

function variantsInSight(elaborator: Elaborator, scope: NameScope, constant: Entry): Typ[] {
  const variants = new Map<string, Typ>();
  for (const directive of directivesAt(scope, 'overloading', constant.name)) {
    const overloading = overloadingOf(scope, directive, elaborator);
    if (overloading?.entry !== constant) continue;
    directive.variants.forEach((text, at) => {
      // Equal texts in two places may be two variants, and one that a bundle removes may still be there.
      if (!directive.removes)
        variants.set(variants.has(text) ? `${text} ${variants.size}` : text, overloading.types[at]);
      else if (!directive.region) variants.delete(text);
    });
  }
  return [...variants.values()];
}

/** What `overloading c \<equiv> c` or an `instantiation` defines has a name only in the block. After it, that means the earlier constant. */
export function overloadedBy(scope: NameScope, entry: Entry): Binding | undefined {
  const { theory, name } = entry;
  const block = entry.region!;
  if (block.command === entry.command || (theory === scope.summary.theory && scope.isIn(block)))
    return undefined;
  const isAlias = block.instantiates
    ? name.endsWith(`_${block.instantiates}`)
    : siblingsOf(scope, { theory, command: block.command }).some(
        (one) => one.kind === 'parameter' && one.name === name && one.definition?.form === 'equations',
      );
  const { summary, imports } = scopeOf(scope, entry);
  const before = new NameScope(summary, imports, block.command - 1, block.parent);
  return isAlias ? resolve(before, 'constant', name).at(0) : undefined;
}

/** Whether `adhoc_overloading` may put another constant in its place. */
export function isOverloaded(scope: NameScope, constant: Entry): boolean {
  return directivesAt(scope, 'overloading', constant.name).length > 0;
}
