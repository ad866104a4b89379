// What adds or removes notation and translations on the way to a scope, in the order in which Isabelle applies it.
import { grouped } from '../text/grouped';
import { perObject } from '../text/memo';
import { firstIndex } from '../text/ranges';
import { activeLocales, reachableLocales } from './active-locales';
import type { Imports } from './imports';
import { parametersOf } from './locale-parameters';
import { NameScope, scopeOf } from './name-scope';
import { resolve } from './resolve';
import { linksOf } from './locale-graph';
import {
  baseOf,
  type CommandKey,
  type Entry,
  type Item,
  itemsOf,
  type Link,
  type NotationRule,
  type Summary,
  type Translation,
  type Unbundling,
} from './summary';

export interface SyntaxChange<T = NotationRule | Translation> {
  readonly item: T;
  readonly removes: boolean;
}

type Cause = NotationRule | Translation | Unbundling;

const MAX_BUNDLE_NESTING = 8;
/** Of one `unbundle`; bundles that open each other twice would else double at each level. */
const MAX_BUNDLE_CHANGES = 5000;

export function isRule(item: Item): item is NotationRule {
  return 'mixfix' in item;
}

export function isOutputOnly({ mode }: NotationRule): boolean {
  return /(^| )output$/.test(mode);
}

/** Terms are read and printed with different parts of what is declared. */
export type Purpose = 'parsing' | 'printing';

function serves(item: NotationRule | Translation, purpose: Purpose): boolean {
  if (purpose === 'parsing') return isRule(item) ? !isOutputOnly(item) : item.parses;
  return isRule(item) ? item.mode === '' || item.mode === 'output' : item.prints;
}

const causesOf = perObject(({ rules, translations, unbundlings }: Summary): readonly Cause[] =>
  [...unbundlings, ...rules, ...translations].sort((a, b) => a.command - b.command),
);

function byLocale(causes: readonly Cause[]): Map<string, Cause[]> {
  const inLocales = causes.filter(({ region, within }) => region?.locale && !region.bundle && !within);
  return grouped(inLocales, ({ region }) => baseOf(region!.locale!.name));
}

const ownByLocale = perObject((summary: Summary) => byLocale(causesOf(summary)));
const importedByLocale = perObject(({ summaries }: Imports) => byLocale(summaries.flatMap(causesOf)));
/** Changes keep their identity, so that a run of them can be a cache key. */
const changesOf = perObject((item: NotationRule | Translation): readonly SyntaxChange[] => [
  { item, removes: item.removes },
  { item, removes: !item.removes },
]);

function expand(scope: NameScope, causes: readonly Cause[], purpose: Purpose): SyntaxChange[] {
  const changes: SyntaxChange[] = [];
  const add = (cause: Cause, reversed: boolean, depth: number, limit: number): void => {
    if (!('bundle' in cause)) changes.push(changesOf(cause)[Number(reversed)]);
    else if (depth < MAX_BUNDLE_NESTING && changes.length < limit) {
      const contents = bundleContents(scope, cause);
      for (const inner of cause.reversed ? contents.toReversed() : contents)
        add(inner, reversed !== cause.reversed, depth + 1, limit);
    }
  };
  for (const cause of causes) add(cause, false, 0, changes.length + MAX_BUNDLE_CHANGES);
  return changes.filter(({ item }) => serves(item, purpose));
}

const ownByBundle = perObject((summary: Summary) =>
  grouped(
    causesOf(summary).filter(({ region }) => region?.bundle),
    ({ region }) => String(region!.command),
  ),
);

function bundleContents(scope: NameScope, use: Unbundling): readonly Cause[] {
  const named = scope.all('bindings', baseOf(use.bundle)).filter(({ space }) => space === 'bundle');
  // A bundle of a locale is in sight under rules that matter only if it has a namesake.
  const bundle = (named.length > 1 ? resolve(scopeOf(scope, use), 'bundle', use.bundle) : named).at(0)?.entry;
  if (!bundle) return [];
  const summary = scope.summaryOf(bundle.theory);
  return ownByBundle(summary).get(String(bundle.command)) ?? [];
}

/** A class's operations are global, and so is their notation. */
function isGlobal(scope: NameScope, cause: Cause): boolean {
  if (cause.within || cause.region?.bundle) return false;
  return !cause.region?.locale || scope.localeOf(cause)?.kind === 'class';
}

/** The changes of a theory that hold outside any context. They come on top of what it imports. */
export interface Timeline {
  readonly changes: readonly SyntaxChange[];
  /** For each of them, the point from which it holds. */
  readonly points: readonly CommandKey[];
}

const timelines = perObject<object, Partial<Record<Purpose, Timeline>>>(() => ({}));

