// The pages of one session: a front page from its `root.tex`, and one for each theory.
import type { SymbolTable } from '../../symbols/table';
import { escapeHtml, withoutTags } from '../html';
import type { PlacedBlock } from '../manuscript';
import type { DocumentFiles } from '../session-files';
import { DocumentLinker, type Heading, type PageLinker } from '../typeset/linker';
import { SessionTypesetter, type Sheet } from '../typeset/sheets';
import { SLOT_MARKS } from '../typeset/typesetting';
import { INDEX_FILE, linkHtml, pageHtml, type PageLink } from './frame';
import { withLineAnchors } from './line-anchors';

interface TheoryPage extends PageLink {
  readonly linker: PageLinker;
  readonly body: () => string;
}

export interface TheoryContent {
  readonly blocks: readonly PlacedBlock[];
  readonly lineCount: number;
}

const LEFT_OUT = '<p class="notice">This theory is not part of the document.</p>';

export interface SessionSummary extends PageLink {
  /** HTML, from `root.tex`. */
  readonly title?: string;
  readonly theoryCount: number;
}

/** Theories are added in their order. Then all pages can be written, as references may point forward. */
export class SessionPages {
  private readonly typesetter: SessionTypesetter;
  private readonly linker: DocumentLinker;
  private readonly front: PageLinker;
  private readonly titleBlock: () => string;
  private readonly opening: () => string;
  private readonly theories: TheoryPage[] = [];
  /** Those that the root file reads and that have had no turn yet. */
  private readonly leadIns: Map<string, Sheet>;
  private readonly openingHeadings: readonly Heading[];
  private closing?: () => string;

  constructor(
    private readonly session: PageLink,
    files: DocumentFiles,
    symbols: SymbolTable,
    private readonly hiddenText: boolean,
    theoryNames: readonly string[],
  ) {
    this.typesetter = new SessionTypesetter(files, symbols, hiddenText, theoryNames);
    this.linker = new DocumentLinker(this.typesetter);
    this.front = this.linker.page(session.href);
    this.leadIns = new Map(this.typesetter.leadIns);
    const { opening, frontMatter } = this.typesetter;
    const byline = [frontMatter.author, frontMatter.date]
      .map((html) => (html ? `<p>${html}</p>` : ''))
      .join('');
    const title = `<h1>${frontMatter.title || escapeHtml(session.name)}</h1>`;
    this.titleBlock = this.front.add(opening, `<header class="title-block">${title}${byline}</header>`);
    this.opening = this.front.add(opening);
    this.openingHeadings = [...this.front.headings];
  }

  /** As the root file reads them, and then the others. */
  inOrder<Theory extends PageLink>(theories: readonly Theory[]): Theory[] {
    const places = new Map([...this.typesetter.leadIns.keys()].map((name, at) => [name, at]));
    const place = ({ name }: Theory): number => places.get(name) ?? places.size;
    return theories.toSorted((a, b) => place(a) - place(b));
  }

  get summary(): SessionSummary {
    const { title } = this.typesetter.frontMatter;
    return { ...this.session, theoryCount: this.theories.length, title: title && plainTitle(title) };
  }

  /** Gives the theory's headings. With no content, the page says that the document leaves the theory out. */
  add(theory: PageLink, content: TheoryContent | undefined): readonly Heading[] {
    const linker = this.linker.page(theory.href);
    const isRead = this.leadIns.has(theory.name);
    const leadIns = isRead ? this.leadInsUpTo(theory.name).map((sheet) => linker.add(sheet)) : [];
    // A theory outside the document takes no number away from it.
    if (!isRead && this.typesetter.leadIns.size > 0) this.close();
    const { blocks = [], lineCount = 0 } = content ?? {};
    const fills = this.typesetter
      .theory(
        blocks.map(({ block }) => block),
        isRead,
      )
      .map((sheet) => linker.add(sheet));
    const firstLines = blocks.map(({ line }) => line);
    const body = (): string =>
      leadIns.map((fill) => `<div class="prose">${fill()}</div>`).join('') +
      (content
        ? withLineAnchors(
            fills.map((fill) => fill()),
            firstLines,
            lineCount,
          )
        : LEFT_OUT);
    this.theories.push({ ...theory, linker, body });
    return linker.headings;
  }

  /** Also those of earlier theories that are not in the site. */
  private leadInsUpTo(theory?: string): Sheet[] {
    const sheets: Sheet[] = [];
    for (const [name, sheet] of this.leadIns) {
      this.leadIns.delete(name);
      if (sheet.html.replace(/<!--.*?-->/g, '').trim()) sheets.push(sheet);
      if (name === theory) break;
    }
    return sheets;
  }

  private close(): () => string {
    if (this.closing) return this.closing;
    const fills = [...this.leadInsUpTo(), this.typesetter.closing].map((sheet) => this.front.add(sheet));
    return (this.closing = () => fills.map((fill) => fill()).join(''));
  }

