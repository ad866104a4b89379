import type { Requests } from '../protocol';
import { manuscriptOf } from '../workspace/publishing/preview';
import type { Feature, FeatureContext } from './feature';

export function preview({ channel }: FeatureContext): Feature {
  channel.onRequest('thy/manuscript', async (params: Requests['thy/manuscript']['params'], snapshot) => {
    const document = snapshot.document(params.uri);
    return (document && (await manuscriptOf(snapshot, document, params))) ?? null;
  });
  return {};
}
