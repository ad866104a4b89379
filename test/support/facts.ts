import { printTheorems, readExpression } from '../../server/src/isabelle/analysis/facts/statements';
import { scopeAtEnd } from '../../server/src/isabelle/names/theory-in-context';
import { decode } from '../../server/src/isabelle/symbols/codec';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { FactLoader } from '../../server/src/workspace/fact-loader';
import { hoverIn } from '../../server/src/workspace/queries/hover';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from './memory-host';

/** A theory `T` with this body, which may hold glyphs, beside other files. */
export async function openTheory(body: string, imports = 'Main', files = {}) {
  const workspace = new Workspace(memoryHost(files));
  await workspace.configure({ folders: ['file:///project'], settings: readSettings({}), trusted: true });
  const text = `theory T imports ${imports} begin\n${body}\nend`;
  const document = workspace.openDocument('file:///project/T.thy', 'isabelle', 1, text);
  workspace.indexFolders();
  const snapshot = workspace.snapshot();
  await snapshot.indexed();
  const context = snapshot.contextOf(document)!;
  const { symbols } = context.theory;
  const scope = scopeAtEnd(context);
  return {
    workspace,
    document,
    snapshot,
    context,
    text,
    /** What `thm` prints at the theory's end, with glyphs and each on one line. */
    thm: (expression: string, margin = Infinity) =>
      new FactLoader(snapshot).run((facts) => {
        const theorems = readExpression(facts, scope, expression, symbols)?.theorems;
        return printTheorems(facts, scope, theorems, { margin })?.map((one) => decode(one, symbols));
      }),
    /** As plain text, where the last `needle` starts. */
    hover: async (needle: string) =>
      (await hoverIn(snapshot, document, text.lastIndexOf(needle) + 1))?.content.plain,
  };
}
