// The entries of a session's `.bib` files, as LaTeX in the manner of BibTeX's `abbrv` and `plain` styles.
import bibtex, { type Value } from 'bibtex-parse';
import { type BibtexItem, bibtexItems, type DocumentFiles } from '../session-files';

export interface BibliographyEntry {
  readonly latex: string;
  /** Such as "Klein and Nipkow". */
  readonly authors?: string;
}

type Fields = Partial<Record<string, string>>;

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const MAX_FIELD_LENGTH = 5000;
const KINDS: Fields = {
  phdthesis: 'PhD thesis',
  mastersthesis: 'Master’s thesis',
  techreport: 'Technical report',
};

export class Bibliography {
  /** BibTeX ignores the case of keys. */
  private readonly items = new Map<string, BibtexItem>();
  private readonly strings = new Map(MONTHS.map((month) => [month.slice(0, 3).toLowerCase(), month]));

  constructor(files: DocumentFiles) {
    for (const item of bibtexItems(files)) {
      const key = item.key.toLowerCase();
      if (item.type === 'string') {
        const definition = parsed(item);
        if (definition?.itemtype === 'string') this.strings.set(key, this.text(definition));
      } else if (item.type !== 'preamble' && !this.items.has(key)) this.items.set(key, item);
    }
  }

  get keys(): string[] {
    return [...this.items.values()].map(({ key }) => key);
  }

  entry(key: string): BibliographyEntry | undefined {
    const item = this.items.get(key.toLowerCase());
    if (!item) return undefined;
    const own = this.fields(item);
    if (!own) return { latex: `\\begin{verbatim}${item.source.slice(0, MAX_FIELD_LENGTH)}\\end{verbatim}` };
    const parent = this.items.get(own.crossref?.toLowerCase() ?? '');
    const inherited = parent && this.fields(parent);
    const fields: Fields = { booktitle: inherited?.title, ...inherited, ...own };
    const surnames = names(fields.author ?? fields.editor).map(({ last }) => last);
    return {
      latex: formatted(item.type, fields),
      authors: surnames.length > 2 ? `${surnames[0]} et al.` : surnames.join(' and ') || undefined,
    };
  }

  private fields(item: BibtexItem): Fields | undefined {
    const entry = parsed(item);
    if (entry?.itemtype !== 'entry') return undefined;
    const fields = entry.fields.map((field) => [
      field.name.toLowerCase(),
      this.text(field).replace(/\s+/g, ' ').trim(),
    ]);
    return Object.fromEntries(fields.filter(([, text]) => text));
  }

  private text(value: Value): string {
    if (value.datatype === 'concatinate')
      return value.value
        .map((part) => this.text(part))
        .join('')
        .slice(0, MAX_FIELD_LENGTH);
    const text = String(value.value ?? '');
    return value.datatype === 'identifier' ? (this.strings.get(text.toLowerCase()) ?? text) : text;
  }
}

/** Each item by itself, so that one malformed entry spoils no other. */
function parsed({ source }: BibtexItem): ReturnType<typeof bibtex.parse>[number] | undefined {
  try {
    return bibtex.parse(source, { number: 'string' })[0];
  } catch (error) {
    if (error instanceof RangeError || (error as Error).name === 'SyntaxError') return undefined;
    throw error;
  }
}

/** Splits outside braces. */
function split(text: string, separator: RegExp): string[] {
  const pieces = [''];
  let depth = 0;
  for (const piece of text.split(new RegExp(`([{}]|${separator.source})`, 'i'))) {
    depth += piece === '{' ? 1 : piece === '}' ? -1 : 0;
    if (depth === 0 && new RegExp(`^${separator.source}$`, 'i').test(piece)) pieces.push('');
    else pieces[pieces.length - 1] += piece;
  }
  return pieces.map((piece) => piece.trim());
}

function names(list: string | undefined): { full: string; last: string }[] {
  return (list ? split(list, / and /) : []).map((name) => {
    const [last, ...others] = split(name, /,/);
    if (others.length > 0) return { full: [others.at(-1), last, ...others.slice(0, -1)].join(' '), last };
    return name === 'others'
      ? { full: 'et al.', last: 'others' }
      : { full: name, last: split(name, /[ ~]/).at(-1)! };
  });
}

function people(list: string | undefined): string | undefined {
  const all = names(list).map(({ full }) => full);
  const last = all.pop();
  return all.length === 0 ? last : `${all.join(', ')}${last === 'et al.' ? ' ' : ' and '}${last}`;
}

function formatted(type: string, fields: Fields): string {
  const { author, editor, title, journal, booktitle, volume, number, series, month, year, url, doi } = fields;
  const joined = (parts: (string | undefined | false)[], separator = ', '): string =>
    parts.filter(Boolean).join(separator);
  const emphasised = (text: string | undefined): string | undefined => text && `\\emph{${text}}`;
  const editors = editor && `${people(editor)}, editor${names(editor).length > 1 ? 's' : ''}`;
  const pages = fields.pages?.replace(/\s*-+\s*/, '--');
  const isPart = booktitle !== undefined && booktitle !== title && !journal;
  const place = journal
    ? joined([emphasised(journal), joined([joined([volume, number && `(${number})`], ''), pages], ':')])
    : joined([
        isPart && `In ${joined([author && editors, emphasised(booktitle)])}`,
        volume ? `volume ${joined([volume, series], ' of ')}` : series,
        pages && `pages ${pages}`,
        joined([fields.type ?? KINDS[type], type === 'techreport' && number], ' '),
        fields.school ?? fields.institution,
        fields.howpublished,
        fields.publisher ?? fields.organization,
        fields.edition && `${fields.edition} edition`,
      ]);
  const sentences = [
    people(author) ?? editors,
    journal || isPart ? title : emphasised(title),
    joined([place, joined([month, year ?? fields.date], ' ')]),
    fields.note,
  ];
  const text = sentences.flatMap((sentence) =>
    !sentence ? [] : /[.?!]\}*$/.test(sentence) ? sentence : `${sentence}.`,
  );
  const mentionsUrl = url !== undefined && text.some((sentence) => sentence.includes(url));
  return joined(
    [...text.map(keepingPercents), doi ? `\\doi{${doi}}` : url && !mentionsUrl && `\\url{${url}}`],
    ' ',
  );
}

/** In a field, a `%` starts no comment. */
function keepingPercents(text: string): string {
  return text.replace(/(?<!\\)%/g, '\\%');
}
