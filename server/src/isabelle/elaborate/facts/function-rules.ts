// What `fun` and `function` make of their equations: the split equations, and the rules for induction and cases.
import { betaApply } from '../../logic/conversions';
import { mayBeSame } from '../../logic/matching';
import { apply, type Free, sameAtom, stripComb, subtermsOf, type Term, typeOf } from '../../logic/term';
import { curried, isFunction, type Typ } from '../../logic/typ';
import { free, freshName, namesInTerms } from '../../logic/variable-names';
import { type Datatypes, subtractEquation } from './patterns';
import {
  closeRule,
  freesIn,
  holds,
  implies,
  openRule,
  operation,
  sidesOf,
  type Theorem,
  unknownProposition,
} from './theorem';

/** Overlapping patterns can give exponentially many equations. */
const MAX_EQUATIONS = 1000;

export function sidesOfEquation(equation: Term): Term[] | undefined {
  return sidesOf(openRule(equation).conclusion);
}

/** For each equation, those of its instances that no earlier one covers. */
export function splitEquations(
  datatypes: Datatypes,
  equations: readonly Term[],
  taken: ReadonlySet<string>,
): Term[][] | undefined {
  const lefts = equations.map((one) => sidesOf(one)?.[0]);
  if (!lefts.every((left) => left !== undefined)) return undefined;
  const groups: Term[][] = [];
  for (const equation of equations) {
    let group = [equation];
    for (const earlier of lefts.slice(0, groups.length)) {
      const rests = group.map((one) => subtractEquation(datatypes, one, [sidesOf(one)![0], earlier], taken));
      if (!rests.every((rest) => rest !== undefined) || (group = rests.flat()).length > MAX_EQUATIONS)
        return undefined;
    }
    groups.push(group);
  }
  return groups;
}

export interface FunctionShape {
  /** With the arguments that its context gives it. */
  readonly subject: Term;
  /** Each with a name for its case. */
  readonly equations: readonly { readonly name: string; readonly prop: Term }[];
  readonly isMutual: boolean;
  readonly isFixed: (name: string) => boolean;
}

/** The variables and the conditions under which a part of a term is evaluated. */
type Circumstances = Pick<ReturnType<typeof openRule>, 'parameters' | 'premises'>;

export class FunctionRules {
  private readonly head: Term;
  private readonly given: number;

  constructor(
    private readonly shape: FunctionShape,
    private readonly datatypes: Datatypes,
    private readonly bool: Typ,
  ) {
    const { head, args } = stripComb(shape.subject);
    [this.head, this.given] = [head, args.length];
  }

  /** With free variables where the theorem has schematic ones. */
  induction(): Theorem {
    const { equations, isFixed, isMutual } = this.shape;
    const types = this.argumentsOf(sidesOfEquation(equations[0].prop)![0]).map((arg) => typeOf(arg));
    const used = new Set([...namesInTerms(equations.map(({ prop }) => prop))].filter(isFixed));
    const predicate = free(`${freshName('P', used)}__`, curried(types, this.bool));
    const goal = (args: readonly Term[]): Term => holds(apply(predicate, ...args));
    const cases = equations.map(({ prop }) => {
      const rule = openRule(prop);
      const [left, right] = sidesOf(rule.conclusion)!;
      const hypotheses = this.calls(
        right,
        { parameters: [], premises: [] },
        namesInTerms([rule.conclusion]),
        types.length,
      ).map((call) => (call ? closeRule({ ...call, conclusion: goal(call.args) }) : unknownProposition()));
      const parameters = [...freesIn(prop).filter(({ name }) => !isFixed(name)), ...rule.parameters];
      return closeRule({
        parameters,
        premises: [...rule.premises, ...hypotheses],
        conclusion: goal(this.argumentsOf(left)),
      });
    });
    const conclusion = isMutual
      ? unknownProposition()
      : goal(types.map((type, at) => free(`${freshName(`a${at}`, used)}__`, type)));
    return { prop: implies(cases, conclusion), caseNames: equations.map(({ name }) => name) };
  }

