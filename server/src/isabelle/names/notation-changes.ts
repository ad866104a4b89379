// What adds or removes notation and translations, by itself or through a bundle or locale.
import { grouped } from '../text/grouped';
import { perObject } from '../text/memo';
import { reachableLocales } from './active-locales';
import type { Imports } from './imports';
import { type NameScope, scopeOf } from './name-scope';
import { resolve } from './resolve';
import { linksOf } from './locale-graph';
import {
  baseOf,
  type Entry,
  type Item,
  type NotationRule,
  type Summary,
  type Translation,
  type Unbundling,
} from './summary';

export interface SyntaxChange<T = NotationRule | Translation> {
  readonly item: T;
  readonly removes: boolean;
}

export type Cause = NotationRule | Translation | Unbundling;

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

export const causesOf = perObject(({ rules, translations, unbundlings }: Summary): readonly Cause[] =>
  [...unbundlings, ...rules, ...translations].sort((a, b) => a.command - b.command),
);

function byLocale(causes: readonly Cause[]): Map<string, Cause[]> {
  const inLocales = causes.filter(({ region, within }) => region?.locale && !region.bundle && !within);
  return grouped(inLocales, ({ region }) => baseOf(region!.locale!.name));
}

export const ownByLocale = perObject((summary: Summary) => byLocale(causesOf(summary)));
const importedByLocale = perObject(({ summaries }: Imports) => byLocale(summaries.flatMap(causesOf)));
/** Changes keep their identity, so that a run of them can be a cache key. */
const changesOf = perObject((item: NotationRule | Translation): readonly SyntaxChange[] => [
  { item, removes: item.removes },
  { item, removes: !item.removes },
]);

export function expand(scope: NameScope, causes: readonly Cause[], purpose: Purpose): SyntaxChange[] {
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

/**
 * What may be in force besides. An interpreted locale lends the notation of each constant that the arguments
 * leave as it is, which takes a prover to tell.
 */
export function possibleChanges(scope: NameScope): SyntaxChange[] {
  const inSight = scope
    .all('links', '')
    .filter((link) => scope.sees(link) && !isPartOfMain(scope.imports, link));
  const links = [...scope.locals.links, ...inSight];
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

/** Without the notation of its parameters, which only an import hands on. */
export function causesIn(scope: NameScope, locale: Entry): Cause[] {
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
