// The induction and elimination rules of an inductive predicate or set, from its introduction rules.
import { apply, argumentsOf, type Const, stripComb, subtermsOf, type Term, typeOf } from '../../logic/term';
import { curried, type Typ } from '../../logic/typ';
import { free, freshName, namesInTerms } from '../../logic/variable-names';
import {
  closeRule,
  formulaOf,
  freesIn,
  holds,
  implies,
  openRule,
  operation,
  type Rule,
  type Theorem,
  unknownProposition,
} from './theorem';

export interface InductiveShape {
  /** Applied to the parameters, which are the same throughout. */
  readonly subject: Term;
  readonly isSet: boolean;
  readonly isMutual: boolean;
  /** Each with a name for its case. */
  readonly introductions: readonly { readonly name: string; readonly prop: Term }[];
  readonly isFixed: (name: string) => boolean;
}

const PAIR = 'Product_Type.Pair';

/** How a tuple is nested, with `undefined` for a component. */
type Nesting = readonly [Nesting, Nesting] | undefined;

export class InductiveRules {
  private readonly rules: (Rule & { name: string })[];
  private readonly head: Const;
  private readonly nesting: Nesting;

  constructor(
    private readonly shape: InductiveShape,
    private readonly bool: Typ,
  ) {
    this.head = stripComb(shape.subject).head as Const;
    const all = shape.introductions.map(({ name, prop }) => {
      const rule = openRule(prop);
      const implicit = freesIn(prop).filter((one) => !shape.isFixed(one.name));
      return { ...rule, name, parameters: [...implicit, ...rule.parameters] };
    });
    const elements = all
      .flatMap(({ premises, conclusion }) => [...premises, conclusion])
      .flatMap((one) => this.whole(one) ?? []);
    this.nesting = shape.isSet ? commonNesting(elements) : undefined;
    this.rules = all.filter(({ conclusion }) => this.whole(conclusion));
  }

  /** With free variables where the theorems have schematic ones. */
  named(name: string): Theorem[] | undefined {
    if (this.rules.length === 0) return undefined;
    const theorem =
      name === 'cases'
        ? this.elimination()
        : name === 'induct' || name === 'inducts'
          ? this.induction()
          : undefined;
    return theorem && [{ prop: theorem, consumes: 1, caseNames: this.rules.map((rule) => rule.name) }];
  }

  /** The arguments after the parameters, or the element of the set, if a proposition says just that the subject holds. */
  private whole(proposition: Term): Term[] | undefined {
    const formula = formulaOf(proposition);
    const membership = formula && this.shape.isSet ? argumentsOf(formula, 'Set.member', 2) : undefined;
    if (!formula || (this.shape.isSet && !membership)) return undefined;
    const { head, args } = stripComb(membership?.[1] ?? formula);
    if (head.kind !== 'Const' || head.name !== this.head.name) return undefined;
    return membership?.slice(0, 1) ?? args.slice(stripComb(this.shape.subject).args.length);
  }

  private argumentsIn(proposition: Term): Term[] | undefined {
    const args = this.whole(proposition);
    return args && this.shape.isSet ? components(args[0], this.nesting) : args;
  }

  /** The major premise, about variables that no rule uses. */
  private major(letter: string): { variables: Term[]; premise: Term; fresh: (name: string) => string } {
    const { subject, isSet, introductions, isFixed } = this.shape;
    const used = new Set(
      [...namesInTerms([subject, ...introductions.map(({ prop }) => prop)])].filter(isFixed),
    );
    const fresh = (name: string): string => `${freshName(name, used)}__`;
    const [sample] = this.whole(this.rules[0].conclusion)!;
    const types = this.argumentsIn(this.rules[0].conclusion)!.map((arg) => typeOf(arg));
    const variables = types.map((type, at) =>
      free(fresh(types.length > 1 ? letter + (at + 1) : letter), type),
    );
    const formula = isSet
      ? operation('Set.member', this.bool, refilled(sample, this.nesting, [...variables]), subject)
      : apply(subject, ...variables);
    return { variables, premise: holds(formula), fresh };
  }

  private induction(): Term {
    const { variables, premise, fresh } = this.major('x');
    const predicate = free(
      fresh('P'),
      curried(
        variables.map((one) => typeOf(one)),
        this.bool,
      ),
    );
    const goal = (args: readonly Term[]): Term => holds(apply(predicate, ...args));
    const withHypothesis = (one: Term): Term[] => {
      const inner = openRule(one);
      const args = this.argumentsIn(inner.conclusion);
      const count = subtermsOf(one, 'Const').filter(({ name }) => name === this.head.name).length;
      if (count === 0) return [one];
      return args && count === 1
        ? [one, closeRule({ ...inner, conclusion: goal(args) })]
        : [unknownProposition()];
    };
    const cases = this.rules.map(({ parameters, premises, conclusion }) =>
      closeRule({
        parameters,
        premises: premises.flatMap(withHypothesis),
        conclusion: goal(this.argumentsIn(conclusion)!),
      }),
    );
    return implies([premise, ...cases], this.shape.isMutual ? unknownProposition() : goal(variables));
  }

  private elimination(): Term {
    const { variables, premise, fresh } = this.major('a');
    const result = holds(free(fresh('P'), this.bool));
    const cases = this.rules.map(({ parameters, premises, conclusion }) => {
      const equations = this.argumentsIn(conclusion)!.map((arg, at) =>
        holds(operation('HOL.eq', this.bool, variables[at], arg)),
      );
      return closeRule({ parameters, premises: [...equations, ...premises], conclusion: result });
    });
    return implies([premise, ...cases], result);
  }
}

/** A set of tuples is treated as a relation as far as all the rules spell the tuple out. */
function commonNesting(elements: readonly Term[]): Nesting {
  const pairs = elements.map((one) => argumentsOf(one, PAIR, 2));
  if (pairs.length === 0 || !pairs.every((pair) => pair !== undefined)) return undefined;
  return [commonNesting(pairs.map(([first]) => first)), commonNesting(pairs.map(([, second]) => second))];
}

function components(tuple: Term, nesting: Nesting): Term[] | undefined {
  if (!nesting) return [tuple];
  const parts = argumentsOf(tuple, PAIR, 2)?.map((part, at) => components(part, nesting[at]));
  return parts?.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Takes the components from `values`. */
function refilled(tuple: Term, nesting: Nesting, values: Term[]): Term {
  if (!nesting) return values.shift()!;
  const { head, args } = stripComb(tuple);
  return apply(head, ...args.map((part, at) => refilled(part, nesting[at], values)));
}
