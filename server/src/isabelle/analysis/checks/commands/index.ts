// Commands that do not follow their grammar.
import { type Command, lastingPerCommand } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import type { ParseError } from '../../../outer/grammar/tree';
import { theoryOfCommand } from '../../../outer/syntax';
import type { Theory } from '../../../outer/theory';
import { TokenKind } from '../../../outer/tokens';
import { type Problem, shiftProblem } from '../../../text/problem';
import type { Steps } from '../../../text/steps';
import { diagnose } from './diagnosis';
import { foreignComment } from './foreign-comments';
import { type Finding, splitCommand } from './neighbours';
import { insertion } from './trial';
import { type CommandProblem, mayHoldCommand, swallowedCommands } from './unknown';

export interface MalformedCommands {
  readonly problems: Problem[];
  /** The spans that do not parse, also those for which nothing is reported. */
  readonly spans: number[];
  /** Warnings about words that parse as arguments, but are laid out and nearly spelt like commands. */
  readonly suspicions: Problem[];
}

/** Beyond this, a text is not a theory with slips in it. */
const MAX_MALFORMED = 100;
const SPANS_PER_STEP = 100;

/** Whether it parses, and none of its words looks like a misspelt command. */
export const isPlain = lastingPerCommand(
  (command) => !parseCommand(command).error && swallowedCommands(command).length === 0,
);

export function* malformedCommands(theory: Theory, knowsAllCommands: boolean): Steps<MalformedCommands> {
  const { spans, source } = theory;
  const problems: CommandProblem[] = [];
  const malformed: number[] = [];
  const suspicions: Problem[] = [];
  for (let span = 0; span < spans.count && malformed.length < MAX_MALFORMED; span++) {
    if (span % SPANS_PER_STEP === 0) yield;
    if (isPlain(theory.command(span))) continue;
    const { error } = parseCommand(theory.command(span));
    if (!error && knowsAllCommands) suspicions.push(...suspicionsIn(theory, span));
    if (!error) continue;
    const finding = findingFor(theory, span, error, knowsAllCommands);
    yield;
    if (!finding) continue;
    // A second error on one line most likely follows from the first.
    const last = problems.at(-1);
    if (!last || source.lineAt(last.end) < source.lineAt(spans.start(span)))
      problems.push(...finding.problems);
    malformed.push(span);
    while (span < finding.last) malformed.push(++span);
  }
  return { problems: withImportFixes(theory, problems), spans: malformed, suspicions };
}

/** Undefined if the error is another check's, or may be none. */
function findingFor(
  theory: Theory,
  span: number,
  error: ParseError,
  knowsAllCommands: boolean,
): Finding | undefined {
  const command = theory.command(span);
  const start = theory.spans.start(span);
  const { header } = theory;
  // What follows `begin` is in the span of `theory`, unless a name in the header is a command.
  if (start < header.end && (header.error || command.keyword?.kind !== 'thy_begin')) return undefined;
  if (start + command.tokens.start(error.token) < header.end) return undefined;
  const comment = foreignComment(theory, start + command.tokens.start(error.token));
  if (comment) return comment;
  if (!knowsAllCommands && !isSurelyMalformed(theory, command, error)) return undefined;
  const split = splitCommand(theory, span, error);
  if (split || hasOwnCheck(command, error)) return split;
  return { problems: diagnose(command).map((problem) => shiftProblem(problem, start)), last: span };
}

/** Arguments that continue on another line are indented further than their command. */
function suspicionsIn(theory: Theory, span: number): Problem[] {
  const { spans, source, header } = theory;
  return swallowedCommands(theory.command(span))
    .map((problem): Problem => ({ ...shiftProblem(problem, spans.start(span)), severity: 'warning' }))
    .filter(({ start }) => start > header.end && source.depthAt(start) <= source.depthAt(spans.start(span)));
}

/** A stray character, an unclosed quote, and a missing or surplus `begin` are reported as such. */
function hasOwnCheck({ tokens }: Command, { token, expected, complete }: ParseError): boolean {
  if (token === tokens.count && expected.some(({ word }) => word === 'begin')) return true;
  if (complete && tokens.is(token, 'begin')) return true;
  return tokens.kinds.subarray(0, tokens.count).includes(TokenKind.Error);
}

/** When imports are missing, any word may be a command, and in another logic HOL's commands are mere names. */
function isSurelyMalformed({ header }: Theory, command: Command, error: ParseError): boolean {
  const inHol = header.imports.some(({ name }) => /^(Main$|Complex_Main$|HOL[-.])/.test(name));
  const inPure = theoryOfCommand(command.keyword!.name) === 'Pure';
  if (!inHol && (!inPure || error.token === command.tokens.count)) return false;
  return !mayHoldCommand(command, error);
}

/** Of the commands that lack one import, only the first is reported, with the fix for all. */
function withImportFixes({ header, source }: Theory, problems: readonly CommandProblem[]): Problem[] {
  const last = header.imports.at(-1);
  return problems.flatMap(({ provider, ...problem }, index) => {
    if (!provider || !last) return problem;
    if (problems.findIndex((other) => other.provider === provider) < index) return [];
    const end = last.end + Number(source.slice(last.start - 1, last.start) === '"');
    const written = provider.includes('-') ? `"${provider}"` : provider;
    return { ...problem, fixes: [{ title: `Import ${written}`, edits: [insertion(end, ` ${written}`)] }] };
  });
}
