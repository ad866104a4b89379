import type { Snapshot } from '../workspace/snapshot';
import { TYPING_PAUSE_MS } from '../workspace/tasks/typing';
import type { Document } from '../workspace/theories/document';
import type { FeatureContext } from './feature';

/** An editor that opens a document asks for its colours and its outline within this time of each other. */
const BURST_MS = 10;

/**
 * Runs `work` in the background for each document that is opened or edited, or whose surroundings change. It waits for
 * a pause in typing, so that it delays no key, and at most as long for a pause in requests. The next change cancels it.
 */
export function afterEachChange(
  { workspace, channel }: Pick<FeatureContext, 'workspace' | 'channel'>,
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
    const limit = performance.now() + TYPING_PAUSE_MS;
    const wait = (milliseconds: number): void => {
      const timer = setTimeout(() => {
        if (channel.idleTime < BURST_MS && performance.now() + BURST_MS < limit) wait(BURST_MS);
        else void workspace.background.run(`${task} ${document.uri}`, start);
      }, milliseconds);
      runs.set(document, () => clearTimeout(timer));
    };
    wait(Math.max(workspace.typing.pauseLeft, BURST_MS));
  }

  workspace.documentChanged.on(schedule);
  workspace.surroundingsChanged.on((documents) => documents.forEach(schedule));
  workspace.documentClosed.on(cancel);
}
