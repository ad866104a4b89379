// What the names of a term mean in a scope.
import type { NameScope } from '../names/name-scope';
import { isRule } from '../names/notation-changes';
import { IMPLICIT_VARIABLES, localBinding } from '../names/locals';
import { detach } from '../text/detach';
import { resolveOutsideProof } from '../names/resolve';
import { baseOf, type Item } from '../names/summary';
import type { Binding } from '../names/table';
import type { Space } from '../names/declarations/reading';
import type { CacheKey } from '../names/cache-key';
import { memoized, perObject } from '../text/memo';
import type { InnerSyntax } from './inner-syntax';
import type { Meaning, Meanings } from './meanings';
import { meaningAt, ownBinding } from './rule-productions';

/** Null for a name that is known to mean nothing. */
type ByName = Map<string, Binding | null>;

const atOrigin = perObject<object, Map<Item, ByName>>(() => new Map());
const constantsByName = perObject<CacheKey, ByName>(() => new Map());
const ofLibrary = perObject<CacheKey, Record<'constant' | 'type', ByName>>(() => ({
  constant: new Map(),
  type: new Map(),
}));
/** Of a name of the library that our translations bring in. Those are few. */
const theoryOf = memoized((name) => name.slice(0, name.indexOf('.')));

export class ScopeMeanings implements Meanings {
  private constants?: ByName;

  constructor(
    protected readonly scope: NameScope,
    private readonly syntax: InnerSyntax,
  ) {}

  term(name: string, origin?: Item): Meaning | undefined {
    const binding = this.find('constant', name, origin);
    if (!binding) return undefined;
    const { kind } = binding.entry;
    return { binding, kind: kind === 'skolem' ? kind : this.isFixed(binding) ? 'fixed' : 'constant' };
  }

  library(space: 'constant' | 'type', name: string): Binding | undefined {
    const { scope } = this;
    const theory = theoryOf(name);
    const known = ofLibrary(
      scope.summary.theory.name === theory ? scope.contextKey : scope.imports.keys.names,
    );
    const byName = known[space];
    let found = byName.get(name);
    if (found === undefined) {
      const named = scope.all('bindings', baseOf(name));
      found =
        named.find((binding) => binding.space === space && binding.entry.theory.name === theory) ?? null;
      byName.set(name, found);
    }
    return found ?? undefined;
  }

  field(name: string): Binding | undefined {
    return this.scope
      .named('constant', name)
      .findLast(({ entry }) => entry.kind === 'field' && this.scope.sees(entry));
  }

  type(name: string, origin?: Item): Binding | undefined {
    return this.find('type', name, origin);
  }

  class(name: string, origin?: Item): Binding | undefined {
    return this.find('locale', name, origin);
  }

  schematic(name: string): Binding | undefined {
    // Isar binds these anew at each goal and case, which no cache key of a scope reflects.
    return IMPLICIT_VARIABLES.has(name) ? undefined : this.find('constant', name);
  }

  structure(): string | undefined {
    return this.syntax.notation.structures.at(0)?.subject;
  }

  /** Once its class is declared, a parameter is a constant. */
  protected isFixed({ entry }: Binding): boolean {
    if (entry.kind !== 'parameter') return entry.kind === 'variable';
    return !!entry.within || this.scope.localeOf(entry)?.kind !== 'class' || this.isDeclaredHere(entry);
  }

  private isDeclaredHere(entry: Item): boolean {
    return entry.theory === this.scope.summary.theory && entry.command === this.scope.point;
  }

  protected find(space: Space, name: string, origin?: Item): Binding | undefined {
    const { scope } = this;
    if (origin) return this.findAt(origin, space, name);
    return localBinding(scope.locals, space, name) ?? this.findOutsideProof(space, name);
  }

  protected findOutsideProof(space: Space, name: string): Binding | undefined {
    const { scope } = this;
    if (space !== 'constant') return logical(resolveOutsideProof(scope, space, name));
    // Most names are variables, for which `resolve` remembers nothing.
    let found = (this.constants ??= constantsByName(scope.contextKey)).get(name);
    if (found === undefined)
      this.constants.set(detach(name), (found = logical(resolveOutsideProof(scope, space, name)) ?? null));
    return found ?? undefined;
  }

  private findAt(origin: Item, space: Space, name: string): Binding | undefined {
    const { scope } = this;
    if (isRule(origin) && !origin.isSyntax && origin.entry) return ownBinding(origin.entry);
    const memo = atOrigin(origin.source ? scope.namesKey : scope.cacheOwnerOf(origin.theory));
    let known = memo.get(origin);
    if (!known) memo.set(origin, (known = new Map()));
    const key = space === 'constant' ? name : `${space} ${name}`;
    let found = known.get(key);
    if (found === undefined) {
      found = meaningAt(scope, origin, space, name) ?? null;
      known.set(key, found);
    }
    return found ?? undefined;
  }
}

function logical(bindings: readonly Binding[]): Binding | undefined {
  return bindings.find(({ entry }) => entry.kind !== 'syntax');
}
