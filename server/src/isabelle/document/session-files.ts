// What can be told from a session's document files without typesetting them.
import { DEFAULT_DROPPED_TAGS } from './omissions';

/** The `document_files` of a session, by the names that LaTeX knows them by. Plain JSON. */
export interface DocumentFiles {
  /** `.tex`, `.sty`, `.cls` and `.bib`. */
  readonly texts: Readonly<Record<string, string>>;
  /** The `src` of each: a `data:` URL in the preview, a file name in the site. */
  readonly images: Readonly<Record<string, string>>;
}

export const NO_DOCUMENT_FILES: DocumentFiles = { texts: {}, images: {} };

function withoutComments(latex: string): string {
  return latex.replace(/(\\.)|%.*/g, '$1');
}

/** All the LaTeX of the files, without comments. */
export function latexOf({ texts }: DocumentFiles): string {
  const sources = Object.entries(texts).filter(([name]) => !name.endsWith('.bib'));
  return withoutComments(sources.map(([, text]) => text).join('\n'));
}

export interface TagTreatment {
  readonly dropped: ReadonlySet<string>;
  readonly foldsProofs: boolean;
}

/** By `\isadroptag` and its kin. */
export function tagTreatment(files: DocumentFiles): TagTreatment {
  const dropped = new Set(DEFAULT_DROPPED_TAGS);
  let foldsProofs = false;
  for (const [, action, tag] of latexOf(files).matchAll(/\\isa(keep|drop|fold)tag\s*\{([^{}]*)\}/g)) {
    if (tag === 'proof') foldsProofs = action === 'fold';
    if (action === 'keep' || (action === 'fold' && tag === 'proof')) dropped.delete(tag);
    else dropped.add(tag);
  }
  return { dropped, foldsProofs };
}

export interface BibtexItem {
  /** In lower case; `string` for an abbreviation. */
  readonly type: string;
  readonly key: string;
  /** Up to the next item. */
  readonly source: string;
}

const BIBTEX_ITEM = /@\s*([A-Za-z]+)\s*[{(]\s*([^\s,={}]*)/g;

/** BibTeX knows no `%` comments, so an entry that is commented out with them still counts. */
export function bibtexItems({ texts }: DocumentFiles): BibtexItem[] {
  return Object.entries(texts).flatMap(([name, text]) => {
    const heads = name.endsWith('.bib') ? [...text.matchAll(BIBTEX_ITEM)] : [];
    return heads.map(({ 1: type, 2: key, index }, at) => ({
      type: type.toLowerCase(),
      key,
      source: text.slice(index, heads[at + 1]?.index),
    }));
  });
}

/** The environments and commands whose content LaTeX does not read as LaTeX. */
export interface VerbatimNames {
  readonly environments: ReadonlySet<string>;
  readonly commands: ReadonlySet<string>;
}

const VERBATIM_ENVIRONMENTS =
  'verbatim verbatim* Verbatim BVerbatim lstlisting minted comment filecontents'.split(' ');
const DECLARES_VERBATIM =
  /\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment)\s*\{([^{}]*)\}|\\(?:re)?newenvironment\s*\{([^{}]*)\}[^\n]{0,80}\\(?:verbatim|comment)\b/g;
const ALIASES_VERBATIM =
  /\\(?:def|let|(?:re)?newcommand\*?)\s*\{?\\([A-Za-z]+)\}?\s*(?:[={]\s*)?\\(?:lstinline|verb|Verb|mintinline)\b/g;

export function verbatimNames(files: DocumentFiles): VerbatimNames {
  const latex = latexOf(files);
  const names = (pattern: RegExp): string[] =>
    [...latex.matchAll(pattern)].map((match) => match[1] ?? match[2]);
  return {
    environments: new Set([...VERBATIM_ENVIRONMENTS, ...names(DECLARES_VERBATIM)]),
    commands: new Set(['verb', 'Verb', 'lstinline', ...names(ALIASES_VERBATIM)]),
  };
}
