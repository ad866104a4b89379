// The commands `thm` and `find`.
import { readQuery } from '../../isabelle/analysis/facts/query';
import { printTheorems, readExpression } from '../../isabelle/analysis/facts/statements';
import { resolve } from '../../isabelle/names/resolve';
import { scopeAtEnd } from '../../isabelle/names/theory-in-context';
import { decode } from '../../isabelle/symbols/codec';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { grouped } from '../../isabelle/text/grouped';
import { FactLoader } from '../../workspace/fact-loader';
import { TheoremSearch } from '../../workspace/queries/theorem-search';
import { printJson } from './answer';
import { chosenTheory } from './chosen-theory';
import { type Invocation, UsageError } from './options';
import { ExitCode } from './terminal';

interface PrintedFact {
  readonly name: string;
  readonly statements: readonly string[];
}

async function print(
  { options, terminal }: Invocation,
  all: readonly PrintedFact[],
  symbols: SymbolTable,
): Promise<void> {
  if (options.json) return printJson(terminal, all);
  const rows = all.map(({ name, statements }) => `${name}:\n${statements.join('\n').replace(/^/gm, '  ')}\n`);
  await terminal.print(decode(rows.join(''), symbols));
}

export async function showFacts(invocation: Invocation): Promise<void> {
  const { operands, terminal } = invocation;
  if (operands.length === 0) throw new UsageError('thm needs the NAME of a fact');
  const { context, snapshot } = await chosenTheory(invocation);
  const { symbols } = context.theory;
  const scope = scopeAtEnd(context);
  const loader = new FactLoader(snapshot);
  const found: PrintedFact[] = [];
  for (const name of operands) {
    const answer = await loader.run((facts) => {
      const expression = readExpression(facts, scope, name, symbols);
      if (!expression) return 'is not the name of a fact';
      const own = expression.name;
      const exists = own === undefined || resolve(scope, 'fact', own).length > 0 || facts.named(scope, own);
      return (
        printTheorems(facts, scope, expression.theorems) ??
        (exists ? 'its statement is unknown without the prover' : 'no such fact')
      );
    });
    if (typeof answer !== 'string') found.push({ name, statements: answer });
    else {
      terminal.note(`${name}: ${answer}`);
      terminal.raise(ExitCode.Findings);
    }
  }
  await print(invocation, found, symbols);
}

export async function findFacts(invocation: Invocation): Promise<void> {
  const { operands, terminal } = invocation;
  if (operands.length !== 1) throw new UsageError('find needs one QUERY; put it in single quotes');
  const { context, snapshot } = await chosenTheory(invocation);
  const { symbols } = context.theory;
  const scope = scopeAtEnd(context);
  const search = new TheoremSearch(snapshot, scope);
  const query = await search.loader.run((facts) => readQuery(facts, scope, operands[0], symbols));
  if ('refusal' in query) throw new UsageError(query.refusal);
  const hits = (await search.hits(query.criteria)).sort((a, b) => a.size - b.size);
  const found = await search.loader.run((facts) =>
    [...grouped(hits, ({ name }) => name)].flatMap(([name, own]) => {
      const theorems = own.sort((a, b) => a.index - b.index).map((hit) => hit.theorem());
      const statements = printTheorems(facts, scope, theorems);
      return statements ? { name, statements } : [];
    }),
  );
  if (found.length === 0 && !invocation.options.json) terminal.note('nothing found');
  await print(invocation, found, symbols);
}
