import { type CodeAction, CodeActionKind, CodeActionTriggerKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Fix, Problem } from '../isabelle/text/problem';
import type { Replacement } from '../isabelle/text/ranges';
import { ENCODE_ALL } from '../isabelle/symbols/literals';
import type { Document } from '../workspace/theories/document';
import { problemsOf } from '../workspace/problems';
import { toDiagnostic } from './diagnostics';
import type { Feature, FeatureContext } from './feature';

type EditedFile = Pick<Document, 'clientUri' | 'rangeOf'>;

const FIX_ALL = `${CodeActionKind.SourceFixAll}.thy`;
const MAX_PROBLEMS_IN_RANGE = 20;

export function codeActions({ connection, workspace }: FeatureContext): Feature {
  connection.onCodeAction(async ({ textDocument, range, context }) => {
    const document = workspace.document(textDocument.uri);
    // Editors ask at every move of the caret; with no diagnostic there, that must cost nothing.
    const idle =
      context.triggerKind === CodeActionTriggerKind.Automatic &&
      context.diagnostics.length === 0 &&
      !context.only;
    if (!document || idle) return [];
    const problems = await problemsOf(workspace, document);
    const wanted = (kind: string): boolean =>
      context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? kind === CodeActionKind.QuickFix;
    const { start, end } = document.offsetsOf(range);
    const inRange = problems.filter((problem) => problem.start <= end && start <= problem.end);
    const encodeAll = wanted(FIX_ALL) ? wholeFileEdits(problems, ENCODE_ALL) : [];
    return [
      ...(wanted(CodeActionKind.QuickFix)
        ? quickFixes(document, inRange.slice(0, MAX_PROBLEMS_IN_RANGE), problems)
        : []),
      ...(encodeAll.length > 0 ? [action(document, ENCODE_ALL, FIX_ALL, encodeAll)] : []),
    ];
  });
  return { capabilities: { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } } };
}

function quickFixes(document: Document, chosen: readonly Problem[], all: readonly Problem[]): CodeAction[] {
  const single = chosen.flatMap((problem) =>
    (problem.fixes ?? []).map(({ title, edits, file }, index) => ({
      ...action(file ? otherFile(file) : document, title, CodeActionKind.QuickFix, edits),
      diagnostics: [toDiagnostic(document, problem)],
      isPreferred: index === 0,
    })),
  );
  const titles = new Set(
    chosen.flatMap(({ fixes = [] }) => fixes.flatMap((fix) => fix.wholeFileTitle ?? [])),
  );
  return [
    ...single,
    ...[...titles].map((title) =>
      action(document, title, CodeActionKind.QuickFix, wholeFileEdits(all, title)),
    ),
  ];
}

function wholeFileEdits(problems: readonly Problem[], title: string): Replacement[] {
  return problems.flatMap(({ fixes }) => fixes?.find((fix) => fix.wholeFileTitle === title)?.edits ?? []);
}

function otherFile({ uri, text }: NonNullable<Fix['file']>): EditedFile {
  const lines = TextDocument.create(uri, '', 0, text);
  return {
    clientUri: uri,
    rangeOf: ({ start, end }) => ({ start: lines.positionAt(start), end: lines.positionAt(end) }),
  };
}

function action(
  document: EditedFile,
  title: string,
  kind: string,
  edits: readonly Replacement[],
): CodeAction {
  const textEdits = edits.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
  return { title, kind, edit: { changes: { [document.clientUri]: textEdits } } };
}
