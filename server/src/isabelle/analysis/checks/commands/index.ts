// Commands that do not follow their grammar.
import type { Command } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import type { ParseError } from '../../../outer/grammar/tree';
import { theoryOfCommand } from '../../../outer/syntax';
import type { Theory } from '../../../outer/theory';
import { TokenKind } from '../../../outer/tokens';
import { type Problem, shiftProblem } from '../../../text/problem';
import type { Steps } from '../../../text/steps';
import { diagnose } from './diagnosis';
import { splitCommand } from './neighbours';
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

export function* malformedCommands(theory: Theory, knowsAllCommands: boolean): Steps<MalformedCommands> {
  const { spans, header, source } = theory;
  const found: MalformedCommands = { problems: [], spans: [], suspicions: [] };
  const providers = new Set<string>();
  let reportedLine = -1;
  for (let span = 0; span < spans.count && found.spans.length < MAX_MALFORMED; span++) {
    if (span % SPANS_PER_STEP === 0) yield;
    const command = theory.command(span);
    const { error } = parseCommand(command);
    if (!error && knowsAllCommands) found.suspicions.push(...suspicions(theory, span));
    if (!error) continue;
    const start = spans.start(span);
    if (
      start + command.tokens.start(error.token) < header.end ||
      (start < header.end && !isSoundHeader(theory, span))
    )
      continue;
    if (!knowsAllCommands && !isSurelyMalformed(theory, command, error)) continue;
    const split = splitCommand(theory, span, error);
    if (!split && hasOwnCheck(command, error)) continue;
    // A second error on one line most likely follows from the first.
    const follows = source.lineAt(start) <= reportedLine;
    for (const problem of follows
      ? []
      : (split?.problems ?? diagnose(command).map((each) => shiftProblem(each, start)))) {
      const { provider, ...plain }: CommandProblem = problem;
      if (!provider) found.problems.push(plain);
      else if (!providers.has(provider)) found.problems.push(withImport(theory, plain, provider));
      if (provider) providers.add(provider);
      reportedLine = source.lineAt(problem.end);
    }
    found.spans.push(span);
    while (span < (split?.last ?? span)) found.spans.push(++span);
    yield;
  }
  return found;
}

/** Arguments that continue on another line are indented further than their command. */
function suspicions(theory: Theory, span: number): Problem[] {
  const { spans, source, header } = theory;
  return swallowedCommands(theory.command(span))
    .map((problem): Problem => ({ ...shiftProblem(problem, spans.start(span)), severity: 'warning' }))
    .filter(({ start }) => start > header.end && source.depthAt(start) <= source.depthAt(spans.start(span)));
}

/** What follows `begin` is part of the span of `theory`, unless a name in the header is a command. */
function isSoundHeader({ header, spans }: Theory, span: number): boolean {
  return !header.error && spans.command(span)?.kind === 'thy_begin';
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

function withImport({ header, source }: Theory, problem: Problem, provider: string): Problem {
  const last = header.imports.at(-1);
  if (!last) return problem;
  const end = last.end + Number(source.slice(last.start - 1, last.start) === '"');
  const written = provider.includes('-') ? `"${provider}"` : provider;
  return { ...problem, fixes: [{ title: `Import ${written}`, edits: [insertion(end, ` ${written}`)] }] };
}
