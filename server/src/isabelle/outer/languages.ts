// Which language the text inside a token or an antiquotation is in. The prover knows; we infer it.
import type { Keyword } from './keywords';
import { delimitedKind } from './token-content';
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

const ML_COMMANDS = new Set(
  'ML ML_prf ML_val ML_command ML_export SML_import SML_export setup local_setup declaration syntax_declaration oracle compile_generated_files'.split(
    ' ',
  ),
);
/** Their ML follows `=`; their other texts are patterns or descriptions. */
const NAMED_ML_COMMANDS = new Set(['attribute_setup', 'method_setup', 'simproc_setup']);
const VERBATIM_COMMANDS = new Set([
  'generate_file',
  'export_generated_files',
  'code_reserved',
  'code_identifier',
]);
const ML_METHODS = new Set(['tactic', 'raw_tactic']);
const BEFORE_PATH = new Set(['file', 'file_prefix', 'module_name']);

/** The language between the delimiters of a token; `outer` for a token that has none. */
export function languageOfToken(theory: Theory, index: number): Language {
  return languageInPassage(theory, { start: 0, tokens: theory.tokens }, index);
}

/** The same for a token of a passage. */
export function languageInPassage(theory: Theory, passage: Passage, index: number): Language {
  const { spans } = theory;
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
  const command = spans.command(spans.indexAt(start));
  if (!command) return 'inner';
  if (command.kind.startsWith('document_')) return 'prose';
  if (command.kind === 'thy_begin')
    return theory.header.imports.some((name) => name.start === start + 1) ? 'verbatim' : 'inner';
  if (command.kind === 'thy_load' || VERBATIM_COMMANDS.has(command.name)) return 'verbatim';
  if (NAMED_ML_COMMANDS.has(command.name)) {
    if (before === '=') return 'ml';
    return command.name === 'simproc_setup' ? 'inner' : 'verbatim';
  }
  if (carriesMl(command) || ML_METHODS.has(before)) return 'ml';
  if (command.name === 'code_printing' && before !== 'constant' && before !== 'type_constructor')
    return 'verbatim';
  return command.name === 'export_code' && BEFORE_PATH.has(before) ? 'verbatim' : 'inner';
}

function carriesMl({ name, tags }: Keyword): boolean {
  return ML_COMMANDS.has(name) || name.endsWith('_translation') || (tags?.includes('ML') ?? false);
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
