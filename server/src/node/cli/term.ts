import { failureMessage } from '../../isabelle/analysis/checks/terms/failure-message';
import { repairsOf } from '../../isabelle/analysis/checks/terms/repairs';
import { groupingFixes, type Site, syntaxFixes } from '../../isabelle/analysis/checks/terms/search';
import { explain } from '../../isabelle/analysis/explain';
import { clashMessage, culpritOf } from '../../isabelle/analysis/types/message';
import { elaborateTerm } from '../../isabelle/semantics';
import { read } from '../../isabelle/inner/read';
import { severityOf } from '../../isabelle/names/openness';
import { scopeAtEnd } from '../../isabelle/names/theory-in-context';
import { decode } from '../../isabelle/symbols/codec';
import type { Fix } from '../../isabelle/text/problem';
import { finish, type Steps } from '../../isabelle/text/steps';
import { applyReplacements } from '../../isabelle/text/ranges';
import { NoAnswer, printJson } from './answer';
import { chosenTheory } from './chosen-theory';
import { columns } from './columns';
import { type Invocation, UsageError } from './options';
import { ExitCode } from './terminal';

export async function explainTerm(invocation: Invocation): Promise<void> {
  const { operands, options, terminal } = invocation;
  if (operands.length !== 1) throw new UsageError('term needs one TERM; put it in quotes');
  const { context } = await chosenTheory(invocation);
  const { symbols } = context.theory;
  const scope = scopeAtEnd(context);
  const source = { text: operands[0], start: 0, end: operands[0].length, symbols };
  const term = read(scope, 'term', source);
  const elaboration = elaborateTerm(scope, term.root);
  const explanation = explain(term, undefined, elaboration);
  const mended = (fixes: Steps<Fix[]>): string =>
    finish(fixes)
      .slice(0, 1)
      .map(({ edits }) => ` Did you mean: ${applyReplacements(source.text, edits)}`)
      .join('');
  const site: Site = {
    scope,
    source,
    nearby: source.text,
    hasType(edits) {
      const text = applyReplacements(source.text, edits);
      return !elaborateTerm(scope, read(scope, 'term', { ...source, text, end: text.length }).root)?.clash;
    },
  };
  if (term.failure) {
    const failed = { ...term, failure: term.failure };
    const fixes = syntaxFixes(site, failed, repairsOf(scope, failed, source));
    throw new NoAnswer(
      `column ${term.failure.token.start + 1}: ${failureMessage(failed, symbols)}${mended(fixes)}`,
    );
  }
  if (!explanation) throw new Error('the term is too long or too deep to be read');
  const clash =
    elaboration?.clash && severityOf(elaboration.clash.opening, true) && culpritOf(elaboration.clash);
  const error = clash
    ? clashMessage(scope, source, clash) + mended(groupingFixes(site, term, clash.term))
    : undefined;
  if (error) {
    terminal.note(error);
    terminal.raise(ExitCode.Findings);
  }
  if (options.json) return printJson(terminal, { ...explanation, error });
  const { brackets, astBeforeTranslations, ast = 'the translations come to no end', type } = explanation;
  const rows = [
    ['brackets', brackets],
    ['AST', astBeforeTranslations],
    ['translated', ast],
    ...(type ? [['type', type]] : []),
  ];
  await terminal.print(columns(rows.map(([label, text]) => [label, decode(text, symbols)])));
}
