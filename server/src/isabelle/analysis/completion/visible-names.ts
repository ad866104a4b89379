// The names that can be typed in a scope.
import {
  accessTo,
  type Binding,
  fullName,
  INDUCTION_FACTS,
  isExported,
  localBindings,
  type NameScope,
  resolve,
  routesFrom,
  type Space,
} from '../../semantics/names';
import { mayLieInside, namesHolding } from './name-search';
import type { Relevance } from './relevance';

export interface VisibleName {
  /** As it is to be written, encoded. */
  readonly name: string;
  readonly binding: Binding;
}

export interface NameQuery {
  readonly space: Space;
  readonly typed: string;
  readonly limit: number;
  /** Without it the nearest names come first, and of those the shortest. */
  readonly relevance?: Relevance;
  readonly fits?: (name: VisibleName) => boolean;
}

interface Scored extends VisibleName {
  readonly score: number;
  /** Asked of the best only, since it costs more than the score. */
  readonly isInSight: () => boolean;
}

const SURPLUS = 3;
const always = (): boolean => true;

/** Best first, and the typed name itself before all. */
export function visibleNames(scope: NameScope, query: NameQuery): VisibleName[] {
  const { space, typed, limit, relevance, fits = always } = query;
  const qualifiers = typed.split('.');
  const base = qualifiers.pop()!.toLowerCase();
  const inside = qualifiers.length === 0 && mayLieInside(space, typed);
  const found: Scored[] = [];
  function add(name: string, binding: Binding, isInSight: () => boolean, age?: number): void {
    const score = relevance?.scoreOf(name, binding, age) ?? nearness(scope, typed, name, binding);
    found.push({ name, binding, score: name === typed ? Infinity : score, isInSight });
  }
  function addResolved(name: string, age?: number): void {
    const [binding] = resolve(scope, space, name);
    const isMadeUp =
      binding?.entry.kind === 'case' && binding.isDerived && !INDUCTION_FACTS.includes(binding.name);
    if (binding && !isMadeUp) add(name, binding, always, age);
  }

  const lowered = typed.toLowerCase();
  const matches = (name: string): boolean => name.toLowerCase()[inside ? 'includes' : 'startsWith'](lowered);
  let age = 0;
  for (const binding of localBindings(scope.locals)) {
    if (binding.space !== space) continue;
    const name = fullName(binding);
    if (matches(name)) add(name, binding, always, age);
    if (binding.entry.kind === 'case' && typed !== '')
      for (const part of INDUCTION_FACTS) if (matches(`${name}.${part}`)) addResolved(`${name}.${part}`, age);
    age++;
  }
  for (const name of typed === '' ? [] : [typed]) addResolved(name);
  for (const name of relevance?.likelyNames() ?? []) if (matches(name)) addResolved(name);
  const mayFit = qualifiers.length > 0 ? qualifierTest(scope, qualifiers) : undefined;
  const keeps = (binding: Binding): boolean =>
    scope.sees(binding.entry) &&
    (!mayFit || (mayFit(binding) && binding.name.toLowerCase().startsWith(base)));
  const starting = namesHolding(scope, space, base, { inside: mayFit !== undefined, keeps });
  const startingSet = new Set(starting);
  const holding = inside
    ? namesHolding(scope, space, base, { inside, keeps: (one) => !startingSet.has(one) && keeps(one) })
    : [];
  // Names that hold the text further in fill up the list, so the shortest few of them are enough.
  const few =
    holding.length > limit
      ? holding.sort((a, b) => a.name.length - b.name.length).slice(0, SURPLUS * limit)
      : holding;
  for (const binding of [...starting, ...few]) {
    const written = mayFit ? qualifiers : binding.path;
    const name = written.length === 0 ? binding.name : [...written, binding.name].join('.');
    add(name, binding, () =>
      isExported(binding.entry)
        ? resolve(scope, space, name).length > 0
        : accessTo(scope, binding, written) !== undefined,
    );
  }

  const best = new Map<string, VisibleName>();
  for (const one of found.sort((a, b) => b.score - a.score || 0)) {
    if (best.size === limit) break;
    if (best.has(one.name) || !one.isInSight()) continue;
    // Of namesakes, the best ranked need not be the one that the name means.
    const visible = { name: one.name, binding: resolve(scope, space, one.name).at(0) ?? one.binding };
    if (fits(visible)) best.set(one.name, visible);
  }
  return [...best.values()];
}

function nearness({ summary }: NameScope, typed: string, name: string, { entry }: Binding): number {
  if (entry.source) return 0;
  const isInside = !name.toLowerCase().startsWith(typed.toLowerCase());
  const distance = (isInside ? 4000 : 0) + (entry.theory === summary.theory ? 1000 : 2000);
  return -distance - (typed === '' ? 0 : name.length);
}

/** Quickly rules out most of the names that the qualifiers do not lead to. */
function qualifierTest(scope: NameScope, qualifiers: readonly string[]): (binding: Binding) => boolean {
  const last = qualifiers.at(-1);
  const prefixed = (['context', 'theory'] as const).flatMap((origin) => [
    ...routesFrom(scope, qualifiers, origin),
  ]);
  const locales = new Set(
    prefixed.filter(([, routes]) => routes.some(({ used }) => used > 0)).map(([{ name }]) => name),
  );
  return ({ entry, path }) => {
    const locale = entry.region?.locale?.name;
    return (
      last === path.at(-1) ||
      last === entry.owner ||
      last === entry.theory.name ||
      (!!locale && (last === locale || locales.has(locale)))
    );
  };
}
