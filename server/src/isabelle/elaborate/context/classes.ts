// The order of classes.
import type { Sort as WrittenSort } from '../../inner/term';
import type { Sort } from '../../logic/typ';
import { CacheKey } from '../../names/cache-key';
import { Hierarchy, type Parents } from '../../names/hierarchy';
import { isPlain, linksOf } from '../../names/locale-graph';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { baseOf, type Entry, itemsOf, type Summary } from '../../names/summary';
import { perKey, perLatest, perObject } from '../../text/memo';
import { perItem } from './cache';
import { directivesAt } from './directives';

/** Every type of HOL is of class `type`, so it says nothing. */
export function classesOf({ classes }: WrittenSort): Sort {
  return classes.flatMap(({ binding }) =>
    binding?.entry.kind === 'class' && binding.name !== 'type' ? binding.entry : [],
  );
}

/** A sort is only names, so it takes no grammar to read. */
export function readSort(scope: NameScope, text: string | undefined): Sort {
  const names = text?.match(/[^\s{},"]+/g) ?? [];
  return names.flatMap(
    (name) =>
      (baseOf(name) !== 'type' && classNamed(scope, resolve(scope, 'locale', name).at(0)?.entry)) || [],
  );
}

/** The order of classes as it is at the end of a theory: the plain links between them, and what else makes a subclass. */
export class ClassGraph {
  constructor(
    private readonly end: NameScope,
    private readonly hierarchy: Hierarchy,
  ) {}

  isSubclass(own: Entry, wanted: Entry): boolean {
    return this.hierarchy.reaches(this.end, own, wanted);
  }

  /** With the class itself. */
  superclassesOf(own: Entry): Entry[] {
    return this.hierarchy.reachedFrom(this.end, own);
  }
}

function superclassesOf(end: NameScope, entry: Entry): Parents {
  const linked = linksOf(end, entry)
    .filter(isPlain)
    .map((link) => (link.isImport ? classNamed(end, end.targetOf(link)) : end.targetOf(link)));
  const proved = directivesAt(end, 'subclass', entry.name).map(
    (directive) => resolve(scopeOf(end, directive), 'locale', directive.superclass).at(0)?.entry,
  );
  const all = [...linked, ...proved, ...(baseSortOf(end, entry) ?? [])];
  return { parents: all.filter((parent) => parent?.kind === 'class'), since: -Infinity, until: Infinity };
}

const SORTED = /'a\s*::\s*(\{[^}]*\}|[\w.']+)/g;

/** A class is also a subclass of what its elements ask of `'a`, or of the default sort. */
const baseSortOf = perItem((scope, entry: Entry): Sort => {
  const { definition, theory, command } = entry;
  const texts = [
    ...itemsOf(scope.summaryOf(theory).entries, command).map(({ type }) => type ?? ''),
    ...(definition?.form === 'locale' ? definition.assumptions : []),
  ];
  const sorts = directivesAt(scope, 'default-sort')
    .slice(-1)
    .map(({ sort }) => `'a::${sort}`);
  return [...texts, ...sorts].flatMap((text) =>
    [...text.matchAll(SORTED)].flatMap(([, sort]) => readSort(scope, sort)),
  );
});

/** A later locale may have the name of a class. */
function classNamed(scope: NameScope, found: Entry | undefined): Entry | undefined {
  if (found?.kind !== 'locale') return found;
  return scope.all('bindings', found.name).findLast(({ entry }) => entry.kind === 'class')?.entry;
}

const NO_CLASSES = new CacheKey();
const hierarchies = perObject<CacheKey, Hierarchy>(() => new Hierarchy(superclassesOf));
const ordersClasses = perLatest<object, boolean>();

/** Whether a theory declares a class, or makes one a subclass. */
function addsToOrder(end: NameScope, { entries, directives, links }: Summary): boolean {
  return (
    entries.some(({ kind }) => kind === 'class') ||
    directives.some(({ kind }) => kind === 'subclass') ||
    links.some((link) => end.localeOf(link)?.kind === 'class')
  );
}

/** Most theories leave the order as it is, and share its closure. */
export const classGraphAt = perKey(
  (scope: NameScope) => scope.theoryKey,
  ({ summary, imports, theoryKey }) => {
    const end = new NameScope(summary, imports, Infinity);
    let key = NO_CLASSES;
    for (const one of imports.summaryOf(summary.theory)
      ? imports.summaries
      : [...imports.summaries, summary]) {
      if (!imports.sees(summary.theory, one.theory)) continue;
      const version = imports.versionOf(one.theory) ?? theoryKey;
      if (ordersClasses(version, [], () => addsToOrder(end, one))) key = key.with(version);
    }
    return new ClassGraph(end, hierarchies(key));
  },
);

/** Without the classes that others imply, in order of name. */
export function minimalSort(scope: NameScope, sort: Sort): Sort {
  const graph = classGraphAt(scope);
  let kept = [...new Set(sort)];
  for (const one of kept)
    if (kept.some((other) => other !== one && graph.isSubclass(other, one)))
      kept = kept.filter((other) => other !== one);
  return kept.sort((a, b) => (a.name < b.name ? -1 : 1));
}
