// Which language the text inside a token or an antiquotation is in.
import { parseCommand } from './grammar';
import { type Leaf, leafAt, type LeafKind } from './grammar/tree';
import { contentRange, delimitedKind } from './token-content';
import type { Passage } from './spans';
import type { Theory } from './theory';
import { TokenKind } from './tokens';
import { COMMENT } from '../symbols/classes';

export type Language =
  | 'outer'
  /** Terms and types, and any other quoted argument of a command, such as a mixfix template. */
  | 'inner'
  | 'comment'
  | 'prose'
  | 'ml'
  /** Strings and comments within ML. */
  | 'ml-text'
  /** The name and the unquoted arguments of `@{…}`, or a control antiquotation's names. */
  | 'antiquotation'
  /** SML, paths, URLs, LaTeX and other foreign text. */
  | 'verbatim';

const LEAF_LANGUAGES: Partial<Record<LeafKind, Language>> = {
  ml: 'ml',
  prose: 'prose',
  path: 'verbatim',
  verbatim: 'verbatim',
};

/** The leaf for a token of a passage. */
export function leafOfToken(theory: Theory, { start, tokens }: Passage, index: number): Leaf | undefined {
  const span = theory.spans.indexAt(start + tokens.start(index));
  if (span < 0) return undefined;
  const offset = start + contentRange(tokens, index).start - theory.spans.start(span);
  const leaf = leafAt(parseCommand(theory.command(span)), offset)?.leaf;
  return leaf?.start === offset ? leaf : undefined;
}

/** The language between the delimiters of a token; `outer` for a token that has none. */
export function languageInPassage(theory: Theory, passage: Passage, index: number): Language {
  const { tokens } = passage;
  const kind = delimitedKind(tokens, index);
  if (kind === undefined) return 'outer';
  if (kind === TokenKind.InformalComment) return 'comment';
  if (kind === TokenKind.MlFile) return 'ml';
  const start = passage.start + tokens.start(index);
  const symbolAt = (token: number): string =>
    token < 0 ? '' : theory.symbols.symbolAt(tokens.text, tokens.start(token));
  if (kind === TokenKind.FormalComment) return languageOfFormalComment(symbolAt(index));

  const previous = tokens.previous(index);
  const before = previous < 0 || delimitedKind(tokens, previous) !== undefined ? '' : tokens.source(previous);
  // A formal comment that is still unclosed, or the old forms of one and of `section`.
  if (before !== '' && symbolAt(previous) === COMMENT) return 'prose';
  if (before === '--' || (before === 'header' && start < theory.header.end)) return 'prose';
  if (start < theory.header.end && theory.header.imports.some((name) => name.start === start + 1))
    return 'verbatim';
  return LEAF_LANGUAGES[leafOfToken(theory, passage, index)?.kind ?? 'unknown'] ?? 'inner';
}

function languageOfFormalComment(symbol: string): Language {
  if (symbol === COMMENT) return 'prose';
  return symbol === '\\<^latex>' ? 'verbatim' : 'comment';
}

const ANTIQUOTATION_LANGUAGES = new Map<string, Language>(
  (
    [
      ['prose', 'emph bold footnote'],
      [
        'verbatim',
        'verbatim latex file dir path url doc path_binding rail cite citet citep nocite bash_function system_option tool',
      ],
      [
        'ml',
        'ML ML_text ML_op ML_infix ML_type ML_structure ML_functor try can if_linux if_macos if_windows if_unix if_none',
      ],
      ['outer', 'theory_text'],
    ] as const
  ).flatMap(([language, names]) => names.split(' ').map((name) => [name, language] as const)),
);

/** The language of an antiquotation's quoted argument. */
export function languageOfArgument(antiquotation: string): Language {
  return ANTIQUOTATION_LANGUAGES.get(antiquotation) ?? 'inner';
}
