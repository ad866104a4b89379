import { type CodeAction, CodeActionKind, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { isCommandPending, outputOf } from '../prover/goals';
import { searchableAt } from '../prover/search';
import { proofsIn, suggestionAt } from '../prover/suggestions';
import { within } from '../workspace/tasks/deadline';
import type { Document } from '../workspace/theories/document';
import type { FeatureContext } from './feature';

const PATIENCE_MS = 500;
const MAX_TITLE = 80;

/** The proofs that the command at an offset suggests, and the search for one. */
export async function proverActions(
  { options, prover: { session } }: FeatureContext,
  document: Document,
  offset: number,
  diagnostics: readonly Diagnostic[],
): Promise<CodeAction[]> {
  const theory = session && document.theory;
  if (!session || !theory) return [];
  const kind = CodeActionKind.QuickFix;
  const span = theory.spans.indexAt(offset);
  const command = span < 0 ? undefined : theory.spans.command(span);
  // Sledgehammer suggests proofs while it still runs.
  const maySuggest =
    command?.kind === 'diag' || (command?.name === 'proof' && !isCommandPending(session, document, span));
  // A command with an error suggests nothing, and our own fix for it must not wait.
  const hasError = diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error);
  const messages =
    maySuggest && !hasError ? await within(PATIENCE_MS, outputOf(session, document, span)) : undefined;
  if (document.theory !== theory) return [];
  const actions = proofsIn(messages ?? []).map((proof): CodeAction => {
    const { range, newText } = suggestionAt(document, theory, span, proof);
    const line = proof.trim().replace(/\s+/g, ' ');
    const title = `Use: ${line.length > MAX_TITLE ? `${line.slice(0, MAX_TITLE)}…` : line}`;
    return { title, kind, edit: { changes: { [document.clientUri]: [{ range, newText }] } } };
  });
  // The command is the client's own.
  if (options.startsProver && searchableAt(session, document, offset) !== undefined)
    actions.push({
      title: 'Find a Proof…',
      kind,
      command: { title: 'Find a Proof…', command: 'thy.findProof' },
    });
  return actions;
}
