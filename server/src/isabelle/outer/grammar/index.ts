// Parses a command by the grammar of Pure and Main, as any release since Isabelle2021 has it.
// Parsing never fails, and takes time in proportion to the command's length.
import { perObject } from '../../text/memo';
import { type Command, perText } from '../command';
import type { Keyword, Keywords } from '../keywords';
import { mainSyntax } from '../syntax';
import { HOL_COMMANDS } from './hol-commands';
import { localeName, name } from './leaves';
import { LOCALE_COMMANDS } from './locale-commands';
import { guessByKind, LIBRARY_COMMANDS, unexplained } from './other-commands';
import { Parser, type Rule } from './parser';
import { PROOF_COMMANDS } from './proof-commands';
import { PURE_COMMANDS } from './pure-commands';
import { many, nextIs, node, optional, parens, seq, when } from './rules';
import type { CommandTree, Expectation } from './tree';

const MAIN_COMMANDS = new Map([...PURE_COMMANDS, ...LOCALE_COMMANDS, ...PROOF_COMMANDS, ...HOL_COMMANDS]);

const ONLY_IN_HOL = 'solve_direct';

interface Grammar {
  readonly name: string;
  readonly known: boolean;
  readonly rule: Rule;
}

function chooseGrammar(keyword: Keyword, keywords: Keywords): Grammar {
  const { name, kind } = keyword;
  const own = MAIN_COMMANDS.get(name) ?? LIBRARY_COMMANDS.get(name);
  // Other logics have commands of the same name, such as ZF's `datatype`.
  if (HOL_COMMANDS.has(name) && !keywords.get(ONLY_IN_HOL))
    return { ...NO_GRAMMAR, rule: guessByKind({ ...keyword, kind: 'thy_decl' })[1] };
  const inMain = mainSyntax.keywords.get(name)?.kind === kind;
  if (own) return { name, known: inMain, rule: own };
  if (inMain) return { name, known: true, rule: unexplained };
  // `nominal_datatype` and `my_obtain` are read like the commands that they are named after.
  const model = mainSyntax.keywords.get(name.slice(name.indexOf('_') + 1));
  const alike = model?.kind.slice(0, 3) === kind.slice(0, 3) && MAIN_COMMANDS.get(model.name);
  const [resembled, rule] = alike ? [model.name, alike] : guessByKind(keyword);
  return { name: resembled, known: false, rule };
}

const tags = many('%', name);
const target = optional(when(nextIs('in'), node('target', parens('in', localeName))));
const NO_GRAMMAR: Grammar = { name: '', known: false, rule: unexplained };

const grammarOfKeyword = perObject((keyword: Keyword, keywords: Keywords): Grammar => {
  const { name, known, rule } = chooseGrammar(keyword, keywords);
  const inProof = /^(prf|qed|next)/.test(keyword.kind);
  return { name, known, rule: inProof ? seq(tags, rule) : seq(tags, target, rule) };
});

function grammarOf({ keyword, tokens }: Command): Grammar {
  return keyword ? grammarOfKeyword(keyword, tokens.keywords) : NO_GRAMMAR;
}

/** Reads as far as the grammar goes. */
function read(command: Command, limit: number, explains = false): Parser {
  const parser = new Parser(command.tokens, limit, explains);
  while (parser.kind !== undefined && parser.index <= Math.max(command.keywordToken, 0)) parser.skip();
  if (!grammarOf(command).rule(parser)) parser.fail();
  return parser;
}

/** For a caller that reads a command once, and maybe only the tokens before `limit`. */
export function buildTree(command: Command, limit = command.tokens.count): CommandTree {
  const { name, known } = grammarOf(command);
  const isChecked = known && limit === command.tokens.count;
  let parser = read(command, limit);
  if (isChecked && (parser.error || parser.kind !== undefined)) parser = read(command, limit, true);
  const stop = parser.kind === undefined ? undefined : parser.index;
  if (stop !== undefined) {
    parser.fail(true);
    unexplained(parser);
  }
  return {
    kind: 'command',
    start: 0,
    end: command.text.length,
    // An array that is pushed to takes several times the room.
    children: parser.nodes.slice(),
    grammar: name,
    known,
    error: isChecked && !parser.tooDeep ? parser.error : undefined,
    stop,
    isTooDeep: parser.tooDeep,
  };
}

export const parseCommand = perText((command) => buildTree(command));

/** What could be written at an offset between tokens, judging by the text before it. Best first. */
export function expectedAt(command: Command, offset: number): readonly Expectation[] {
  const { tokens } = command;
  const index = offset >= tokens.text.length ? tokens.count : tokens.indexAt(offset);
  const parser = read(command, index, true);
  if (parser.kind !== undefined) return [];
  return parser.error?.token === index ? parser.error.expected : parser.expected;
}

/** Whether the tokens before this one make a whole command. */
export function isCompleteBefore(command: Command, token: number): boolean {
  const parser = read(command, token);
  return parser.kind === undefined && !parser.error;
}
