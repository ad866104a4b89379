// What the names of a term mean in a scope.
import { type NameScope, scopeOf } from '../names/name-scope';
import { isRule } from '../names/notation-changes';
import { resolve } from '../names/resolve';
import { baseOf, type Item } from '../names/summary';
import type { Binding } from '../names/table';
import type { Space } from '../names/declarations/reading';
import { type CacheKey, perObject } from '../names/cache-key';
import type { InnerSyntax } from './inner-syntax';
import type { Meaning, Meanings } from './meanings';
import { subjectOf } from './rule-productions';

/** Isar binds these anew at each goal and case, which no cache key of a scope reflects. */
const IMPLICIT = new Set(['?thesis', '?case']);

const atOrigin = perObject<object, WeakMap<Item, Map<string, Binding | undefined>>>(() => new WeakMap());
const libraryConstants = perObject<CacheKey, Map<string, Binding | undefined>>(() => new Map());

export class ScopeMeanings implements Meanings {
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

  library(space: Space, name: string): Binding | undefined {
    const { scope } = this;
    const theory = name.slice(0, name.indexOf('.'));
    const known = libraryConstants(
      scope.summary.theory.name === theory ? scope.contextKey : scope.imports.keys.names,
    );
    const key = space === 'type' ? `type ${name}` : name;
    if (!known.has(key)) {
      const found = scope
        .all('bindings', baseOf(name))
        .find((binding) => binding.space === space && binding.entry.theory.name === theory);
      known.set(key, found);
    }
    return known.get(key);
  }

  type(name: string, origin?: Item): Binding | undefined {
    return this.find('type', name, origin);
  }

  class(name: string, origin?: Item): Binding | undefined {
    return this.find('locale', name, origin);
  }

  schematic(name: string): Binding | undefined {
    return IMPLICIT.has(name) ? undefined : this.find('constant', name);
  }

  structure(): string | undefined {
    return this.syntax.notation.structures.at(0)?.subject;
  }

  /** Once its class is declared, a parameter is a constant. */
  protected isFixed({ entry }: Binding): boolean {
    if (entry.kind !== 'parameter') return entry.kind === 'variable';
    return !!entry.within || this.scope.localeOf(entry)?.kind !== 'class' || this.isDeclaredHere(entry);
  }

  protected isDeclaredHere(entry: Item): boolean {
    return entry.theory === this.scope.summary.theory && entry.command === this.scope.point;
  }

  protected find(space: Space, name: string, origin?: Item): Binding | undefined {
    const { scope } = this;
    if (!origin) return logical(resolve(scope, space, name));
    const memo = atOrigin(
      scope.imports.versionOf(origin.theory) ?? (origin.source ? scope.namesKey : scope.summary),
    );
    let known = memo.get(origin);
    if (!known) memo.set(origin, (known = new Map()));
    if (!known.has(name))
      known.set(
        name,
        isRule(origin) && !origin.isSyntax
          ? subjectOf(scope, origin)
          : logical(resolve(scopeOf(scope, origin), space, name)),
      );
    return known.get(name);
  }
}

function logical(bindings: readonly Binding[]): Binding | undefined {
  return bindings.find(({ entry }) => entry.kind !== 'syntax');
}
