// The arguments that a constant of a locale or a block leaves out while its context is in sight.
import type { Const, Free, Term } from '../../logic/term';
import { applied, namesIn, pureType, type TFree, unknown } from '../../logic/typ';
import { free } from '../../logic/variable-names';
import { parametersOf } from '../../names/locale-parameters';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { type Binding, fullName } from '../../names/table';
import { longNameOf } from '../context/long-names';
import { siblingsOf } from '../context/places';
import type { Parameters } from '../inference/elaborator';
import { ELABORATOR } from '../signature/constants';
import { constantOfType } from '../signature/datatypes';
import { dependenciesOfEntry, dependenciesOfLocale } from '../signature/dependencies';
import { localeTypes } from '../signature/locales';
import { declaredType, specificationOf } from '../signature/specifications';
import { blocksAround } from '../signature/views';
import { constant } from './theorem';

export interface Implicit {
  /** In the locale's own terms. */
  readonly ofLocale: readonly Term[];
  /** Of the blocks that are still open, and of the others. */
  readonly ofBlocks: readonly Free[];
  readonly ofClosedBlocks: readonly Free[];
}

/** The variables and type variables of the locale and the blocks around a scope. */
export function fixedByContext(scope: NameScope): Set<string> {
  const { locale, summary } = scope;
  const parameters = locale && locale.kind !== 'class' ? [...parametersOf(scope, locale)] : [];
  for (let block = scope.region; block; block = block.parent)
    if (block.isBlock && block.locale?.command !== block.command)
      parameters.push(
        ...siblingsOf(scope, { theory: summary.theory, command: block.command }).filter(
          ({ kind }) => kind === 'parameter',
        ),
      );
  return new Set([...parameters.map(({ name }) => name), ...ELABORATOR.typeVariablesAt(scope).keys()]);
}

function among(contexts: readonly (Parameters | undefined)[], names: ReadonlySet<string>): Free[] {
  return contexts.flatMap((one) =>
    [...(one?.types ?? [])].flatMap(([name, type]) => (names.has(name) ? free(name, type) : [])),
  );
}

/** `TYPE('a)` for each type variable of the locale that is mentioned and does not show. */
function typeArguments(
  locale: Parameters | undefined,
  mentioned: Iterable<string>,
  shown: ReadonlyMap<string, TFree>,
): Term[] {
  return [...mentioned].flatMap((name) => {
    const type = shown.has(name) ? undefined : locale?.typeVariables.get(name);
    return type ? constant('Pure.type', applied(pureType('itself'), [type])) : [];
  });
}

/** Whether it is defined in a locale or among fixed variables. Types and their constants depend on none. */
export function isOfContext(scope: NameScope, binding: Binding): boolean {
  const { entry } = binding;
  if (!entry.region || ['parameter', 'locale', 'class'].includes(entry.kind)) return false;
  const { open, closed } = blocksAround(ELABORATOR, scope, entry);
  const hasContext = !!entry.region.locale || open.length + closed.length > 0;
  return hasContext && !constantOfType(ELABORATOR, scope, binding);
}

/** Undefined if its definition is not understood. */
export function implicitArguments(scope: NameScope, entry: Entry): Implicit | undefined {
  const names = dependenciesOfEntry(scope, entry, ELABORATOR);
  const own = scope.localeOf(entry);
  const locale = own && localeTypes(scope, own, ELABORATOR);
  if (!names || (entry.region?.locale && !locale)) return undefined;
  const { open, closed } = blocksAround(ELABORATOR, scope, entry);
  const [ofLocale, ofBlocks, ofClosedBlocks] = [[locale], open, closed].map((contexts) =>
    among(contexts, names),
  );
  const types = [...ofLocale, ...ofBlocks, ...ofClosedBlocks].map(({ type }) => type);
  const shown = namesIn([declaredType(ELABORATOR, scope, entry), ...types]);
  const mentioned = specificationOf(ELABORATOR, scope, entry)?.mentions?.typeVariables ?? [];
  return { ofLocale: [...typeArguments(locale, mentioned, shown), ...ofLocale], ofBlocks, ofClosedBlocks };
}

/** What the predicate of a locale is applied to. */
export function predicateArguments(scope: NameScope, locale: Entry): Term[] | undefined {
  const [names, types] = [
    dependenciesOfLocale(scope, locale, ELABORATOR),
    localeTypes(scope, locale, ELABORATOR),
  ];
  if (!names || !types) return undefined;
  const args = among([types], names);
  const shown = namesIn(args.map(({ type }) => type));
  return [...typeArguments(types, types.mentions?.typeVariables ?? [], shown), ...args];
}

/** What notation for a name stands for; undefined if that is a fixed variable. */
export function constantInSight(scope: NameScope, binding: Binding): Const | undefined {
  const { entry } = binding;
  const locale = scope.localeOf(entry);
  const isOperation = locale?.kind === 'class' && !entry.within;
  if (entry.source || (entry.kind === 'parameter' && !isOperation)) return undefined;
  const access = locale && !isOperation && isOfContext(scope, binding) ? fullName(binding) : undefined;
  return { kind: 'Const', name: longNameOf(scope, binding), type: unknown(), binding, access };
}

/** After its block, a constant that depends on the block's variables has lost its notation. */
export function takesParameters(scope: NameScope, binding: Binding): boolean {
  if (!isOfContext(scope, binding) || blocksAround(ELABORATOR, scope, binding.entry).closed.length === 0)
    return false;
  return implicitArguments(scope, binding.entry)?.ofClosedBlocks.length !== 0;
}
