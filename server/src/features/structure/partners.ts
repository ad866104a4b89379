import { DocumentHighlightKind } from 'vscode-languageserver';
import { partnersAt } from '../../isabelle/analysis/structure/partners';
import type { Feature } from '../feature';

export function partners(): Feature {
  return {
    highlights: ({ document, theory, offset }) =>
      partnersAt(theory, offset).map((range) => ({
        range: document.rangeOf(range),
        kind: DocumentHighlightKind.Text,
      })),
  };
}
