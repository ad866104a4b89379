// A word that is no command is read as an argument of the command before it.
import type { Command } from '../../../outer/command';
import { isCompleteBefore } from '../../../outer/grammar';
import type { ParseError } from '../../../outer/grammar/tree';
import { isCommandKind } from '../../../outer/keywords';
import { theoryOfCommand } from '../../../outer/syntax';
import { TokenKind, type Tokens } from '../../../outer/tokens';
import type { Problem } from '../../../text/problem';
import { isSwap, isTypo } from '../../../text/typos';
import { argumentsUpTo, error, marginOf, mends } from './trial';

export interface CommandProblem extends Problem {
  /** The theory to import for the command. */
  readonly provider?: string;
}

/** Of the words before an error, only so many are suspected. */
const MAX_SUSPECTS = 30;
const MAX_SUGGESTIONS = 3;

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
export function recognisedCommand(command: Command, parseError: ParseError): CommandProblem[] | undefined {
  const { tokens } = command;
  for (const token of suspects(command, parseError)) {
    const word = tokens.source(token);
    const range = tokens.range(token);
    if (LATELY_IN_MAIN.has(word)) return [];
    if (RETIRED.has(word)) {
      const message = `Isabelle no longer has the command "${word}"; see "${RETIRED.get(word)}".`;
      return [{ ...range, severity: 'warning', code: 'old-syntax', message }];
    }
    if (marginOf(tokens, token) === undefined && token < tokens.previous(parseError.token)) continue;
    const provider = theoryOfCommand(word)?.replace(/^(HOL|Tools)\..*/, 'Main');
    // The Isabelle in use is older than the command.
    if (provider === 'Pure')
      return [error('unknown-command', range, `This Isabelle has no command "${word}".`)];
    if (provider) {
      const message = `The command "${word}" needs the import "${provider}".`;
      return [{ ...error('unknown-command', range, message), provider }];
    }
    const problem = misspeltCommand(command, token, tokens.start(parseError.token) + 1);
    if (problem) return [problem];
  }
  return undefined;
}

/** `shows` for `show`, and `Lemma` for `lemma`. */
function isNear(word: string, name: string): boolean {
  return isTypo(word, name) || word === `${name}es` || word.toLowerCase() === name.toLowerCase();
}

/** Reports a token if some command, spelt nearly so, takes the parser as far as the offset `goal`. */
function misspeltCommand(command: Command, token: number, goal: number): Problem | undefined {
  const { tokens, text } = command;
  const word = tokens.source(token);
  const range = tokens.range(token);
  if (word.length < 2) return undefined;
  const near = tokens.keywords.all
    .filter(({ name, kind }) => isCommandKind(kind) && isNear(word, name))
    .sort((a, b) => Number(isSwap(word, b.name)) - Number(isSwap(word, a.name)));
  const reaching = (offset: number): string[] =>
    near.map(({ name }) => name).filter((name) => mends(command, [{ ...range, text: name }], text, offset));
  const best = reaching(Infinity);
  const meant = (
    best.length > 0 ? best : reaching(Math.max(goal, tokens.end(tokens.next(token)) || 0))
  ).slice(0, MAX_SUGGESTIONS);
  if (meant.length === 0) return undefined;
  const fixes = meant.map((name) => ({ title: `Change to ${name}`, edits: [{ ...range, text: name }] }));
  const names = meant.map((name) => `"${name}"`).join(' or ');
  return error('unknown-command', range, `Unknown command "${word}". Did you mean ${names}?`, ...fixes);
}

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
