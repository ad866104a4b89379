// Constructor patterns: compiling the clauses of `case` to case combinators, and taking one equation from another.
import type { Clause } from '../../logic/case';
import { Instantiation } from '../../logic/matching';
import type { Signature } from '../../logic/signature';
import { lambda, substituteBound } from '../../logic/substitution';
import { apply, type Const, DUMMY_PATTERN, type Free, stripComb, type Term, typeOf } from '../../logic/term';
import { type Typ, uncurried } from '../../logic/typ';
import { free, freshName, namesForTypes, namesInTerms } from '../../logic/variable-names';
import { constant, freesIn, operation, substituteFrees } from './theorem';

/** A constructor at some instance of its type. */
export interface Constructor {
  readonly constant: Const;
  readonly argumentTypes: readonly Typ[];
  /** After the types that its declaration gives them. */
  readonly argumentNames: readonly string[];
}

export interface Datatypes {
  /** Undefined for a type that is not known to be a datatype. */
  constructorsOf(type: Typ): Constructor[] | undefined;
  caseNameOf(type: Typ): string;
}

export function constructorsAt(signature: Signature, type: Typ): Constructor[] | undefined {
  const constructors = type.kind === 'Type' ? signature.constructorsOf(type.entry) : undefined;
  return constructors?.map((one) => {
    const instance = new Instantiation();
    instance.matchType(uncurried(one.type).result, type);
    const own = instance.applyToType(one.type);
    return {
      constant: { ...one, type: own },
      argumentTypes: uncurried(own).args,
      argumentNames: namesForTypes(uncurried(one.type).args),
    };
  });
}

/** Patterns can double a term at each column. */
const MAX_LEAVES = 2000;

interface Row {
  readonly patterns: readonly Term[];
  readonly body: Term;
}

/** The subject and the clauses have no loose bound variables but their own. Undefined if a pattern is not understood. */
export function compileCase(
  datatypes: Datatypes,
  subject: Term,
  clauses: readonly Clause[],
): Term | undefined {
  const rows = clauses.map(rowOf);
  const result = typeOf(rows[0].body);
  const namesOf = (all: readonly Row[]): Set<string> =>
    namesInTerms(all.flatMap(({ patterns, body }) => [...patterns, body]));
  const taken = namesOf(rows);
  const unnamed = freshName('a', new Set(taken));
  let leaves = 0;

  function compile([first, ...others]: readonly Term[], all: readonly Row[]): Term | undefined {
    if (!first) return ++leaves > MAX_LEAVES ? undefined : all[0].body;
    const live = others.length === 0 && all[0].patterns[0].kind === 'Free' ? all.slice(0, 1) : all;
    const bound = (
      { patterns: [variable, ...rest], body }: Row,
      value: Term,
      before: readonly Term[],
    ): Row => ({
      patterns: [...before, ...rest],
      body: substituteFrees(body, new Map([[(variable as Free).name, value]])),
    });
    if (live.every(({ patterns }) => patterns[0].kind === 'Free'))
      return compile(
        others,
        live.map((row) => bound(row, first, [])),
      );
    const constructors = datatypes.constructorsOf(typeOf(first));
    const isKnown = ({ patterns: [pattern] }: Row): boolean =>
      pattern.kind === 'Free' || !!constructors?.some((one) => argumentsFor(one, pattern));
    if (!live.every(isKnown)) return undefined;
    const used = (more: readonly Row[]): Set<string> =>
      new Set([...taken, ...namesInTerms([first, ...others]), ...namesOf(more)]);
    const branches = constructors!.map((one) => {
      const fresh = (names: Set<string>): Free[] =>
        one.argumentNames.map((name, at) => free(freshName(name, names), one.argumentTypes[at]));
      const group = live.flatMap((row) => {
        if (row.patterns[0].kind === 'Free') {
          const variables = fresh(used([row]));
          return bound(row, apply(one.constant, ...variables), variables);
        }
        const args = argumentsFor(one, row.patterns[0]);
        return args ? { patterns: [...args, ...row.patterns.slice(1)], body: row.body } : [];
      });
      const variables = fresh(used(group));
      const body =
        group.length > 0 ? compile([...variables, ...others], group) : constant('HOL.undefined', result);
      const nameAt = (at: number): string =>
        group.map(({ patterns }) => patterns[at]).find((pattern) => pattern.kind === 'Free')?.name ?? unnamed;
      return (
        body &&
        variables.reduceRight(
          (inner: Term, variable, at) => ({ ...lambda(variable, inner), name: nameAt(at) }),
          body,
        )
      );
    });
    if (!branches.every((branch) => branch !== undefined)) return undefined;
    return operation(datatypes.caseNameOf(typeOf(first)), result, ...branches, first);
  }

  return compile([subject], rows);
}

