// Isabelle's rules for what a name means in a scope.
import { detach } from '../text/detach';
import { perObject } from '../text/memo';
import { sameItems } from '../text/same-items';
import { RECORD } from './declarations/derived';
import { type Space, SPACES } from './declarations/reading';
import type { CacheKey } from './cache-key';
import { isInternalDefinition } from './concealed';
import { exportedBinding } from './exported';
import { buildsOn } from './locale-graph';
import { parametersOf, withoutOthersParameters } from './locale-parameters';
import { localBinding } from './locals';
import type { NameScope } from './name-scope';
import { isInContext, lenderInTheory, routesFrom } from './routes';
import { baseOf, type Entry, type Hiding, itemsOf, type Region, type Summary } from './summary';
import type { Binding } from './table';

/** Of more declarations or hidings of one name, only the best or latest count. */
const MAX_RIVALS = 30;
const NONE: readonly Binding[] = [];

const resolved = perObject<CacheKey, Partial<Record<Space, Map<string, readonly Binding[]>>>>(() => ({}));
const hiddenBindings = perObject<object, Map<Hiding, Binding | undefined>>(() => new Map());

export interface Access {
  readonly binding: Binding;
  /** Through the locale context or the proof, which hide the theory's names. */
  readonly local: boolean;
  /** Greater is better, among the local ones and among the others. */
  readonly rank: number;
}

/** The declarations that a name may mean, best first. What is surely shadowed is left out. */
export function resolve(scope: NameScope, space: Space, name: string): readonly Binding[] {
  const local = localBinding(scope.locals, space, name);
  return local ? [local] : resolveOutsideProof(scope, space, name);
}

/** Like `resolve`, but ignores the names that the statement and its proof declare. */
export function resolveOutsideProof(scope: NameScope, space: Space, name: string): readonly Binding[] {
  if (space === 'fact') return search(scope, space, name);
  const known = (resolved(scope.contextKey)[space] ??= new Map());
  let found = known.get(name);
  if (!found && (found = search(scope, space, name)) !== NONE) known.set(detach(name), found);
  return found;
}

function search(scope: NameScope, space: Space, name: string): readonly Binding[] {
  const read = searchSummaries(scope, space, name);
  const exported = read.length === 0 && exportedBinding(scope, space, name);
  return exported ? [exported] : read;
}

/** Like `resolveOutsideProof`, without the names that only the prover's export has. */
export function searchSummaries(scope: NameScope, space: Space, name: string): readonly Binding[] {
  const base = baseOf(name);
  const named = scope.named(space, base);
  if (named.length === 0) return NONE;
  const qualifiers = base.length === name.length ? [] : name.split('.').slice(0, -1);
  let accesses: Access[] = [];
  for (const binding of withoutOthersParameters(scope, named)) {
    const access = binding.space === space && accessTo(scope, binding, qualifiers);
    if (access) accesses.push(access);
  }
  if (accesses.length < 2) return accesses.length === 0 ? [] : [accesses[0].binding];
  accesses = accesses.sort(byPreference).slice(0, MAX_RIVALS);
  // A locale is activated after those that it builds on, however far away it is.
  const best =
    accesses.find((access) => !accesses.some((other) => overrides(scope, other, access))) ?? accesses[0];
  const entries = new Set<Entry>();
  return [best, ...accesses.filter((access) => !shadows(scope, best, access))]
    .map(({ binding }) => binding)
    .filter(({ entry }) => !entries.has(entry) && entries.add(entry));
}

function byPreference(a: Access, b: Access): number {
  return Number(b.local) - Number(a.local) || b.rank - a.rank;
}

/** Whether the qualifiers from `used` on are the binding's own. */
function ownQualifiers(
  { entry, path, isDerived }: Binding,
  qualifiers: readonly string[],
  used: number,
): boolean {
  const count = Math.max(0, qualifiers.length - used);
  if (count === 0 && isDerived && entry.derived === RECORD) return true;
  if (count < path.length || count > path.length + 1) return false;
  for (let index = 0; index < path.length; index++)
    if (path[index] !== qualifiers[used + index]) return false;
  if (count === path.length) return true;
  // What a type generates may be qualified by it, as in `list.case_list`.
  const owner = entry.owner ?? (isDerived && entry.kind === 'type' ? entry.name : undefined);
  return (!isDerived || path.length === 0) && owner === qualifiers[qualifiers.length - 1];
}

/** A quick test that spares most of the hundreds of `simps` and `induct` a search for routes. */
function mayEndWith({ entry, path, isDerived }: Binding, qualifiers: readonly string[]): boolean {
  if (path.length === 0 || entry.path !== undefined || entry.derived === RECORD) return true;
  const last = path[path.length - 1];
  return (
    last === qualifiers[qualifiers.length - 1] || (!isDerived && last === qualifiers[qualifiers.length - 2])
  );
}