  /** `pair` makes the tuple of two terms. */
  elimination(pair: (first: Term, second: Term) => Term): Theorem {
    const { equations, isFixed, isMutual } = this.shape;
    const used = new Set([...namesInTerms(equations.map(({ prop }) => prop))].filter(isFixed));
    const [name, conclusion] = [
      `${freshName('x', used)}__`,
      holds(free(`${freshName('P', used)}__`, this.bool)),
    ];
    const cases = equations.map(({ prop }) => {
      const rule = openRule(prop);
      const tuple = this.argumentsOf(sidesOf(rule.conclusion)![0]).reduceRight((rest, arg) =>
        pair(arg, rest),
      );
      const equation = holds(operation('HOL.eq', this.bool, free(name, typeOf(tuple)), tuple));
      const parameters = [...freesIn(prop).filter((one) => !isFixed(one.name)), ...rule.parameters];
      return closeRule({ parameters, premises: [...rule.premises, equation], conclusion });
    });
    return {
      prop: implies(cases, isMutual ? unknownProposition() : conclusion),
      caseNames: equations.map((one) => one.name),
    };
  }

  /** In an instantiation, the same operation at another type is another function. */
  private isFunction(term: Term): boolean {
    return sameAtom(term, this.head) && mayBeSame(typeOf(term), typeOf(this.head));
  }

  private argumentsOf(call: Term): Term[] {
    return stripComb(call).args.slice(this.given);
  }

  /** By the congruence rules for `if`, `let`, `case`, `\<longrightarrow>` and bounded quantifiers. Undefined stands for calls under any other. */
  private calls(
    term: Term,
    around: Circumstances,
    used: Set<string>,
    arity: number,
  ): ((Circumstances & { args: Term[] }) | undefined)[] {
    if (!subtermsOf(term, 'Const').some((one) => this.isFunction(one))) return [];
    const { head, args } = stripComb(term);
    const plainly = (parts: readonly Term[]): ReturnType<typeof this.calls> =>
      parts.flatMap((part) => this.calls(part, around, used, arity));
    const under = (
      part: Term,
      condition: Term,
      variables: readonly Free[] = [],
    ): ReturnType<typeof this.calls> =>
      this.calls(
        betaApply(part, ...variables),
        {
          parameters: [...around.parameters, ...variables],
          premises: [...around.premises, holds(condition)],
        },
        new Set([...used, ...variables.map(({ name }) => name)]),
        arity,
      );
    const formula = (name: string, ...parts: Term[]): Term => operation(name, this.bool, ...parts);
    const variableOf = (body: Term): Free =>
      free(freshName('x', new Set(used)), (typeOf(body) as Typ & { kind: 'Type' }).args[0]);
    const name = head.kind === 'Const' ? head.name : '';
    if (this.isFunction(head)) {
      const own = this.argumentsOf(term);
      return own.length < arity ? [undefined] : [...plainly(own), { ...around, args: own.slice(0, arity) }];
    }
    const [first, second, third] = args;
    if (name === 'HOL.If' && args.length === 3)
      return [...plainly([first]), ...under(second, first), ...under(third, formula('HOL.Not', first))];
    if (name === 'HOL.implies' && args.length === 2) return [...plainly([first]), ...under(second, first)];
    if (
      ['HOL.Let', 'Set.Ball', 'Set.Bex'].includes(name) &&
      args.length === 2 &&
      isFunction(typeOf(second))
    ) {
      const variable = variableOf(second);
      return [
        ...plainly([first]),
        ...under(second, formula(name === 'HOL.Let' ? 'HOL.eq' : 'Set.member', variable, first), [variable]),
      ];
    }
    const subject = args.at(-1);
    const constructors =
      subject && name.includes('.case_') ? this.datatypes.constructorsOf(typeOf(subject)) : undefined;
    if (constructors?.length === args.length - 1 && name === this.datatypes.caseNameOf(typeOf(subject!))) {
      const branches = constructors.flatMap(({ constant, argumentTypes }, number) => {
        const names = new Set(used);
        const nameAt = (at: number): string =>
          constructors.length === 1 && argumentTypes.length === 2
            ? 'xy'[at]
            : `x${constructors.length > 1 ? number + 1 : ''}${argumentTypes.length > 1 ? at + 1 : ''}`;
        const variables = argumentTypes.map((type, at) => free(freshName(nameAt(at), names), type));
        const sides = [subject!, apply(constant, ...variables)];
        return under(
          args[number],
          formula('HOL.eq', ...(name.endsWith('.case_prod') ? sides.reverse() : sides)),
          variables,
        );
      });
      return [...plainly([subject!]), ...branches];
    }
    const isWithinFunction =
      head.kind === 'Abs' || plainly(args.filter((arg) => isFunction(typeOf(arg)))).length > 0;
    return isWithinFunction || name === 'HOL.If' || name.includes('.case_') ? [undefined] : plainly(args);
  }
}
