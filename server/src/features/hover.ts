import { HoverRequest } from 'vscode-languageserver';
import { proverHover } from '../prover/lookups';
import { hoverIn } from '../workspace/queries/hover';
import { caretOf, type Feature, type FeatureContext } from './feature';
import { render } from './render';

export function hover({ channel, client, prover }: FeatureContext): Feature {
  channel.onRequest(HoverRequest.type, async (params, snapshot) => {
    const caret = caretOf(snapshot, params);
    if (!caret) return null;
    const { document, offset } = caret;
    const found = await hoverIn(snapshot, document, offset);
    const formats = client.textDocument?.hover?.contentFormat;
    const shown = found
      ? { ...found, range: document.rangeOf(found.range) }
      : await proverHover(prover.session, document, offset);
    return shown ? { contents: render(shown.content, formats), range: shown.range } : null;
  });
  return { capabilities: { hoverProvider: true } };
}
