// What adds or removes notation and translations on the way to a scope, in the order in which Isabelle applies it.
import { type CacheKey, perObject } from './cache-key';
import type { Imports } from './imports';
import { argumentFor, parametersOf } from './locale-parameters';
import { type NameScope, scopeOf } from './name-scope';
import { resolve } from './resolve';
import { linksOf } from './routes';
import {
  baseOf,
  type Entry,
  type Item,
  itemsOf,
  type Link,
  type Rule,
  type Summary,
  type Translation,
  type Unbundling,
} from './summary';
import { grouped } from './table';

export interface Change<T = Rule | Translation> {
  readonly item: T;
  readonly removes: boolean;
}

type Cause = Rule | Translation | Unbundling;

const MAX_BUNDLE_NESTING = 8;
/** Of one `unbundle`; bundles that open each other twice would else double at each level. */
const MAX_BUNDLE_CHANGES = 5000;

export function isRule(item: Item): item is Rule {
  return 'mixfix' in item;
}

export function isOutputOnly({ mode }: Rule): boolean {
  return /(^| )output$/.test(mode);
}

function concernsParsing(cause: Cause): boolean {
  return isRule(cause) ? !isOutputOnly(cause) : 'bundle' in cause || cause.parses;
}

const causesOf = perObject(({ rules, translations, unbundlings }: Summary): readonly Cause[] =>
  [...unbundlings, ...rules, ...translations].filter(concernsParsing).sort((a, b) => a.command - b.command),
);

function byLocale(causes: readonly Cause[]): Map<string, Cause[]> {
  const inLocales = causes.filter(({ region, within }) => region?.locale && !region.bundle && !within);
  return grouped(inLocales, ({ region }) => baseOf(region!.locale!.name));
}

const ownByLocale = perObject((summary: Summary) => byLocale(causesOf(summary)));
const importedByLocale = perObject(({ summaries }: Imports) => byLocale(summaries.flatMap(causesOf)));
/** Changes keep their identity, so that a run of them can be a cache key. */
const changesOf = perObject((item: Rule | Translation): readonly Change[] => [
  { item, removes: item.removes },
  { item, removes: !item.removes },
]);

function expand(scope: NameScope, causes: readonly Cause[]): Change[] {
  const changes: Change[] = [];
  const add = (cause: Cause, reversed: boolean, depth: number, limit: number): void => {
    if (!('bundle' in cause)) changes.push(changesOf(cause)[Number(reversed)]);
    else if (depth < MAX_BUNDLE_NESTING && changes.length < limit) {
      const contents = bundleContents(scope, cause);
      for (const inner of cause.reversed ? contents.toReversed() : contents)
        add(inner, reversed !== cause.reversed, depth + 1, limit);
    }
  };
  for (const cause of causes) add(cause, false, 0, changes.length + MAX_BUNDLE_CHANGES);
  return changes;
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
  const summary = scope.imports.summaryOf(bundle.theory) ?? scope.summary;
  return ownByBundle(summary).get(String(bundle.command)) ?? [];
}

/** A class's operations are global, and so is their notation. */
function isGlobal(scope: NameScope, cause: Cause): boolean {
  if (cause.within || cause.region?.bundle) return false;
  return !cause.region?.locale || scope.localeOf(cause)?.kind === 'class';
}

/** Those of the scope's own theory that hold outside any context. They come on top of what it imports. */
export function theoryChanges(scope: NameScope): Change[] {
  return expand(
    scope,
    causesOf(scope.summary).filter((cause) => cause.from <= scope.point && isGlobal(scope, cause)),
  );
}

