// Outside its context, a constant or a locale's predicate takes the parameters that it depends on as arguments.
import { type NameScope, scopeOf } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { localeTypes } from './locales';
import { constantOfType } from './datatypes';
import { specificationOf } from './specifications';
import { writtenName } from '../inference/typed-terms';
import { IDENTITY, InstanceSearch, unionOf } from './morphisms';
import { perItem } from '../context/cache';
import type { Dependencies, Elaborator, Parameters, Use } from '../inference/elaborator';
import { curried, namesIn, substituted, type Typ, unknown, tvar } from '../../logic/typ';
import { holType } from '../context/library';
import { blocksAround, viewOf } from './views';

const NO_DEPENDENCIES: Dependencies = new Set();

/** The parameters of its locale and of its blocks that a definition mentions, directly or not. */
export const dependenciesOfEntry = perItem((scope, entry: Entry, elaborator: Elaborator): Dependencies => {
  if (entry.definition?.form === 'dependent') return new Set(entry.definition.dependencies);
  if (entry.kind === 'parameter') return new Set([entry.name]);
  const uses = specificationOf(elaborator, scope, entry)?.mentions?.uses;
  return (
    uses &&
    dependenciesOf(
      elaborator,
      scope,
      uses.filter(({ binding }) => !isSibling(binding!.entry, entry)),
    )
  );
});

function isSibling(a: Entry, b: Entry): boolean {
  return a.theory === b.theory && a.command === b.command;
}

export function dependenciesOf(elaborator: Elaborator, scope: NameScope, uses: readonly Use[]): Dependencies {
  return unionOf(uses, (use) => {
    const binding = use.binding!;
    const { entry } = binding;
    if (use.kind === 'fixed') return new Set([entry.name]);
    const locale = scope.localeOf(entry);
    const { open } = blocksAround(elaborator, scope, entry);
    if ((!locale && open.length === 0) || constantOfType(elaborator, scope, binding)) return NO_DEPENDENCIES;
    let view = locale ? viewOf(elaborator, scope, use, locale) : IDENTITY;
    if (view === 'class') {
      // At another type than the class's own, it is the global operation; we do not tell these apart.
      const isOwn = writtenName(use).includes('.')
        ? undefined
        : new InstanceSearch(elaborator, scope, locale!).inContext([]);
      view = isOwn ?? 'outside';
    }
    if (view === 'outside') return NO_DEPENDENCIES;
    const morphism = view;
    const own = dependenciesOfEntry(scope, entry, elaborator);
    const parameters = locale && localeTypes(scope, locale, elaborator)?.types;
    return (
      own &&
      unionOf(own, (name) =>
        open.some(({ types }) => types.has(name))
          ? new Set([name])
          : parameters?.has(name)
            ? morphism.dependenciesOf(scope, name)
            : NO_DEPENDENCIES,
      )
    );
  });
}

/** The parameters that the assumptions of a locale mention, with those of its imports. */
export const dependenciesOfLocale = perItem((scope, locale: Entry, elaborator: Elaborator): Dependencies => {
  const { definition } = locale;
  if (definition?.form === 'locale' && definition.dependencies) return new Set(definition.dependencies);
  const types = localeTypes(scope, locale, elaborator);
  if (!types?.mentions || locale.theory.id === '') return undefined;
  const inherited = [...types.imports].map(([link, morphism]) => {
    const names = dependenciesOfLocale(scope, scope.targetOf(link)!, elaborator);
    return names && unionOf(names, (name) => morphism.dependenciesOf(scope, name));
  });
  return unionOf([...inherited, dependenciesOf(elaborator, scope, types.mentions.uses)], (names) => names);
});

/**
 * A type after the parameters that it depends on. Unknown if a type variable of those contexts is mentioned but does
 * not show in it, since that may add an argument too.
 */
export function withParameters(
  type: Typ,
  contexts: readonly Parameters[],
  dependencies: Dependencies,
  mentioned: ReadonlySet<string> = new Set(),
): Typ {
  if (!dependencies) return unknown();
  const args = contexts.flatMap(({ types }) => [...types].filter(([name]) => dependencies.has(name)));
  const whole = curried(
    args.map(([, arg]) => arg),
    type,
  );
  const shown = namesIn([whole]);
  return [...mentioned].every((name) => shown.has(name)) ? whole : unknown();
}

export function predicateType(elaborator: Elaborator, scope: NameScope, { entry, name }: Binding): Typ {
  const types = localeTypes(scope, entry, elaborator);
  if (!types) return unknown();
  const own = (): Dependencies =>
    entry.theory.id === ''
      ? undefined
      : types.mentions && dependenciesOf(elaborator, scopeOf(scope, entry), types.mentions.uses);
  const dependencies = name === entry.name ? dependenciesOfLocale(scope, entry, elaborator) : own();
  const mentioned =
    name === entry.name
      ? new Set([...types.typeVariables.keys(), ...(types.mentions?.typeVariables ?? [])])
      : types.mentions?.typeVariables;
  const type = withParameters(holType(scope, 'bool'), [types], dependencies, mentioned);
  return substituted(type, new Map(), ({ sort }) => tvar(entry.kind === 'class' ? [] : sort));
}
