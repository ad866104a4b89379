// Theorems, and the connectives of Pure and HOL that their statements are built with.
import { opened } from '../../logic/conversions';
import { generalize } from '../../logic/fact';
import { lambda, lifted, mapAtoms, substituteBound } from '../../logic/substitution';
import {
  type Abs,
  apply,
  argumentsOf,
  type Const,
  forEachSubterm,
  type Free,
  subtermsOf,
  type Term,
  typeOf,
  type Var,
} from '../../logic/term';
import { applied, curried, functionType, pureType, type Typ } from '../../logic/typ';
import { freshName, namesInTerms } from '../../logic/variable-names';

export interface Theorem {
  /** With abbreviations expanded, `case` compiled, and the parameters of locales as arguments. */
  readonly prop: Term;
  /** Of the premises that `case` can name. */
  readonly caseNames?: readonly string[];
  /** How many premises, before those, an induction or a case split takes from the chained facts. */
  readonly consumes?: number;
}

export const IMP = 'Pure.imp';
export const ALL = 'Pure.all';
export const TRUEPROP = 'HOL.Trueprop';

const prop = (): Typ => applied(pureType('prop'));

export function constant(name: string, type: Typ): Const {
  return { kind: 'Const', name, type };
}

/** A constant applied to arguments without loose bound variables, from which its type follows. */
export function operation(name: string, result: Typ, ...args: Term[]): Term {
  return apply(
    constant(
      name,
      curried(
        args.map((arg) => typeOf(arg)),
        result,
      ),
    ),
    ...args,
  );
}

/** Each premise, variable or constructor makes a term deeper, and walks over terms recurse. */
export const MAX_PARTS = 300;

export function implies(premises: readonly Term[], conclusion: Term): Term {
  if (premises.length > MAX_PARTS) return unknownProposition();
  const imp = constant(IMP, curried([prop(), prop()], prop()));
  return premises.reduceRight((rest, premise) => apply(imp, premise, rest), conclusion);
}

export function forAll(variables: readonly Free[], body: Term): Term {
  if (variables.length > MAX_PARTS) return unknownProposition();
  return variables.reduceRight((inner, variable) => quantified(lambda(variable, inner)), body);
}

/** The abstraction that an outermost `\<And>` is applied to. */
export function underAll(proposition: Term): Abs | undefined {
  const [abs] = argumentsOf(proposition, ALL, 1) ?? [];
  return abs?.kind === 'Abs' ? abs : undefined;
}

export function quantified(abs: Abs): Term {
  return apply(constant(ALL, functionType(functionType(abs.type, prop()), prop())), abs);
}

/** A formula of HOL as a proposition. */
export function holds(formula: Term): Term {
  return operation(TRUEPROP, prop(), formula);
}

/** Without its `Trueprop`. */
export function formulaOf(proposition: Term): Term | undefined {
  return argumentsOf(proposition, TRUEPROP, 1)?.[0];
}

/** Of `=` or `\<equiv>`. */
export function sidesOf(proposition: Term): Term[] | undefined {
  return (
    argumentsOf(formulaOf(proposition) ?? proposition, 'HOL.eq', 2) ?? argumentsOf(proposition, 'Pure.eq', 2)
  );
}

export function splitImplication(proposition: Term): { premises: Term[]; conclusion: Term } {
  const premises: Term[] = [];
  for (let pair; (pair = argumentsOf(proposition, IMP, 2)); proposition = pair[1]) premises.push(pair[0]);
  return { premises, conclusion: proposition };
}

