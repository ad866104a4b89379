import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Feature, Session } from '../feature';

/** For fewer theories than this, the work is over before anyone could read about it. */
const FEW_THEORIES = 10;

/** Indexes the workspace folders in the background, and shows how far that is. */
export function indexing({ connection, client, workspace }: Session): Feature {
  const { development } = workspace;
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let shown = 0;
  // The first indexing is always shown.
  let read = FEW_THEORIES;

  development.progressed.on((progress) => {
    if (!progress) {
      void reporter?.then((begun) => begun?.done());
      [reporter, shown, read] = [undefined, 0, 0];
      return;
    }
    const { done, total } = progress;
    if (!client.window?.workDoneProgress || ++read < FEW_THEORIES) return;
    reporter ??= connection.window.createWorkDoneProgress().then(
      (created) => (created.begin('Indexing theories', 0), created),
      () => undefined,
    );
    const percent = Math.floor((100 * done) / total);
    if (percent <= shown) return;
    shown = percent;
    void reporter.then((begun) => begun?.report(percent, `${done} of ${total}`));
  });
  return { initialized: () => development.indexWorkspace() };
}
