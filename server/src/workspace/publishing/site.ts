// The static site of some theories. Only the command line loads this, as it brings in the typesetter.
import type { Viewpoint } from '../../isabelle/analysis/navigation/reference';
import { planBlocks } from '../../isabelle/document/compose';
import { plainText } from '../../isabelle/document/formal-html';
import { unescapeHtml, withoutTags } from '../../isabelle/document/html';
import type { PlacedBlock } from '../../isabelle/document/manuscript';
import { type DocumentFiles, NO_DOCUMENT_FILES, tagTreatment } from '../../isabelle/document/session-files';
import { FileNames } from '../../isabelle/document/site/file-names';
import { INDEX_FILE, type PageLink } from '../../isabelle/document/site/frame';
import {
  lineAnchor,
  sessionListHtml,
  SessionPages,
  type SessionSummary,
} from '../../isabelle/document/site/pages';
import {
  SEARCH_INDEX_FILE,
  type SearchIndex,
  searchIndexScript,
} from '../../isabelle/document/site/search-index';
import type { Entry } from '../../isabelle/names/summary';
import { baseName, parentUri } from '../files/uris';
import type { Snapshot } from '../snapshot';
import type { TheoryNode } from '../theories/theory-node';
import { Composer } from './composer';
import { sessionDocumentAround, type SessionDocument } from './session-document';

export type SiteFile = readonly [name: string, content: string | Uint8Array];

/** A session, or the theories of a folder that are in none. */
interface Part extends PageLink {
  readonly theories: readonly TheoryNode[];
  readonly files: DocumentFiles;
  readonly images: readonly SiteFile[];
}

export class WebSite {
  private readonly index: SearchIndex = { pages: [], entries: [] };

  private constructor(
    private readonly snapshot: Snapshot,
    private readonly parts: readonly Part[],
    /** By the key of their theory. */
    private readonly pages: ReadonlyMap<string, string>,
  ) {}

  /** The theories must be indexed. Sessions come in the order of their ROOT files, and so do their theories. */
  static async of(snapshot: Snapshot, theories: readonly TheoryNode[]): Promise<WebSite> {
    const groups = await grouped(snapshot, theories);
    const names = new FileNames([INDEX_FILE]);
    const pages = new Map<string, string>();
    for (const group of groups)
      for (const { key, name } of group.theories)
        pages.set(key, names.take([name, `${group.name}.${name}`], '.html'));
    const parts: Part[] = [];
    for (const { name, theories, document } of groups) {
      const { texts } = (await document?.files())?.files ?? NO_DOCUMENT_FILES;
      const found = (await document?.images()) ?? [];
      const images = found.map(([file, bytes]): SiteFile => [
        names.take([`${name}.${file.replace(/\.\w+$/, '')}`], /\.\w+$/.exec(file)![0]),
        bytes,
      ]);
      const files = {
        texts,
        images: Object.fromEntries(found.map(([file], index) => [file, images[index][0]])),
      };
      const href = groups.length === 1 ? INDEX_FILE : names.take([`session-${name}`], '.html');
      parts.push({ name, href, theories, files, images });
    }
    return new WebSite(snapshot, parts, pages);
  }

  get fileNames(): string[] {
    const ofParts = this.parts.flatMap(({ href, images }) => [href, ...images.map(([name]) => name)]);
    return [...new Set([INDEX_FILE, SEARCH_INDEX_FILE, ...this.pages.values(), ...ofParts])];
  }

