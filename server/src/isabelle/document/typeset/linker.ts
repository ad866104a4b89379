// Numbers a document's headings, figures and citations, and links what refers to them. Every sheet is added
// before any is filled in, as references may point forward.
import { escapeHtml, sourceHtml, withoutTags } from '../html';
import { Counters } from './counters';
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

interface Label {
  /** Asked last: in a formula, a label may come before its number. */
  readonly target: () => Numbered | undefined;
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
  readonly counters: Counters;

  /** `elsewhere` finds a label that no page has. */
  constructor(
    readonly typesetter: SessionTypesetter,
    readonly elsewhere: (key: string) => string | undefined = () => undefined,
  ) {
    this.counters = new Counters(typesetter.frontMatter, typesetter.leadIns.size > 0);
  }

  page(href: string): PageLinker {
    return new PageLinker(this, href);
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
  private readonly numbers = new Map<Slot, Numbered>();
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
        if (counts) document.counters.startAppendix();
        return '';
      case 'counter':
        if (counts) document.counters.set(slot.counter, slot.value, slot.adds);
        return '';
      case 'number': {
        const number = counts ? document.counters.next(slot.counter, slot.within) : '–';
        this.numbers.set(slot, { name: slot.name, number });
        return number;
      }
      case 'tag':
        // One that holds a reference has no value yet; its label then shows its key.
        this.numbers.set(slot, { name: slot.name, number: slot.value.includes('\uE002') ? '' : slot.value });
        return '';
      case 'label': {
        if (!counts || document.labels.has(slot.key)) return '';
        const id = this.freshId(`label-${slot.key}`);
        const { heading } = document;
        const target = (): Numbered | undefined => (slot.target && this.numbers.get(slot.target)) ?? heading;
        document.labels.set(slot.key, { target, page: this, id });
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
    const number = counts && numbered ? document.counters.nextSection(level) : '';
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
      const target = label?.target();
      const number = target?.number || target?.title || escapeHtml(key);
      // A web page has no page numbers, so a reference to one names the section.
      const forms = {
        number,
        named: `${target?.name ?? ''}\u00A0${number}`.trim(),
        page: `§${number}`,
        title: target?.title,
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
