// What the steps of a proof give names to: facts, cases, and abbreviations such as `?thesis`.
import { boundArguments } from '../../logic/conversions';
import { asPattern, Instantiation, keyOf } from '../../logic/matching';
import { lambda } from '../../logic/substitution';
import { apply, argumentsOf, type Free, stripComb, type Term, typeOf, type Var } from '../../logic/term';
import { unknown } from '../../logic/typ';
import { spellingOf } from '../../logic/variable-names';
import { caseParameters } from '../../names/case-variables';
import { localBinding, type Locals, ownLocals } from '../../names/locals';
import { NameScope } from '../../names/name-scope';
import type { Binding } from '../../names/table';
import type { Command } from '../../outer/command';
import { type Branch, child, children, type Leaf, leafAt } from '../../outer/grammar/tree';
import type { CommandTerms, Place } from './command-terms';
import { type ProofCase, proofCase, type RuleApplication } from './proof-cases';
import { concatenated, type References, StatedTheorems } from './stated';
import {
  ALL,
  formulaOf,
  freesIn,
  isWhollyKnown,
  normalForm,
  splitImplication,
  type Theorem,
} from './theorem';

export interface ProofSurroundings extends References {
  termsAt(place: Place): CommandTerms;
  named(scope: NameScope, name: string): Theorem[] | undefined;
  /** The rule that a method takes for a chained fact or else for a term, if none is named. */
  defaultRule(
    scope: NameScope,
    method: string,
    fact: Term | undefined,
    subject: Term | undefined,
  ): Theorem | undefined;
}

const keywordOf = (locals: Locals | undefined): string => locals?.step?.command.keyword?.name ?? '';

export class ProofFacts {
  constructor(
    private readonly scope: NameScope,
    private readonly around: ProofSurroundings,
  ) {}

  /** Of a name that a step in sight declares. */
  theorems({ entry, name, isDerived }: Binding): Theorem[] | undefined {
    const locals = this.stepOf(entry.source!);
    if (!locals) return undefined;
    if (keywordOf(locals) === 'case') {
      const assumptions = this.caseAt(locals)?.assumptions.filter(({ part }) => !isDerived || part === name);
      const terms = this.termsAt(locals);
      // An unknown hypothesis may stand for several.
      const theorems =
        assumptions?.length && assumptions.every(({ prop }) => isWhollyKnown(prop))
          ? assumptions.map(({ prop }) => ({ prop: normalForm(prop) }))
          : undefined;
      return this.around.withAttributes(theorems, terms, child(child(terms.tree, 'label'), 'attributes'));
    }
    const stated = this.statedAt(locals);
    if (isDerived)
      return keywordOf(locals) === 'define' &&
        children(child(this.termsAt(locals).tree, 'shows'), 'clause').length === 1
        ? stated.results()
        : undefined;
    if (leafAt(this.termsAt(locals).tree, entry.offset)?.leaf.kind === 'binding')
      return stated.labelled(entry.offset);
    if (name === 'assms') return stated.assumptions();
    if (name === 'that') return stated.conditions();
    return name === 'this' ? this.resultOf(locals) : undefined;
  }

  /** What `?x` abbreviates. */
  abbreviated(variable: Pick<Var, 'name' | 'index'>): Term | undefined {
    const { locals: own } = this.scope;
    const name = `?${spellingOf(variable)}`;
    if (name === '?dddot') {
      const facts = own.outer && this.thisAt(own.outer);
      const formula = facts?.length === 1 ? formulaOf(splitImplication(facts[0].prop).conclusion) : undefined;
      return formula?.kind === 'App' ? formula.arg : undefined;
    }
    const entry = (
      localBinding(own, 'constant', name) ??
      localBinding(own, 'constant', `?${variable.name}${variable.index}`)
    )?.entry;
    const locals = entry && this.stepOf(entry.source!);
    if (!locals) return undefined;
    const found = leafAt(this.termsAt(locals).tree, entry.offset);
    if (found?.leaf.kind === 'pattern')
      return this.matched(this.termsAt(locals), found.leaf, found.ancestors, variable);
    const goal =
      name === '?case'
        ? this.caseAt(locals)?.conclusion
        : name === '?thesis'
          ? this.statedAt(locals).goal()
          : undefined;
    const conclusion = goal && splitImplication(goal).conclusion;
    return conclusion && !argumentsOf(conclusion, ALL, 1) ? formulaOf(conclusion) : undefined;
  }