function argumentsFor({ constant, argumentTypes }: Constructor, pattern: Term): Term[] | undefined {
  const { head, args } = stripComb(pattern);
  return head.kind === 'Const' && head.name === constant.name && args.length === argumentTypes.length
    ? args
    : undefined;
}

function rowOf({ variables, pattern, body }: Clause): Row {
  const used = namesInTerms([pattern, body]);
  const values = variables.map(({ name, type }) => free(freshName(name, used), type));
  const closed = (term: Term): Term =>
    values.reduceRight((inner, value) => substituteBound(inner, value), term);
  return { patterns: [withoutDummies(closed(pattern), () => freshName('x', used))], body: closed(body) };
}

/** Each `_` becomes a variable, from left to right. */
export function withoutDummies(term: Term, nextName: () => string): Term {
  if (term.kind === 'App')
    return apply(withoutDummies(term.fun, nextName), withoutDummies(term.arg, nextName));
  if (term.kind === 'Abs') return { ...term, body: withoutDummies(term.body, nextName) };
  return term.kind === 'Const' && term.name === DUMMY_PATTERN ? free(nextName(), term.type) : term;
}

type Refinement = readonly (readonly [string, Term])[];

/**
 * The instances of an equation whose left sides the earlier one does not cover, as `fun` splits them. `taken` are the
 * names that the context fixes. Undefined if a pattern is not understood.
 */
export function subtractEquation(
  datatypes: Datatypes,
  equation: Term,
  [own, earlier]: readonly [Term, Term],
  taken: ReadonlySet<string>,
): Term[] | undefined {
  let isUnderstood = true;

  /** Undefined if the two have no instance in common. */
  function difference(used: ReadonlySet<string>, term: Term, other: Term): Refinement[] | undefined {
    if (other.kind === 'Free') return [];
    if (term.kind === 'Free') {
      const constructors = datatypes.constructorsOf(term.type) ?? [];
      isUnderstood &&= constructors.some((one) => argumentsFor(one, other));
      return constructors.flatMap(({ constant, argumentTypes }) => {
        const names = new Set(used);
        const value = apply(constant, ...argumentTypes.map((type) => free(freshName('v', names), type)));
        return (difference(names, value, other) ?? [[]]).map((rest): Refinement => [
          [term.name, value],
          ...rest,
        ]);
      });
    }
    const [left, right] = [stripComb(term), stripComb(other)];
    isUnderstood &&= left.head.kind === 'Const' && right.head.kind === 'Const';
    if (!isUnderstood || (left.head as Const).name !== (right.head as Const).name) return undefined;
    const each = left.args.map((arg, at) =>
      right.args[at] ? difference(used, arg, right.args[at]) : undefined,
    );
    return each.every((one) => one !== undefined) ? each.flat() : undefined;
  }

  const used = new Set([...taken, ...freesIn(equation).map(({ name }) => name.replace(/_+$/, ''))]);
  const refinements = difference(used, own, earlier) ?? [[]];
  if (!isUnderstood) return undefined;
  return refinements.map((steps) =>
    steps.reduce((term, step) => substituteFrees(term, new Map([step])), equation),
  );
}
