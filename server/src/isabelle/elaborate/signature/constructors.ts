// The constructors of a type, as patterns may use them.
import type { Const } from '../../logic/term';
import { typeOf } from '../../logic/term';
import { uncurried, unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { perItem } from '../context/cache';
import { longNameOf } from '../context/long-names';
import type { Elaborator } from '../inference/elaborator';
import { constantOfType } from './datatypes';

const freeConstructors = perItem((scope, { definition }: Entry, elaborator: Elaborator) => {
  const names = definition?.form === 'free-constructors' ? definition.constructors : [];
  const terms = names.map(({ name }) => elaborator.termOfText(scope, name));
  return terms.length > 0 && terms.every((term): term is Const => term.kind === 'Const') ? terms : undefined;
});

/** In order, each at its most general type. The latest `free_constructors` for the type counts, if there is one. */
export function constructorsOf(elaborator: Elaborator, scope: NameScope, type: Entry): Const[] | undefined {
  for (const { entry } of scope.all('bindings', `case_${type.name}`).toReversed()) {
    const isFree = entry.definition?.form === 'free-constructors' && scope.sees(entry);
    const terms = isFree ? freeConstructors(scope, entry, elaborator) : undefined;
    const result = terms && uncurried(typeOf(terms[0])).result;
    if (isFree && (!result || (result.kind === 'Type' && result.entry === type))) return terms;
  }
  const { definition } = type;
  if (definition?.form !== 'datatype' && definition?.form !== 'record') return undefined;
  const names =
    definition.form === 'record' ? [`${type.name}_ext`] : definition.constructors.map(({ name }) => name);
  return names.flatMap((name) =>
    scope
      .all('bindings', name)
      .filter(
        ({ space, entry }) =>
          space === 'constant' && entry.theory === type.theory && entry.command === type.command,
      )
      .filter(({ entry }) => entry === type || (entry.kind === 'constructor' && entry.owner === type.name))
      .map((binding): Const => ({
        kind: 'Const',
        name: longNameOf(scope, binding),
        type: constantOfType(elaborator, scope, binding) ?? unknown(),
        binding,
      })),
  );
}
