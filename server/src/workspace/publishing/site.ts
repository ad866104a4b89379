// The static site of some theories. Only the command line loads this, as it brings in the typesetter.
import { applied, DirectiveReader, type HiddenTags } from '../../isabelle/document/directives';
import { escapeHtml, unescapeHtml, withoutTags } from '../../isabelle/document/html';
import { type DocumentFiles, NO_DOCUMENT_FILES } from '../../isabelle/document/session-files';
import { FileNames } from '../../isabelle/document/site/file-names';
import { INDEX_FILE, type PageLink } from '../../isabelle/document/site/frame';
import { sessionListHtml, SessionPages, type SessionSummary } from '../../isabelle/document/site/pages';
import { SEARCH_INDEX_FILE, SearchIndexWriter } from '../../isabelle/document/site/search-index';
import type { SymbolTable } from '../../isabelle/symbols/table';
import { readSource } from '../files/source';
import { theoryName } from '../files/uris';
import type { Snapshot } from '../snapshot';
import { type SessionDocument, type Treatment, UNBUILT } from './session-document';
import { groupsOf, type TheoryGroup } from './site-order';
import type { ComposedTheory, PageJob } from './site-theory';

export type SiteFile = readonly [name: string, content: string | Uint8Array];

export interface SiteOptions {
  /** Publishes what the document leaves out, behind a switch. */
  readonly hiddenText: boolean;
  /** The theories that were asked for one by one. They are published even if the document does not have them. */
  readonly named: ReadonlySet<string>;
}

interface SessionPlan extends PageLink {
  readonly document?: SessionDocument;
  /** One that is left out has no job. */
  readonly theories: readonly (PageLink & { readonly job?: PageJob })[];
  /** The names of all that the session builds, be they in the site or not. */
  readonly built: readonly string[];
  readonly files: DocumentFiles;
  readonly images: readonly SiteFile[];
}

export class WebSite {
  private constructor(
    private readonly sessions: readonly SessionPlan[],
    private readonly symbols: SymbolTable,
    private readonly hiddenText: boolean,
  ) {}

  static async of(
    snapshot: Snapshot,
    uris: readonly string[],
    { hiddenText, named }: SiteOptions,
  ): Promise<WebSite> {
    const { keys, symbols } = snapshot.environment;
    const groups = await groupsOf(snapshot, uris);
    const names = new FileNames([INDEX_FILE]);
    const fileOf = new Map<string, string>();
    for (const group of groups)
      for (const uri of group.uris)
        fileOf.set(uri, names.take([theoryName(uri), `${group.name}.${theoryName(uri)}`], '.html'));
    const pages = new Map<string, string>();
    const sessions: SessionPlan[] = [];
    for (const group of groups) {
      const { name, uris, document } = group;
      const found = (await document?.images()) ?? [];
      const images = found.map(([file, bytes]): SiteFile => {
        const dot = file.lastIndexOf('.');
        return [names.take([`${name}.${file.slice(0, dot)}`], file.slice(dot)), bytes];
      });
      const files = {
        ...((await document?.files())?.files ?? NO_DOCUMENT_FILES),
        images: Object.fromEntries(found.map(([file], index) => [file, images[index][0]])),
      };
      const built = (await document?.theories()) ?? [];
      const treatmentOf = await treatmentsIn(snapshot, group, built);
      const theories = uris.map((uri) => {
        const { rules, status } = treatmentOf(uri);
        const link = { name: theoryName(uri), href: fileOf.get(uri)! };
        if (status === 'left out' && !hiddenText && !named.has(uri)) return link;
        pages.set(keys.ofFile(uri), link.href);
        return { ...link, job: { uri, rules, hiddenText, pages } };
      });
      const href = groups.length === 1 ? INDEX_FILE : names.take([`session-${name}`], '.html');
      sessions.push({ name, href, document, theories, built: built.map(theoryName), files, images });
    }
    return new WebSite(sessions, symbols, hiddenText);
  }

  /** A picture is written only if a page shows it, so its name is not among them. */
  get fileNames(): string[] {
    const ofSessions = this.sessions.flatMap(({ href, theories }) => [
      href,
      ...theories.map((theory) => theory.href),
    ]);
    return [...new Set([INDEX_FILE, SEARCH_INDEX_FILE, ...ofSessions])];
  }

  get documents(): SessionDocument[] {
    return this.sessions.flatMap(({ document }) => document ?? []);
  }

  /** Session by session, as `files` asks for them. */
  get jobs(): PageJob[] {
    return this.sessions.flatMap(({ theories }) => theories.flatMap(({ job }) => job ?? []));
  }

  /** One session at a time is held in memory. */
  async *files(compose: (job: PageJob) => Promise<ComposedTheory>): AsyncGenerator<SiteFile> {
    const index = new SearchIndexWriter();
    const summaries: SessionSummary[] = [];
    for (const { name, href, theories, built, files, images } of this.sessions) {
      const pages = new SessionPages({ name, href }, files, this.symbols, this.hiddenText, built);
      for (const { job, ...theory } of pages.inOrder(theories)) {
        const composed = job && (await compose(job));
        const headings = pages
          .add(theory, composed)
          .map(({ title, id }) => ({ name: unescapeHtml(withoutTags(title)), kind: 'heading', anchor: id }));
        index.add(theory, [...(composed?.names ?? []), ...headings]);
      }
      const shown = new Set<string>();
      for (const page of pages.pages()) {
        for (const [, source] of images.length > 0 ? page[1].matchAll(/<img src="([^"]*)"/g) : [])
          shown.add(source);
        yield page;
      }
      yield* images.filter(([file]) => shown.has(escapeHtml(file)));
      summaries.push(pages.summary);
    }
    if (summaries.length !== 1) yield [INDEX_FILE, sessionListHtml(summaries)];
    yield [SEARCH_INDEX_FILE, index.script];
  }
}

const CHANGES_TAGS = /\\isa(keep|drop|fold)tag/;

/** A tag that the prose of one theory hides stays hidden in the theories after it. */
async function treatmentsIn(
  { environment: { files, keys } }: Snapshot,
  { document }: TheoryGroup,
  built: readonly string[],
): Promise<(uri: string) => Treatment> {
  if (!document) return () => UNBUILT;
  const treatments = await document.treatments();
  const inherited = new Map<string, HiddenTags>();
  let hidden: HiddenTags = new Map();
  for (const uri of built) {
    inherited.set(keys.ofFile(uri), hidden);
    const text = (await readSource(files, uri)) ?? '';
    const lines = CHANGES_TAGS.test(text) ? text.split('\n').filter((line) => CHANGES_TAGS.test(line)) : [];
    for (const directive of new DirectiveReader().read(lines.join('\n'))) hidden = applied(hidden, directive);
  }
  return (uri) => {
    const [{ rules, status }] = treatments(uri);
    return {
      status,
      rules: { ...rules, hidden: new Map([...rules.hidden, ...(inherited.get(keys.ofFile(uri)) ?? [])]) },
    };
  };
}
