// Names that look like any other, but that Isabelle does not take.
import { statementsOf } from '../../inner/command-terms';
import { occurrencesIn } from '../../inner/occurrences';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { TokenKind } from '../../outer/tokens';
import { readingOf } from '../../semantics/names';
import { type Problem, shiftProblem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import { type CommandCheck, NO_PROBLEMS } from './command-check';
import type { Site } from './site';

const HAS_SCRIPT = /\\<\^(?:bsub|bsup|sup)>/;
const HAS_FINAL_UNDERSCORE = /[\w'>]_(?![\w'])/;
const SCRIPT = /\\<\^(?:bsub>(.*?)\\<\^esub>|bsup>.*?\\<\^esup>|sup>)/y;
const ENDS_IN_UNDERSCORE = /^[^?_].*_$/;

export const badNameCheck: CommandCheck = ({ theory }) => ({
  visit(site) {
    const { command } = site;
    const { known, error } = parseCommand(command);
    if (!known) return NO_PROBLEMS;
    const problem =
      (HAS_SCRIPT.test(command.text) && scriptInName(command)) ||
      (!error && HAS_FINAL_UNDERSCORE.test(command.text) && underscoreInName(site));
    return problem ? [shiftProblem(problem, theory.spans.start(site.span))] : NO_PROBLEMS;
  },
});

/** Outside terms, where they would be notation. */
function scriptInName({ tokens, text }: Command): Problem | undefined {
  for (let token = 0; token < tokens.count; token++) {
    if (tokens.kind(token) !== TokenKind.Ident && tokens.kind(token) !== TokenKind.LongIdent) continue;
    const start = (SCRIPT.lastIndex = tokens.end(token));
    const [script, subscript] = SCRIPT.exec(text) ?? [];
    if (!script || tokens.kind(token + 1) !== TokenKind.Error) continue;
    const end = start + script.length;
    const edits = [{ start, end, text: subscript?.replace(/\\<\w+>|\w/g, '\\<^sub>$&') }];
    return {
      start: tokens.start(token),
      end,
      severity: 'error',
      code: 'bad-name',
      message:
        'Superscripts and block subscripts are no part of a name. A name takes only \\<^sub>, before each character.',
      fixes: /^(\\<\w+>|\w)+$/.test(subscript ?? '') ? [{ title: 'Write it with \\<^sub>', edits }] : [],
    };
  }
  return undefined;
}

/** Isabelle keeps such names for its own variables. Only a bound one may have it. */
function underscoreInName({ context, command, scope }: Site): Problem | undefined {
  const isBad = ({ start, end }: TextRange): boolean =>
    ENDS_IN_UNDERSCORE.test(command.text.slice(start, end));
  const declared = readingOf(command).declarations.filter(
    ({ kind }) => kind === 'variable' || kind === 'parameter',
  );
  // Notation that is not at hand may make a delimiter of such a name.
  const used = (context.imports.complete ? statementsOf(scope, command) : [])
    .flatMap(({ kind, parts }) =>
      kind === 'statement' || kind === 'specification' || kind === 'axioms' ? parts : [],
    )
    .flatMap(({ read }) => (read.failure ? [] : occurrencesIn(read.root, read.tree)))
    .filter(({ node }) => (node?.kind === 'free' || node?.kind === 'fixed') && node.name.endsWith('_'));
  const bad = [...declared, ...used].find(isBad);
  return (
    bad && {
      start: bad.start,
      end: bad.end,
      severity: 'error',
      code: 'bad-name',
      message: 'A name may not end in an underscore: Isabelle keeps those for itself.',
    }
  );
}