  private stepOf(command: Command): Locals | undefined {
    let at: Locals | undefined = this.scope.locals;
    while (at?.step && at.step.command !== command) at = at.outer;
    return at?.step && at;
  }

  private scopeWith(locals: Locals): NameScope {
    const { summary, imports, point, region } = this.scope;
    return new NameScope(summary, imports, point, region, locals);
  }

  private termsAt({ step, outer }: Locals): CommandTerms {
    return this.around.termsAt({
      scope: this.scopeWith(ownLocals(outer!, step!.command, step!.theory)),
      command: step!.command,
    });
  }

  private statedAt(locals: Locals): StatedTheorems {
    return new StatedTheorems(this.termsAt(locals), this.around, () => true);
  }

  private thisAt(locals: Locals): Theorem[] | undefined {
    // These chain the calculation, which is made by rules of transitivity.
    const isCalculated = /^(finally|ultimately)$/.test(keywordOf(locals));
    return isCalculated ? undefined : this.around.named(this.scopeWith(locals), 'this');
  }

  private resultOf(locals: Locals): Theorem[] | undefined {
    const stated = this.statedAt(locals);
    if (keywordOf(locals) === 'from') return stated.listed();
    return keywordOf(locals) === 'with'
      ? concatenated([stated.listed(), this.thisAt(locals.outer!)])
      : stated.results();
  }

  /** `?P x y`, with variables for arguments, stands for all that the term says of them. */
  private matched(
    terms: CommandTerms,
    leaf: Leaf,
    ancestors: readonly Branch[],
    variable: Pick<Var, 'name' | 'index'>,
  ): Term | undefined {
    const parent = ancestors.at(-1)!;
    const siblings = parent.kind === 'letBinding' ? [] : ancestors.at(-2)!.children;
    const stated =
      parent.kind === 'letBinding' ? child(parent, 'term') : siblings[siblings.indexOf(parent) - 1];
    if (!stated || stated.children) return undefined;
    const abstracted = new Map<string, Free[]>();
    const firstOrder = (term: Term): Term => {
      if (term.kind === 'Abs') return { ...term, body: firstOrder(term.body) };
      const { head, args } = stripComb(term);
      if (head.kind !== 'Var' || boundArguments(args)) return apply(head, ...args.map(firstOrder));
      if (!args.every((arg): arg is Free => arg.kind === 'Free') || abstracted.has(keyOf(head)))
        return { kind: 'Opaque', type: unknown() };
      abstracted.set(keyOf(head), args);
      return { ...head, type: typeOf(term) };
    };
    const [pattern, subject] = [firstOrder(asPattern(terms.termAt(leaf, {}))), terms.termAt(stated)];
    const instantiation = new Instantiation();
    const value =
      instantiation.match(formulaOf(pattern) ?? pattern, formulaOf(subject) ?? subject) &&
      instantiation.terms.get(keyOf(variable));
    return value
      ? (abstracted.get(keyOf(variable)) ?? []).reduceRight((body: Term, one) => lambda(one, body), value)
      : undefined;
  }

  private caseAt(locals: Locals): ProofCase | undefined {
    const terms = this.termsAt(locals);
    let proof: Locals | undefined = locals;
    while (proof?.step && keywordOf(proof) !== 'proof') proof = proof.outer;
    const [leaf, application] = [child(terms.tree, 'case'), proof?.step && this.applicationAt(proof)];
    const names = caseParameters(locals.step!.command).map((one) =>
      one.kind === 'binding' ? terms.text(one) : undefined,
    );
    return leaf && application && proofCase(application, terms.text(leaf), names);
  }

