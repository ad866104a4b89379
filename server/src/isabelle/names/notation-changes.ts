// What adds or removes notation and translations on the way to a scope, in the order in which Isabelle applies it.
import { perObject } from './cache-key';
import type { Imports } from './imports';
import { type NameScope, scopeOf } from './name-scope';
import { resolve } from './resolve';
import { linksOf } from './routes';
import {
  baseOf,
  type Entry,
  type Item,
  type Link,
  type Rule,
  type Summary,
  type Translation,
  type Unbundling,
} from './summary';
import { grouped } from './table';

export interface Change {
  readonly item: Rule | Translation;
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
  const ofLocales = [...activeLocales(scope)]
    .filter(([locale]) => locale.kind !== 'class')
    .sort(
      ([a], [b]) =>
        Number(a === scope.locale) - Number(b === scope.locale) || scope.order(a) - scope.order(b),
    )
    .flatMap(([locale, withParameters]) =>
      causesIn(scope, locale).filter((cause) => withParameters || !isOfParameter(cause)),
    );
  // Of a locale from a missing import, only the name is known.
  const unknown =
    region?.locale && !scope.locale ? ownByLocale(scope.summary).get(baseOf(region.locale.name)) : [];
  const ofBlocks = causesOf(scope.summary).filter(
    (cause) => cause.within || (cause.region?.bundle && scope.isIn(cause.region)),
  );
  const ofProof = [...locals.rules, ...locals.unbundlings]
    .filter(concernsParsing)
    .sort((a, b) => scope.order(a) - scope.order(b));
  return expand(scope, [
    ...ofLocales,
    ...[...(unknown ?? []), ...ofBlocks].filter((cause) => scope.sees(cause)),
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
  return expand(
    scope,
    causes.filter((cause) => !isOfParameter(cause)),
  ).filter(({ removes }) => !removes);
}

function isOfParameter(cause: Cause): boolean {
  return isRule(cause) && cause.entry?.kind === 'parameter';
}

function causesIn(scope: NameScope, locale: Entry): Cause[] {
  const name = baseOf(locale.name);
  const isImporter = !scope.imports.summaryOf(scope.summary.theory);
  return [
    ...(importedByLocale(scope.imports).get(name) ?? []),
    ...((isImporter && ownByLocale(scope.summary).get(name)) || []),
  ].filter((cause) => scope.sees(cause) && scope.localeOf(cause) === locale);
}

/** The locales whose notation is in force, each with whether that of its parameters is too. */
function activeLocales(scope: NameScope): Map<Entry, boolean> {
  const active = new Map<Entry, boolean>();
  const reach = (locale: Entry | undefined, withParameters: boolean): void => {
    if (!locale || active.get(locale) || (active.has(locale) && !withParameters)) return;
    active.set(locale, withParameters);
    for (const link of linksOf(scope, locale)) follow(link, withParameters);
  };
  const follow = (link: Link, withParameters: boolean): void => {
    const terms = [...link.arguments, ...link.named.map(([, term]) => term)].filter(
      (term) => term !== undefined,
    );
    if (terms.length === 0) reach(scope.targetOf(link), withParameters && link.isImport);
    else if (terms.every((term) => isParameterOf(scope, scope.targetOf(link), term)))
      reach(scope.targetOf(link), false);
  };
  reach(scope.locale, true);
  const inBlocks = scope.summary.links.filter((link) => link.within && scope.sees(link));
  for (const link of [...inBlocks, ...scope.locals.links]) follow(link, false);
  return active;
}

/** Whether an argument names a parameter of the locale, so that it likely stands for itself. */
function isParameterOf(scope: NameScope, locale: Entry | undefined, name: string): boolean {
  const owners = new Set(
    scope
      .all('bindings', name)
      .flatMap(({ entry }) => (entry.kind === 'parameter' ? (scope.localeOf(entry) ?? []) : [])),
  );
  const reached = new Set([locale]);
  if (owners.size > 0)
    for (const one of reached) {
      if (one && owners.has(one)) return true;
      if (one) for (const link of linksOf(scope, one)) if (link.isImport) reached.add(scope.targetOf(link));
    }
  return false;
}
