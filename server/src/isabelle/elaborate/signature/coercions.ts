// Which coercions are declared.
import { type Term, typeOf } from '../../logic/term';
import { isFunction, type Typ } from '../../logic/typ';
import { CacheKey } from '../../names/cache-key';
import type { Effect } from '../../names/declarations/definitions';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { perKey, perLatest } from '../../text/memo';
import { perItem } from '../context/cache';
import { type DirectiveOf, directivesAt } from '../context/directives';
import type { Coercions, Elaborator } from '../inference/elaborator';

/** The term of a coercion needs none itself. */
let isReading = false;

function readCoercion(elaborator: Elaborator, scope: NameScope, text: string): Term {
  const was = isReading;
  isReading = true;
  try {
    return elaborator.termOfText(scope, text);
  } finally {
    isReading = was;
  }
}

const termOfCoercion = perItem(
  (scope, { term }: DirectiveOf<'coercion' | 'coercion-map'>, elaborator: Elaborator) =>
    readCoercion(elaborator, scope, term),
);

/** By the terms of the coercions and maps in sight, which few declarations change. */
const byTerms = perLatest<CacheKey, Coercions>();
const NO_TERMS = new CacheKey();
/** In such a key, these stand for a term that was not read, and between the coercions and the maps. */
const [UNREAD, MAPS] = [{}, {}];

const inTheory = perKey(
  (scope: NameScope) => scope.notationKey,
  (scope, elaborator: Elaborator) => ({ coercions: declared(elaborator, scope, []) }),
);

/** Undefined where they are not enabled. One in a bundle or locale counts everywhere, which only loses errors. */
export function coercionsAt(
  elaborator: Elaborator,
  scope: NameScope,
  local?: readonly Effect[],
): Coercions | undefined {
  if (isReading) return undefined;
  return local ? declared(elaborator, scope, local) : inTheory(scope, elaborator).coercions;
}

/** `local` are those of the proof. */
function declared(elaborator: Elaborator, scope: NameScope, local: readonly Effect[]): Coercions | undefined {
  const switches = directivesAt(scope, 'coercions-enabled');
  const isEnabled =
    switches.some((one) => one.enabled && one.region) ||
    switches.findLast((one) => !one.region)?.enabled ||
    local.some((one) => one.kind === 'coercions-enabled');
  if (!isEnabled) return undefined;
  const termsOf = (kind: 'coercion' | 'coercion-map'): (Term | undefined)[] => [
    ...directivesAt(scope, kind).flatMap((one) =>
      one.removes ? [] : [termOfCoercion(scope, one, elaborator)],
    ),
    ...local.flatMap((one) =>
      one.kind === kind && !one.removes ? readCoercion(elaborator, scope, one.term) : [],
    ),
  ];
  const [terms, maps] = [termsOf('coercion'), termsOf('coercion-map')];
  const key = [...terms, MAPS, ...maps].reduce<CacheKey>((all, one) => all.with(one ?? UNREAD), NO_TERMS);
  return byTerms(key, [], () => coercionsOf(terms, maps));
}

function coercionsOf(terms: readonly (Term | undefined)[], maps: readonly (Term | undefined)[]): Coercions {
  const supertypes = new Map<Entry, Map<Entry, readonly Term[]>>();
  const irregular = new Set<Entry>();
  let incomplete = false;
  for (const term of terms) {
    const type = term && typeOf(term);
    const [from, to] = type && isFunction(type) ? type.args : [];
    if (from?.kind !== 'Type' || to?.kind !== 'Type') incomplete = true;
    else if (from.args.length > 0 || to.args.length > 0)
      irregular.add(isFunction(from) ? to.entry : from.entry);
    else addCoercion(supertypes, from.entry, to.entry, term!);
  }
  const variances = new Map<Entry, (1 | -1 | 0)[]>();
  for (const term of maps) {
    const map = variancesOf(term && typeOf(term));
    if (map) variances.set(...map);
    else incomplete = true;
  }
  return { supertypes, variances, irregular, incomplete };
}

/** With all that it composes to. As in Isabelle, it replaces a composed one, but those that it gives replace none. */
function addCoercion(all: Map<Entry, Map<Entry, readonly Term[]>>, from: Entry, to: Entry, term: Term): void {
  for (const entry of [from, to]) if (!all.has(entry)) all.set(entry, new Map([[entry, []]]));
  for (const above of all.values()) {
    const before = above.get(from);
    for (const [target, after] of before ? all.get(to)! : [])
      if (!above.has(target)) above.set(target, [...before!, term, ...after]);
  }
  all.get(from)!.set(to, [term]);
}

/** From the type of a map function: `(a \<Rightarrow> b) \<Rightarrow> … \<Rightarrow> (a, …) t \<Rightarrow> (b, …) t`. */
function variancesOf(type: Typ | undefined): [Entry, (1 | -1 | 0)[]] | undefined {
  const functions: (readonly Typ[])[] = [];
  for (; type && isFunction(type); type = type.args[1]) {
    const [from, to] = type.args;
    if (from.kind !== 'Type') return undefined;
    if (to.kind === 'Type' && to.entry === from.entry && to.args.every(({ kind }) => kind !== 'Type')) {
      const maps = (a: Typ, b: Typ): boolean => functions.some(([x, y]) => x === a && y === b);
      const signs = from.args.map((arg, at) =>
        maps(arg, to.args[at]) ? 1 : maps(to.args[at], arg) ? -1 : 0,
      );
      if (functions.length > 0) return [from.entry, signs];
    }
    functions.push(from.args);
  }
  return undefined;
}
