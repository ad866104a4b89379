// Terms and types that do not parse.
import { statementsOf } from '../../inner/command-terms';
import type { InnerToken } from '../../inner/lexer';
import { Terminal } from '../../inner/terminals';
import { embeddedIn } from '../../inner/statements';
import { parseCommand } from '../../outer/grammar';
import { isQuoted } from '../../outer/grammar/tree';
import { TokenKind } from '../../outer/tokens';
import {
  distributionAround,
  distributionOf,
  type NameScope,
  type Opening,
  openingOf,
  severityOf,
} from '../../semantics/names';
import { stringEnd } from '../../symbols/delimited';
import { type CommandCheck, NO_PROBLEMS } from './command-check';
import type { Site } from './site';
import { unmatchedBrackets } from './terms/bracket-places';
import { failureProblem } from './terms/failure-problem';
import type { Failed, Graded } from './terms/slips';
import { stringLiteralProblems } from './terms/string-literals';

/** Causes are sought for so many failures of a theory; more than that have one cause anyway. */
const MAX_EXPLAINED = 50;

export const innerSyntaxCheck: CommandCheck = (context) => {
  let failures = 0;
  return {
    visit(site) {
      if (!context.imports.complete || embeddedIn(site.command).length === 0) return NO_PROBLEMS;
      return syntaxFailures(site)
        .map((failed) => failureProblem(context, site.span, failed, failures++ < MAX_EXPLAINED))
        .concat(stringLiteralProblems(site));
    },
  };
};

/** The terms of a command that do not parse, unless notation that we cannot see may explain it. Offsets count from the command's start. */
export function syntaxFailures({ context, command, scope }: Site): Graded[] {
  if (!context.imports.complete) return [];
  const statements = statementsOf(scope, command);
  if (!statements.some(({ parts }) => parts.some(({ read }) => read.failure))) return [];
  const failures = statements
    .flatMap(({ certain, parts }) => (certain ? parts : []))
    // A statement that lacks its quotes falls into pieces, and is reported as that.
    .filter(({ leaf }) => leaf.kind !== 'proposition' || isQuoted(leaf))
    // So is a bad escape in a string.
    .filter(
      ({ leaf }) => leaf.token !== TokenKind.String || stringEnd(command.text, leaf.start - 1, true) >= 0,
    )
    .flatMap(({ read }) => (read.failure ? (read as Failed) : []));
  if (failures.length === 0) return [];
  // An unclosed quote or a malformed command has its own report, and may make a term of anything.
  if (parseCommand(command).error || command.tokens.kinds.includes(TokenKind.Error)) return [];
  // Without Isabelle's sources the release is unknown, so what an older one accepted is not reported.
  const knowsRelease = distributionOf(scope.imports).folder ?? distributionAround(scope.summary.theory);
  return failures.flatMap((failed) => {
    const isLikely = isSlip(failed);
    const severity = severityOf(openingFor(scope, failed, isLikely), isLikely);
    return severity && (knowsRelease || !isOldMapUpdate(failed)) ? { ...failed, severity } : [];
  });
}

/**
 * The strongest for any of the term's tokens. No release has notation that explains a slip, and ML does not by
 * merely sharing a token with the term.
 */
function openingFor(scope: NameScope, { tokens }: Failed, isSlip: boolean): Opening | undefined {
  const words = new Set(isSlip ? [] : tokens.flatMap(({ text }) => text || []));
  const named = [...words]
    .map((word) => openingOf(scope, 'syntax', word))
    .find((opening) => opening?.evidence === 'named');
  return named ?? openingOf(scope, 'syntax');
}

/** Before Isabelle2023, `f x(a ↦ b)` and `m(a ↦ b)(c ↦ d)` needed no brackets. */
function isOldMapUpdate({ tokens, failure: { token, pending } }: Failed): boolean {
  const isMaplet = ({ text }: InnerToken): boolean => /\\<mapsto>|\|->/.test(text);
  return token.text === '('
    ? tokens.some(isMaplet)
    : isMaplet(token) && pending.some(({ opener }) => opener.text === '(');
}

/** What no sensible notation explains: a bracket without its partner, or a known operator twice in a row. */
function isSlip(failed: Failed): boolean {
  const { token, previous } = failed.failure;
  if (failed.tokens.some(({ terminal }) => terminal === Terminal.Bad)) return false;
  // With no blank between them, the two may be one delimiter that we do not know.
  const isDoubled = token.text === previous?.text && token.start > previous.end;
  return isDoubled || unmatchedBrackets(failed).length > 0;
}
