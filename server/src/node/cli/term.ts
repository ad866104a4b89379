import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { failureMessage } from '../../isabelle/analysis/checks/terms/failure-message';
import { repairsOf } from '../../isabelle/analysis/checks/terms/repairs';
import { groupingFixes, type Site, syntaxFixes } from '../../isabelle/analysis/checks/terms/search';
import { explain } from '../../isabelle/analysis/explain';
import { clashMessage, culpritOf } from '../../isabelle/analysis/types/message';
import { elaborateTerm } from '../../isabelle/semantics';
import { read } from '../../isabelle/inner/read';
import { severityOf } from '../../isabelle/names/openness';
import { scopeAtEnd, type TheoryInContext } from '../../isabelle/names/theory-in-context';
import { decode } from '../../isabelle/symbols/codec';
import type { Fix } from '../../isabelle/text/problem';
import { finish, type Steps } from '../../isabelle/text/steps';
import { applyReplacements } from '../../isabelle/text/ranges';
import { fileUri } from '../../workspace/files/uris';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { NoAnswer, printJson } from './answer';
import { columns } from './columns';
import { isTheoryName, readInput } from './inputs';
import { type Invocation, UsageError } from './options';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf, ExitCode } from './terminal';

export async function explainTerm(invocation: Invocation): Promise<void> {
  const { operands, options, terminal } = invocation;
  if (operands.length !== 1) throw new UsageError('term needs one TERM; put it in quotes');
  const context = await contextOf(invocation, options.in ?? 'Main');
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

/** `theory` is a file, or a name as `imports` takes it. */
async function contextOf(invocation: Invocation, theory: string): Promise<TheoryInContext> {
  const { terminal } = invocation;
  const workspace = new Workspace(nodeHost, (task, error) =>
    terminal.fail(`${task} failed: ${causeOf(error)}`),
  );
  await workspace.configure({ folders: [], settings: settingsOf(invocation), trusted: true });
  reportSymbolProblems(invocation, workspace.environment.symbolProblems);
  const isFile = isTheoryName(theory);
  if (isFile && !existsSync(theory)) throw new Error(`--in ${theory}: no such file`);
  const text = isFile
    ? (await readInput(invocation, { path: theory, name: theory, given: true })).text
    : `theory Term imports ${JSON.stringify(theory)} begin end`;
  const document = workspace.openDocument(
    fileUri(resolve(isFile ? theory : '-Term.thy')),
    'isabelle',
    1,
    text,
  );
  const snapshot = workspace.snapshot();
  await snapshot.importsLoaded();
  const context = snapshot.contextOf(document);
  if (!context) throw new Error(`--in ${theory}: not a theory`);
  if (!isFile && !context.imports.complete && !snapshot.nodeOf(document)?.imports[0]?.uri)
    throw new Error(`--in ${theory}: no such theory; --isabelle-home and --session-dir say where to look`);
  if (!context.imports.complete)
    terminal.note(`${theory}: some imports were not found, so notation may be missing`);
  return context;
}
