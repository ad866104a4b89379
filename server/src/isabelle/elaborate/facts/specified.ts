// The theorems that come with a specification: a definition, a function, an inductive predicate or a datatype.
import { apply, argumentsOf, type Const, stripComb, subtermsOf, type Term, typeOf } from '../../logic/term';
import { applied, namesIn, tfree, type Typ, uncurried } from '../../logic/typ';
import { free, freshName, namesInTerms } from '../../logic/variable-names';
import type { Entry } from '../../names/summary';
import type { Binding } from '../../names/table';
import { type Branch, child, children, forEachLeaf } from '../../outer/grammar/tree';
import { holType, libraryEntry } from '../context/library';
import { siblingsOf } from '../context/places';
import { TypeReader } from '../context/written-types';
import type { CommandTerms } from './command-terms';
import { implicitArguments, isOfContext } from './constants';
import { DatatypeRules } from './datatype-rules';
import { FunctionRules, sidesOfEquation, splitEquations } from './function-rules';
import { InductiveRules } from './inductive-rules';
import type { KernelTerms } from './kernel-terms';
import { withoutDummies } from './patterns';
import { concatenated, type References } from './stated';
import {
  constant,
  exported,
  formulaOf,
  holds,
  implies,
  isWhollyKnown,
  MAX_PARTS,
  openRule,
  operation,
  type Theorem,
} from './theorem';

const FUNCTIONS = /^(fun|function)$/;
const RECURSIONS = /^(fun|function|primrec|partial_function)$/;
const PREDICATES = /^(co)?inductive(_set)?$/;

export function isSpecification(grammar: string): boolean {
  return grammar === 'definition' || RECURSIONS.test(grammar) || PREDICATES.test(grammar);
}

/** With free variables where the theorems have schematic ones. */
export function datatypeTheorems(
  kernel: KernelTerms,
  entry: Entry,
  name: string,
  isCodatatype: boolean,
): Theorem[] | undefined {
  const { scope } = kernel;
  const type = applied(
    entry,
    new TypeReader(scope).parameters(entry).map(({ name, sort }) => tfree(name, sort)),
  );
  const constructors = kernel.constructorsOf(type);
  if (!constructors?.length || constructors.length > MAX_PARTS || (isCodatatype && name.startsWith('induct')))
    return undefined;
  const group = siblingsOf(scope, entry).filter(({ kind }) => kind === 'type');
  const isRecursive = (part: Typ): boolean =>
    part.kind === 'Type' ? group.includes(part.entry) || part.args.some(isRecursive) : part.kind === 'TVar';
  const shape = {
    type,
    constructors,
    caseName: kernel.caseNameOf(type),
    isRecursive,
    isMutual: group.length > 1,
  };
  return new DatatypeRules(shape, holType(scope, 'bool')).named(name);
}

/** A type variable on the right alone would give the constant an argument `TYPE('a)` that the text lacks. */
function hasHiddenType(equation: Term, fixed: ReadonlySet<string>): boolean {
  const [left = equation] = sidesOfEquation(equation) ?? [];
  const shown = namesIn([typeOf(stripComb(left).head)]);
  const mentioned = namesIn(subtermsOf(equation, 'Const').map(({ type }) => type));
  return [...mentioned.keys()].some((name) => !shown.has(name) && !fixed.has(name));
}

interface Equation {
  readonly branch: Branch;
  readonly label: string | undefined;
  readonly prop: Term;
}

export class SpecifiedTheorems {
  private readonly equations: Equation[];
  private readonly abbreviations: number;
  private readonly bool: Typ;

