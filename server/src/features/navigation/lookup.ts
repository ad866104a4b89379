// What the navigation features share.
import type { Location } from 'vscode-languageserver';
import type { TheoryInContext } from '../../isabelle/names/name-scope';
import type { Item } from '../../isabelle/names/summary';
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

/** Undefined for what is built in. */
export function locationOf(
  { development }: Workspace,
  item: Pick<Item, 'theory' | 'start' | 'end'>,
): Location | undefined {
  const node = development.graph.get(item.theory.id);
  const range = node?.rangeOf(item);
  return node && range && { uri: node.document?.clientUri ?? node.uri, range };
}
