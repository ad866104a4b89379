// Outside its context, a constant or a locale's predicate takes the parameters that it depends on as arguments.
import { type NameScope, scopeOf } from '../names/name-scope';
import type { Entry } from '../names/summary';
import type { Binding } from '../names/table';
import { localeTypes, type Parameters } from './contexts';
import { constantOfType } from './datatypes';
import { specificationOf, writtenName } from './equations';
import { IDENTITY, InstanceSearch, unionOf } from './morphisms';
import { onDemand } from './on-demand';
import type { Dependencies, Signature, Use } from './signature';
import { curried, holType, namesIn, substituted, type Typ, unknown, variable } from './typ';
import { blocksAround, viewOf } from './views';

const NO_DEPENDENCIES: Dependencies = new Set();

/** The parameters of its locale and of its blocks that a definition mentions, directly or not. */
export const dependenciesOfEntry = onDemand((scope, entry: Entry, signature: Signature): Dependencies => {
  if (entry.definition?.form === 'dependent') return new Set(entry.definition.dependencies);
  if (entry.kind === 'parameter') return new Set([entry.name]);
  const uses = specificationOf(signature, scope, entry)?.mentions?.uses;
  return (
    uses &&
    dependenciesOf(
      signature,
      scope,
      uses.filter(({ binding }) => !isSibling(binding!.entry, entry)),
    )
  );
});

function isSibling(a: Entry, b: Entry): boolean {
  return a.theory === b.theory && a.command === b.command;
}

export function dependenciesOf(signature: Signature, scope: NameScope, uses: readonly Use[]): Dependencies {
  return unionOf(uses, (use) => {
    const binding = use.binding!;
    const { entry } = binding;
    if (use.kind === 'fixed') return new Set([entry.name]);
    const locale = scope.localeOf(entry);
    const { open } = blocksAround(signature, scope, entry);
    if ((!locale && open.length === 0) || constantOfType(signature, scope, binding)) return NO_DEPENDENCIES;
    let view = locale ? viewOf(signature, scope, use, locale) : IDENTITY;
    if (view === 'class') {
      // At another type than the class's own, it is the global operation; we do not tell these apart.
      const isOwn = writtenName(use).includes('.')
        ? undefined
        : new InstanceSearch(signature, scope, locale!).inContext([]);
      view = isOwn ?? 'outside';
    }
    if (view === 'outside') return NO_DEPENDENCIES;
    const morphism = view;
    const own = dependenciesOfEntry(scope, entry, signature);
    const parameters = locale && localeTypes(scope, locale, signature)?.types;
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
export const dependenciesOfLocale = onDemand((scope, locale: Entry, signature: Signature): Dependencies => {
  const { definition } = locale;
  if (definition?.form === 'locale' && definition.dependencies) return new Set(definition.dependencies);
  const types = localeTypes(scope, locale, signature);
  if (!types?.mentions || locale.theory.id === '') return undefined;
  const inherited = [...types.imports].map(([link, morphism]) => {
    const names = dependenciesOfLocale(scope, scope.targetOf(link)!, signature);
    return names && unionOf(names, (name) => morphism.dependenciesOf(scope, name));
  });
  return unionOf([...inherited, dependenciesOf(signature, scope, types.mentions.uses)], (names) => names);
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

export function predicateType(signature: Signature, scope: NameScope, { entry, name }: Binding): Typ {
  const types = localeTypes(scope, entry, signature);
  if (!types) return unknown();
  const own = (): Dependencies =>
    entry.theory.id === ''
      ? undefined
      : types.mentions && dependenciesOf(signature, scopeOf(scope, entry), types.mentions.uses);
  const dependencies = name === entry.name ? dependenciesOfLocale(scope, entry, signature) : own();
  const mentioned =
    name === entry.name
      ? new Set([...types.typeVariables.keys(), ...(types.mentions?.typeVariables ?? [])])
      : types.mentions?.typeVariables;
  const type = withParameters(holType(scope, 'bool'), [types], dependencies, mentioned);
  return substituted(type, new Map(), ({ sort }) => variable(entry.kind === 'class' ? [] : sort));
}
