// One theory of a site, composed. Jobs and results are plain data, so that other threads can do the work.
import type { Viewpoint } from '../../isabelle/analysis/navigation/reference';
import { planBlocks } from '../../isabelle/document/compose';
import type { TagRules } from '../../isabelle/document/edition';
import type { PlacedBlock } from '../../isabelle/document/manuscript';
import { Omissions } from '../../isabelle/document/omissions';
import { lineAnchor } from '../../isabelle/document/site/frame';
import type { TheoryContent } from '../../isabelle/document/site/pages';
import { type DeclaredName, OWN_NAME } from '../../isabelle/document/site/search-index';
import type { Entry } from '../../isabelle/names/summary';
import { readable } from '../../isabelle/symbols/readable';
import { bindingsOf, fullName } from '../../isabelle/names/table';
import type { Workspace } from '../workspace';
import { Composer } from './composer';

export interface PageJob {
  readonly uri: string;
  readonly rules: TagRules;
  /** Whether what the document leaves out is published too. */
  readonly hiddenText: boolean;
  /** The site's pages, by the key of their theory. */
  readonly pages: ReadonlyMap<string, string>;
}

export interface ComposedTheory extends TheoryContent {
  readonly names: readonly DeclaredName[];
}

export async function composeForSite(
  workspace: Workspace,
  { uri, rules, hiddenText, pages }: PageJob,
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
    const omissions = new Omissions(theory, rules);
    let released = 0;
    for (const plan of planBlocks(theory, omissions, hiddenText)) {
      blocks.push({ line: plan.line, block: await composer.block(plan, href) });
      // A block holds its whole proof, so no later one needs its trees.
      while (released < theory.spans.count && theory.spans.end(released) <= plan.end)
        theory.command(released++).release();
    }
    const names = summary.entries.flatMap((entry): DeclaredName[] => {
      const { start } = positions.rangeOf(entry);
      if (entry.within || (!hiddenText && omissions.has(start))) return [];
      const [own, ...derived] = bindingsOf(entry).map(fullName);
      const name = readable(own, theory.symbols);
      const details = {
        spelling: name === own ? undefined : own,
        qualifier: entry.region?.locale?.name ?? entry.owner,
        derived: derived.map((each) => each.replaceAll(entry.name, OWN_NAME)).join(' '),
      };
      return [{ name, kind: entry.kind, anchor: lineAnchor(theory.source.lineAt(start)), ...details }];
    });
    return { blocks, lineCount: theory.source.lineAt(theory.text.length) + 1, names };
  } finally {
    workspace.closeDocument(uri);
  }
}