/** How the binding is reached with these qualifiers, if it is. */
export function accessTo(
  scope: NameScope,
  binding: Binding,
  qualifiers: readonly string[],
): Access | undefined {
  const { entry } = binding;
  if (
    !mayEndWith(binding, qualifiers) ||
    !scope.sees(entry) ||
    (entry.region?.instantiates && isOperationItself(scope, binding))
  )
    return undefined;
  if (isOverloadedName(scope, binding) && !scope.isIn(entry.region!)) return undefined;
  if (binding.isDerived && isInternalDefinition(scope, binding)) return undefined;
  const bare = qualifiers.length <= binding.path.length;
  if (qualifiers.length === 0 && entry.qualifiedOutside && !scope.isIn(entry.qualifiedOutside))
    return undefined;
  const starts =
    qualifiers[0] === entry.theory.name ||
    (qualifiers[0] === 'local' &&
      (entry.within || (entry.region && !entry.region.locale && scope.isIn(entry.region))))
      ? [0, 1]
      : [0];
  // A locale's predicate stands outside it, but its `_axioms` fact inside.
  const isAxioms =
    binding.space === 'fact' && binding.path.length === 0 && binding.name === `${entry.name}_axioms`;
  const locale = isAxioms && SPACES[entry.kind] === 'locale' ? entry : scope.localeOf(entry);
  const global = (): Access | undefined =>
    isHidden(scope, binding, bare) ? undefined : { binding, local: false, rank: scope.order(entry) };
  if (entry.within && (entry.kind === 'parameter' || entry.within === entry.region || !locale)) {
    const reached = starts.some((used) => ownQualifiers(binding, qualifiers, used));
    return reached ? { binding, local: entry.region !== undefined, rank: scope.order(entry) } : undefined;
  }
  // A recursive type needs no qualifier in its own declaration.
  const isDeclaring = entry.command === scope.point && entry.theory === scope.summary.theory;
  if (entry.path && entry.kind === 'type' && isDeclaring && !binding.isDerived && qualifiers.length === 0)
    return { binding, local: true, rank: scope.order(entry) };
  // The qualifier that `local_setup` gives is not needed within its block.
  if (entry.path && entry.region && scope.isIn(entry.region) && sameItems(binding.path.slice(1), qualifiers))
    return { binding, local: true, rank: scope.order(entry) };
  if (!locale && entry.region?.locale) return inUnknownLocale(scope, binding, qualifiers);
  if (!locale) return starts.some((used) => ownQualifiers(binding, qualifiers, used)) ? global() : undefined;
  if (entry.kind === 'parameter') {
    const isOwn =
      scope.locale && isAmong(qualifiers, 'local') && parametersOf(scope, scope.locale).includes(entry);
    if (isOwn) return { binding, local: true, rank: 0 };
    return locale.kind === 'class' && isAmong(qualifiers, entry.theory.name, `${locale.name}_class`)
      ? global()
      : undefined;
  }
  const near = prefixesIn(binding, qualifiers).filter((prefixes) => isInContext(scope, locale, prefixes));
  if (near.length > 0) return new LentAccess(scope, binding, locale, near);
  const named = starts.some(
    (used) => qualifiers[used] === locale.name && ownQualifiers(binding, qualifiers, used + 1),
  );
  if (named) return global();
  const [far] = starts.flatMap((used) =>
    prefixesIn(binding, qualifiers.slice(used))
      .flatMap((prefixes) => lenderInTheory(scope, locale, prefixes) ?? [])
      .sort((a, b) => scope.order(b) - scope.order(a)),
  );
  // What a class hides is there again under the prefix of an interpretation.
  if (far && !far.isImport && far.prefix && qualifiers.includes(far.prefix))
    return { binding, local: false, rank: Math.max(scope.order(entry), scope.order(far)) };
  const access = far && global();
  // An interpretation declares the locale's names anew; a class leaves those of its superclasses as they are.
  return access && (far.isImport ? access : { ...access, rank: Math.max(access.rank, scope.order(far)) });
}

/** Each start of the qualifiers that leaves just the binding's own. */
function prefixesIn(binding: Binding, qualifiers: readonly string[]): (readonly string[])[] {
  const all: (readonly string[])[] = [];
  const last = Math.max(0, qualifiers.length - binding.path.length);
  // Before the path there may stand an owner.
  for (let used = Math.max(0, last - 1); used <= last; used++)
    if (ownQualifiers(binding, qualifiers, used)) all.push(qualifiers.slice(0, used));
  return all;
}

/** Through the locale context. Its rank takes a walk of the graph, which only rivals need. */
class LentAccess implements Access {
  readonly local = true;
  private known?: number;

  constructor(
    private readonly scope: NameScope,
    readonly binding: Binding,
    private readonly locale: Entry,
    private readonly prefixes: readonly (readonly string[])[],
  ) {}

  get rank(): number {
    if (this.known !== undefined) return this.known;
    const { scope, prefixes } = this;
    const route = routesFrom(scope, prefixes.at(-1)!, 'context')
      .get(this.locale)
      ?.find(({ used }) => prefixes.some(({ length }) => length === used));
    // Within one locale the latest counts, also across theories.
    const lateness = scope.order(this.binding.entry) / 2 ** 33 / (scope.imports.summaries.length + 1);
    return (this.known = lateness - (route?.distance ?? 0));
  }
}

