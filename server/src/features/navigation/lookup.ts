// What the navigation features share.
import type { Location } from 'vscode-languageserver';
import type { Viewpoint } from '../../isabelle/analysis/navigation/reference';
import { rangeOf, type TheoryInContext } from '../../isabelle/names/theory-in-context';
import type { TextRange } from '../../isabelle/text/ranges';
import type { Item, TheoryId } from '../../isabelle/names/summary';
import type { Workspace } from '../../workspace/workspace';
import type { Caret } from '../feature';

/** Hover, completion and search would rather answer from part of the index than keep anyone waiting. */
const PATIENCE_MS = 300;

export async function promptly(work: Promise<void>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)))]);
  clearTimeout(timer);
}

/** The caret's theory with its imports; undefined if it was edited in the meantime. */
export async function promptContext(
  { development }: Workspace,
  caret: Caret,
): Promise<TheoryInContext | undefined> {
  const { document } = caret;
  const { version } = document;
  await promptly(development.ready());
  return document.version === version ? development.contextOf(document) : undefined;
}

/** Undefined for what is built in. What a proof declares is found only from a `view` that sees it. */
export function locationOf(workspace: Workspace, item: Item, view?: Viewpoint): Location | undefined {
  const range =
    view && item.source
      ? rangeOf(view.context, item, view.span)
      : workspace.development.graph.get(item.theory.id)?.summarized?.positions.rangeOf(item);
  return range && locationIn(workspace, item.theory, range);
}

export function locationIn(
  { development }: Workspace,
  theory: TheoryId,
  offsets: TextRange,
): Location | undefined {
  const node = development.graph.get(theory.id);
  const range = node?.rangeOf(offsets);
  return node && range && { uri: node.document?.clientUri ?? node.uri, range };
}
