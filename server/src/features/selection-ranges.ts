import { type SelectionRange, SelectionRangeRequest } from 'vscode-languageserver';
import { selectionsAt } from '../isabelle/analysis/navigation/selections';
import type { Feature, FeatureContext } from './feature';

export function selectionRanges({ channel }: FeatureContext): Feature {
  channel.onRequest(SelectionRangeRequest.type, async ({ textDocument, positions }, snapshot) => {
    const document = snapshot.document(textDocument.uri);
    const theory = document?.theory;
    if (!theory) return null;
    const context = await snapshot.promptContextOf(document);
    return positions.map((position) =>
      selectionsAt(theory, document.offsetAt(position), context).reduceRight<SelectionRange | undefined>(
        (parent, range) => ({ range: document.rangeOf(range), parent }),
        undefined,
      )!,
    );
  });
  return { capabilities: { selectionRangeProvider: true } };
}
