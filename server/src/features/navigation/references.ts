import {
  type CancellationToken,
  type Location,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import {
  affordable,
  hitsIn,
  occurrenceAt,
  type Search,
  searchFor,
} from '../../isabelle/analysis/navigation/occurrences';
import { referenceAt } from '../../isabelle/analysis/navigation/reference';
import { Pacer } from '../../workspace/tasks/pacer';
import { descendantsOf } from '../../workspace/theories/closure';
import { isFileUri } from '../../workspace/theories/graph';
import type { TheoryNode } from '../../workspace/theories/theory-node';
import type { Workspace } from '../../workspace/workspace';
import { caretOf, type Feature, type FeatureContext } from '../feature';
import { locationIn, locationOf } from './lookup';

/** More would take an editor longer to list than anyone waits. */
const MAX_REFERENCES = 20_000;

export function references({ connection, workspace }: FeatureContext): Feature {
  const { development } = workspace;
  connection.onReferences(async (params, token, progress) => {
    const unlessCancelled = (work: Promise<void>): Promise<unknown> =>
      Promise.race([work, new Promise((resolve) => token.onCancellationRequested(resolve))]);
    await unlessCancelled(development.ready());
    const caret = caretOf(workspace, params);
    const context = caret && development.contextOf(caret.document);
    const reference = context && referenceAt(context, caret.offset);
    const search = reference && searchFor(reference);
    if (!search) return null;

    progress.begin('Finding references', 0);
    if (!search.range) await unlessCancelled(development.settled());
    const { entry } = search.target;
    const nodes = theoriesToSearch(workspace, search, development.graph.get(caret!.document.uri));
    const found = await usesIn(workspace, nodes, search, token, progress);
    progress.done();
    if (token.isCancellationRequested) return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (found.length >= MAX_REFERENCES) {
      const message = `Only the first ${MAX_REFERENCES} references are listed.`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    }
    const declaration = params.context?.includeDeclaration
      ? locationOf(workspace, entry, reference.view)
      : undefined;
    return declaration ? [declaration, ...found] : found;
  });
  return { capabilities: { referencesProvider: { workDoneProgress: true } } };
}

function theoriesToSearch(
  workspace: Workspace,
  { target, range }: Search,
  asking?: TheoryNode,
): TheoryNode[] {
  const { graph } = workspace.development;
  const home = graph.get(target.entry.theory.id);
  const nodes = home && range ? [home] : home ? descendantsOf(graph, home) : [...graph.all];
  const others = nodes.filter((node) => node !== asking && isFileUri(node.uri, workspace));
  return asking ? [asking, ...others] : others;
}

async function usesIn(
  workspace: Workspace,
  nodes: readonly TheoryNode[],
  search: Search,
  token: CancellationToken,
  progress: WorkDoneProgressReporter,
): Promise<Location[]> {
  const { development } = workspace;
  const pacer = new Pacer();
  const found: Location[] = [];
  const stopped = (): boolean => token.isCancellationRequested || found.length >= MAX_REFERENCES;
  const percent = (done: number): number => Math.floor((100 * done) / nodes.length);
  for (const [done, node] of nodes.entries()) {
    await pacer.pause();
    if (stopped()) break;
    if (percent(done) > percent(done - 1)) progress.report(percent(done));
    const text = (await development.textOf(node)) ?? '';
    const hits = hitsIn(text, search);
    const context = hits.length > 0 ? development.contextOfNode(node, text) : undefined;
    let reached = 0;
    for (const hit of context ? affordable(context.theory, hits) : []) {
      await pacer.pause();
      if (stopped()) break;
      const use = hit < reached ? undefined : occurrenceAt(context!, hit, search);
      const location = use && !use.isDeclaration && locationIn(workspace, context!.summary.theory, use);
      if (location) found.push(location);
      reached = use?.end ?? reached;
    }
  }
  return found;
}
