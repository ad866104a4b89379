import { caretOf, type Feature, type FeatureContext } from './feature';

export function highlights({ connection, workspace }: FeatureContext, features: readonly Feature[]): Feature {
  connection.onDocumentHighlight(async (params) => {
    const caret = caretOf(workspace, params);
    if (!caret) return null;
    for (const feature of features) {
      const found = await feature.highlights?.(caret);
      if (found?.length) return found;
    }
    return [];
  });
  return { capabilities: { documentHighlightProvider: true } };
}
