// The names that can be typed in a scope.
import { INDUCTION_FACTS } from './case-variables';
import type { Space } from './declarations/reading';
import { localBindings } from './locals';
import type { NameScope } from './name-scope';
import { type Access, accessTo, resolve } from './resolve';
import { routesFrom } from './routes';
import { type Binding, bindingsIn, fullName, initialKey, sectionOf } from './table';

export interface Candidate {
  /** As it is to be written, encoded. */
  readonly name: string;
  readonly binding: Binding;
}

/** So many times the limit are gathered, newest first, to choose the best from. */
const SURPLUS = 3;

/** Best first: the name itself, the proof's, the context's, and then the shorter ones. */
export function candidatesAt(scope: NameScope, space: Space, typed: string, limit: number): Candidate[] {
  const qualifiers = typed.split('.');
  const prefix = qualifiers.pop()!.toLowerCase();
  const begins = (name: string): boolean => startsWithLowerCase(name, prefix);

  const found = new Map<string, Binding>();
  const add = (name: string, binding: Binding): void => void (found.has(name) || found.set(name, binding));
  for (const binding of typed === '' ? [] : resolve(scope, space, typed).slice(0, 1))
    if (binding.entry.kind !== 'case' || qualifiers.length === 0) add(typed, binding);
  for (const binding of localBindings(scope.locals)) {
    if (binding.space !== space) continue;
    if (qualifiers.length === 0 && begins(binding.name)) add(fullName(binding), binding);
    else if (binding.entry.kind === 'case' && binding.name === qualifiers.join('.'))
      for (const name of INDUCTION_FACTS.filter(begins)) add(`${binding.name}.${name}`, binding);
  }
  const accesses = indexed(scope, space, qualifiers, prefix, limit * SURPLUS);
  const weight = ({ name, access }: (typeof accesses)[number]): number =>
    (access.local ? 0 : 2000) +
    (access.binding.entry.theory === scope.summary.theory ? 0 : 1000) +
    (prefix === '' ? 0 : name.length);
  for (const { name, access } of accesses.sort((a, b) => weight(a) - weight(b))) add(name, access.binding);
  return [...found].slice(0, limit).map(([name, binding]) => ({ name, binding }));
}

/** Names are encoded, so only ASCII letters have a case. */
function startsWithLowerCase(name: string, prefix: string): boolean {
  for (let index = 0; index < prefix.length; index++) {
    const code = name.charCodeAt(index);
    if ((code >= 65 && code <= 90 ? code + 32 : code) !== prefix.charCodeAt(index)) return false;
  }
  return true;
}

function indexed(
  scope: NameScope,
  space: Space,
  qualifiers: readonly string[],
  prefix: string,
  limit: number,
): { name: string; access: Access }[] {
  const found: { name: string; access: Access }[] = [];
  const last = qualifiers.at(-1);
  const begins = (name: string): boolean => startsWithLowerCase(name, prefix);
  const prefixed =
    last === undefined
      ? []
      : [...routesFrom(scope, qualifiers, 'context'), ...routesFrom(scope, qualifiers, 'theory')];
  const prefixedLocales = new Set(
    prefixed.filter(([, routes]) => routes.some(({ used }) => used > 0)).map(([{ name }]) => name),
  );
  // A quick test that rules out most names when there is a qualifier.
  const mayFit = ({ entry, path }: Binding): boolean => {
    const locale = entry.region?.locale?.name;
    return (
      last === path.at(-1) ||
      last === entry.owner ||
      last === entry.theory.name ||
      (!!locale && (last === locale || prefixedLocales.has(locale)))
    );
  };
  for (const summary of [scope.summary, ...scope.imports.summaries.toReversed()]) {
    const bindings =
      (prefix === ''
        ? bindingsIn(summary, space)
        : sectionOf(summary, space === 'fact' ? 'factInitials' : 'initials').get(
            initialKey(space, prefix),
          )) ?? [];
    for (let index = bindings.length - 1; index >= 0; index--) {
      const binding = bindings[index];
      if (binding.space !== space || binding.entry.kind === 'syntax') continue;
      // Without a qualifier, `foo` also leads to `foo.simps`.
      const written = last === undefined ? binding.path : qualifiers;
      if (
        last === undefined ? !begins(written[0] ?? binding.name) : !mayFit(binding) || !begins(binding.name)
      )
        continue;
      const access = accessTo(scope, binding, written);
      if (access) found.push({ name: [...written, binding.name].join('.'), access });
      if (found.length === limit) return found;
    }
  }
  return found;
}