/** That of the scope's own theory, to its end. */
export function timelineOf(scope: NameScope, purpose: Purpose = 'parsing'): Timeline {
  const { summary, imports } = scope;
  const known = timelines(imports.versionOf(summary.theory) ?? scope.cacheOwnerOf(summary.theory));
  if (known[purpose]) return known[purpose];
  const end = new NameScope(summary, imports, Infinity);
  const own = causesOf(summary).flatMap((cause) => (isGlobal(end, cause) ? { cause, from: cause.from } : []));
  const lent = summary.links
    .filter((link) => !link.isImport && !link.within && !link.region?.locale)
    .flatMap((link) =>
      lentCauses(end, link).map((cause) => ({
        cause,
        from: Math.max(link.from, cause.theory === summary.theory ? cause.from : 0),
      })),
    );
  const timeline = { changes: [] as SyntaxChange[], points: [] as CommandKey[] };
  for (const { cause, from } of [...own, ...lent].sort((a, b) => a.from - b.from))
    for (const change of expand(end, [cause], purpose)) {
      timeline.changes.push(change);
      timeline.points.push(from);
    }
  return (known[purpose] = timeline);
}

export function countUpTo({ points }: Timeline, point: CommandKey): number {
  return firstIndex(points.length, (index) => points[index] > point);
}

/** Those of the timeline that hold at the scope. */
export function theoryChanges(scope: NameScope, purpose: Purpose = 'parsing'): SyntaxChange[] {
  const timeline = timelineOf(scope, purpose);
  return timeline.changes.slice(0, countUpTo(timeline, scope.point));
}

/** A locale without parameters is the same in every interpretation. */
function lentCauses(scope: NameScope, interpretation: Link): Cause[] {
  const target = scope.targetOf(interpretation);
  if (!target || parametersOf(scope, target).length > 0) return [];
  const locales = reachableLocales(scope, [target]).filter(
    (locale) => parametersOf(scope, locale).length === 0,
  );
  return locales.reverse().flatMap((locale) => causesIn(scope, locale));
}

/** Those of the locales, the open blocks and the proof, which come on top of the theory's. */
export function contextChanges(scope: NameScope, purpose: Purpose = 'parsing'): SyntaxChange[] {
  const { locals, region } = scope;
  const ofLocales = [
    ...parameterRules(scope),
    ...activeLocales(scope).flatMap((locale) => causesIn(scope, locale)),
  ];
  // Of a locale from a missing import, only the name is known.
  const unknown =
    region?.locale && !scope.locale ? ownByLocale(scope.summary).get(baseOf(region.locale.name)) : [];
  const ofProof = [...locals.rules, ...locals.unbundlings].sort((a, b) => scope.order(a) - scope.order(b));
  return expand(
    scope,
    [
      ...ofLocales,
      ...(unknown ?? []).filter((cause) => scope.sees(cause)),
      ...blockCauses(scope),
      ...ofProof,
    ],
    purpose,
  );
}

/**
 * What may be in force besides. An interpreted locale lends the notation of each constant that the arguments
 * leave as it is, which takes a prover to tell.
 */
export function possibleChanges(scope: NameScope): SyntaxChange[] {
  const ofTheories = scope
    .all('links', '')
    .filter((link) => scope.sees(link) && !isPartOfMain(scope.imports, link));
  const links = [...scope.locals.links, ...ofTheories];
  const ownLinks = scope.locale ? linksOf(scope, scope.locale) : [];
  const targets = [...ownLinks, ...links].map((link) => scope.targetOf(link));
  const causes = reachableLocales(scope, targets).flatMap((locale) => causesIn(scope, locale));
  return expand(scope, causes, 'parsing').filter(({ removes }) => !removes);
}

const mainOf = perObject(({ summaries }: Imports) =>
  summaries.filter(({ theory }) => theory.name === 'Main'),
);

/** No interpretation in `Main` lends notation: `⊑` and `𝒞` of `pred_on` stay free for users. */
function isPartOfMain(imports: Imports, item: Item): boolean {
  return mainOf(imports).some(({ theory }) => imports.sees(theory, item.theory));
}

/** What holds only in the open blocks. Whatever follows it there is repeated, since it may undo that. */
function blockCauses(scope: NameScope): Cause[] {
  let outermost = scope.region;
  if (!outermost) return [];
  while (outermost.parent) outermost = outermost.parent;
  const inBlocks = itemsOf(causesOf(scope.summary), outermost.command, scope.point)
    .filter((cause) => (cause.region && scope.isIn(cause.region)) || cause.within)
    .filter((cause) => scope.sees(cause));
  const first = inBlocks.findIndex(({ within, region }) => within || region!.bundle);
  return first < 0 ? [] : inBlocks.slice(first);
}

function parameterRules(scope: NameScope): NotationRule[] {
  const { locale, imports, summary } = scope;
  const parameters = locale && locale.kind !== 'class' ? parametersOf(scope, locale) : [];
  return parameters.flatMap((parameter) =>
    itemsOf((imports.summaryOf(parameter.theory) ?? summary).rules, parameter.command).filter(
      ({ entry }) => entry === parameter,
    ),
  );
}

/** Without the notation of its parameters, which only an import hands on. */
function causesIn(scope: NameScope, locale: Entry): Cause[] {
  const name = baseOf(locale.name);
  const isImporter = !scope.imports.summaryOf(scope.summary.theory);
  return [
    ...(importedByLocale(scope.imports).get(name) ?? []),
    ...((isImporter && ownByLocale(scope.summary).get(name)) || []),
  ].filter(
    (cause) =>
      scope.sees(cause) &&
      scope.localeOf(cause) === locale &&
      (cause as Partial<NotationRule>).entry?.kind !== 'parameter',
  );
}