  constructor(
    private readonly terms: CommandTerms,
    private readonly references: References,
    private readonly fixed: ReadonlySet<string>,
  ) {
    this.bool = holType(terms.place.scope, 'bool');
    const written = children(terms.tree, 'equation').map((branch) => {
      const clause = child(branch, 'clause');
      const [conclusion = { kind: 'Opaque', type: this.bool }] = terms.propositions(clause);
      return {
        branch,
        label: terms.labelOf(clause),
        prop: implies(terms.allPropositions(child(branch, 'if')), conclusion),
      };
    });
    const used = new Set<string>();
    // Isabelle counts them from `uu` on.
    for (let name = ''; name !== 'ut';) name = freshName('u', used);
    const dummy = (): string => `${freshName('u', used)}_`;
    this.equations = written
      .map((one) => ({ ...one, prop: withoutDummies(one.prop, dummy) }))
      // Among the rules of a predicate, such an equation is an abbreviation.
      .filter(({ prop }) => !PREDICATES.test(terms.tree.grammar) || !argumentsOf(prop, 'Pure.eq', 2));
    this.abbreviations = written.length - this.equations.length;
  }

  /** Of the equation or rule whose label is at this offset. */
  labelled(offset: number): Theorem[] | undefined {
    return this.theorems(({ branch }) => branch.start <= offset && offset < branch.end);
  }

  derived(binding: Binding): Theorem[] | undefined {
    const { entry, name, path } = binding;
    const { grammar } = this.terms.tree;
    const subjects = this.equations.map(({ prop }) => this.subjectOf(prop));
    if (grammar === 'definition') return this.theorems(() => true);
    const isAlone = this.terms.namesIn(child(this.terms.tree, 'constants')).length - this.abbreviations === 1;
    if (isAlone && name === 'intros' && path.at(-1) === entry.name) return this.theorems(() => true);
    if (!subjects.every((one) => one !== undefined)) return undefined;
    const isMutual = subjects.some((one) => one.name !== subjects[0].name);
    const isJoint = path.at(-1) !== entry.name;
    const own = (_: Equation, at: number): boolean =>
      !isMutual || isJoint || subjects[at].binding?.entry === entry;
    // `inductive_set s` gives the like theorems of the predicate `sp`.
    if (path.length === 0 || (grammar.endsWith('_set') && path.at(-1) === `${entry.name}p`)) return undefined;
    if (RECURSIONS.test(grammar) && name === 'simps') return this.theorems(own);
    if (PREDICATES.test(grammar) && name === 'intros') return this.theorems(own);
    if (!this.equations.every(({ prop }) => isWhollyKnown(prop))) return undefined;
    const subject = this.withContext(subjects[this.equations.findIndex(own)]);
    const rules = !subject
      ? undefined
      : FUNCTIONS.test(grammar)
        ? this.functionRules(subject, name, isMutual)
        : this.predicateRules(subject, name, isMutual);
    return rules?.map((one) => ({ ...one, prop: exported(one.prop, (each) => this.fixed.has(each)) }));
  }

  private theorems(isWanted: (equation: Equation, at: number) => boolean): Theorem[] | undefined {
    const isDefinition = this.terms.tree.grammar === 'definition';
    if (isDefinition && this.equations.some(({ prop }) => hasHiddenType(prop, this.fixed))) return undefined;
    const groups = this.groups(this.equations.map(({ prop }) => prop));
    const lists = this.equations.map((equation, at) => {
      if (!isWanted(equation, at)) return [];
      const theorems = groups?.[at].map((prop) => ({ prop: exported(prop, (name) => this.fixed.has(name)) }));
      return this.references.withAttributes(
        theorems,
        this.terms,
        child(child(child(equation.branch, 'clause'), 'label'), 'attributes'),
      );
    });
    return concatenated(lists);
  }

  private get isSequential(): boolean {
    const { tree } = this.terms;
    const options = child(tree, 'options');
    let isSet = tree.grammar === 'fun';
    if (options) forEachLeaf(options, (leaf) => (isSet ||= this.terms.text(leaf) === 'sequential'));
    return isSet;
  }

  private groups(props: readonly Term[]): Term[][] | undefined {
    if (!this.isSequential) return props.map((prop) => [prop]);
    return splitEquations(
      this.terms.kernel,
      props.map((prop) => openRule(prop).conclusion),
      this.fixed,
    );
  }

