// Commands that Isabelle accepts, but that finished work may not want.
import type { Theory } from '../../outer/theory';
import type { Problem } from '../../text/problem';
import { isOff, type Severities } from '../../text/severities';
import { endsStep, type Steps } from '../../text/steps';

type Leftover = Pick<Problem, 'code' | 'message'>;

const LEFTOVERS = new Map(
  (
    [
      ['sorry \\<proof>', 'sorry', 'This proof is skipped.'],
      ['oops', 'oops', 'This proof is abandoned.'],
      ['axiomatization bnf_axiomatization', 'axiom', 'This states axioms, which are assumed without proof.'],
      ['sledgehammer try try0 solve_direct', 'proof-search', 'This search for a proof is left over.'],
      [
        'nitpick quickcheck nunchaku refute',
        'counterexample-search',
        'This search for a counterexample is left over.',
      ],
      [
        'thm term typ prop prf full_prf value values help welcome unused_thms code_thms smt_status',
        'diagnostic-command',
        'This command only prints.',
      ],
    ] as const
  ).flatMap(([commands, code, message]) =>
    commands.split(' ').map((command): [string, Leftover] => [command, { code, message }]),
  ),
);

const QUERY = /^(print_|find_|thm_)|_deps$/;

export function* leftoverProblems(theory: Theory, severities: Severities): Steps<Problem[]> {
  const { spans } = theory;
  const problems: Problem[] = [];
  for (let span = 0; span < spans.count; span++) {
    if (endsStep(span)) yield;
    const keyword = spans.command(span);
    if (!keyword) continue;
    const leftover = LEFTOVERS.get(
      keyword.kind === 'diag' && QUERY.test(keyword.name) ? 'thm' : keyword.name,
    );
    if (!leftover || isOff(leftover.code, severities) || isIntended(theory, span, leftover)) continue;
    problems.push({ ...theory.tokens.range(spans.commandToken(span)), severity: 'information', ...leftover });
  }
  return problems;
}

/** `axiomatization` without `where` only declares constants, and a search with `expect =` is a test. */
function isIntended(theory: Theory, span: number, { code }: Leftover): boolean {
  const has = (word: string): boolean => {
    const { tokens } = theory.command(span);
    for (let token = 0; token < tokens.count; token++) if (tokens.source(token) === word) return true;
    return false;
  };
  if (theory.spans.command(span)?.name === 'axiomatization') return !has('where');
  return (code === 'proof-search' || code === 'counterexample-search') && has('expect');
}
