import { Terminal } from '../../../inner/terminals';
import { scopeOfSpan, type TheoryInContext } from '../../../semantics/names';
import { decode } from '../../../symbols/codec';
import type { Problem } from '../../../text/problem';
import { shifted } from '../../../text/ranges';
import { linkTo } from '../related';
import { unmatchedBrackets } from './bracket-places';
import { failureMessage } from './failure-message';
import { type Repair, repairsOf } from './repairs';
import { syntaxFixes } from './search';
import type { Graded } from './slips';
import { searchAt } from './theory-site';

/** The lexer reads `1.5` everywhere, but only the rationals give it a meaning. */
function decimalProblem(
  { theory, imports }: TheoryInContext,
  span: number,
  failed: Graded,
): Problem | undefined {
  const { terminal, text, start, end } = failed.failure.token;
  const imported = (name: string): boolean => imports.summaries.some((one) => one.theory.name === name);
  if (terminal !== Terminal.Float || !imported('Main') || imported('Rat')) return undefined;
  const main = theory.header.imports.find(({ name }) => name === 'Main');
  const edits = main && [{ start: main.start, end: main.end, text: 'Complex_Main' }];
  return {
    ...shifted({ start, end }, theory.spans.start(span)),
    severity: failed.severity,
    code: 'inner-syntax',
    message: `A decimal number such as \`${text}\` needs the import Complex_Main.`,
    fixes: edits && [{ title: 'Import Complex_Main instead of Main', edits }],
  };
}

/** The error for a term that does not parse; with `seeksCause`, with its likely cause. */
export function failureProblem(
  context: TheoryInContext,
  span: number,
  failed: Graded,
  seeksCause: boolean,
): Problem {
  const { spans, symbols } = context.theory;
  const { text } = context.theory.command(span);
  const { start, end, failure } = failed;
  const source = { text, start, end, symbols, quoted: text[start - 1] === '"' || text[start - 1] === '`' };
  const scope = scopeOfSpan(context, span);
  const decimal = decimalProblem(context, span, failed);
  if (decimal) return decimal;
  const [bracket, another] = unmatchedBrackets(failed);
  const isLone = bracket && !another && (!failure.lexical || bracket.token === failure.token);
  const slip = seeksCause && !isLone ? repairsOf(scope, failed, source).at(0)?.slips[0] : undefined;
  const stop = failure.token.terminal === Terminal.End ? (failure.previous ?? failed) : failure.token;
  const range = isLone ? bracket.token : stop;

  // Renaming within the term would cut it off from the rest of the command.
  const outside = (): string[] => (text.slice(0, start) + ' ' + text.slice(end)).match(/[\w']+/g) ?? [];
  const isLocal = ({ slips }: Repair): boolean =>
    slips.every(({ reserved }) => !reserved || !outside().includes(reserved.name));

  const { name, rule } = slip?.reserved ?? {};
  return {
    ...shifted({ start: range.start, end: range.end }, spans.start(span)),
    severity: slip?.isOld ? 'warning' : failed.severity,
    code: slip?.isOld ? 'old-syntax' : 'inner-syntax',
    message: isLone
      ? decode(
          `This \`${bracket.text}\` ${bracket.opens ? 'is never closed' : 'closes nothing'}: a \`${bracket.partner}\` is missing.`,
          symbols,
        )
      : failureMessage(failed, symbols) +
        (slip ? ` ${slip.spelt ? slip.cause : decode(slip.cause, symbols)}` : ''),
    searchFixes: () =>
      searchAt(context, span, source, (site) =>
        syntaxFixes(site, failed, repairsOf(scope, failed, source).filter(isLocal)),
      ),
    related: rule && linkTo(context, span, rule, `This makes ${decode(name!, symbols)} a delimiter.`),
  };
}
