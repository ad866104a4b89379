// Parsing, resolving and typing every term of the prover's HOL, beside tokenizing the same theories.
import { join } from 'node:path';
import { typeCheck } from '../../server/src/isabelle/analysis/types/errors';
import { statementsOf } from '../../server/src/isabelle/inner/command-terms';
import { embeddedIn } from '../../server/src/isabelle/inner/statements';
import { scopeOfSpan, type TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { isTheoryRole, roleOfSpan } from '../../server/src/isabelle/outer/roles';
import { tokenize } from '../../server/src/isabelle/outer/tokenizer';
import { indexedHome } from '../support/corpus-workspace';
import { percentile, type Result } from './measure';

const TOKENIZER_ROUNDS = 9;

/** Indexed, with no command tree, scope, grammar or term made yet. */
async function freshTheories(home: string): Promise<() => AsyncGenerator<TheoryInContext>> {
  const snapshot = await indexedHome(home);
  return async function* () {
    for (const { key } of snapshot.theories()) yield (await snapshot.textOf(key))!.context()!;
  };
}

/** As in a check, each lemma is read and typed, and its trees are then dropped. */
function readAndType(
  context: TheoryInContext,
  total: { terms: number; reading: number; typing: number },
): void {
  const { theory } = context;
  const types = typeCheck(context, () => []);
  const started = performance.now();
  let [typing, released] = [0, 0];
  for (let span = 0; span < theory.spans.count; span++) {
    if (isTheoryRole(roleOfSpan(theory.spans, span)))
      while (released < span) theory.command(released++).release();
    const command = theory.command(span);
    if (embeddedIn(command).length === 0) continue;
    const scope = scopeOfSpan(context, span);
    for (const { parts } of statementsOf(scope, command)) total.terms += parts.length;
    typing += duration(() => types.visit({ context, span, command, scope }));
  }
  total.typing += typing;
  total.reading += performance.now() - started - typing;
}

function duration(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export async function bench(corpus: string): Promise<Result[]> {
  const theories = await freshTheories(join(corpus, '../prover/Isabelle2023'));
  const total = { terms: 0, reading: 0, typing: 0 };
  let tokenizing = 0;
  for await (const context of theories()) {
    const { text, syntax, symbols } = context.theory;
    const rounds = Array.from({ length: TOKENIZER_ROUNDS }, () =>
      duration(() => tokenize(text, syntax.keywords, symbols)),
    );
    tokenizing += percentile(rounds, 0.5);
    readAndType(context, total);
  }
  const { terms, reading, typing } = total;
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
