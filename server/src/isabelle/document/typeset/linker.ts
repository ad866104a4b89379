// Numbers a document's headings, figures and citations, and links what refers to them. Every sheet is added
// before any is filled in, as references may point forward.
import { escapeHtml, sourceHtml, withoutTags } from '../html';
import type { SessionTypesetter, Sheet } from './sheets';
import { type Slot, SLOT_MARKS } from './typesetting';

export interface Heading {
  /** 0 for a chapter. */
  readonly level: number;
  readonly number: string;
  /** HTML with no links in it. */
  readonly title: string;
  readonly id: string;
}

/** What a label may name. */
interface Numbered {
  readonly number: string;
  readonly name: string;
  readonly title?: string;
}

interface Label extends Numbered {
  readonly page: PageLinker;
  readonly id: string;
}

type Fill = () => string;
type SlotOf<Kind> = Extract<Slot, { kind: Kind }>;

/** What runs through all the pages of a session. */
export class DocumentLinker {
  readonly labels = new Map<string, Label>();
  /** In order of first citation. */
  readonly cited = new Map<string, number>();
  heading?: Numbered;
  numbered?: Numbered;
  private readonly sections: number[] = [];
  private readonly counters = new Map<string, number>();
  private inAppendix = false;

  /** `elsewhere` finds a label that no page has. */
  constructor(
    readonly typesetter: SessionTypesetter,
    readonly elsewhere: (key: string) => string | undefined = () => undefined,
  ) {}

  page(href: string): PageLinker {
    return new PageLinker(this, href);
  }

  startAppendix(): void {
    this.sections.fill(0);
    this.inAppendix = true;
  }

  /** Levels above the first one in use are left out, so that a theory of subsections does not count "0.0.1". */
  nextSection(level: number): string {
    const { sections } = this;
    if (level > (this.typesetter.frontMatter.numberedDepth ?? 3)) return '';
    const kept = Array.from({ length: level }, (_, above) => sections[above] ?? 0);
    sections.splice(0, Infinity, ...kept, (sections[level] ?? 0) + 1);
    const [first, ...rest] = sections.slice(sections.findIndex(Boolean));
    return [this.inAppendix && first <= 26 ? String.fromCharCode(64 + first) : first, ...rest].join('.');
  }

  next(counter: string): string {
    this.counters.set(counter, (this.counters.get(counter) ?? 0) + 1);
    return String(this.counters.get(counter));
  }

  /** The number of an entry of the bibliography, if there is one. */
  cite(key: string): number | undefined {
    if (!this.cited.has(key) && this.typesetter.reference(key)) this.cited.set(key, this.cited.size + 1);
    return this.cited.get(key);
  }
}

export class PageLinker {
  readonly headings: Heading[] = [];
  private readonly notes: Fill[] = [];
  private readonly cited = new Set<string>();
  private readonly ids = new Set<string>();

  constructor(
    private readonly document: DocumentLinker,
    readonly href: string,
  ) {}

  /** Gives the sheet's final HTML, once all sheets are added. */
  add(sheet: Sheet, html = sheet.html): Fill {
    if (!html.includes('\uE002')) return () => html;
    const pieces = html
      .split(SLOT_MARKS)
      .map((piece, index) => (index % 2 ? this.slot(sheet, Number(piece)) : piece));
    return () => pieces.map((piece) => (typeof piece === 'string' ? piece : piece())).join('');
  }

  /** The footnotes, and the works that this page cites or, with `all`, the whole document. */
  endMatter(all = false): string {
    const { cited, typesetter } = this.document;
    const references = [...cited]
      .filter(([key]) => all || this.cited.has(key))
      .map(
        ([key, number]) =>
          `<li id="cite-${number}" value="${number}">${typesetter.reference(key)!.html}</li>`,
      );
    const notes = this.notes.map(
      (note, index) =>
        `<li id="note-${index + 1}"><a class="back" href="#noted-${index + 1}">${index + 1}</a>${note()}</li>`,
    );
    return (
      (notes.length > 0 ? `<ol class="footnotes">${notes.join('')}</ol>` : '') +
      (references.length > 0
        ? `<section class="bibliography"><h2>References</h2><ol>${references.join('')}</ol></section>`
        : '')
    );
  }