  /**
   * `proof` ends with the step of a `proof` command. Chained facts that are not known could choose another rule, so
   * no statement may rest on `guesses`, by which they are taken not to.
   */
  applicationAt(proof: Locals, guesses = false): RuleApplication | undefined {
    const terms = this.termsAt(proof);
    const group = child(terms.tree, 'methods') ?? terms.tree;
    const [call, another] = group.children.filter((node): node is Branch => !!node.children);
    const [head, ...args] = call?.kind === 'methodCall' && !another ? call.children : [];
    const method = head && !head.children && terms.text(head);
    if (method !== 'induct' && method !== 'induction' && method !== 'cases') return undefined;
    const sections = {
      subjects: [] as Term[],
      arbitrary: [] as Term[],
      rule: [] as (Theorem[] | undefined)[],
    };
    let section = 'subjects';
    for (const node of args) {
      if (node.kind === 'keyword' && node.word === ':') continue;
      if (node.kind === 'keyword' && (node.word === 'arbitrary' || node.word === 'rule')) section = node.word;
      else if (node.kind === 'factReference' && section === 'rule')
        sections.rule.push(this.around.theoremsAt(terms, node));
      else if (node.kind === 'term' && section !== 'rule')
        sections[section as 'subjects'].push(terms.termAt(node));
      else return undefined;
    }
    const used: (Theorem[] | undefined)[] = [];
    let goal = proof.outer!;
    for (; keywordOf(goal) === 'using'; goal = goal.outer!) used.unshift(this.statedAt(goal).listed());
    if (goal.step?.view !== 'proof') return undefined;
    const before = keywordOf(goal.outer);
    const isChained =
      /^(hence|thus)$/.test(keywordOf(goal)) || /^(then|from|with|finally|ultimately)$/.test(before);
    const chained = isChained ? this.thisAt(before === 'then' ? goal.outer!.outer! : goal.outer!) : [];
    const mayGuess =
      guesses && sections.subjects.length > 0 && (method === 'cases' || sections.rule.length > 0);
    const known = concatenated([chained, ...used]) ?? (mayGuess ? (chained ?? []) : undefined);
    const facts = known?.map(({ prop }) => prop);
    if (!facts) return undefined;
    // The goal of what is obtained has `that` as a premise, which the statement does not show.
    const { tree } = this.termsAt(goal);
    const stated =
      tree.grammar === 'obtain' || child(tree, 'obtains') ? undefined : this.statedAt(goal).goal();
    const subjects = sections.subjects.map((one) => typedAsIn(one, [...facts, ...(stated ? [stated] : [])]));
    const isOwnRule =
      method === 'cases' && subjects.length === 0 && chained?.length === 1 && chained[0].caseNames;
    const named = concatenated(sections.rule);
    if (isOwnRule && sections.rule.length === 0)
      return {
        method,
        rule: chained[0],
        isChainedRule: true,
        subjects,
        arbitrary: [],
        facts: facts.slice(1),
        goal: stated,
      };
    const rule =
      sections.rule.length > 0
        ? named?.length === 1
          ? named[0]
          : undefined
        : this.around.defaultRule(terms.place.scope, method, facts[0], subjects[0]);
    return (
      rule && {
        method,
        rule,
        isNamedRule: sections.rule.length > 0,
        subjects,
        arbitrary: sections.arbitrary.map((one) => typedAsIn(one, stated ? [stated, ...facts] : facts)),
        facts,
        goal: stated,
      }
    );
  }
}

/** The terms of a method are read without the types that the goal gives its variables. */
function typedAsIn(term: Term, others: readonly Term[]): Term {
  return (term.kind === 'Free' && freesIn(...others).find(({ name }) => name === term.name)) || term;
}
