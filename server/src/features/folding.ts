import { FoldingRangeRequest } from 'vscode-languageserver';
import { foldSteps } from '../isabelle/analysis/structure/folds';
import type { Feature, FeatureContext } from './feature';

export function folding({ channel, client }: FeatureContext): Feature {
  const { rangeLimit, foldingRangeKind } = client.textDocument?.foldingRange ?? {};
  const isKnown = (kind?: string): boolean =>
    kind !== undefined && (foldingRangeKind?.valueSet?.includes(kind) ?? true);
  channel.onRequest(FoldingRangeRequest.type, async ({ textDocument }, snapshot) => {
    const theory = snapshot.document(textDocument.uri)?.theory;
    if (!theory) return null;
    const folds = await snapshot.run(foldSteps(theory, rangeLimit));
    return folds.map(({ start, end, kind }) => ({
      startLine: start,
      endLine: end,
      kind: isKnown(kind) ? kind : undefined,
    }));
  });
  return { capabilities: { foldingRangeProvider: true } };
}
