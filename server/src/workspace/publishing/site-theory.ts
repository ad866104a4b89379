// One theory of a site, composed. Jobs and results are plain data, so that other threads can do the work.
import type { Viewpoint } from '../../isabelle/analysis/navigation/reference';
import { planBlocks } from '../../isabelle/document/compose';
import { glyphText } from '../../isabelle/document/formal-html';
import type { PlacedBlock } from '../../isabelle/document/manuscript';
import { lineAnchor } from '../../isabelle/document/site/frame';
import type { Entry } from '../../isabelle/names/summary';
import type { Workspace } from '../workspace';
import { Composer } from './composer';

export interface PageJob {
  readonly uri: string;
  readonly droppedTags: ReadonlySet<string>;
  /** The site's pages, by the key of their theory. */
  readonly pages: ReadonlyMap<string, string>;
}

export interface ComposedTheory {
  readonly blocks: readonly PlacedBlock[];
  /** What it declares. `spelling` is the name in escapes, where that differs. */
  readonly names: readonly { name: string; kind: string; anchor: string; spelling?: string }[];
}

export async function composeForSite(
  workspace: Workspace,
  { uri, droppedTags, pages }: PageJob,
  text: string,
): Promise<ComposedTheory> {
  const document = workspace.openDocument(uri, 'isabelle', 1, text);
  try {
    const snapshot = workspace.snapshot();
    await snapshot.importsLoaded();
    const context = snapshot.contextOf(document);
    if (!context) throw new Error('it is too large, or is not text');
    const { theory, summary, positions } = context;
    const hrefs = new Map<Entry, string | undefined>();
    const href = (entry: Entry, view: Viewpoint): string | undefined => {
      if (!hrefs.has(entry)) {
        const file = entry.theory === summary.theory ? '' : pages.get(entry.theory.id);
        const line = file === undefined ? undefined : snapshot.locationOf(entry, view)?.range.start.line;
        hrefs.set(entry, line === undefined ? undefined : `${file}#${lineAnchor(line)}`);
      }
      return hrefs.get(entry);
    };
    const composer = new Composer(snapshot, context, (key) => pages.get(key));
    const blocks: PlacedBlock[] = [];
    for (const plan of planBlocks(theory, droppedTags))
      blocks.push({ line: plan.line, block: await composer.block(plan, href) });
    const names = summary.entries.flatMap((entry) => {
      const name = glyphText(entry.name, theory.symbols);
      const anchor = lineAnchor(theory.source.lineAt(positions.rangeOf(entry).start));
      return entry.within
        ? []
        : { name, kind: entry.kind, anchor, spelling: name === entry.name ? undefined : entry.name };
    });
    return { blocks, names };
  } finally {
    workspace.closeDocument(uri);
  }
}
