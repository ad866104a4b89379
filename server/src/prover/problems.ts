// One list of problems: ours, and the prover's.
import type { Theory } from '../isabelle/outer/theory';
import { encode } from '../isabelle/symbols/codec';
import { readable } from '../isabelle/symbols/readable';
import type { SymbolTable } from '../isabelle/symbols/table';
import { grouped } from '../isabelle/text/grouped';
import type { Problem } from '../isabelle/text/problem';
import type { TextRange } from '../isabelle/text/ranges';
import { withSeverities } from '../isabelle/text/severities';
import { baseName } from '../workspace/files/uris';
import type { Document } from '../workspace/theories/document';
import type { ProverMessage } from './copy';
import { type Findings, findingsOf, isPending, rangeOfSpan, touches } from './findings';
import { textOf, withoutPositions } from './output/markup';
import type { Session } from './session';
import { closureOf, errorsOf, isAftermath } from './verdict';

/** What only `isabelle build` or LaTeX rejects, and what is about more than one command. */
const BEYOND_THE_PROVER =
  /^(literal-glyph|sorry|latex-symbol|unknown-(citation|symbol)|(unbalanced|unclosed|unused)-.*)$/;

export interface Merged {
  readonly problems: readonly Problem[];
  /** Our errors in commands that the prover accepted. */
  readonly refuted: readonly Problem[];
}

export function shownText(text: string, symbols: SymbolTable): string {
  return readable(encode(withoutPositions(text), symbols), symbols).trim();
}

export function withProverProblems(
  session: Session | undefined,
  document: Document,
  ours: readonly Problem[],
): Merged {
  const findings = session && findingsOf(session, document);
  if (!findings) return { problems: ours, refuted: [] };
  const { theory, copy, marks } = findings;
  const { severities } = session.workspace.environment.configuration.settings;
  const warnings = marks.warned.flatMap((range) =>
    (copy.warnings.get(range.start) ?? []).map((text) => ({ ...range, severity: 'warning' as const, text })),
  );
  const theirs = [...findings.messages, ...warnings].map((message) => toProblem(message, theory.symbols));
  const errorsIn = grouped(
    theirs.filter(({ severity }) => severity === 'error'),
    ({ start }) => String(theory.spans.indexAt(start)),
  );
  const absorbed = new Set<Problem>();
  const refuted: Problem[] = [];
  const kept = ours.flatMap((problem): Problem[] => {
    const span = theory.spans.indexAt(problem.start);
    const isChosen = problem.code in severities;
    const isJudged = document.kind === 'theory' && !isChosen && !BEYOND_THE_PROVER.test(problem.code);
    const errors = errorsIn.get(String(span)) ?? [];
    if (problem.severity === 'error' && !isChosen) {
      // Isabelle finds a second fact of one name only where its proof ends.
      const same =
        problem.code === 'duplicate-name' ? theirs.filter(isDuplicateIn(statementAround(theory, span))) : [];
      for (const error of [...errors, ...same]) absorbed.add(error);
      if (!isJudged || problem.start <= theory.header.end || !isAccepted(findings, span)) return [problem];
      refuted.push(problem);
      return [];
    }
    // Our guess, which the prover has now confirmed.
    const same =
      isJudged && problem.severity === 'warning' && errors.find((error) => overlap(error, problem));
    if (!same) return [problem];
    absorbed.add(same);
    return [{ ...same, fixes: problem.fixes, related: problem.related }];
  });
  const causes = [...kept, ...theirs].filter(
    ({ severity, message }) => severity === 'error' && !isAftermath(message),
  );
  const followsCause = ({ start, message }: Problem): boolean => {
    if (!isAftermath(message)) return false;
    const statement = statementAround(theory, Math.max(0, theory.spans.indexAt(start) - 1));
    return causes.some((cause) => statement.start <= cause.start && cause.start < start);
  };
  const added = [
    ...theirs.filter((problem) => !absorbed.has(problem) && !followsCause(problem)),
    ...importErrors(session, document, theory),
  ];
  return {
    problems: [...kept, ...withSeverities(added, severities)].sort((a, b) => a.start - b.start),
    refuted,
  };
}

function toProblem({ start, end, severity, text }: ProverMessage, symbols: SymbolTable): Problem {
  return { start, end, severity, code: `prover-${severity}`, message: shownText(text, symbols) };
}

const overlap = (a: TextRange, b: TextRange): boolean => a.start < b.end && b.start < a.end;

const isDuplicateIn = (range: TextRange) => (problem: Problem) =>
  overlap(problem, range) && problem.message.startsWith('Duplicate');

/** A theory command with its proof. One slip in there may fail at any of its commands. */
function statementAround(theory: Theory, span: number): TextRange {
  const { spans } = theory;
  const isTop = (each: number): boolean => spans.command(each)?.kind.startsWith('thy_') ?? false;
  const standsAlone = (each: number): boolean => /^(diag|document_)/.test(spans.command(each)?.kind ?? '');
  if (standsAlone(span)) return rangeOfSpan(theory, span);
  let [first, last] = [span, span];
  while (first > 0 && !isTop(first)) first--;
  while (last + 1 < spans.count && !isTop(last + 1)) last++;
  while (last > first && standsAlone(last)) last--;
  return { start: spans.start(first), end: spans.end(last) };
}

function isAccepted(findings: Findings, span: number): boolean {
  const range = statementAround(findings.theory, span);
  return !isPending(findings, range) && !touches(findings.marks.failed, range);
}

/** The errors in files that are not open show at the import that brings them. */
function importErrors(session: Session, document: Document, { symbols }: Theory): Problem[] {
  if (!session.exactCopyOf(document)) return [];
  return session.sourceOf(document)!.needs.flatMap(({ uri = '', start, end }) => {
    const imported = session.plan.sources.get(uri);
    const copy = (imported ? closureOf(session, imported) : [])
      .filter(({ isTheory }) => isTheory)
      .flatMap((source) => (session.documentAt(source.uri) ? [] : (session.copyAt(source.uri) ?? [])))
      .find((each) => errorsOf(each).length > 0);
    if (!copy) return [];
    const [error] = errorsOf(copy);
    const text = `${baseName(copy.uri)} fails at line ${copy.positionAt(error.start).line + 1}: ${error.text}`;
    return toProblem({ start, end, severity: 'error', text }, symbols);
  });
}

/** Isabelle only underlines a warning. Asks for the next one whose text is not known, and tells whether there was one. */
export async function readNextWarning(session: Session, document: Document): Promise<boolean> {
  const findings = session.exactCopyOf(document)?.isCurrent ? findingsOf(session, document) : undefined;
  if (!findings) return false;
  const { theory, copy, marks } = findings;
  const commandOf = ({ start }: TextRange): TextRange => rangeOfSpan(theory, theory.spans.indexAt(start));
  const next = marks.warned.find(
    (mark) => !copy.warnings.has(mark.start) && !isPending(findings, commandOf(mark)),
  );
  if (!next) return false;
  const { number } = copy;
  const messages = await session.output.read(() =>
    copy.number === number ? { uri: copy.uri, position: copy.positionAt(next.start) } : undefined,
  );
  if (!messages || copy.number !== number) return false;
  const texts = [...new Set(messages.filter(({ name }) => name === 'warning_message').map(textOf))];
  // The output does not say which mark of a command has which warning, unless there are as many of each.
  const siblings = marks.warned.filter((mark) => overlap(mark, commandOf(next)));
  siblings.forEach(({ start }, index) =>
    copy.warnings.set(start, siblings.length === texts.length ? [texts[index]] : index === 0 ? texts : []),
  );
  return true;
}
