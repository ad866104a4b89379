// The terms of one command, as kernel terms.
import { statementsOf } from '../../inner/command-terms';
import type { Term as PreTerm } from '../../inner/term';
import { betaNormal, lambda } from '../../logic/substitution';
import { type Free, stripComb, subtermsOf, type Term, type Var } from '../../logic/term';
import { unknown } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { openingOf } from '../../names/openness';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, children, type CommandTree, type Leaf, textOf } from '../../outer/grammar/tree';
import { elaborate } from '../commands/elaborate';
import { isChecked } from '../commands/statements';
import type { Elaboration } from '../inference/elaboration';
import type { KernelTerms, Reading } from './kernel-terms';
import { freesIn, sidesOf, substituteFrees } from './theorem';

/** A command with the scope in which it is read. */
export interface Place {
  readonly scope: NameScope;
  readonly command: Command;
}

/**
 * In `\<exists>n::nat. x = n - 1`, Isabelle may coerce the whole abstraction and so compute with reals. Inference coerces
 * `n - 1`, which has the same types and another meaning.
 */
function coercesBoundArithmetic(elaboration: Elaboration, term: Term): boolean {
  return subtermsOf(term, 'App').some((one) => {
    const { head } = stripComb(one.arg);
    const isOperation = head.kind === 'Const' && head.binding?.entry.kind === 'parameter' && head !== one.arg;
    const isInserted = !elaboration.sourceOf(one) && !elaboration.sourceOf(stripComb(one).head);
    return isOperation && isInserted && subtermsOf(one.arg, 'Bound').length > 0;
  });
}

export class CommandTerms {
  readonly tree: CommandTree;

  constructor(
    readonly place: Place,
    readonly kernel: KernelTerms,
    private readonly abbreviated: (variable: Var) => Term | undefined,
  ) {
    this.tree = parseCommand(place.command);
  }

  /** Opaque unless it is read just as Isabelle reads it. */
  termAt(leaf: Leaf, reading: Reading = { abbreviated: this.abbreviated }): Term {
    const { scope, command } = this.place;
    for (const statement of statementsOf(scope, command)) {
      const part = statement.parts.find((one) => one.leaf === leaf);
      if (!part || part.read.failure) continue;
      const isArgument = statement.kind === 'attribute' || statement.kind === 'method';
      const elaboration =
        isArgument || isChecked(command, statement) ? elaborate(scope, command, statement) : undefined;
      const term = elaboration && !elaboration.clash && elaboration.termOf(part.read.root as PreTerm);
      const isSure =
        term &&
        !subtermsOf(term, 'Free').some((one) => this.mayBeConstant(one)) &&
        !coercesBoundArithmetic(elaboration, term);
      if (isSure) return this.kernel.certify(term, reading);
    }
    return { kind: 'Opaque', type: unknown() };
  }

  /** Of a clause. */
  propositions(clause: Branch | undefined): Term[] {
    return children(clause, 'proposition').map((leaf) => this.termAt(leaf));
  }

  /** Of all the clauses of a branch. */
  allPropositions(parent: Branch | undefined): Term[] {
    return children(parent, 'clause').flatMap((clause) => this.propositions(clause));
  }

  text(leaf: Leaf): string {
    return textOf(this.place.command, leaf);
  }

  /** Those that a `fixes` or a `for` lists. */
  namesIn(list: Branch | undefined): string[] {
    return children(list, 'variables').flatMap((group) =>
      children(group, 'binding').map((leaf) => this.text(leaf)),
    );
  }

  /** The listed variables, with the types that they have in some terms. */
  variablesIn(list: Branch | undefined, terms: readonly Term[]): Free[] {
    const frees = freesIn(...terms);
    return this.namesIn(list).map(
      (name) => frees.find((one) => one.name === name) ?? { kind: 'Free', name, type: unknown() },
    );
  }

  labelOf(parent: Branch | undefined): string | undefined {
    const leaf = child(child(parent, 'label'), 'binding');
    return leaf && this.text(leaf);
  }

  /** With what the command `defines` replaced by its definition. */
  unfolded(term: Term): Term {
    const equations = children(this.tree, 'defines').flatMap((element) => this.allPropositions(element));
    return equations.reduceRight((rest: Term, equation): Term => {
      const [left, right] = sidesOf(equation) ?? [equation];
      const { head, args } = stripComb(left);
      if (!right || head.kind !== 'Free' || !args.every((arg): arg is Free => arg.kind === 'Free'))
        return { kind: 'Opaque', type: unknown() };
      const value = args.reduceRight((body: Term, arg) => lambda(arg, body), right);
      return betaNormal(substituteFrees(rest, new Map([[head.name, value]])));
    }, term);
  }

  /** Taking a constant for a variable would make a statement too general. */
  private mayBeConstant({ name, binding }: Free): boolean {
    const opening = binding ? undefined : openingOf(this.place.scope, 'constant', name);
    return !!opening && (opening.reason === 'import' || opening.evidence === 'named');
  }
}
