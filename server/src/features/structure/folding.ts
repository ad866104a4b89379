import { foldsOf } from '../../isabelle/analysis/structure/folds';
import type { Feature, FeatureContext } from '../feature';

export function folding({ connection, client, workspace }: FeatureContext): Feature {
  connection.onFoldingRanges(({ textDocument }) => {
    const theory = workspace.document(textDocument.uri)?.theory;
    if (!theory) return null;
    const folds = foldsOf(theory, client.textDocument?.foldingRange?.rangeLimit);
    return folds.map(({ start, end, kind }) => ({ startLine: start, endLine: end, kind }));
  });
  return { capabilities: { foldingRangeProvider: true } };
}
