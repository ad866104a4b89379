// The criteria of `find_theorems`, and whether a theorem meets them.
import { betaApply, etaContracted } from '../../logic/conversions';
import { generalize } from '../../logic/fact';
import { asPattern, Instantiation } from '../../logic/matching';
import type { SortAlgebra } from '../../logic/signature';
import { argumentsOf, stripComb, subtermsOf, type Term } from '../../logic/term';
import type { Typ } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { readTerms } from '../commands/queries';
import { kernelTermsAt } from './kernel-terms';
import type { Library } from './library';
import { formulaOf, isWhollyKnown, sidesOf, splitImplication } from './theorem';

export type Criterion = { readonly isNegated: boolean } & (
  | { readonly kind: 'name'; readonly text: string }
  /** `simp` matches the left side of a rule for rewriting, and `pattern` any subterm. */
  | { readonly kind: 'pattern' | 'simp'; readonly pattern: Term }
);

/** `text` is encoded. Undefined if it does not parse, or has no type. */
export function readPattern(
  scope: NameScope,
  library: Library | undefined,
  text: string,
  freesMatchAll: boolean,
): Term | undefined {
  const [written] = readTerms(scope, 'term', [text], true) ?? [];
  const term = written && kernelTermsAt(scope, library).certify(written);
  const isGeneral = freesMatchAll && term?.kind !== 'Free';
  let pattern = term && etaContracted(asPattern(isGeneral ? generalize(term, () => false) : term));
  // An abbreviation without its arguments is an abstraction.
  for (let index = 0; pattern?.kind === 'Abs'; index++)
    pattern = betaApply(pattern, { kind: 'Var', name: ' ', index, type: pattern.type });
  return pattern && isWhollyKnown(pattern) ? pattern : undefined;
}

/** Those that every hit has. A numeral is one node, whatever a pattern says of its digits. */
export function requiredConstants(criteria: readonly Criterion[]): string[] {
  const names = criteria.flatMap((one) =>
    one.kind === 'name' || one.isNegated ? [] : subtermsOf(one.pattern, 'Const').map(({ name }) => name),
  );
  return [...new Set(names)].filter((name) => !/^Num\.num(eral_class)?\./.test(name));
}

/** In a name, `*` stands for any text. */
export function nameFilter(criteria: readonly Criterion[]): (name: string) => boolean {
  const tests = criteria.flatMap((one) =>
    one.kind === 'name' ? { ...one, parts: one.text.split('*') } : [],
  );
  const holds = (name: string, parts: readonly string[]): boolean => {
    let from = 0;
    for (const part of parts) {
      const at = name.indexOf(part, from);
      if (at < 0) return false;
      from = at + part.length;
    }
    return true;
  };
  return (name) => tests.every(({ parts, isNegated }) => holds(name, parts) !== isNegated);
}

export function statementFits(criteria: readonly Criterion[], prop: Term, algebra: SortAlgebra): boolean {
  return criteria.every((one) => {
    if (one.kind === 'name') return true;
    const isFound =
      one.kind === 'pattern'
        ? occursIn(one.pattern, prop, algebra)
        : leftSidesOf(splitImplication(prop).conclusion, []).some(
            ([left, bounds]) =>
              stripComb(left).head.kind === 'Const' &&
              new Instantiation(algebra, bounds).match(one.pattern, left),
          );
    return isFound !== one.isNegated;
  });
}

function occursIn(pattern: Term, root: Term, algebra: SortAlgebra): boolean {
  const { head } = stripComb(pattern);
  const wanted = head.kind === 'Const' && !head.name.startsWith('Num.') ? head.name : undefined;
  const search = (term: Term, bounds: readonly Typ[]): boolean => {
    let own = term;
    while (own.kind === 'App') own = own.fun;
    const mayFit = wanted === undefined || (own.kind === 'Const' && own.name === wanted);
    if (mayFit && new Instantiation(algebra, bounds).match(pattern, term)) return true;
    if (term.kind === 'Abs') return search(term.body, [term.type, ...bounds]);
    return term.kind === 'App' && (search(term.fun, bounds) || search(term.arg, bounds));
  };
  return search(root, []);
}

/** Of the rules that the simplifier makes of a conclusion, each with the types of its loose bound variables. */
function leftSidesOf(conclusion: Term, bounds: readonly Typ[]): [Term, readonly Typ[]][] {
  const formula = formulaOf(conclusion) ?? conclusion;
  const abs = (argumentsOf(formula, 'HOL.All', 1) ?? argumentsOf(formula, 'Set.Ball', 2))?.at(-1);
  if (abs) return abs.kind === 'Abs' ? leftSidesOf(abs.body, [abs.type, ...bounds]) : [];
  const parts =
    argumentsOf(formula, 'HOL.conj', 2) ??
    (argumentsOf(formula, 'HOL.implies', 2) ?? argumentsOf(formula, 'HOL.If', 3))?.slice(1);
  if (parts) return parts.flatMap((part) => leftSidesOf(part, bounds));
  return [[(sidesOf(formula) ?? argumentsOf(formula, 'HOL.Not', 1))?.[0] ?? formula, bounds]];
}
