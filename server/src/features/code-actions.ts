import {
  ApplyWorkspaceEditRequest,
  type CodeAction,
  CodeActionKind,
  CodeActionRequest,
  CodeActionTriggerKind,
  type Command,
  ErrorCodes,
  ExecuteCommandRequest,
  LSPErrorCodes,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { fixesIn, wholeFileFix } from '../isabelle/analysis/fixes';
import { typeAnnotations } from '../isabelle/analysis/types/annotation';
import { ENCODE_ALL } from '../isabelle/symbols/literals';
import type { Fix } from '../isabelle/text/problem';
import { LineIndex } from '../isabelle/text/line-index';
import { problemsOf } from '../workspace/queries/problems';
import { skeletonsAt } from '../workspace/queries/skeletons';
import type { Document } from '../workspace/theories/document';
import { toDiagnostic } from './diagnostics';
import { type Feature, type FeatureContext, toTextEdits } from './feature';
import { proverActions } from './prover-actions';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.thy`;
/** Carries a fix for a client that knows no code action literals. */
const APPLY_FIX = 'thy.applyFix';

export function codeActions(feature: FeatureContext): Feature {
  const { channel, client } = feature;
  const support = client.textDocument?.codeAction;
  const takesLiterals = support?.codeActionLiteralSupport !== undefined;
  const takesCommands = !takesLiterals && client.workspace?.applyEdit === true;

  channel.onRequest(CodeActionRequest.type, async ({ textDocument, range, context }, snapshot) => {
    const document = snapshot.document(textDocument.uri);
    // Editors ask at every move of the caret; with no diagnostic there, that must cost nothing.
    const idle =
      context.triggerKind === CodeActionTriggerKind.Automatic &&
      context.diagnostics.length === 0 &&
      !context.only;
    if (!document || !(takesLiterals || takesCommands)) return [];
    const wanted = (kind: string): boolean =>
      context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? kind === CodeActionKind.QuickFix;
    const offered = (actions: CodeAction[]): (CodeAction | Command)[] =>
      takesLiterals ? actions : actions.map((action) => toCommand(document, action));
    const proofs = wanted(CodeActionKind.QuickFix)
      ? await proverActions(feature, document, document.offsetAt(range.start), context.diagnostics)
      : [];
    if (idle) return offered(proofs);
    const problems = await problemsOf(snapshot, document);
    const quickFixes = wanted(CodeActionKind.QuickFix)
      ? await snapshot.run(fixesIn(problems, document.offsetsOf(range)))
      : [];
    const actions = quickFixes.map(({ fix, problem }): CodeAction => ({
      ...toAction(document, fix, CodeActionKind.QuickFix),
      diagnostics: problem && [toDiagnostic(document, problem)],
      isPreferred: problem && support?.isPreferredSupport ? fix.sure === true : undefined,
    }));
    const theory = (!context.only || wanted(CodeActionKind.RefactorRewrite)) && snapshot.contextOf(document);
    const { start } = document.offsetsOf(range);
    for (const fix of theory
      ? [...(await skeletonsAt(snapshot, theory, start)), ...typeAnnotations(theory, start)]
      : [])
      actions.push(toAction(document, fix, CodeActionKind.RefactorRewrite));
    const encodeAll = wholeFileFix(problems, ENCODE_ALL);
    if (wanted(FIX_ALL) && encodeAll.edits.length > 0) actions.push(toAction(document, encodeAll, FIX_ALL));
    return offered([...actions, ...proofs]);
  });
  if (takesCommands) return applyFixes(feature);
  return {
    capabilities: {
      codeActionProvider: takesLiterals && {
        codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL],
      },
    },
  };
}

function toAction(document: Document, { title, edits, file }: Fix, kind: string): CodeAction {
  const lines = file ? new LineIndex(file.text) : document;
  return { title, kind, edit: { changes: { [file?.uri ?? document.clientUri]: toTextEdits(lines, edits) } } };
}

function toCommand({ clientUri, version }: Document, { title, edit }: CodeAction): Command {
  return { title, command: APPLY_FIX, arguments: [clientUri, version, edit] };
}

function applyFixes({ channel }: FeatureContext): Feature {
  channel.onRequest(ExecuteCommandRequest.type, async ({ command, arguments: given = [] }, snapshot) => {
    if (command !== APPLY_FIX)
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    const [uri, version, edit] = given as [string, number, WorkspaceEdit];
    if (snapshot.document(uri)?.version !== version)
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        'The document has changed since this fix was offered.',
      );
    await channel.ask(ApplyWorkspaceEditRequest.type, { edit });
    return null;
  });
  return { capabilities: { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } } };
}
