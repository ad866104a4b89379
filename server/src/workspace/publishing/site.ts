// The static site of some theories. Only the command line loads this, as it brings in the typesetter.
import { unescapeHtml, withoutTags } from '../../isabelle/document/html';
import { type DocumentFiles, NO_DOCUMENT_FILES, tagTreatment } from '../../isabelle/document/session-files';
import { FileNames } from '../../isabelle/document/site/file-names';
import { INDEX_FILE, type PageLink } from '../../isabelle/document/site/frame';
import { sessionListHtml, SessionPages, type SessionSummary } from '../../isabelle/document/site/pages';
import {
  SEARCH_INDEX_FILE,
  type SearchIndex,
  searchIndexScript,
} from '../../isabelle/document/site/search-index';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { theoryName } from '../files/uris';
import type { Snapshot } from '../snapshot';
import { groupsOf } from './site-order';
import type { ComposedTheory, PageJob } from './site-theory';

export type SiteFile = readonly [name: string, content: string | Uint8Array];

interface SessionPlan extends PageLink {
  readonly theories: readonly (PageLink & { readonly job: PageJob })[];
  readonly files: DocumentFiles;
  readonly images: readonly SiteFile[];
}

export class WebSite {
  private constructor(
    private readonly sessions: readonly SessionPlan[],
    private readonly symbols: SymbolTable,
  ) {}

  static async of(snapshot: Snapshot, uris: readonly string[]): Promise<WebSite> {
    const { keys, symbols } = snapshot.environment;
    const groups = await groupsOf(snapshot, uris);
    const names = new FileNames([INDEX_FILE]);
    const pages = new Map<string, string>();
    for (const group of groups)
      for (const uri of group.uris)
        pages.set(
          keys.ofFile(uri),
          names.take([theoryName(uri), `${group.name}.${theoryName(uri)}`], '.html'),
        );
    const sessions: SessionPlan[] = [];
    for (const { name, uris, document } of groups) {
      const { texts } = (await document?.files())?.files ?? NO_DOCUMENT_FILES;
      const found = (await document?.images()) ?? [];
      const images = found.map(([file, bytes]): SiteFile => {
        const dot = file.lastIndexOf('.');
        return [names.take([`${name}.${file.slice(0, dot)}`], file.slice(dot)), bytes];
      });
      const files = {
        texts,
        images: Object.fromEntries(found.map(([file], index) => [file, images[index][0]])),
      };
      const droppedTags = tagTreatment(files).dropped;
      const theories = uris.map((uri) => ({
        name: theoryName(uri),
        href: pages.get(keys.ofFile(uri))!,
        job: { uri, droppedTags, pages },
      }));
      const href = groups.length === 1 ? INDEX_FILE : names.take([`session-${name}`], '.html');
      sessions.push({ name, href, theories, files, images });
    }
    return new WebSite(sessions, symbols);
  }

  get fileNames(): string[] {
    const ofSessions = this.sessions.flatMap(({ href, theories, images }) => [
      href,
      ...theories.map((theory) => theory.href),
      ...images.map(([name]) => name),
    ]);
    return [...new Set([INDEX_FILE, SEARCH_INDEX_FILE, ...ofSessions])];
  }

  /** In the order in which `files` asks for them. */
  get jobs(): PageJob[] {
    return this.sessions.flatMap(({ theories }) => theories.map(({ job }) => job));
  }

  /** One session at a time is held in memory. A theory that cannot be composed gets an empty page, as others link to it. */
  async *files(compose: (job: PageJob) => Promise<ComposedTheory | undefined>): AsyncGenerator<SiteFile> {
    const index: SearchIndex = { pages: [], entries: [] };
    const summaries: SessionSummary[] = [];
    for (const { theories, files, images, ...session } of this.sessions) {
      const pages = new SessionPages(
        session,
        files,
        this.symbols,
        theories.map(({ name }) => name),
      );
      for (const { job, ...theory } of theories) {
        const { blocks = [], names = [] } = (await compose(job)) ?? {};
        const page = index.pages.push(theory) - 1;
        index.entries.push([theory.name, 'theory', page, '']);
        for (const { name, kind, anchor, spelling } of names)
          index.entries.push(spelling ? [name, kind, page, anchor, spelling] : [name, kind, page, anchor]);
        for (const { title, id } of pages.add(theory, blocks))
          index.entries.push([unescapeHtml(withoutTags(title)), 'heading', page, id]);
      }
      yield* pages.pages();
      yield* images;
      summaries.push(pages.summary);
    }
    if (summaries.length !== 1) yield [INDEX_FILE, sessionListHtml(summaries)];
    yield [SEARCH_INDEX_FILE, searchIndexScript(index)];
  }
}
