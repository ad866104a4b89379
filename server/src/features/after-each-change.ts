import type { Snapshot } from '../workspace/snapshot';
import type { Document } from '../workspace/theories/document';
import type { Workspace } from '../workspace/workspace';

/**
 * Runs `work` in the background for each document that is opened or edited, or whose surroundings change. It waits for
 * a pause in typing, so that it delays no key, and the next change cancels it.
 */
export function afterEachChange(
  workspace: Workspace,
  task: string,
  work: (snapshot: Snapshot, document: Document) => Promise<void>,
): void {
  const runs = new Map<Document, () => void>();

  function cancel(document: Document): void {
    runs.get(document)?.();
    runs.delete(document);
  }

  function schedule(document: Document): void {
    cancel(document);
    const start = (): Promise<void> => {
      // Made only now: aborting one at every key is not free.
      const controller = new AbortController();
      runs.set(document, () => controller.abort(null));
      return work(workspace.snapshot(controller.signal), document);
    };
    const timer = setTimeout(
      () => workspace.background.run(`${task} ${document.uri}`, start),
      workspace.typing.pauseLeft,
    );
    runs.set(document, () => clearTimeout(timer));
  }

  workspace.documentChanged.on(schedule);
  workspace.surroundingsChanged.on((documents) => documents.forEach(schedule));
  workspace.documentClosed.on(cancel);
}
