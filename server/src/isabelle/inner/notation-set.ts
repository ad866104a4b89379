// The productions and translations in force, as Isabelle keeps them: sets, which imports merge by union.
import type { CacheKey } from '../names/cache-key';
import { NameScope } from '../names/name-scope';
import { isRule, type Purpose, type SyntaxChange } from '../names/notation-changes';
import { changesAt, timelineOf } from '../names/notation-timelines';
import type { NotationRule, Summary, Translation } from '../names/summary';
import { grouped } from '../text/grouped';
import { perObject } from '../text/memo';
import type { Production } from './production';
import { templateLayout, productionsOf, type RuleProduction, subjectOf } from './rule-productions';

/** Each list has the earliest first. */
export interface NotationSet {
  readonly productions: readonly RuleProduction[];
  /** A removal that repeats no rule literally stays in here: only the parsed patterns tell which it means. */
  readonly translations: readonly SyntaxChange<Translation>[];
  readonly structures: readonly NotationRule[];
}

const EMPTY: NotationSet = { productions: [], translations: [], structures: [] };

/** Two constants of one base name are told apart; a variable takes the place of its namesake. */
function sameSubject(scope: NameScope, { rule: a }: Production, { rule: b }: Production): boolean {
  if (a === b || a!.isSyntax || b!.isSyntax) return true;
  const entries = [a!, b!].map((rule) => subjectOf(scope, rule)?.entry);
  return (
    entries[0] === entries[1] ||
    entries.some((entry) => !entry || /^(parameter|variable|skolem)$/.test(entry.kind))
  );
}

/** Removal needs the identical template. But the built-in table is of one release, and layouts change. */
export function removes(scope: NameScope, removal: RuleProduction, present: RuleProduction): boolean {
  return (
    removal.shape === present.shape &&
    (present.production.rule!.theory.id === '' ||
      templateLayout(removal.production.template) === templateLayout(present.production.template)) &&
    sameSubject(scope, removal.production, present.production)
  );
}

function isWrittenAlike(a: Translation, b: Translation): boolean {
  return a.left.pattern === b.left.pattern && a.right.pattern === b.right.pattern;
}

export function changed(scope: NameScope, set: NotationSet, changes: readonly SyntaxChange[]): NotationSet {
  if (changes.length === 0) return set;
  // What is declared again moves to the end.
  const [added, removed] = [new Set<RuleProduction>(), new Set<RuleProduction>()];
  // Made at the first removal, so that each looks only at what it may remove.
  let byShape: Map<string, RuleProduction[]> | undefined;
  let translations = [...set.translations];
  const structures = [...set.structures];
  for (const change of changes) {
    const { item } = change;
    if (!isRule(item)) {
      const kept = change.removes
        ? translations.filter((other) => other.removes || !isWrittenAlike(other.item, item))
        : translations;
      if (kept.length === translations.length) translations.push(change as SyntaxChange<Translation>);
      else translations = kept;
    } else if (item.mixfix.form === 'structure') structures.push(item);
    else
      for (const one of productionsOf(scope, item)) {
        if (change.removes) {
          byShape ??= grouped([...set.productions, ...added], ({ shape }) => shape);
          const kept: RuleProduction[] = [];
          for (const present of byShape.get(one.shape) ?? [])
            if (removes(scope, one, present)) {
              added.delete(present);
              removed.add(present);
            } else kept.push(present);
          byShape.set(one.shape, kept);
        } else {
          added.delete(one);
          added.add(one);
          if (!byShape?.get(one.shape)?.push(one)) byShape?.set(one.shape, [one]);
        }
      }
  }
  const unchanged = set.productions.filter((one) => !added.has(one) && !removed.has(one));
  return { productions: unchanged.concat([...added]), translations, structures };
}

/** Of productions that parse alike and stand for the same, the latest. */
export function distinctProductions(scope: NameScope, { productions }: NotationSet): Production[] {
  const byShape = new Map<string, Production[]>();
  const distinct: Production[] = [];
  for (let index = productions.length - 1; index >= 0; index--) {
    const { shape, production } = productions[index];
    const later = byShape.get(shape);
    if (later?.some((other) => sameSubject(scope, production, other))) continue;
    if (!later?.push(production)) byShape.set(shape, [production]);
    distinct.push(production);
  }
  return distinct;
}

/** The lists of two theories mostly start alike, and that part needs no search. */
function united<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  let common = 0;
  while (common < second.length && first[common] === second[common]) common++;
  const added = new Set(second.slice(common));
  for (let index = common; index < first.length; index++) added.delete(first[index]);
  return added.size > 0 ? first.concat([...added]) : first;
}

function union(sets: readonly NotationSet[]): NotationSet {
  if (sets.every((set) => set === sets[0])) return sets[0] ?? EMPTY;
  return {
    productions: sets.map(({ productions }) => productions).reduce(united),
    translations: sets.map(({ translations }) => translations).reduce(united),
    structures: [],
  };
}

type Exported = Partial<Record<Purpose, NotationSet>>;

const exported = perObject<CacheKey, Exported>(() => ({}));

/** What the scope's theory starts with. */
export function inheritedNotation(scope: NameScope, purpose: Purpose = 'parsing'): NotationSet {
  const { imports } = scope;
  const stateOf = ({ theory }: Summary): Exported => exported(imports.versionOf(theory)!);
  const merged = (summary: Summary): NotationSet =>
    union(imports.parentsOf(summary.theory).map((parent) => stateOf(parent)[purpose] ?? EMPTY));
  // In order of import, so that a long chain of theories needs no recursion.
  if (imports.parentsOf(scope.summary.theory).some((parent) => !stateOf(parent)[purpose]))
    for (const summary of imports.summaries) {
      if (stateOf(summary)[purpose]) continue;
      const end = new NameScope(summary, imports, Infinity);
      stateOf(summary)[purpose] = changed(end, merged(summary), changesAt(end, timelineOf(end, purpose)));
    }
  return merged(scope.summary);
}
