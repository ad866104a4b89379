import { HoverRequest } from 'vscode-languageserver';
import { hoverAt } from '../isabelle/analysis/hover';
import { declaringCommand } from '../workspace/queries/definition';
import { caretOf, type Feature, type FeatureContext } from './feature';
import { render } from './render';

export function hover({ channel, client }: FeatureContext): Feature {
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
    return found ? { contents: render(found.content, formats), range: document.rangeOf(found.range) } : null;
  });
  return { capabilities: { hoverProvider: true } };
}
