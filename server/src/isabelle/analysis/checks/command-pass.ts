// Runs the checks of single commands together, one element of the theory after the other. The trees and terms of a
// theory take a hundred times its size, so those of an element are dropped as soon as it has passed.
import { Facts, type FactSources } from '../../semantics/facts';
import { prepareFacts, scopeOfSpan, type TheoryInContext } from '../../semantics/names';
import type { Problem } from '../../text/problem';
import { NotLoaded, type Steps } from '../../text/steps';
import { commandIn } from '../facts/statements';
import type { CommandCheck } from './command-check';
import { isPlain } from './commands';
import { Elements } from './elements';
import type { Library } from './site';

const COMMANDS_PER_STEP = 4;

export interface PassOptions {
  readonly library?: Library;
  /** Where the statements of other theories come from. */
  readonly facts?: FactSources;
  /** Stands for those of them that may change while the imports stay the same. */
  readonly importedStatements?: readonly object[];
  /** What earlier passes over the document, with the same checks, have found to be in order. */
  readonly elements?: Elements;
  /** A check that throws is left out from then on. Without this, the pass ends. */
  readonly failed?: (error: unknown) => void;
}

export function* commandProblems(
  context: TheoryInContext,
  checks: readonly CommandCheck[],
  {
    library = () => [],
    facts: others,
    importedStatements = [],
    elements = new Elements(),
    failed,
  }: PassOptions = {},
): Steps<Problem[]> {
  const { theory, imports, summary } = context;
  for (const each of [...imports.summaries, summary]) yield prepareFacts(each);
  const runs = checks.map((check) => ({ visitor: check(context, library), found: [] as Problem[] }));
  let readsImports = false;
  const sources: FactSources = {
    get table() {
      return others?.table;
    },
    commandOf(item) {
      if (item.theory === summary.theory) return commandIn(context, item);
      readsImports = true;
      return others?.commandOf(item);
    },
  };
  let running = runs;
  for (const element of yield* elements.pending(context, importedStatements)) {
    let hasPassed = true;
    readsImports = false;
    const facts = new Facts(sources);
    for (let span = element.first; span < element.end; span++) {
      if (span % COMMANDS_PER_STEP === 0) yield;
      const command = theory.command(span);
      const site = { context, span, command, scope: scopeOfSpan(context, span), facts };
      // The check of the text comes later, and must find this answer without the tree.
      hasPassed = isPlain(command) && hasPassed;
      for (let at = 0; at < running.length; at++) {
        const run = running[at];
        try {
          const visited = run.visitor.visit(site);
          const found = 'next' in visited ? yield* visited : visited;
          for (const problem of found) run.found.push(problem);
          hasPassed &&= found.length === 0;
        } catch (error) {
          // The same place in the list is tried again: the same check, or the one after it.
          at--;
          if (error instanceof NotLoaded) yield error.load();
          else if (!failed) throw error;
          else {
            failed(error);
            running = running.filter((other) => other !== run);
          }
        }
      }
    }
    if (hasPassed && running === runs) element.pass(readsImports);
  }
  return running.flatMap(({ visitor, found }) => visitor.conclude?.(found) ?? found);
}
