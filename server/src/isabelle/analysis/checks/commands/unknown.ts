// A word that is no command is read as an argument of the command before it.
import { type Command, perText } from '../../../outer/command';
import { isCompleteBefore, parseCommand } from '../../../outer/grammar';
import type { ParseError } from '../../../outer/grammar/tree';
import { isCommandKind } from '../../../outer/keywords';
import { theoryOfCommand } from '../../../outer/syntax';
import { TokenKind, type Tokens } from '../../../outer/tokens';
import type { Problem } from '../../../text/problem';
import type { TextRange } from '../../../text/ranges';
import { isSwap, isTypo } from '../../../text/typos';
import { argumentsUpTo, error, marginOf, isTooLargeToTry, mends } from './trial';

export interface CommandProblem extends Problem {
  /** The theory to import for the command. */
  readonly provider?: string;
}

/** Of the words before an error, only so many are suspected. */
const MAX_SUSPECTS = 30;
const MAX_SUGGESTIONS = 3;
const MIN_TYPO_LENGTH = 6;

/** Commands that Isabelle had before 2021, and what took their place. */
const RETIRED = new Map(
  Object.entries({
    def: 'define',
    defs: 'overloading',
    constdefs: 'definition',
    types: 'type_synonym',
    axioms: 'axiomatization',
    axclass: 'class',
    classes: 'class',
    arities: 'instance',
    nonterminals: 'nonterminal',
    theorems: 'lemmas',
    use: 'ML_file',
    rep_datatype: 'old_rep_datatype',
    datatype_new: 'datatype',
    schematic_lemma: 'schematic_goal',
    schematic_theorem: 'schematic_goal',
    schematic_corollary: 'schematic_goal',
    ax_specification: 'specification',
    enriched_type: 'functor',
    permanent_interpretation: 'global_interpretation',
    sect: 'section',
    subsect: 'subsection',
    subsubsect: 'subsubsection',
    txt_raw: 'text_raw',
  }),
);

/** Commands that Main had in some release since 2021, and has no more. */
const LATELY_IN_MAIN = new Set(['guess']);

/** Whether a word was a command in an earlier release. */
export function isFormerCommand(word: string): boolean {
  return RETIRED.has(word) || LATELY_IN_MAIN.has(word);
}

function isLabel(tokens: Tokens, token: number): boolean {
  return [':', '::', '='].some((word) => tokens.is(tokens.next(token), word));
}

/** The words up to the error at which a new command could start. */
function suspects(command: Command, { token: last }: ParseError): number[] {
  const { tokens } = command;
  const isWord = (token: number): boolean =>
    tokens.kind(token) === TokenKind.Ident ||
    (token === last && /^[a-z]/.test(tokens.keyword(token)?.name ?? ''));
  return argumentsUpTo(command, last)
    .filter((token) => isWord(token) && !isLabel(tokens, token))
    .slice(-MAX_SUSPECTS)
    .filter((token) => isCompleteBefore(command, token));
}

/** A misspelt command, one whose theory is not imported, or a retired one. Empty if the text may be right. */
export function recognisedCommand(
  command: Command,
  parseError: ParseError,
  strictly: boolean,
): CommandProblem[] | undefined {
  const { tokens } = command;
  for (const token of suspects(command, parseError)) {
    const word = tokens.source(token);
    const range = tokens.range(token);
    if (LATELY_IN_MAIN.has(word)) return [];
    if (RETIRED.has(word)) {
      const message = `Isabelle no longer has the command "${word}"; see "${RETIRED.get(word)}".`;
      return [{ ...range, severity: 'warning', code: 'old-syntax', message }];
    }
    const isInline = marginOf(tokens, token) === undefined;
    if (isInline && token < tokens.previous(parseError.token)) continue;
    const provider = theoryOfCommand(word)?.replace(/^(HOL|Tools)\..*/, 'Main');
    // The Isabelle in use is older than the command.
    if (provider === 'Pure')
      return [error('unknown-command', range, `This Isabelle has no command "${word}".`)];
    if (provider) {
      const message = `The command "${word}" needs the import "${provider}".`;
      return [{ ...error('unknown-command', range, message), provider }];
    }
    const problem = misspeltCommand(command, token, tokens.start(parseError.token) + 1, strictly && isInline);
    if (problem) return [problem];
  }
  return undefined;
}

