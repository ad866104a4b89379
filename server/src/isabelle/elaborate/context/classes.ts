// The order of classes.
import type { Sort as WrittenSort } from '../../inner/term';
import type { Sort } from '../../logic/typ';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { linksOf } from '../../names/routes';
import { baseOf, type Entry, itemsOf } from '../../names/summary';
import { perItem, perScope } from './cache';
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

/** The classes as they are at the end of a theory. Each holds its superclasses as bits, which its subclasses share in. */
export class ClassGraph {
  private readonly classes: Entry[] = [];
  private readonly numbers = new Map<Entry, number>();
  private readonly closures = new Map<Entry, Uint32Array>();
  private readonly parents = new Map<Entry, Sort>();

  constructor(private readonly end: NameScope) {}

  isSubclass(own: Entry, wanted: Entry): boolean {
    if (own === wanted) return true;
    const closure = this.closureOf(own);
    const number = this.numbers.get(wanted);
    return number !== undefined && hasBit(closure, number);
  }

  /** With the class itself. */
  superclassesOf(own: Entry): Entry[] {
    const closure = this.closureOf(own);
    return this.classes.filter((_, number) => hasBit(closure, number));
  }

  private closureOf(own: Entry): Uint32Array {
    let closure = this.closures.get(own);
    if (closure) return closure;
    const reached = new Set([own]);
    for (const one of reached) {
      if (!this.numbers.has(one)) this.numbers.set(one, this.classes.push(one) - 1);
      if (!this.closures.has(one)) for (const parent of this.parentsOf(one)) reached.add(parent);
    }
    closure = new Uint32Array((this.classes.length >> 5) + 1);
    for (const one of reached) {
      const number = this.numbers.get(one)!;
      closure[number >> 5] |= 1 << (number & 31);
      this.closures.get(one)?.forEach((word, at) => (closure[at] |= word));
    }
    this.closures.set(own, closure);
    return closure;
  }

  private parentsOf(entry: Entry): Sort {
    const { end, parents } = this;
    if (parents.has(entry)) return parents.get(entry)!;
    const linked = linksOf(end, entry)
      .filter((link) => link.prefix === undefined && link.arguments.length + link.named.length === 0)
      .map((link) => (link.isImport ? classNamed(end, end.targetOf(link)) : end.targetOf(link)));
    const proved = directivesAt(end, 'subclass', entry.name).map(
      (directive) => resolve(scopeOf(end, directive), 'locale', directive.superclass).at(0)?.entry,
    );
    const all = [...linked, ...proved, ...(baseSortOf(end, entry) ?? [])].filter(
      (parent): parent is Entry => parent?.kind === 'class',
    );
    parents.set(entry, all);
    return all;
  }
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

function hasBit(words: Uint32Array, number: number): boolean {
  return number >> 5 < words.length && (words[number >> 5] & (1 << (number & 31))) !== 0;
}

export const classGraphAt = perScope(
  (scope) => scope.imports.versionOf(scope.summary.theory) ?? scope.cacheOwnerOf(scope.summary.theory),
  ({ summary, imports }) => new ClassGraph(new NameScope(summary, imports, Infinity)),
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
