import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Feature, FeatureContext } from '../feature';

/** After the first indexing, fewer theories than this are not announced: that is over before anyone could read it. */
const FEW_THEORIES = 10;

/** Indexes the workspace folders in the background, and shows how far that is. */
export function indexing({ connection, client, workspace }: FeatureContext): Feature {
  const { development } = workspace;
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let shown = 0;
  let read = 0;
  let isFirst = true;

  development.progressed.on((progress) => {
    if (!progress) {
      void reporter?.then((begun) => begun?.done());
      isFirst &&= read === 0;
      [reporter, shown, read] = [undefined, 0, 0];
      return;
    }
    const { done, total } = progress;
    if (!client.window?.workDoneProgress || (++read < FEW_THEORIES && !isFirst)) return;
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
