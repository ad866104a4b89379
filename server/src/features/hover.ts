import { caretOf, type Feature, type FeatureContext } from './feature';
import { joined } from '../isabelle/analysis/markup';
import { render } from './render';

export function hover(
  { connection, client, workspace }: FeatureContext,
  features: readonly Feature[],
): Feature {
  connection.onHover(async (params) => {
    const caret = caretOf(workspace, params);
    if (!caret) return null;
    const sections = (await Promise.all(features.map((feature) => feature.hover?.(caret)))).filter(
      (section) => section !== undefined,
    );
    if (sections.length === 0) return null;
    const content = joined(
      sections.map((section) => section.content),
      '\n\n---\n\n',
    );
    return {
      contents: render(content, client.textDocument?.hover?.contentFormat),
      range: caret.document.rangeOf(sections[0].range),
    };
  });
  return { capabilities: { hoverProvider: true } };
}
