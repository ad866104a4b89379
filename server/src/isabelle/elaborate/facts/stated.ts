// The theorems of a command that states them: a lemma, an assumption, a step of a proof, or `lemmas`.
import type { Term } from '../../logic/term';
import { free } from '../../logic/variable-names';
import { type Branch, child, children, keywordIn, leafAt } from '../../outer/grammar/tree';
import { holType } from '../context/library';
import type { CommandTerms } from './command-terms';
import { closeRule, exported, holds, implies, normalForm, sidesOf, type Theorem } from './theorem';

/** What a statement needs of the facts around it. */
export interface References {
  theoremsAt(terms: CommandTerms, reference: Branch): Theorem[] | undefined;
  withAttributes(
    theorems: Theorem[] | undefined,
    terms: CommandTerms,
    attributes: Branch | undefined,
  ): Theorem[] | undefined;
}

export const THEOREMS = /^(theorem|lemma|corollary|proposition)$/;
const STEPS = /^(have|show|hence|thus|assume|presume|obtain|define|consider|axiomatization)$/;
const CONTEXTS = /^(locale|class|context|experiment)$/;

export function concatenated<T>(lists: readonly (readonly T[] | undefined)[]): T[] | undefined {
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

export class StatedTheorems {
  private readonly tree: CommandTerms['tree'];

  /** `isFixed` tells the variables that stay as they are outside the command. */
  constructor(
    private readonly terms: CommandTerms,
    private readonly references: References,
    private readonly isFixed: (name: string) => boolean,
  ) {
    this.tree = terms.tree;
  }

  /** Those that the name at this offset stands for. */
  labelled(offset: number): Theorem[] | undefined {
    const { tree } = this;
    const { leaf, ancestors } = leafAt(tree, offset) ?? {};
    if (leaf?.kind !== 'binding' || ancestors!.at(-1)!.kind !== 'label') return undefined;
    const [element, owner] = ancestors!.slice(-3);
    if (owner.kind === 'factBinding') return this.noted(owner);
    if (![THEOREMS, STEPS, CONTEXTS].some((names) => names.test(tree.grammar))) return undefined;
    if (ancestors!.length === 2) return this.main();
    if (element.kind === 'shows') return this.concluded(owner);
    return this.attributed(
      owner,
      this.terms.propositions(owner),
      CONTEXTS.test(tree.grammar) ? this.isFixed : undefined,
    );
  }

  /** `this`, after the command. */
  results(): Theorem[] | undefined {
    const { tree } = this;
    if (tree.grammar === 'consider') return [this.elimination([])];
    if (STEPS.test(tree.grammar))
      return concatenated(children(child(tree, 'shows'), 'clause').map((one) => this.concluded(one)));
    if (tree.grammar === 'note')
      return concatenated(children(tree, 'factBinding').map((one) => this.noted(one)));
    return undefined;
  }

  /** The facts that the command lists, as `from` and `using` do. */
  listed(parent: Branch = this.tree): Theorem[] | undefined {
    return concatenated(
      children(parent, 'factReference').map((one) => this.references.theoremsAt(this.terms, one)),
    );
  }

  /** `assms` */
  assumptions(): Theorem[] {
    const elements = this.tree.children.filter(
      (node): node is Branch => node.kind === 'assumes' || node.kind === 'defines',
    );
    return elements
      .flatMap((one) => this.terms.allPropositions(one))
      .map((prop) => ({ prop: normalForm(prop) }));
  }

  /** `that` */
  conditions(): Theorem[] {
    const { tree, terms } = this;
    const cases =
      tree.grammar === 'obtain' ? [this.obtainCase(tree, child(tree, 'shows'))] : this.obtainCases();
    return (cases.length > 0 ? cases : terms.allPropositions(child(tree, 'if'))).map((prop) => ({
      prop: normalForm(prop),
    }));
  }

  /** What is to be proved, if that is one proposition. */
  goal(): Term | undefined {
    const { tree, terms } = this;
    if (tree.grammar === 'obtain' || child(tree, 'obtains')) return this.thesis;
    const all =
      THEOREMS.test(tree.grammar) || STEPS.test(tree.grammar)
        ? terms.allPropositions(child(tree, 'shows'))
        : [];
    return all.length === 1 ? all[0] : undefined;
  }

  private get thesis(): Term {
    return holds(free('thesis', holType(this.terms.place.scope, 'bool')));
  }

  private get premises(): Term[] {
    const { tree, terms } = this;
    return [...children(tree, 'assumes'), ...children(tree, 'if')].flatMap((one) =>
      terms.allPropositions(one),
    );
  }

  /** In the short form, the name of a lemma is that of its first clause alone. */
  private main(): Theorem[] | undefined {
    const { tree } = this;
    const shows = child(tree, 'shows');
    const clauses = children(shows, 'clause').slice(0, keywordIn(shows, 'shows') ? undefined : 1);
    const theorems = shows
      ? concatenated(clauses.map((one) => this.concluded(one)))
      : [this.elimination(this.premises)];
    return this.references.withAttributes(theorems, this.terms, child(child(tree, 'label'), 'attributes'));
  }

  private concluded(clause: Branch): Theorem[] | undefined {
    const { tree, terms } = this;
    const own = new Set(terms.namesIn(child(tree, 'for')));
    const props = terms.propositions(clause).map((prop) => terms.unfolded(implies(this.premises, prop)));
    // The arguments on the left of a `define` are arbitrary, and we cannot tell them from what a proof has fixed.
    if (tree.grammar === 'define' && !props.every((prop) => definesVariable(prop))) return undefined;
    return this.attributed(clause, props, (name) => this.isFixed(name) && !own.has(name));
  }

  private attributed(
    owner: Branch,
    props: readonly Term[],
    isFixed: (name: string) => boolean = () => true,
  ): Theorem[] | undefined {
    const theorems = props.map((prop) => ({ prop: exported(prop, isFixed) }));
    return this.references.withAttributes(theorems, this.terms, child(child(owner, 'label'), 'attributes'));
  }

  private noted(binding: Branch): Theorem[] | undefined {
    const { tree, terms } = this;
    const own = new Set(terms.namesIn(child(tree, 'for')));
    const theorems = this.references.withAttributes(
      this.listed(binding),
      terms,
      child(child(binding, 'label'), 'attributes'),
    );
    return theorems?.map((one) => ({ ...one, prop: exported(one.prop, (name) => !own.has(name)) }));
  }

  private obtainCase(variables: Branch, clauses: Branch | undefined): Term {
    const premises = this.terms.allPropositions(clauses);
    const parameters = this.terms.variablesIn(child(variables, 'fixes'), premises);
    return closeRule({ parameters, premises, conclusion: this.thesis });
  }

  private obtainCases(): Term[] {
    return children(child(this.tree, 'obtains'), 'obtainCase').map((one) => this.obtainCase(one, one));
  }

  private elimination(premises: readonly Term[]): Theorem {
    const { terms, tree } = this;
    const caseNames = children(child(tree, 'obtains'), 'obtainCase').map((one, at) => {
      const name = child(one, 'binding');
      return name ? terms.text(name) : String(at + 1);
    });
    const prop = terms.unfolded(implies([...premises, ...this.obtainCases()], this.thesis));
    return {
      prop: exported(prop, (name) => name !== 'thesis' && this.isFixed(name)),
      caseNames,
      consumes: premises.length,
    };
  }
}

function definesVariable(proposition: Term): boolean {
  return sidesOf(proposition)?.[0].kind === 'Free';
}