  /** The constant that an equation or rule is about. */
  private subjectOf(prop: Term): Const | undefined {
    const { grammar } = this.terms.tree;
    const formula = formulaOf(openRule(prop).conclusion);
    const inSet = formula && grammar.endsWith('_set') ? argumentsOf(formula, 'Set.member', 2)?.[1] : formula;
    const subject = PREDICATES.test(grammar) ? inSet : sidesOfEquation(prop)?.[0];
    const head = subject && stripComb(subject).head;
    return head?.kind === 'Const' ? head : undefined;
  }

  /** With the arguments that are the same in all the equations: those of its context, and those after `for`. */
  private withContext(subject: Const | undefined): Term | undefined {
    if (!subject?.binding) return undefined;
    const { scope } = this.terms.place;
    const { binding } = subject;
    const isOperation = scope.locale?.kind === 'class';
    const implicit =
      !isOperation && isOfContext(scope, binding)
        ? implicitArguments(scope, binding.entry)
        : { ofLocale: [], ofBlocks: [] };
    if (!implicit) return undefined;
    const given = [...implicit.ofLocale, ...implicit.ofBlocks];
    const types = uncurried(subject.type).args.slice(given.length);
    const parameters = this.terms
      .namesIn(child(this.terms.tree, 'for'))
      .map((name, at) => types[at] && free(name, types[at]));
    return parameters.every(Boolean) ? apply(subject, ...given, ...parameters) : undefined;
  }

  private functionRules(subject: Term, name: string, isMutual: boolean): Theorem[] | undefined {
    if (name !== 'induct' && name !== 'cases') return undefined;
    const props = this.equations.map(({ prop }) => prop);
    const [left, right] = sidesOfEquation(props[0])!;
    // `fun` completes its equations with `undefined`.
    if (this.isSequential && !isMutual) {
      const used = new Set([...this.fixed, ...namesInTerms([subject])]);
      const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) => !used.has(letter));
      const args = stripComb(left).args.slice(stripComb(subject).args.length);
      const general = apply(subject, ...args.map((arg, at) => free(letters[at] ?? `a${at}`, typeOf(arg))));
      props.push(holds(operation('HOL.eq', this.bool, general, constant('HOL.undefined', typeOf(right)))));
    }
    const equations = this.groups(props)?.flatMap((group, at) => {
      // Unlike those of a predicate's rules, the labels of equations name no cases.
      const stem = String(at + 1);
      return group.map((prop, part) => ({ prop, name: group.length > 1 ? `${stem}_${part + 1}` : stem }));
    });
    const isFixed = (one: string): boolean => this.fixed.has(one);
    const product = libraryEntry(this.terms.place.scope, 'type', 'Product_Type', 'prod');
    if (!equations || !product || stripComb(left).args.length === stripComb(subject).args.length)
      return undefined;
    const rules = new FunctionRules({ subject, equations, isMutual, isFixed }, this.terms.kernel, this.bool);
    const pair = (a: Term, b: Term): Term =>
      operation('Product_Type.Pair', applied(product, [typeOf(a), typeOf(b)]), a, b);
    return [name === 'induct' ? rules.induction() : rules.elimination(pair)];
  }

  private predicateRules(subject: Term, name: string, isMutual: boolean): Theorem[] | undefined {
    const { grammar } = this.terms.tree;
    if (!PREDICATES.test(grammar) || (grammar.startsWith('co') && name !== 'cases')) return undefined;
    const introductions = this.equations.map(({ label, prop }, at) => ({
      name: label ?? String(at + 1),
      prop,
    }));
    const parameters = namesInTerms([subject]);
    const isFixed = (one: string): boolean => this.fixed.has(one) || parameters.has(one);
    return new InductiveRules(
      { subject, isSet: grammar.endsWith('_set'), isMutual, introductions, isFixed },
      this.bool,
    ).named(name);
  }
}
