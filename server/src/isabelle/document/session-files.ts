// What can be told from a session's document files without typesetting them.

/** The `document_files` of a session, by the names that LaTeX knows them by. Plain JSON. */
export interface DocumentFiles {
  /** The file that LaTeX is run on: `root.tex`, or a variant's `root_NAME.tex`. */
  readonly root: string;
  /** `.tex`, `.sty`, `.cls` and `.bib`. */
  readonly texts: Readonly<Record<string, string>>;
  /** The `src` of each: a `data:` URL in the preview, a file name in the site. */
  readonly images: Readonly<Record<string, string>>;
}

export const NO_DOCUMENT_FILES: DocumentFiles = { root: 'root.tex', texts: {}, images: {} };

export function withoutComments(latex: string): string {
  return latex.replace(/(\\.)|%.*/g, '$1');
}

/** All the LaTeX of the files, without comments. */
export function latexOf({ texts }: DocumentFiles): string {
  const sources = Object.entries(texts).filter(([name]) => !name.endsWith('.bib'));
  return withoutComments(sources.map(([, text]) => text).join('\n'));
}

/** The file that `\input{name}` reads. */
export function texFileNamed(texts: DocumentFiles['texts'], name: string): string | undefined {
  const path = name.replace(/^\.\//, '');
  return [`${path}.tex`, path].find((candidate) => Object.hasOwn(texts, candidate));
}

export interface BibtexItem {
  /** In lower case; `string` for an abbreviation. */
  readonly type: string;
  readonly key: string;
  readonly source: string;
}

const BIBTEX_HEAD = /@\s*([A-Za-z]+)\s*([{(])\s*([^\s,={}]*)/g;
/** An item that is never closed ends where a line starts another. */
const BIBTEX_NESTING = /[{}"()]|\n(?=[ \t%]*@\s*[A-Za-z]+\s*[{(]\s*[^\s,={}]*\s*[,=])/g;

/** BibTeX knows no `%` comments, so an entry that is commented out with them still counts. */
export function bibtexItems({ texts }: DocumentFiles): BibtexItem[] {
  const items: BibtexItem[] = [];
  for (const [name, text] of Object.entries(texts)) {
    const heads = new RegExp(BIBTEX_HEAD);
    for (let head; name.endsWith('.bib') && (head = heads.exec(text));) {
      const { 1: type, 2: opener, 3: key, index } = head;
      // To BibTeX, `@comment` is a word like any other between entries.
      if (type.toLowerCase() === 'comment') heads.lastIndex = index + 1;
      else {
        heads.lastIndex = itemEnd(text, heads.lastIndex, opener === '{' ? '}' : ')');
        items.push({ type: type.toLowerCase(), key, source: text.slice(index, heads.lastIndex) });
      }
    }
  }
  return items;
}

function itemEnd(text: string, offset: number, closer: string): number {
  let depth = 0;
  let isQuoted = false;
  BIBTEX_NESTING.lastIndex = offset;
  for (let match; (match = BIBTEX_NESTING.exec(text));) {
    const [found] = match;
    if (found === '\n' || (found === closer && depth === 0 && !isQuoted)) return BIBTEX_NESTING.lastIndex;
    if (found === '"' && depth === 0) isQuoted = !isQuoted;
    depth += found === '{' ? 1 : found === '}' ? -1 : 0;
  }
  return text.length;
}

/** The environments and commands whose content LaTeX does not read as LaTeX. */
export interface VerbatimNames {
  readonly environments: ReadonlySet<string>;
  /** Those of them that show nothing. */
  readonly skipped: ReadonlySet<string>;
  readonly commands: ReadonlySet<string>;
}

const VERBATIM_ENVIRONMENTS = 'verbatim verbatim* Verbatim BVerbatim lstlisting minted filecontents'.split(
  ' ',
);
const DECLARES_VERBATIM =
  /\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting)\s*\{([^{}]*)\}|\\(?:re)?newenvironment\s*\{([^{}]*)\}[^\n]{0,80}\\verbatim\b/g;
const ALIASES_VERBATIM =
  /\\(?:def|let|(?:re)?newcommand\*?)\s*\{?\\([A-Za-z]+)\}?\s*(?:[={]\s*)?\\(?:lstinline|verb|Verb|mintinline)\b/g;

/** `skipped` are the environments that the document leaves out. */
export function verbatimNames(files: DocumentFiles, skipped: ReadonlySet<string>): VerbatimNames {
  const latex = latexOf(files);
  const names = (pattern: RegExp): string[] =>
    [...latex.matchAll(pattern)].map((match) => match[1] ?? match[2]);
  return {
    environments: new Set([...VERBATIM_ENVIRONMENTS, ...names(DECLARES_VERBATIM), ...skipped]),
    skipped,
    commands: new Set(['verb', 'Verb', 'lstinline', ...names(ALIASES_VERBATIM)]),
  };
}