  private slot(sheet: Sheet, index: number): string | Fill {
    const { document } = this;
    const slot = sheet.slots[index];
    const counts = !sheet.omittedSlots?.has(index);
    switch (slot.kind) {
      case 'heading':
        return this.heading(sheet, slot, counts);
      case 'appendix':
        if (counts) document.startAppendix();
        return '';
      case 'number':
        if (!counts) return slot.value === undefined ? '–' : '';
        document.numbered = { name: slot.name, number: slot.value ?? document.next(slot.counter) };
        return slot.value === undefined ? document.numbered.number : '';
      case 'label': {
        if (!counts || document.labels.has(slot.key)) return '';
        const id = this.freshId(`label-${slot.key}`);
        const named = (slot.ofHeading ? undefined : document.numbered) ?? document.heading;
        document.labels.set(slot.key, { number: '', name: '', ...named, page: this, id });
        return `<span id="${id}"></span>`;
      }
      case 'reference':
        return this.reference(slot, slot.text === undefined ? undefined : this.add(sheet, slot.text));
      case 'citation':
        return this.citation(slot, this.add(sheet, slot.note ?? ''), counts);
      case 'footnote': {
        const note = this.add(sheet, slot.html);
        if (!counts) return () => ` (${withoutTags(note())})`;
        const number = this.notes.push(note);
        return `<sup><a id="noted-${number}" class="noted" href="#note-${number}">${number}</a></sup>`;
      }
    }
  }

  private freshId(wanted: string): string {
    const base = wanted.replace(/[^\w.:-]/g, '-');
    const id = this.ids.has(base) ? `${base}~${this.ids.size}` : base;
    this.ids.add(id);
    return id;
  }

  private heading(
    sheet: Sheet,
    { level, numbered, title: source }: SlotOf<'heading'>,
    counts: boolean,
  ): Fill {
    const { document } = this;
    const number = counts && numbered ? document.nextSection(level) : '';
    const id = this.freshId(number ? `section-${number}` : 'section');
    const title = source.replace(SLOT_MARKS, '').replace(/<\/?a\b[^>]*>/g, '');
    if (counts) this.headings.push({ level, number, title, id });
    if (counts && (number || !document.heading?.number))
      document.heading = { number, title, name: level === 0 ? 'Chapter' : 'Section' };
    const fill = this.add(sheet, source);
    return () =>
      `<h${level + 1} id="${id}">${number && `<span class="heading-number">${number}</span> `}${fill()}</h${level + 1}>`;
  }

  private reference({ key, form }: SlotOf<'reference'>, text: Fill | undefined): Fill {
    return () => {
      const label = this.document.labels.get(key);
      const href = label
        ? `${label.page === this ? '' : label.page.href}#${label.id}`
        : this.document.elsewhere(key);
      if (href === undefined) return text?.() ?? sourceHtml(`\\ref{${key}}`, 'No such label was found');
      const number = label?.number || label?.title || escapeHtml(key);
      // A web page has no page numbers, so a reference to one names the section.
      const forms = {
        number,
        named: `${label?.name ?? ''}\u00A0${number}`.trim(),
        page: `§${number}`,
        title: label?.title,
      };
      return `<a class="reference" href="${escapeHtml(href)}">${text?.() ?? forms[form] ?? number}</a>`;
    };
  }

  private citation({ keys, form }: SlotOf<'citation'>, note: Fill, counts: boolean): Fill {
    const { document } = this;
    const { typesetter } = document;
    const links = (form === 'silent' && keys.includes('*') ? typesetter.bibliography.keys : keys).map(
      (key) => {
        const number = counts ? document.cite(key) : undefined;
        if (number === undefined)
          return counts ? sourceHtml(key, 'Not in the bibliography') : escapeHtml(key);
        if (form !== 'silent') this.cited.add(key);
        const title = withoutTags(typesetter.reference(key)!.html);
        return `<a class="citation" href="#cite-${number}" title="${title}">${number}</a>`;
      },
    );
    const authors =
      form === 'authors' ? keys.flatMap((key) => typesetter.reference(key)?.authors ?? []).join(', ') : '';
    return () =>
      form === 'silent'
        ? ''
        : `${authors && `${authors}\u00A0`}[${[...links, note()].filter(Boolean).join(', ')}]`;
  }
}