/** Whether the qualifiers are some of the optional ones, in their order. */
function isAmong(qualifiers: readonly string[], ...optional: string[]): boolean {
  return sameItems(
    qualifiers,
    optional.filter((each) => qualifiers.includes(each)),
  );
}

/** A definition within `overloading c ≡ …` declares facts, but no constant `c` that outlasts the block. */
function isOverloadedName(scope: NameScope, { entry, space, isDerived }: Binding): boolean {
  return (
    space === 'constant' && !isDerived && overloadingOf(scope.summaryOf(entry.theory), entry) !== undefined
  );
}

/** The `overloading` block around an entry, if it gives the entry's name to a constant. */
export function overloadingOf({ entries }: Summary, { region, name }: Entry): Region | undefined {
  const declared = region?.isBlock && !region.locale ? itemsOf(entries, region.command) : [];
  return declared.some((other) => other.kind === 'registration' && other.name === name) ? region : undefined;
}

/** `size` and `size_def`, which the definition of `size_t` in an instantiation declares only if `size` is new. */
function isOperationItself(scope: NameScope, { entry, name, isDerived }: Binding): boolean {
  const operation = entry.name.slice(0, -`_${entry.region!.instantiates}`.length);
  if (!isDerived || (name !== operation && name !== `${operation}_def`)) return false;
  return (
    !scope.imports.complete ||
    scope
      .all('bindings', operation)
      .some((other) => other.space === 'constant' && !other.isDerived && scope.sees(other.entry))
  );
}

/** The locale is declared in an import that is not there, so all that is known of it is its name. */
function inUnknownLocale(
  scope: NameScope,
  binding: Binding,
  qualifiers: readonly string[],
): Access | undefined {
  const name = baseOf(binding.entry.region!.locale!.name);
  const local = baseOf(scope.region?.locale?.name ?? '') === name && ownQualifiers(binding, qualifiers, 0);
  // It may well be a class, whose names are global.
  const reached = local || ownQualifiers(binding, qualifiers, qualifiers[0] === name ? 1 : 0);
  return reached ? { binding, local, rank: scope.order(binding.entry) } : undefined;
}

function isHidden(scope: NameScope, binding: Binding, bare: boolean): boolean {
  const hidings = scope.all('hidings', binding.name);
  return (
    hidings.length > 0 &&
    hidings
      .slice(-MAX_RIVALS)
      .some(
        (hiding) =>
          hiding.space === binding.space &&
          (bare || !hiding.open) &&
          scope.sees(hiding) &&
          isSame(hiddenBy(scope, hiding), binding),
      )
  );
}

function isSame(a: Binding | undefined, b: Binding): boolean {
  return a?.entry === b.entry && sameItems(a.path, b.path);
}

/** `hide_const` and its kin hide what the name meant at that point. */
function hiddenBy(scope: NameScope, hiding: Hiding): Binding | undefined {
  const hidden = hiddenBindings(scope.originOf(hiding.theory));
  if (hidden.has(hiding)) return hidden.get(hiding);
  const written = hiding.name.split('.');
  const meant = scope.named(hiding.space, written.pop()!).findLast(({ space, entry, path }) => {
    const names = [entry.theory.name, entry.owner, entry.region?.locale?.name, ...path];
    return (
      space === hiding.space &&
      scope.order(entry) < scope.order(hiding) &&
      scope.imports.sees(hiding.theory, entry.theory) &&
      (entry.derived === RECORD || path.every((name) => written.includes(name))) &&
      written.every((name) => names.includes(name) || names.includes(name.replace(/_class$/, ''))) &&
      (!entry.region?.locale || written.length > 0 || scope.localeOf(entry)?.kind === 'class')
    );
  });
  hidden.set(hiding, meant);
  return meant;
}

function shadows(scope: NameScope, best: Access, other: Access): boolean {
  const [winner, loser] = [best.binding.entry, other.binding.entry];
  // `syntax "c"` gives notation to a constant `c`, which stays in sight.
  if (winner.kind === 'syntax' && loser.kind !== 'syntax') return false;
  if (best.local !== other.local) return true;
  if (!best.local)
    return scope.imports.sees(winner.theory, loser.theory) || scope.imports.sees(loser.theory, winner.theory);
  // Two locales that lend the same name are rivals unless one builds on the other.
  return winner.within !== undefined || extendsLocale(scope, winner, loser);
}

function overrides(scope: NameScope, other: Access, access: Access): boolean {
  if (other === access || !other.local || !access.local) return false;
  const [first, second] = [access.binding.entry, other.binding.entry];
  return (
    !first.within &&
    !second.within &&
    extendsLocale(scope, second, first) &&
    !extendsLocale(scope, first, second)
  );
}

/** Whether the locale of one entry is or extends that of another. */
function extendsLocale(scope: NameScope, entry: Entry, other: Entry): boolean {
  const [inner, outer] = [scope.localeOf(entry), scope.localeOf(other)];
  return !inner || !outer || buildsOn(scope, inner, outer);
}
