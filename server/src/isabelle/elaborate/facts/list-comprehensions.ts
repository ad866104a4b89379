// The generator of a list comprehension, as Isabelle translates it. The parser gives each the one form that suffices
// for its types: `concat (map (\<lambda>v. case v of p \<Rightarrow> rest) xs)`.
import { GENERATOR_VARIABLE } from '../../inner/parse-translations';
import { destCase, makeCase } from '../../logic/case';
import { lifted } from '../../logic/substitution';
import {
  type Abs,
  apply,
  argumentsOf,
  type Const,
  DUMMY_PATTERN,
  stripComb,
  type Term,
  typeOf,
} from '../../logic/term';
import { curried, functionType } from '../../logic/typ';
import { constant } from './theorem';

/** Undefined for any other term. */
export function simplifiedGenerator(term: Term): Term | undefined {
  const [mapped] = argumentsOf(term, 'List.concat', 1) ?? [];
  const {
    head: map,
    args: [each, list],
  } = mapped ? stripComb(mapped) : { head: term, args: [] };
  const cases = each?.kind === 'Abs' && each.name === GENERATOR_VARIABLE ? destCase(each.body) : undefined;
  if (!cases) return undefined;
  const [clause] = cases.clauses;
  const { type } = each as Abs;
  const result = typeOf(term);
  const concatenated = (abs: Abs): Term => apply(stripComb(term).head, apply(map, abs, list));
  if (clause.pattern.kind !== 'Bound') {
    // What the pattern does not match is left out.
    const others = {
      variables: [],
      pattern: constant(DUMMY_PATTERN, type),
      body: constant('List.list.Nil', result),
    };
    return concatenated({
      kind: 'Abs',
      name: 'x',
      type,
      body: makeCase(cases.subject, [clause, others], curried([type, result, result], result)),
    });
  }
  const abs = lifted({ kind: 'Abs', name: clause.variables[0].name, type, body: clause.body }, -1) as Abs;
  const [element, rest] = argumentsOf(abs.body, 'List.list.Cons', 2) ?? [];
  if (!element || !argumentsOf(rest, 'List.list.Nil', 0)) return concatenated(abs);
  const own = curried([functionType(type, typeOf(element, [type])), typeOf(list)], result);
  return apply({ ...(map as Const), type: own }, { ...abs, body: element }, list);
}
