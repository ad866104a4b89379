import type { NameScope } from '../../names/name-scope';
import type { Entry } from '../../names/summary';
import { curried, functionType, isFunction, type Typ, unknown } from '../../logic/typ';
import { holType } from '../context/library';

/**
 * The type of the predicate `rtranclp` from that of the set `rtrancl`. A tuple becomes several arguments only if the
 * rules write it out, as those of Main do; of other rules the index does not tell.
 */
export function predicateOfSet(scope: NameScope, { theory }: Entry, type: Typ): Typ {
  const { imports } = scope;
  const main = imports.summaries.find((summary) => summary.theory.name === 'Main');
  const splitsTuples = !main || imports.sees(main.theory, theory);
  const is = (name: string, one: Typ): boolean => one.kind === 'Type' && one.entry.name === name;
  const components = (one: Typ): Typ[] =>
    one.kind === 'Type' && is('prod', one) ? [one.args[0], ...components(one.args[1])] : [one];
  const converted = (one: Typ): Typ => {
    if (isFunction(one)) return functionType(converted(one.args[0]), converted(one.args[1]));
    if (one.kind !== 'Type' || !is('set', one)) return one;
    const args = components(one.args[0]);
    return args.length === 1 || splitsTuples ? curried(args, holType(scope, 'bool')) : unknown();
  };
  return converted(type);
}
