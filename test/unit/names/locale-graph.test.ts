import fc from 'fast-check';
import { expect, test } from 'vitest';
import { activeLocales } from '../../../server/src/isabelle/names/active-locales';
import { resolve } from '../../../server/src/isabelle/names/resolve';
import { isInContext, lenderInTheory, routesFrom } from '../../../server/src/isabelle/names/routes';
import { scopeOfOffset } from '../../../server/src/isabelle/names/theory-in-context';
import { contextOf } from '../../support/names';

const chain = Array.from(
  { length: 200 },
  (_, n) => `locale l${n + 1} = l${n} + assumes a${n + 1}: "A" and same: "B"`,
);

function scopeIn(locale: string, more = '') {
  const context = contextOf(
    `locale l0 = fixes k begin definition c ("§") where "c = k" end ${chain.join('\n')}
     locale side = l100 + assumes aside: "A" ${more} context ${locale} begin term x`,
  );
  return scopeOfOffset(context, context.theory.text.length - 1);
}

const homeOf = (scope, name: string) => resolve(scope, 'fact', name).at(0)?.entry.region.locale.name;

test('a long chain of imports lends all its names', () => {
  const scope = scopeIn('l200');
  expect(['a1', 'a150', 'c_def', 'same', 'aside'].map((name) => homeOf(scope, name))).toEqual([
    'l1',
    'l150',
    'l0',
    'l200',
    undefined,
  ]);
  expect(activeLocales(scope).map(({ name }) => name)).toEqual(['l0']);
});

test('a sublocale counts from its place on, also around a cycle', () => {
  const body = `locale a = assumes fa: "A" locale b = assumes fb: "B" locale c = a
    term (in c) before sublocale a ⊆ b sorry sublocale b ⊆ a sorry term (in c) after term (in b) around`;
  const context = contextOf(body);
  const homesAt = (word: string) =>
    ['fa', 'fb'].map((name) => homeOf(scopeOfOffset(context, context.theory.text.indexOf(word)), name));
  expect(['after', 'before', 'around', 'after'].map(homesAt)).toEqual([
    ['a', 'b'],
    ['a', undefined],
    ['a', 'b'],
    ['a', 'b'],
  ]);
});

test('a branch sees the chain up to where it leaves', () => {
  const scope = scopeIn('side');
  expect(['a100', 'a101', 'same'].map((name) => homeOf(scope, name))).toEqual(['l100', undefined, 'l100']);
});

test('a sublocale in the middle of a chain is followed, and so is a prefix before it', () => {
  const scope = scopeIn(
    'l200',
    'locale m = assumes b: "B" sublocale l90 ⊆ p.q: m sorry interpretation i: l180 sorry',
  );
  expect(['p.q.b', 'b', 'i.a7', 'i.a190'].map((name) => homeOf(scope, name))).toEqual([
    'm',
    undefined,
    'l7',
    undefined,
  ]);
});

test('the closure tells of just the routes that a walk finds, at each point and in any order', () => {
  const NAMES = ['a', 'b', 'c', 'd', 'e'];
  const name = fc.constantFrom(...NAMES);
  const prefix = fc.constantFrom('', '', 'p: ', 'q: ', 'p?: ', 'p.q: ');
  const link = fc.oneof(
    fc.tuple(name, prefix, name).map(([from, given, to]) => `sublocale ${from} < ${given}${to} sorry`),
    fc.tuple(prefix, name).map(([given, to]) => `interpretation ${given}${to} sorry`),
  );
  const visit = fc.tuple(fc.nat(), fc.constantFrom([], ['p'], ['q'], ['p', 'q'], ['q', 'p']));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(link, name), { minLength: 1, size: 'small' }),
      fc.array(visit),
      (steps, visits) => {
        const lines = steps.map(([one, locale]) => `${one} term (in ${locale}) here`);
        const context = contextOf(`${NAMES.map((one) => `locale ${one}`).join(' ')} ${lines.join('\n')}`);
        const places = [...context.theory.text.matchAll(/here/g)];
        for (const [place, prefixes] of visits) {
          const scope = scopeOfOffset(context, places[place % places.length].index);
          for (const locale of context.summary.entries.filter(({ kind }) => kind === 'locale')) {
            const walked = (['context', 'theory'] as const).map(
              (origin) =>
                !!routesFrom(scope, prefixes, origin)
                  .get(locale)
                  ?.some(({ used }) => used === prefixes.length),
            );
            expect([isInContext(scope, locale, prefixes), !!lenderInTheory(scope, locale, prefixes)]).toEqual(
              walked,
            );
          }
        }
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
