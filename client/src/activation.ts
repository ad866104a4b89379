// All that runs in a window with no Isabelle source. It must start in every window, because an extension that
// is activated by Save As comes too late to encode the file.
import * as vscode from 'vscode';
import { isIsabelleSource } from './languages';
import { PREVIEW_VIEW_TYPE } from './preview/messages';
import { GOALS_VIEW_TYPE } from './prover/messages';

export interface RunningExtension {
  /** Starts the server with no theory open, and gives its first answer. */
  workspaceSymbols(query: string): Promise<vscode.SymbolInformation[]>;
  readonly previews: vscode.WebviewPanelSerializer;
  readonly goals: vscode.WebviewPanelSerializer;
  stop(): Promise<void>;
}

/** Calls `start` at the first Isabelle source, command or search for a theory's symbol. Returns what stops it. */
export function startOnDemand(
  context: vscode.ExtensionContext,
  start: () => Promise<RunningExtension>,
): () => Promise<void> {
  let running: Promise<RunningExtension> | undefined;
  let serverAsked = false;
  const commands: { command: string }[] = context.extension.packageJSON.contributes.commands;
  const standIns = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => void (isIsabelleSource(document) && run())),
    ...commands.map(({ command }) =>
      vscode.commands.registerCommand(command, async (...args: unknown[]) => {
        await run();
        return vscode.commands.executeCommand(command, ...args);
      }),
    ),
  );

  function run(): Promise<RunningExtension> {
    if (!running) standIns.dispose();
    return (running ??= start());
  }

  context.subscriptions.push(
    standIns,
    vscode.window.registerWebviewPanelSerializer(PREVIEW_VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state) =>
        (await run()).previews.deserializeWebviewPanel(panel, state),
    }),
    vscode.window.registerWebviewPanelSerializer(GOALS_VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state) =>
        (await run()).goals.deserializeWebviewPanel(panel, state),
    }),
    vscode.languages.registerWorkspaceSymbolProvider({
      async provideWorkspaceSymbols(query, cancellation) {
        if (serverAsked) return [];
        if ((await vscode.workspace.findFiles('**/*.thy', undefined, 1, cancellation)).length === 0)
          return [];
        serverAsked = true;
        return (await run()).workspaceSymbols(query);
      },
    }),
  );
  if (vscode.workspace.textDocuments.some(isIsabelleSource)) void run();
  return async () => (await running)?.stop();
}
