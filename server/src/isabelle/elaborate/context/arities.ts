// Which types are instances of which classes.
import type { SortAlgebra } from '../../logic/signature';
import type { Sort } from '../../logic/typ';
import { exportedArities } from '../../names/library-export';
import type { NameScope } from '../../names/name-scope';
import { isLibraryTheory } from '../../names/exported';
import { openingOf } from '../../names/openness';
import { resolve } from '../../names/resolve';
import type { Entry, Summary } from '../../names/summary';
import { perKey, perObject } from '../../text/memo';
import { firstIndex } from '../../text/ranges';
import { perItem, Table } from './cache';
import { type ClassGraph, classGraphAt, readSort } from './classes';
import { allDirectives, type DirectiveOf } from './directives';
import { siblingsOf } from './places';

interface Arity {
  readonly directive: DirectiveOf<'arity'>;
  readonly type: Entry | undefined;
  readonly sort: Sort;
  readonly argumentSorts: readonly Sort[];
}

const declaredArity = perItem((scope, directive: DirectiveOf<'arity'>): Arity => ({
  directive,
  type: resolve(scope, 'type', directive.type).at(0)?.entry,
  sort: readSort(scope, directive.sort),
  argumentSorts: directive.argumentSorts.map((text) => readSort(scope, text)),
}));

const aritiesByType = perKey(
  (scope: NameScope) => scope.cacheOwnerOf(scope.summary.theory),
  () => new Map<Entry | undefined, readonly Arity[]>(),
);

/** In sight or not. Without a type, those of a name whose type we cannot tell. */
function aritiesOf(scope: NameScope, type: Entry | undefined): readonly Arity[] {
  const known = aritiesByType(scope);
  if (!known.has(type)) {
    const name = type?.definition?.form === 'record' ? `${type.name}_ext` : type?.name;
    const all = allDirectives(scope, 'arity', name).map((directive) => declaredArity(scope, directive)!);
    known.set(type, type ? all : all.filter((arity) => !arity.type?.definition));
  }
  return known.get(type)!;
}

/** The theories whose classes serve code generation and testing. Their ML gives each new type the instances that it can. */
const INSTANTIATING = /^(Typerep|Code_Evaluation|Quickcheck_\w+)$/;

export class Algebra implements SortAlgebra {
  private readonly graph: ClassGraph;
  private readonly arities = new Table<Entry, Entry, readonly Sort[] | null>();

  constructor(private readonly scope: NameScope) {
    this.graph = classGraphAt(scope);
  }

  isSubclass(own: Entry, wanted: Entry): boolean {
    return this.graph.isSubclass(own, wanted);
  }

  arityOf(type: Entry, wanted: Entry): readonly Sort[] | undefined {
    const known = this.arities.get(type, wanted);
    if (known !== undefined) return known ?? undefined;
    const found =
      this.unseen(type, wanted) ??
      this.declared(type, wanted) ??
      generated(type, wanted) ??
      (this.isDeclaredLater(type, wanted) ? undefined : exported(type, wanted));
    return this.arities.set(type, wanted, found ?? null) ?? undefined;
  }

  /** Whether an instance of the class is declared for a name whose type we cannot tell, such as an alias. */
  hasStrayArity(wanted: Entry): boolean {
    return aritiesOf(this.scope, undefined).some((arity) => this.gives(arity, wanted));
  }

  private gives({ directive, sort }: Arity, wanted: Entry): boolean {
    for (const one of sort) if (this.isSubclass(one, wanted)) return this.scope.sees(directive);
    return false;
  }

  /** A type that ML or an unknown command names may be of any class, whatever its arguments. */
  private unseen(type: Entry, wanted: Entry): readonly Sort[] | undefined {
    const { scope } = this;
    // Numbers must lack classes, or no coercion would be inserted.
    if ([type, wanted].every(({ theory }) => isLibraryTheory(scope.imports, theory))) return undefined;
    // Types that are declared together get their instances together.
    const isNamed = ({ kind, name }: Entry): boolean =>
      kind === 'type' && openingOf(scope, 'typing', name)?.evidence === 'named';
    return siblingsOf(scope, type).some(isNamed) ? [] : undefined;
  }

  /** The export tells of the end of the library, and so not of the text before an instance. */
  private isDeclaredLater(type: Entry, wanted: Entry): boolean {
    return aritiesOf(this.scope, type).some(
      ({ directive, sort }) =>
        isLibraryTheory(this.scope.imports, directive.theory) &&
        sort.some((one) => this.isSubclass(one, wanted)),
    );
  }

  /** Of several, the one that asks least of the arguments. */
  private declared(type: Entry, wanted: Entry): readonly Sort[] | undefined {
    const domains = aritiesOf(this.scope, type)
      .filter((arity) => this.gives(arity, wanted))
      .map(({ argumentSorts }) => argumentSorts);
    const implies = (strong: readonly Sort[], weak: readonly Sort[]): boolean =>
      weak.every((sort, at) => sort.every((one) => strong[at]?.some((own) => this.isSubclass(own, one))));
    return domains.find((weak) => domains.every((other) => implies(other, weak))) ?? (domains[0] && []);
  }
}

/** What HOL's packages give a type when they define it. */
function generated({ definition }: Entry, wanted: Entry): readonly Sort[] | undefined {
  const own = fullNameOf(wanted);
  const isGiven = own === 'HOL.equal' || INSTANTIATING.test(wanted.theory.name);
  return isGiven || (own === 'Nat.size' && definition?.form === 'datatype') ? [] : undefined;
}

/** The library's ML makes some instances of its own types. What they ask of the arguments is left open. */
function exported(type: Entry, wanted: Entry): readonly Sort[] | undefined {
  return exportedArities(fullNameOf(type)).some((arity) => arity.class === fullNameOf(wanted))
    ? []
    : undefined;
}

function fullNameOf({ theory, name }: Entry): string {
  return `${theory.name}.${name}`;
}

/** What a theory adds to the arities, with its ML, which may add any. */
const additionsOf = perObject(({ directives }: Summary) => {
  const all = directives.filter(({ kind }) => kind === 'arity' || kind === 'ml');
  return all.some(({ within }) => within) ? undefined : all;
});
const algebras = perKey(
  (scope: NameScope) => scope.theoryKey,
  () => new Map<number, Algebra>(),
);

/** The same one from each addition to the next. */
export const algebraAt = perKey(
  (scope: NameScope) => scope.notationKey,
  (scope): Algebra => {
    const additions = additionsOf(scope.summary);
    if (!additions) return new Algebra(scope);
    const count = firstIndex(additions.length, (at) => !scope.sees(additions[at]));
    return algebras(scope).get(count) ?? algebras(scope).set(count, new Algebra(scope)).get(count)!;
  },
);