/** Those of the locales, the open blocks and the proof, which come on top of the theory's. */
export function contextChanges(scope: NameScope): Change[] {
  const { locals, region } = scope;
  const ofLocales = [
    ...parameterRules(scope),
    ...activeLocales(scope).flatMap((locale) => causesIn(scope, locale)),
  ];
  // Of a locale from a missing import, only the name is known.
  const unknown =
    region?.locale && !scope.locale ? ownByLocale(scope.summary).get(baseOf(region.locale.name)) : [];
  const ofProof = [...locals.rules, ...locals.unbundlings]
    .filter(concernsParsing)
    .sort((a, b) => scope.order(a) - scope.order(b));
  return expand(scope, [
    ...ofLocales,
    ...(unknown ?? []).filter((cause) => scope.sees(cause)),
    ...blockCauses(scope),
    ...ofProof,
  ]);
}

/**
 * What may be in force besides. An interpreted locale lends the notation of each constant that the arguments
 * leave as it is, which takes a prover to tell.
 */
export function possibleChanges(scope: NameScope): Change[] {
  const links = [...scope.locals.links, ...scope.all('links', '').filter((link) => scope.sees(link))];
  const reached = new Set([scope.locale, ...links.map((link) => scope.targetOf(link))]);
  for (const locale of reached)
    if (locale) for (const link of linksOf(scope, locale)) reached.add(scope.targetOf(link));
  const causes = [...reached].flatMap((locale) =>
    locale && locale.kind !== 'class' ? causesIn(scope, locale) : [],
  );
  return expand(scope, causes).filter(({ removes }) => !removes);
}

/** What holds only in the open blocks. Whatever follows it there is repeated, since it may undo that. */
function blockCauses(scope: NameScope): Cause[] {
  const inBlocks = causesOf(scope.summary)
    .filter((cause) => (cause.region && scope.isIn(cause.region)) || cause.within)
    .filter((cause) => scope.sees(cause));
  const first = inBlocks.findIndex(({ within, region }) => within || region!.bundle);
  return first < 0 ? [] : inBlocks.slice(first);
}

function parameterRules(scope: NameScope): Rule[] {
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
      (cause as Partial<Rule>).entry?.kind !== 'parameter',
  );
}

/** Ways to reach a locale with different parameters replaced. */
const MAX_INSTANCES = 5000;

const unchangedLocales = perObject<CacheKey, { locales?: readonly Entry[] }>(() => ({}));

/** The locales whose parameters all stand for themselves here, so that their constants keep their notation. */
function activeLocales(scope: NameScope): readonly Entry[] {
  return (unchangedLocales(scope.localesKey).locales ??= searchLocales(scope));
}

function searchLocales(scope: NameScope): Entry[] {
  const seen = new Map<Entry, Set<string>>();
  const queue: [locale: Entry, replaced: string[]][] = [];
  const reach = (locale: Entry, replaced: string[]): void => {
    if (!seen.has(locale)) seen.set(locale, new Set());
    if (seen.get(locale)!.has(replaced.join()) || queue.length === MAX_INSTANCES) return;
    seen.get(locale)!.add(replaced.join());
    queue.push([locale, replaced]);
  };
  const follow = (link: Link, outer: string[]): void => {
    const target = scope.targetOf(link);
    if (!target || target.kind === 'class') return;
    const replaced = parametersOf(scope, target).filter(
      (one, index) =>
        (argumentFor(link, one, index)?.trim() ?? one.name) !== one.name || outer.includes(one.name),
    );
    reach(
      target,
      replaced.map(({ name }) => name),
    );
  };
  if (scope.locale) reach(scope.locale, []);
  const inBlocks = scope.summary.links.filter((link) => link.within && scope.sees(link));
  for (const link of [...inBlocks, ...scope.locals.links]) follow(link, []);
  for (const [locale, replaced] of queue) for (const link of linksOf(scope, locale)) follow(link, replaced);
  return queue
    .flatMap(([locale, replaced]) => (replaced.length === 0 && locale.kind !== 'class' ? locale : []))
    .sort(
      (a, b) => Number(a === scope.locale) - Number(b === scope.locale) || scope.order(a) - scope.order(b),
    );
}