  /** One session at a time is held in memory. */
  async *files(starting: (theory: TheoryNode) => void): AsyncGenerator<SiteFile> {
    const { snapshot } = this;
    const summaries: SessionSummary[] = [];
    for (const part of this.parts) {
      const session = new SessionPages(
        { name: part.name, href: part.href },
        part.files,
        snapshot.environment.symbols,
      );
      const { dropped } = tagTreatment(part.files);
      for (const theory of part.theories) {
        starting(theory);
        const link = { name: theory.name, href: this.pages.get(theory.key)! };
        const page = this.index.pages.push(link) - 1;
        const headings = await snapshot.isolated(theory, async () =>
          session.add(link, await this.blocks(theory, page, dropped)),
        );
        // The page of a theory that failed stays, as others link to it.
        for (const { title, id } of headings ?? session.add(link, []))
          this.index.entries.push([unescapeHtml(withoutTags(title)), 'heading', page, id]);
      }
      yield* session.pages();
      yield* part.images;
      summaries.push(session.summary);
    }
    if (this.parts.length !== 1) yield [INDEX_FILE, sessionListHtml(summaries)];
    yield [SEARCH_INDEX_FILE, searchIndexScript(this.index)];
  }

  private async blocks(
    node: TheoryNode,
    page: number,
    droppedTags: ReadonlySet<string>,
  ): Promise<PlacedBlock[]> {
    const context = (await this.snapshot.textOf(node.key))?.context();
    if (!context) throw new Error('it is not text, is too large, or has just changed');
    const { theory, summary, positions } = context;
    const { entries } = this.index;
    entries.push([node.name, 'theory', page, '']);
    for (const entry of summary.entries) {
      const { name, kind, within } = entry;
      if (within) continue;
      const shown = plainText(name, theory.symbols);
      const anchor = lineAnchor(theory.source.lineAt(positions.rangeOf(entry).start));
      entries.push(shown === name ? [name, kind, page, anchor] : [shown, kind, page, anchor, name]);
    }
    const hrefs = new Map<Entry, string | undefined>();
    const href = (entry: Entry, view: Viewpoint): string | undefined => {
      if (!hrefs.has(entry)) {
        const file = entry.theory === summary.theory ? '' : this.pages.get(entry.theory.id);
        const line = file === undefined ? undefined : this.snapshot.locationOf(entry, view)?.range.start.line;
        hrefs.set(entry, line === undefined ? undefined : `${file}#${lineAnchor(line)}`);
      }
      return hrefs.get(entry);
    };
    const composer = new Composer(this.snapshot, context, (key) => this.pages.get(key));
    const blocks: PlacedBlock[] = [];
    for (const plan of planBlocks(theory, droppedTags))
      blocks.push({ line: plan.line, block: await composer.block(plan, href) });
    return blocks;
  }
}

interface Group {
  readonly name: string;
  readonly document?: SessionDocument;
  theories: TheoryNode[];
}

async function grouped(snapshot: Snapshot, theories: readonly TheoryNode[]): Promise<Group[]> {
  const groups = new Map<SessionDocument | string, Group>();
  for (const theory of theories) {
    const folder = parentUri(theory.uri);
    const document = await sessionDocumentAround(snapshot, folder);
    const name = document?.session.name ?? baseName(folder);
    const group = groups.get(document ?? folder) ?? { name, document, theories: [] };
    groups.set(document ?? folder, group);
    group.theories.push(theory);
  }
  for (const group of groups.values()) {
    const { keys } = snapshot.environment;
    const listed = (await group.document?.theories())?.map((uri) => keys.ofFile(uri)) ?? [];
    const others = group.theories.flatMap((theory) =>
      [...snapshot.ancestorsOf(theory), theory].map(({ key }) => key),
    );
    const byKey = new Map(group.theories.map((theory) => [theory.key, theory]));
    group.theories = [...new Set([...listed, ...others])].flatMap((key) => byKey.get(key) ?? []);
  }
  const all = [...groups.values()];
  const roots = all.map(({ document }) => document?.session.root);
  const rank = ({ document }: Group): number => roots.indexOf(document?.session.root);
  const place = ({ document }: Group): number => document?.session.nameRange.start ?? 0;
  return all.sort((a, b) => rank(a) - rank(b) || place(a) - place(b));
}
