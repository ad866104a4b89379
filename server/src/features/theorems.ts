import type { FindTheoremsParams, FindTheoremsResult } from '../protocol';
import { TheoremPicker } from '../workspace/queries/theorem-picks';
import { type Feature, type FeatureContext, toTextEdits } from './feature';

export function theorems({ channel }: FeatureContext): Feature {
  channel.onRequest(
    'thy/findTheorems',
    async (params: FindTheoremsParams, snapshot): Promise<FindTheoremsResult> => {
      await snapshot.importsLoaded();
      const document = snapshot.document(params.uri);
      const [context, node] = document ? [snapshot.contextOf(document), snapshot.nodeOf(document)] : [];
      if (!document || !context || !node) return { refusal: 'This is not an open theory.' };
      const picker = new TheoremPicker(snapshot, context, document.offsetAt(params.position), params.queries);
      const found = await (params.elsewhere ? picker.elsewhere(node) : picker.inSight());
      if ('refusal' in found) return found;
      const hits = found.picks.map(({ importing, ...pick }) => ({
        ...pick,
        importing: importing && toTextEdits(document, [importing])[0],
      }));
      return { hits, total: found.total };
    },
  );
  return {};
}
