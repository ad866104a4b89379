import type { Feature, FeatureContext } from './feature';
import type { ProgressBar } from './progress';

/** After the first indexing, fewer theories than this are not announced: that is over before anyone could read it. */
const FEW_THEORIES = 10;

/** Indexes the workspace folders in the background, and shows how far that is. */
export function indexing({ progress, workspace }: FeatureContext): Feature {
  let bar: ProgressBar | undefined;
  let read = 0;
  let isFirst = true;

  workspace.indexProgressed.on((state) => {
    if (!state) {
      bar?.end();
      isFirst &&= read === 0;
      [bar, read] = [undefined, 0];
    } else if (++read >= FEW_THEORIES || isFirst) {
      bar ??= progress.begin('Indexing theories');
      bar.report(state.done, state.total);
    }
  });
  return { initialized: () => workspace.indexFolders() };
}
