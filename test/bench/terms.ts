// Parsing, resolving and typing every term of the prover's HOL, beside tokenizing the same theories.
import { join } from 'node:path';
import { statementsOf } from '../../server/src/isabelle/inner/command-terms';
import { embeddedIn } from '../../server/src/isabelle/inner/statements';
import { scopeOfSpan, type TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { tokenize } from '../../server/src/isabelle/outer/tokenizer';
import { finish } from '../../server/src/isabelle/text/steps';
import { indexedHome } from '../support/corpus-workspace';
import { percentile, type Result } from './measure';
import { typeProblems } from '../support/checks';

const TOKENIZER_ROUNDS = 9;

/** Indexed, with no command tree, scope, grammar or term made yet. */
async function freshTheories(home: string): Promise<() => AsyncGenerator<TheoryInContext>> {
  const snapshot = await indexedHome(home);
  return async function* () {
    for (const { key } of snapshot.theories()) yield (await snapshot.textOf(key))!.context()!;
  };
}

function readTerms(context: TheoryInContext): number {
  let count = 0;
  for (let span = 0; span < context.theory.spans.count; span++) {
    const command = context.theory.command(span);
    if (embeddedIn(command).length === 0) continue;
    for (const { parts } of statementsOf(scopeOfSpan(context, span), command)) count += parts.length;
  }
  return count;
}

function duration(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export async function bench(corpus: string): Promise<Result[]> {
  const theories = await freshTheories(join(corpus, '../prover/Isabelle2023'));
  let [terms, reading, typing, tokenizing] = [0, 0, 0, 0];
  for await (const context of theories()) {
    const { text, syntax, symbols } = context.theory;
    const rounds = Array.from({ length: TOKENIZER_ROUNDS }, () =>
      duration(() => tokenize(text, syntax.keywords, symbols)),
    );
    tokenizing += percentile(rounds, 0.5);
    reading += duration(() => (terms += readTerms(context)));
    typing += duration(() => finish(typeProblems(context)));
  }
  return [
    {
      name: `Parse and resolve HOL's ${terms} terms and types, with their commands, scopes and grammars`,
      value: `${(reading / 1000).toFixed(1)} s, ${(reading / tokenizing).toFixed(0)}× tokenizing`,
      target: '100×',
    },
    {
      name: 'Parse, resolve and type them',
      value: `${((reading + typing) / 1000).toFixed(1)} s, ${((reading + typing) / tokenizing).toFixed(0)}× tokenizing`,
      target: '200×',
    },
  ];
}