/** The commands that a word may stand for. Many short names, such as `set`, are one letter from one. */
function nearCommands(tokens: Tokens, word: string, strictly: boolean): string[] {
  const isNear = (name: string): boolean =>
    strictly && word.length < MIN_TYPO_LENGTH
      ? isSwap(word, name)
      : isTypo(word, name) || word === `${name}es` || word.toLowerCase() === name.toLowerCase();
  return tokens.keywords.all
    .filter(({ name, kind }) => word.length > 1 && isCommandKind(kind) && isNear(name))
    .map(({ name }) => name)
    .sort((a, b) => Number(isSwap(word, b)) - Number(isSwap(word, a)));
}

/** Reports a token if some command, spelt nearly so, takes the parser past the next token and the offset `goal`. */
function misspeltCommand(
  command: Command,
  token: number,
  goal: number,
  strictly: boolean,
): Problem | undefined {
  const { tokens, text } = command;
  const word = tokens.source(token);
  const range = tokens.range(token);
  const near = nearCommands(tokens, word, strictly);
  const reaching = (offset: number): string[] =>
    near.filter((name) => mends(command, [{ ...range, text: name }], text, offset));
  const whole = reaching(Infinity);
  const meant = whole.length > 0 ? whole : reaching(Math.max(goal, tokens.start(tokens.next(token)) + 1));
  return meant.length > 0 ? misspelling(range, word, meant.slice(0, MAX_SUGGESTIONS)) : undefined;
}

export function misspelling(range: TextRange, word: string, meant: readonly string[]): Problem {
  const fixes = meant.map((name) => ({ title: `Change to ${name}`, edits: [{ ...range, text: name }] }));
  const names = meant.map((name) => `"${name}"`).join(' or ');
  return error('unknown-command', range, `Unknown command "${word}". Did you mean ${names}?`, ...fixes);
}

/** The words of a well-formed command that start a line and look like a misspelt command, as `nxet` does. */
export const swallowedCommands = perText((command): Problem[] => {
  const { tokens, text } = command;
  if (isTooLargeToTry(command) || !/[\r\n]/.test(text) || !parseCommand(command).known) return [];
  return argumentsUpTo(command, Infinity)
    .filter(
      (token) =>
        tokens.kind(token) === TokenKind.Ident &&
        marginOf(tokens, token) !== undefined &&
        !isLabel(tokens, token),
    )
    .slice(0, MAX_SUSPECTS)
    .filter(
      (token) =>
        nearCommands(tokens, tokens.source(token), true).length > 0 && isCompleteBefore(command, token),
    )
    .flatMap((token) => misspeltCommand(command, token, Infinity, true) ?? []);
});

/** A word that starts a line after a complete command; if `unindented`, only at the very margin. */
export function unknownCommand(
  command: Command,
  parseError: ParseError,
  unindented: boolean,
): Problem | undefined {
  const { tokens } = command;
  const token = suspects(command, parseError).findLast((token) => {
    const margin = tokens.kind(token) === TokenKind.Ident ? marginOf(tokens, token) : undefined;
    return (unindented ? margin === '' : margin !== undefined) && !tokens.is(tokens.next(token), '[');
  });
  if (token === undefined) return undefined;
  return error('unknown-command', tokens.range(token), `Unknown command "${tokens.source(token)}".`);
}

/** Whether the error would be none if an import, which we cannot read, made some token a command. */
export function mayHoldCommand(command: Command, { token: last }: ParseError): boolean {
  const { tokens, keywordToken } = command;
  // Such as `text*`, which is one keyword for those who declare it.
  if (tokens.kind(keywordToken + 1) === TokenKind.SymIdent) return true;
  const words = argumentsUpTo(command, last).filter(
    (token) => tokens.kind(token) !== TokenKind.Keyword && tokens.kind(token)! < TokenKind.Nat,
  );
  return words.length > MAX_SUSPECTS || words.some((token) => isCompleteBefore(command, token));
}
