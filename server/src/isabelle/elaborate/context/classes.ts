// The order of classes, and which types are instances of them.
import { read } from '../../inner/read';
import type { Sort as WrittenSort } from '../../inner/term';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { linksOf } from '../../names/routes';
import type { Entry } from '../../names/summary';
import { perObject } from '../../text/memo';
import { type DirectiveOf, directivesAt, mayHaveHiddenConstants } from './directives';
import { onDemand } from './cache';
import type { Sort } from '../../logic/typ';

/** Every type of HOL is of class `type`, so it says nothing. */
export function classesOf({ classes }: WrittenSort): Sort {
  return classes.flatMap(({ binding }) => (binding && binding.name !== 'type' ? binding.entry : []));
}

export function readSort(scope: NameScope, text: string | undefined): Sort {
  return text === undefined ? [] : classesOf(read(scope, 'sort', text).root);
}

interface Hierarchy {
  readonly parents: Map<Entry, Sort>;
  readonly ancestors: Map<Entry, ReadonlySet<Entry>>;
}

const hierarchies = perObject<object, Hierarchy>(() => ({ parents: new Map(), ancestors: new Map() }));

function parentsOf(scope: NameScope, entry: Entry): Sort {
  const linked = linksOf(scope, entry)
    .filter((link) => link.prefix === undefined && link.arguments.length + link.named.length === 0)
    .map((link) => scope.targetOf(link));
  const proved = directivesAt(scope, 'subclass', entry.name).map(
    (directive) => resolve(scopeOf(scope, directive), 'locale', directive.superclass).at(0)?.entry,
  );
  return [...linked, ...proved].filter((parent): parent is Entry => parent?.kind === 'class');
}

/** With the class itself, and as they are at the end of the scope's theory. */
export function superclassesOf(scope: NameScope, entry: Entry): ReadonlySet<Entry> {
  const { summary, imports } = scope;
  const { parents, ancestors } = hierarchies(
    imports.versionOf(summary.theory) ?? scope.cacheOwnerOf(summary.theory),
  );
  if (!ancestors.has(entry)) {
    const end = new NameScope(summary, imports, Infinity);
    const reached = new Set([entry]);
    for (const one of reached) {
      if (!parents.has(one)) parents.set(one, parentsOf(end, one));
      for (const parent of parents.get(one)!) reached.add(parent);
    }
    ancestors.set(entry, reached);
  }
  return ancestors.get(entry)!;
}

/** Without the classes that others imply, in order of name. */
export function minimalSort(scope: NameScope, sort: Sort): Sort {
  let kept = [...new Set(sort)];
  for (const one of kept)
    if (kept.some((other) => other !== one && superclassesOf(scope, other).has(one)))
      kept = kept.filter((other) => other !== one);
  return kept.sort((a, b) => (a.name < b.name ? -1 : 1));
}

const arityOf = onDemand((scope, { sort, argumentSorts }: DirectiveOf<'arity'>) => ({
  sort: readSort(scope, sort),
  argumentSorts: argumentSorts.map((text) => readSort(scope, text)),
}));

const instances = perObject<object, Map<Entry, Map<Entry, readonly Sort[] | undefined>>>(() => new Map());

/** What the arguments of a type must be for it to be of a class; undefined if no `instance` in sight says so. */
export function instanceOf(scope: NameScope, type: Entry, wanted: Entry): readonly Sort[] | undefined {
  const byType = instances(scope.notationKey);
  const known = byType.get(type) ?? byType.set(type, new Map()).get(type)!;
  if (!known.has(wanted)) {
    const name = type.definition?.form === 'record' ? `${type.name}_ext` : type.name;
    const arities = directivesAt(scope, 'arity', name).flatMap((one) => arityOf(scope, one) ?? []);
    const found =
      arities.find(({ sort }) => sort.includes(wanted)) ??
      arities.find(({ sort }) => sort.some((one) => superclassesOf(scope, one).has(wanted)));
    known.set(wanted, found?.argumentSorts);
  }
  return known.get(wanted);
}

/** Packages make instances of many classes in ML, where we cannot see them, but not of these. */
const ARITHMETIC = new Set(['zero', 'one', 'plus', 'minus', 'uminus', 'times']);

/** Other people's ML may make any instance, but hardly for these. */
const BASIC_TYPES = new Set(['bool', 'fun', 'nat', 'list', 'set', 'option', 'prod', 'sum', 'unit', 'char']);

/** Whether a type is surely not of a class: it lacks even the arithmetic that the class builds on. */
export function lacksArithmetic(scope: NameScope, type: Entry, wanted: Entry): boolean {
  if (!BASIC_TYPES.has(type.name) && mayHaveHiddenConstants(scope)) return false;
  return [...superclassesOf(scope, wanted)].some(
    (one) => one.theory.name === 'Groups' && ARITHMETIC.has(one.name) && !instanceOf(scope, type, one),
  );
}
