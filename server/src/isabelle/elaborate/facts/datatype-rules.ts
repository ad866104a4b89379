// The theorems that `datatype` proves about its constructors.
import { lambda } from '../../logic/substitution';
import { apply, type Free, type Term } from '../../logic/term';
import { curried, sameType, tfree, type Typ } from '../../logic/typ';
import { free, freshName } from '../../logic/variable-names';
import { baseOf } from '../../names/summary';
import type { Constructor } from './patterns';
import { closeRule, holds, implies, operation, type Theorem, unknownProposition } from './theorem';

export interface DatatypeShape {
  readonly type: Typ & { kind: 'Type' };
  readonly constructors: readonly Constructor[];
  readonly caseName: string;
  /** Whether a type is or holds one that is defined together with this one. */
  isRecursive(type: Typ): boolean;
  readonly isMutual: boolean;
}

/** There are two theorems for each pair of constructors. */
const MAX_DISTINCT = 70;

interface Applied {
  readonly variables: Free[];
  readonly term: Term;
}

export class DatatypeRules {
  constructor(
    private readonly shape: DatatypeShape,
    private readonly bool: Typ,
  ) {}

  /** With free variables where the theorems have schematic ones. */
  named(name: string): Theorem[] | undefined {
    const plain = (formulas: readonly Term[]): Theorem[] => formulas.map((one) => ({ prop: holds(one) }));
    if (name === 'induct' || name === 'inducts') return [this.induct()];
    if (name === 'exhaust') return [this.exhaust()];
    if (name === 'inject') return plain(this.inject());
    if (name === 'distinct')
      return this.shape.constructors.length > MAX_DISTINCT ? undefined : plain(this.distinct());
    if (name === 'nchotomy') return plain([this.nchotomy()]);
    if (name === 'case') return plain(this.cases());
    const splits = { split: [false], split_asm: [true], splits: [false, true] }[name];
    return Array.isArray(splits) ? plain(splits.map((isPremise) => this.split(isPremise))) : undefined;
  }

  /** The variables are numbered by constructor and then by argument, where there are several. */
  private all(letter = 'x'): Applied[] {
    const { constructors } = this.shape;
    return constructors.map(({ constant, argumentTypes }, number) => {
      const stem = letter + (constructors.length > 1 ? number + 1 : '');
      const variables = argumentTypes.map((type, at) =>
        free(stem + (argumentTypes.length > 1 ? at + 1 : ''), type),
      );
      return { variables, term: apply(constant, ...variables) };
    });
  }

  private get caseNames(): string[] {
    return this.shape.constructors.map(({ constant }) => baseOf(constant.name));
  }

  private get subject(): Free {
    return free(this.shape.type.entry.name, this.shape.type);
  }

  private formula(name: string, ...args: Term[]): Term {
    return operation(`HOL.${name}`, this.bool, ...args);
  }

  private joined(connective: string, formulas: readonly Term[]): Term {
    return formulas.reduceRight((rest, one) => this.formula(connective, one, rest));
  }

  private quantified(quantifier: string, variables: readonly Free[], body: Term): Term {
    return variables.reduceRight((inner, one) => this.formula(quantifier, lambda(one, inner)), body);
  }

  private induct(): Theorem {
    const { type, constructors, isRecursive, isMutual } = this.shape;
    const predicate = free('P', curried([type], this.bool));
    const goal = (term: Term): Term => holds(apply(predicate, term));
    const used = new Set(this.all().flatMap(({ variables }) => variables.map(({ name }) => name)));
    const premises = constructors.map(({ constant, argumentTypes }) => {
      const own = new Set(used);
      const parameters = argumentTypes.map((one, at) =>
        free(freshName(argumentTypes.length > 1 ? `x${at + 1}` : 'x', own), one),
      );
      const hypotheses = parameters.flatMap((one) =>
        sameType(one.type, type) ? goal(one) : isRecursive(one.type) ? unknownProposition() : [],
      );
      return closeRule({
        parameters,
        premises: hypotheses,
        conclusion: goal(apply(constant, ...parameters)),
      });
    });
    return {
      prop: implies(premises, isMutual ? unknownProposition() : goal(this.subject)),
      caseNames: this.caseNames,
    };
  }

  private exhaust(): Theorem {
    const conclusion = holds(free('P', this.bool));
    const premises = this.all().map(({ variables, term }) =>
      closeRule({
        parameters: variables,
        premises: [holds(this.formula('eq', free('y', this.shape.type), term))],
        conclusion,
      }),
    );
    return { prop: implies(premises, conclusion), caseNames: this.caseNames };
  }

  private inject(): Term[] {
    const others = this.all('y');
    return this.all().flatMap(({ variables, term }, number) => {
      const equations = variables.map((one, at) => this.formula('eq', one, others[number].variables[at]));
      return variables.length === 0
        ? []
        : this.formula('eq', this.formula('eq', term, others[number].term), this.joined('conj', equations));
    });
  }

  private distinct(): Term[] {
    const terms = this.all().map(({ term }) => term);
    const differ = (a: Term, b: Term): Term => this.formula('Not', this.formula('eq', a, b));
    return terms.flatMap((one, at) =>
      terms.slice(at + 1).flatMap((other) => [differ(one, other), differ(other, one)]),
    );
  }

  private nchotomy(): Term {
    const { subject } = this;
    const cases = this.all().map(({ variables, term }) =>
      this.quantified('Ex', variables, this.formula('eq', subject, term)),
    );
    return this.quantified('All', [subject], this.joined('disj', cases));
  }

  private branches(result: Typ): Free[] {
    const { constructors } = this.shape;
    return constructors.map(({ argumentTypes }, at) =>
      free(constructors.length > 1 ? `f${at + 1}` : 'f', curried(argumentTypes, result)),
    );
  }

  private cases(): Term[] {
    const result = tfree("'result");
    const branches = this.branches(result);
    return this.all().map(({ variables, term }, at) =>
      this.formula(
        'eq',
        operation(this.shape.caseName, result, ...branches, term),
        apply(branches[at], ...variables),
      ),
    );
  }

  private split(isPremise: boolean): Term {
    const { subject } = this;
    const result = tfree("'result");
    const [branches, predicate] = [this.branches(result), free('P', curried([result], this.bool))];
    const parts = this.all().map(({ variables, term }, at) => {
      const [condition, goal] = [
        this.formula('eq', subject, term),
        apply(predicate, apply(branches[at], ...variables)),
      ];
      return isPremise
        ? this.quantified('Ex', variables, this.formula('conj', condition, this.formula('Not', goal)))
        : this.quantified('All', variables, this.formula('implies', condition, goal));
    });
    const whole = apply(predicate, operation(this.shape.caseName, result, ...branches, subject));
    return this.formula(
      'eq',
      whole,
      isPremise ? this.formula('Not', this.joined('disj', parts)) : this.joined('conj', parts),
    );
  }
}
