import { HoverRequest } from 'vscode-languageserver';
import { hoverAt } from '../isabelle/analysis/hover';
import { proverHover } from '../prover/lookups';
import { declaringCommand } from '../workspace/queries/definition';
import { caretOf, type Feature, type FeatureContext } from './feature';
import { render } from './render';

export function hover({ channel, client, prover }: FeatureContext): Feature {
  channel.onRequest(HoverRequest.type, async (params, snapshot) => {
    const caret = caretOf(snapshot, params);
    if (!caret) return null;
    const { document, theory, offset } = caret;
    const found = await hoverAt({
      theory,
      offset,
      abbreviations: snapshot.environment.configuration.settings.abbreviations,
      withImports: () => snapshot.promptContextOf(document),
      commandOf: (item, view) => declaringCommand(snapshot, item, view),
      lineOf: (item, view) => snapshot.locationOf(item, view)?.range.start.line,
    });
    const formats = client.textDocument?.hover?.contentFormat;
    const shown = found
      ? { ...found, range: document.rangeOf(found.range) }
      : await proverHover(prover.session, document, offset);
    return shown ? { contents: render(shown.content, formats), range: shown.range } : null;
  });
  return { capabilities: { hoverProvider: true } };
}
