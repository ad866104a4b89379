import { explainAt } from '../isabelle/analysis/explain';
import type { ExplainParams, ExplainResult } from '../protocol';
import type { Feature, FeatureContext } from './feature';

export function explain({ channel }: FeatureContext): Feature {
  channel.onRequest(
    'thy/explain',
    async ({ uri, range }: ExplainParams, snapshot): Promise<ExplainResult> => {
      await snapshot.importsUpToDate(uri);
      const document = snapshot.document(uri);
      const context = document && snapshot.contextOf(document);
      const found = context ? explainAt(context, document.offsetsOf(range)) : 'This is not an open theory.';
      return typeof found === 'string' ? { refusal: found } : found;
    },
  );
  return {};
}
