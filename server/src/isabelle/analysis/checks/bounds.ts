// What lies beyond a bound is not checked, which must not pass for being right.
import { MAX_DEPTH, MAX_TOKENS } from '../../inner/bounds';
import { statementsOf } from '../../inner/command-terms';
import { embeddedIn } from '../../inner/statements';
import { parseCommand } from '../../outer/grammar';
import { CARTOUCHE_DEPTH, MAX_BRACKET_DEPTH } from '../../outer/grammar/parser';
import { elaborate, isChecked } from '../../semantics';
import { MAX_VISIBLE_STEPS } from '../../semantics/names';
import type { Problem } from '../../text/problem';
import { shifted, type TextRange } from '../../text/ranges';
import type { CommandCheck } from './command-check';
import type { Site } from './site';

export const boundCheck: CommandCheck = ({ theory, imports }) => {
  let longProof: number | undefined;
  return { visit };

  function visit({ span, command, scope }: Site): Problem[] {
    const problems: Problem[] = [];
    const keyword = (): TextRange => command.tokens.range(Math.max(0, command.keywordToken));
    const report = (
      { start, end }: TextRange,
      message: string,
      severity: Problem['severity'] = 'warning',
    ): void =>
      void problems.push({
        ...shifted({ start, end }, theory.spans.start(span)),
        severity,
        code: 'too-large',
        message,
      });
    if (parseCommand(command).isTooDeep)
      report(
        keyword(),
        `This command is not checked: its brackets nest more than ${MAX_BRACKET_DEPTH} deep, a cartouche counting as ${CARTOUCHE_DEPTH}.`,
      );
    if (!imports.complete || embeddedIn(command).length === 0) return problems;
    if (scope.locals.depth > MAX_VISIBLE_STEPS && longProof !== scope.point) {
      longProof = scope.point;
      report(
        keyword(),
        `From here on this proof is not fully checked: more than ${MAX_VISIBLE_STEPS} steps are in sight.`,
      );
    }
    for (const statement of statementsOf(scope, command)) {
      const unread = statement.certain && statement.parts.find(({ read }) => read.isTooLarge)?.read;
      if (unread)
        report(
          unread.tokens[0],
          `This term is not checked: it has more than ${MAX_TOKENS} tokens or ${MAX_DEPTH} levels (a list has one for each element), or takes too many steps to parse and translate.`,
        );
      else if (
        isChecked(command, statement) &&
        statement.kind !== 'translation' &&
        (elaborate(scope, command, statement)?.isTooLarge ?? true)
      )
        report(keyword(), 'The types of this statement are not checked: they grow too large.');
      else if (statement.certain)
        // Theories that Isabelle ships reach this bound, so it fails no check.
        for (const { read } of statement.parts)
          if (read.tooAmbiguous)
            report(
              read.tooAmbiguous,
              'The types of this phrase are not checked: it has too many parses. Brackets would tell which is meant.',
              'information',
            );
    }
    return problems;
  }
};
