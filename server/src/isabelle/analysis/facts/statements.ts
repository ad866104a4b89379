// The statements of facts as text.
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { child, children } from '../../outer/grammar/tree';
import { scopeAt } from '../../outer/nesting';
import { Theory } from '../../outer/theory';
import { printTerm, type TermStyle } from '../../print/terms';
import type { Facts, Theorem } from '../../semantics/facts';
import type { Item, NameScope, TheoryInContext } from '../../semantics/names';
import type { SymbolTable } from '../../symbols/table';

/** The command of an item. What `oops` ends states nothing. */
export function commandIn({ theory, positions }: TheoryInContext, item: Item): Command | undefined {
  const span = theory.spans.indexAt(positions.commandRange(item.command).start);
  const proof = scopeAt(theory, span);
  const isGivenUp =
    proof?.first === span &&
    proof.kind === 'goal' &&
    theory.spans.command(Math.min(proof.last, theory.spans.count - 1))?.name === 'oops';
  return isGivenUp ? undefined : theory.command(span);
}

/** Encoded, as `thm` prints them. Undefined unless all are known. */
export function printTheorems(
  facts: Facts,
  scope: NameScope,
  theorems: readonly Theorem[] | undefined,
  style?: TermStyle,
): string[] | undefined {
  const texts = theorems?.map(({ prop }) => printTerm(scope, facts.libraryAt(scope), prop, style));
  return texts?.every((text) => text !== undefined) ? texts : undefined;
}

/** Of the name of a fact. */
export function statementsOfFact(
  facts: Facts,
  scope: NameScope,
  name: string,
  style?: TermStyle,
): string[] | undefined {
  return printTheorems(facts, scope, facts.named(scope, name), style);
}

export interface Expression {
  /** Absent for a fact that is given by its proposition. */
  readonly name?: string;
  readonly theorems?: readonly Theorem[];
}

/** One fact as `thm` takes it, with its selection and attributes. Undefined if the text is none. */
export function readExpression(
  facts: Facts,
  scope: NameScope,
  text: string,
  symbols: SymbolTable,
): Expression | undefined {
  const theory = Theory.parse(`theory T imports Main begin thm ${text}`, symbols);
  const command = theory.command(theory.spans.count - 1);
  const tree = parseCommand(command);
  const [reference, another] = children(tree, 'factReference');
  if (theory.spans.count !== 2 || tree.error || !reference || another) return undefined;
  const terms = facts.termsAt({ scope, command });
  const name = child(reference, 'fact');
  return { name: name && terms.text(name), theorems: facts.theoremsAt(terms, reference) };
}
