import * as vscode from 'vscode';
import type { RunningExtension } from './activation';
import { chooseFolderCommands } from './commands/choose-folder';
import { editingCommands } from './commands/editing';
import { explainCommand } from './commands/explain';
import { findCommands } from './commands/find';
import { findTheoremsCommand } from './commands/find-theorems';
import { insertSymbolCommand } from './commands/insert-symbol';
import { tourCommand } from './commands/tour';
import { manualCommand } from './preview/manual';
import { Display } from './display/display';
import { glyphSwitch } from './display/status';
import { EnterKey } from './enter-key';
import { Input } from './input/input';
import { languageStatus } from './language-status';
import { largeTheoryMiddleware } from './large-theories';
import { linkClickMiddleware } from './link-click';
import { LocalTheories } from './local-theories';
import { Mirrors } from './mirror';
import { claimMlFiles } from './ml-files';
import { Neighbours } from './neighbours';
import { startPreviews } from './preview/previews';
import { startProverViews } from './prover/prover';
import { Saving } from './save';
import { type ClientFactory, ServerLink } from './server-link';

/** VS Code gives the font of a contributed icon this family name, in the whole window. */
const BUNDLED_FONT = 'dist/fonts/isabelle-thy.woff2';

export function startExtension(
  context: vscode.ExtensionContext,
  createClient: ClientFactory,
): RunningExtension {
  context.subscriptions.push(claimMlFiles());
  const mirrors = new Mirrors();
  const server = new ServerLink(createClient, context.workspaceState);
  const neighbours = new Neighbours(context.globalState);
  const display = new Display(mirrors, server, neighbours, `${context.extension.id}/${BUNDLED_FONT}`);
  const theories = new LocalTheories(server);
  const input = new Input({ mirrors, server, display, theories });
  const enterKey = new EnterKey();
  server.middleware = { ...enterKey.middleware, ...linkClickMiddleware(input), ...largeTheoryMiddleware };
  const previews = startPreviews(server, context.extensionUri);
  const goals = startProverViews(server, context);
  context.subscriptions.push(
    previews,
    goals,
    enterKey,
    mirrors,
    neighbours,
    display,
    input,
    new Saving(server, input),
    glyphSwitch(neighbours),
    languageStatus(server),
    chooseFolderCommands(),
    editingCommands(server),
    explainCommand(server),
    findCommands(server, theories, mirrors),
    findTheoremsCommand(server, theories, mirrors),
    insertSymbolCommand(server, context.globalState),
    tourCommand(context.extensionUri),
    manualCommand(context.extensionUri),
    vscode.commands.registerCommand('thy.restartServer', () => server.restart()),
  );
  server.startWhenNeeded();
  return {
    previews,
    goals,
    workspaceSymbols: (query) => server.firstWorkspaceSymbols(query),
    stop: () => server.dispose(),
  };
}