/** `\<And>x y. A \<Longrightarrow> B`, with free variables for those that it binds. */
export interface Rule {
  readonly parameters: readonly Free[];
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

export function openRule(proposition: Term, used = namesInTerms([proposition])): Rule {
  const parameters: Free[] = [];
  for (let abs; (abs = underAll(proposition));) {
    const { variable, body } = opened(abs, used);
    parameters.push(variable);
    proposition = body;
  }
  return { parameters, ...splitImplication(proposition) };
}

export function closeRule({ parameters, premises, conclusion }: Rule): Term {
  return forAll(parameters, implies(premises, conclusion));
}

/** With each `\<And>` before the premises beside it: `A \<Longrightarrow> (\<And>x. B)` is `\<And>x. A \<Longrightarrow> B`. */
export function hereditaryForm(proposition: Term): Term {
  const abs = underAll(proposition);
  if (abs) return quantified({ ...abs, body: hereditaryForm(abs.body) });
  const pair = argumentsOf(proposition, IMP, 2);
  if (!pair) return proposition;
  // It has done its work once the types are inferred.
  if (argumentsOf(pair[0], 'Pure.sort_constraint', 1)) return hereditaryForm(pair[1]);
  const under = (premise: Term, rest: Term): Term => {
    const inner = underAll(rest);
    return inner
      ? quantified({ ...inner, body: under(lifted(premise, 1), inner.body) })
      : implies([premise], rest);
  };
  return under(hereditaryForm(pair[0]), hereditaryForm(pair[1]));
}

export function greatestIndex(term: Term): number {
  return subtermsOf(term, 'Var').reduce((most, { index }) => Math.max(most, index), -1);
}

/** As Isabelle stores a result: outermost `\<And>` gives schematic variables, and no variable has an index. */
export function normalForm(proposition: Term): Term {
  let body = hereditaryForm(proposition);
  let index = greatestIndex(body);
  for (let abs; (abs = underAll(body));)
    body = substituteBound(abs.body, { kind: 'Var', name: abs.name, index: ++index, type: abs.type });
  const keyOf = ({ name, index }: Var): string => `${name}.${index}`;
  const used = new Set<string>();
  const names = new Map<string, string>();
  for (const variable of subtermsOf(body, 'Var').sort((a, b) => a.index - b.index))
    if (!names.has(keyOf(variable)))
      names.set(keyOf(variable), freshName(variable.name.replace(/_+$/, ''), used));
  return mapAtoms(body, (atom) =>
    atom.kind === 'Var' ? { ...atom, name: names.get(keyOf(atom))!, index: 0 } : atom,
  );
}

/** Makes free variables and type variables schematic, but those that stay fixed, and gives the normal form. */
export function exported(proposition: Term, isFixed: (name: string) => boolean): Term {
  const shifted = mapAtoms(proposition, (atom) =>
    atom.kind === 'Var' ? { ...atom, index: atom.index + 1 } : atom,
  );
  return normalForm(generalize(shifted, isFixed));
}

/** Each once, from left to right. */
export function freesIn(...terms: readonly Term[]): Free[] {
  const all = terms.flatMap((term) => subtermsOf(term, 'Free'));
  return [...new Map(all.map((one) => [one.name, one])).values()];
}

/** Puts terms without loose bound variables for free variables. */
export function substituteFrees(term: Term, values: ReadonlyMap<string, Term>): Term {
  return mapAtoms(term, (atom) => (atom.kind === 'Free' && values.get(atom.name)) || atom);
}

/** Stands for a part of a statement that we cannot work out. Such a statement is never shown. */
export function unknownProposition(): Term {
  return { kind: 'Opaque', type: prop() };
}

/** Abbreviations and attributes can double a term at each step, and nobody reads a larger statement. */
const MAX_NODES = 20_000;

/** The number of its nodes; undefined if it has too many. It takes no longer to tell, however many it has. */
export function sizeOf(root: Term): number | undefined {
  const pending = [root];
  let size = 0;
  for (let term; (term = pending.pop());) {
    if (++size > MAX_NODES) return undefined;
    if (term.kind === 'Abs') pending.push(term.body);
    else if (term.kind === 'App') pending.push(term.fun, term.arg);
  }
  return size;
}

export function isWhollyKnown(term: Term): boolean {
  let isKnown = true;
  forEachSubterm(term, (part) => (isKnown &&= part.kind !== 'Opaque'));
  return isKnown;
}
