// Which notation is in force at a place.
import type { NameScope } from './name-scope';
import { routesFrom } from './routes';
import { baseOf, type Item, type Rule } from './summary';
import { firstSymbol, grouped, productionOfRule } from './table';
import { delimitersOf } from '../outer/mixfix';

/** A rule taking effect. Those of the context come after the theory's, and those of the proof last. */
interface Event {
  readonly rule: Rule;
  readonly removes: boolean;
  readonly tier: number;
  readonly order: number;
}

type Moment = Pick<Event, 'tier' | 'order'> & { readonly reversed: boolean };

const MAX_BUNDLE_NESTING = 4;
/** Far more than any development has for one symbol or bundle; the latest count. */
const MAX_RULES = 2000;
const MAX_USES = 30;

const grammarKeys = new WeakMap<Rule, string>();

/** Two rules with the same key add the same to the grammar, so one removes the other. */
export function grammarKey(rule: Rule): string {
  if (!grammarKeys.has(rule))
    grammarKeys.set(rule, JSON.stringify([baseOf(rule.subject), productionOfRule(rule)]));
  return grammarKeys.get(rule)!;
}

export function isOutputOnly({ mode }: Rule): boolean {
  return /(^| )output$/.test(mode);
}

/** The rules that the parser knows here, of those with a delimiter that starts with this symbol; latest first. */
export function rulesStartingWith(scope: NameScope, symbol: string): Rule[] {
  const local = scope.locals.rules.filter((rule) =>
    delimitersOf(productionOfRule(rule)).some((delimiter) => firstSymbol(delimiter) === symbol),
  );
  const rules = [...scope.all('rules', symbol).slice(-MAX_RULES), ...local].filter(
    (rule) => !isOutputOnly(rule),
  );
  const events = rules
    .flatMap((rule) => eventsOf(scope, rule))
    .sort((a, b) => b.tier - a.tier || b.order - a.order || scope.order(b.rule) - scope.order(a.rule));
  const identities = grouped(events, ({ rule }) => grammarKey(rule));
  return [...identities.values()]
    .filter(([latest]) => !latest.removes)
    .map((same) => {
      // A bundle or `notation` may only repeat what the declaration says.
      const standing = same.filter(({ removes }) => !removes);
      const { rule } = standing[0];
      return rule.entry || standing[0].tier > 0
        ? rule
        : (standing.find((event) => event.rule.entry)?.rule ?? rule);
    });
}

export function eventsOf(scope: NameScope, rule: Rule): Event[] {
  return momentsOf(scope, rule, 0).map(({ tier, order, reversed }) => ({
    rule,
    removes: rule.removes !== reversed,
    tier,
    order,
  }));
}

/** When an item takes effect: where it stands or, if that is in a bundle, wherever the bundle is opened. */
function momentsOf(scope: NameScope, item: Item, depth: number): Moment[] {
  const { locals } = scope;
  const order = scope.order(item);
  if (
    (locals.rules as readonly Item[]).includes(item) ||
    (locals.unbundlings as readonly Item[]).includes(item)
  )
    return [{ tier: 2, order, reversed: false }];
  if (!scope.sees(item)) return [];
  const { region } = item;
  if (region?.bundle && !scope.isIn(region)) {
    if (depth === MAX_BUNDLE_NESTING) return [];
    const uses = [
      ...scope.all('unbundlings', region.bundle).filter((use) => scope.sees(use)),
      ...locals.unbundlings,
    ];
    return uses
      .filter((use) => baseOf(use.bundle) === region.bundle)
      .slice(depth === 0 ? -MAX_USES : -3)
      .flatMap((use) =>
        momentsOf(scope, use, depth + 1).map((moment) => ({
          ...moment,
          reversed: moment.reversed !== use.reversed,
        })),
      );
  }
  if (item.within) return [{ tier: 1, order, reversed: false }];
  const tier = region?.locale ? tierInLocale(scope, item) : 0;
  return tier === undefined ? [] : [{ tier, order, reversed: false }];
}

function tierInLocale(scope: NameScope, item: Item): number | undefined {
  const locale = scope.localeOf(item);
  if (!locale) return scope.region?.locale?.name === item.region!.locale!.name ? 1 : undefined;
  // A class's operations are global, and so is their notation.
  if (locale.kind === 'class') return 0;
  const entry = (item as Partial<Rule>).entry;
  const inContext = routesFrom(scope, [], 'context')
    .get(locale)
    ?.some((route) => route.keepsParameters || (route.used === 0 && entry?.kind !== 'parameter'));

  return inContext ? 1 : undefined;
}
