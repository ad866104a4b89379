// What a hover says of the statement of a fact, and of what `?thesis` and its kin stand for.
import { parseCommand } from '../../outer/grammar';
import { child, leafAt } from '../../outer/grammar/tree';
import { printTerm } from '../../print/terms';
import type { Facts, Theorem } from '../../semantics/facts';
import { type Markup, paragraphs } from '../markup';
import type { Reference } from '../navigation/reference';
import { statementBlock, theoremListing } from './listing';

export interface StatementMarkup {
  readonly content: Markup;
  /** If not, the source is the best that there is to show. */
  readonly isKnown: boolean;
}

export function statementMarkup(
  facts: Facts,
  { view, name, start, targets }: Reference,
): StatementMarkup | undefined {
  const { scope, span, context } = view;
  const { theory } = context;
  const library = facts.libraryAt(scope);
  if (name.startsWith('?')) {
    const [, stem, dotted, plain] = /^\?(.*?)(?:\.(\d+)|(?<!\\<\^sub>\d*)(\d*))$/s.exec(name)!;
    const value = facts.abbreviated(scope, { name: stem, index: Number(dotted ?? plain) });
    const text = value && printTerm(scope, library, value);
    return text === undefined ? undefined : { content: statementBlock(text, theory.symbols), isKnown: true };
  }
  const listed = (theorems: readonly Theorem[] | undefined): Markup | undefined =>
    theoremListing(facts, scope, theorems, theory.symbols);
  const command = theory.command(span);
  const parent = leafAt(parseCommand(command), start - theory.spans.start(span))?.ancestors.at(-1);
  const reference = parent?.kind === 'factReference' && child(parent, 'fact') ? parent : undefined;
  const terms = facts.termsAt({ scope, command });
  const own = listed(reference ? facts.selectedAt(terms, reference) : facts.named(scope, name));
  if (!own)
    return { content: paragraphs('Its exact statement is unknown without the prover.'), isKnown: false };
  const changed =
    reference && child(reference, 'attributes') && (listed(facts.theoremsAt(terms, reference)) ?? null);
  const isChanged = changed !== undefined && changed?.plain !== own.plain;
  const release = library?.covers(targets[0].entry.theory)
    ? `As of ${library.table.header.release}.`
    : undefined;
  const attributed = changed
    ? paragraphs('With its attributes:', changed)
    : 'What its attributes make of it is unknown without the prover.';
  return { content: paragraphs(own, isChanged ? attributed : undefined, release), isKnown: true };
}
