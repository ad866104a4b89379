import { Terminal } from '../../../inner/parse-tables';
import { scopeOfSpan, type TheoryInContext } from '../../../names/theory-in-context';
import { decode } from '../../../symbols/codec';
import { type Fix, type Problem, shiftProblem } from '../../../text/problem';
import { difference } from '../../../text/ranges';
import { linkTo } from '../related';
import { failureMessage } from './failure-message';
import { type Repair, repairsOf } from './repairs';
import type { Failed } from './slips';

/** The error for a term that does not parse; with `seeksCause`, with its likely cause and the fixes that parse. */
export function failureProblem(
  context: TheoryInContext,
  span: number,
  failed: Failed,
  seeksCause: boolean,
): Problem {
  const { spans, symbols } = context.theory;
  const { text } = context.theory.command(span);
  const { start, end, failure } = failed;
  const source = { text, start, end, symbols, quoted: text[start - 1] === '"' || text[start - 1] === '`' };
  const repairs = seeksCause ? repairsOf(scopeOfSpan(context, span), failed, source) : [];
  const slip = repairs.at(0)?.slips[0];
  const range = failure.token.terminal === Terminal.End ? (failure.previous ?? failed) : failure.token;

  const fixOf = ({ slips, text: mended }: Repair): Fix => ({
    title: [...new Set(slips.map(({ title }) => title))].join('; '),
    edits: slips.length === 1 ? slips[0].edits : [difference(text, mended)],
  });
  // Renaming within the term would cut it off from the rest of the command.
  const outside = new Set((text.slice(0, start) + ' ' + text.slice(end)).match(/[\w']+/g));
  const isLocal = ({ slips }: Repair): boolean =>
    slips.every(({ reserved }) => !outside.has(reserved?.name ?? ''));

  const problem: Problem = {
    start: range.start,
    end: range.end,
    severity: slip?.isOld ? 'warning' : 'error',
    code: slip?.isOld ? 'old-syntax' : 'inner-syntax',
    message:
      failureMessage(failed, symbols) +
      (slip ? ` ${slip.spelt ? slip.cause : decode(slip.cause, symbols)}` : ''),
    fixes: repairs.filter(isLocal).map(fixOf),
  };
  const { name, rule } = slip?.reserved ?? {};
  return {
    ...shiftProblem(problem, spans.start(span)),
    related: rule && linkTo(context, span, rule, `This makes ${decode(name!, symbols)} a delimiter.`),
  };
}