  *pages(): Generator<[file: string, html: string]> {
    const { session, theories, front, openingHeadings } = this;
    const closing = this.close();
    const above = session.href === INDEX_FILE ? [] : [{ name: 'Sessions', href: INDEX_FILE }];
    for (const [index, theory] of theories.entries()) {
      const frame = {
        above: [...above, session],
        name: theory.name,
        sidebar: this.sidebar(theory),
        hiddenText: this.hiddenText,
      };
      const [previous, next] = [theories[index - 1] ?? session, theories[index + 1]];
      const neighbours =
        linkHtml({ ...previous, name: `← ${previous.name}` }, ' rel="prev"') +
        (next ? linkHtml({ ...next, name: `${next.name} →` }, ' rel="next"') : '');
      const label = `<div class="theory-name">Theory ${escapeHtml(theory.name)}</div>`;
      yield [
        theory.href,
        pageHtml(
          frame,
          `${label}\n${theory.body()}${theory.linker.endMatter()}<nav class="neighbours">${neighbours}</nav>`,
        ),
      ];
    }
    // The contents come before the first heading, as in print.
    const opening = this.opening();
    const cut =
      openingHeadings.length > 0
        ? opening.indexOf(`<h${openingHeadings[0].level + 1} id="${openingHeadings[0].id}"`)
        : -1;
    const [before, after] = cut < 0 ? [opening, ''] : [opening.slice(0, cut), opening.slice(cut)];
    const prose = `<div class="prose">${before}${this.contents(openingHeadings)}${after}${closing()}</div>`;
    const frame = { above, name: session.name, sidebar: this.sidebar() };
    yield [session.href, pageHtml(frame, this.titleBlock() + prose + front.endMatter(true))];
  }

  private sidebar(current?: TheoryPage): string {
    const links = this.theories.map((theory) => {
      if (theory !== current) return linkHtml(theory);
      const { headings } = theory.linker;
      const top = topLevel(headings);
      const outline = headings
        .filter(({ level }) => level - top <= 2)
        .map((heading) => headingLink('', heading, ` class="depth-${heading.level - top}"`));
      return (
        linkHtml(theory, ' aria-current="page"') +
        (outline.length > 0 ? `<div class="outline">${outline.join('')}</div>` : '')
      );
    });
    return (
      linkHtml({ ...this.session, name: 'Contents' }, current ? '' : ' aria-current="page"') + links.join('')
    );
  }

  /** The headings of the two highest levels. A theory is named beside its first one. */
  private contents(openingHeadings: readonly Heading[]): string {
    const { front, theories } = this;
    const top = topLevel(
      [front, ...theories.map(({ linker }) => linker)].flatMap(({ headings }) => headings),
    );
    const entries = (headings: readonly Heading[], theory?: PageLink): string[] => {
      const shown = headings.filter(({ level }) => level - top <= 1);
      const name = theory ? linkHtml(theory, ' class="theory-link"') : '';
      if (theory && shown.length === 0)
        return [
          `<div class="entry depth-1">${headings[0] ? headingLink(theory.href, headings[0]) : linkHtml(theory)}${name}</div>`,
        ];
      return shown.map(
        (heading, index) =>
          `<div class="entry depth-${heading.level - top}">${headingLink(theory?.href ?? '', heading)}${index === 0 ? name : ''}</div>`,
      );
    };
    const all = [
      ...entries(openingHeadings),
      ...theories.flatMap((theory) => entries(theory.linker.headings, theory)),
      ...entries(front.headings.slice(openingHeadings.length)),
    ];
    return `<nav class="contents"><h2>Contents</h2>${all.join('\n')}</nav>`;
  }
}

export function sessionListHtml(sessions: readonly SessionSummary[]): string {
  const entries = sessions.map(({ title, theoryCount, ...session }) => {
    const count = `${theoryCount} ${theoryCount === 1 ? 'theory' : 'theories'}`;
    const name = `<div class="entry depth-0">${linkHtml(session)}${linkHtml({ ...session, name: count }, ' class="theory-link"')}</div>`;
    return name + (title ? `<div class="depth-1">${title}</div>` : '');
  });
  return pageHtml(
    { above: [], name: 'Sessions' },
    `<nav class="contents"><h1>Sessions</h1>${entries.join('\n')}</nav>`,
  );
}

function plainTitle(html: string): string {
  return withoutTags(html.replaceAll('<br>', ' ')).replace(SLOT_MARKS, '');
}

function topLevel(headings: readonly Heading[]): number {
  return headings.reduce((least, { level }) => Math.min(least, level), Infinity);
}

function headingLink(page: string, { id, number, title }: Heading, attributes = ''): string {
  return `<a href="${escapeHtml(page)}#${id}"${attributes}>${number && `<span class="heading-number">${number}</span> `}<span>${title}</span></a>`;
}
