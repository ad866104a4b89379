import { type DocumentHighlight, DocumentHighlightKind } from 'vscode-languageserver';
import { affordable, hitsIn, occurrenceAt, searchFor } from '../../isabelle/analysis/navigation/occurrences';
import { referenceAt } from '../../isabelle/analysis/navigation/reference';
import { siteAt } from '../../isabelle/analysis/navigation/sites';
import { Pacer } from '../../workspace/tasks/pacer';
import type { Feature, FeatureContext } from '../feature';
import { promptContext } from './lookup';

/** Editors ask at every move of the caret, so only the hits nearest to it are checked. */
const MAX_HITS = 500;

export function highlights({ workspace }: FeatureContext): Feature {
  let latest = 0;
  return {
    async highlights(caret) {
      const { document, offset } = caret;
      const { version } = document;
      const request = ++latest;
      const context = siteAt(caret.theory, offset) && (await promptContext(workspace, caret));
      const reference = context && referenceAt(context, offset);
      const search = reference && searchFor(reference);
      if (!context || !search) return undefined;
      const hits = hitsIn(document.text, search).sort((a, b) => Math.abs(a - offset) - Math.abs(b - offset));
      const found = new Map<number, DocumentHighlight>();
      const pacer = new Pacer();
      for (const hit of affordable(context.theory, hits.slice(0, MAX_HITS)).sort((a, b) => a - b)) {
        await pacer.pause();
        if (request !== latest || document.version !== version) return undefined;
        const use = occurrenceAt(context, hit, search);
        const kind = use?.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read;
        if (use) found.set(use.start, { range: document.rangeOf(use), kind });
      }
      return [...found.values()];
    },
  };
}
