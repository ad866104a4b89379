import type { SelectionRange } from 'vscode-languageserver';
import { selectionsAt } from '../../isabelle/analysis/structure/selections';
import type { Feature, FeatureContext } from '../feature';

export function selectionRanges({ connection, workspace }: FeatureContext): Feature {
  connection.onSelectionRanges(({ textDocument, positions }) => {
    const document = workspace.document(textDocument.uri);
    const theory = document?.theory;
    if (!theory) return null;
    return positions.map((position) =>
      selectionsAt(theory, document.offsetAt(position)).reduceRight<SelectionRange | undefined>(
        (parent, range) => ({ range: document.rangeOf(range), parent }),
        undefined,
      )!,
    );
  });
  return { capabilities: { selectionRangeProvider: true } };
}
