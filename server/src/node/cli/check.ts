import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { LITERAL_GLYPH } from '../../isabelle/symbols/literals';
import { PROBLEM_CODES } from '../../isabelle/text/problem-codes';
import { encodeTextFile } from '../../workspace/files/text-file';
import { fileUri } from '../../workspace/files/uris';
import { looksForUnused } from '../../workspace/queries/unused';
import { orAbsent } from '../host';
import { printJson } from './answer';
import { batchesOf } from './batches';
import { Checker, type CheckJob, type Report } from './checker';
import { columns } from './columns';
import { uriOf } from './documents';
import type { Finding } from './findings';
import {
  isTheoryName,
  readInput,
  readsStandardInput,
  type Source,
  sourcesOf,
  STANDARD_INPUT,
} from './inputs';
import { type Invocation, UsageError } from './options';
import { deferSignals, replaceFile } from './replace-file';
import { sarifOf } from './sarif';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf, ExitCode, printable } from './terminal';
import { checkJobsOption, type Runner, Thread, threadCount } from './thread';
import { isFolder, projectAround } from './walk';

export async function check(invocation: Invocation): Promise<void> {
  const { operands, options, terminal } = invocation;
  if (options['list-codes']) return terminal.print(codeList(invocation));
  if (options['stdin-name'] && !readsStandardInput(invocation))
    throw new UsageError('--stdin-name needs standard input; give no path, or -');
  if (options.fix && readsStandardInput(invocation))
    throw new UsageError('--fix needs files or folders; it cannot change standard input');
  if (options.json && options.sarif) throw new UsageError('give --json or --sarif, not both');
  if ((options.timeout || options.logic) && !options.prover)
    throw new UsageError('--timeout and --logic need --prover');
  if (options.fix) deferSignals();
  checkJobsOption(options);
  // By default V8 lets a heap grow to four times what is in use before it collects again.
  setFlagsFromString('--heap-growing-percent=50');
  // The folders among the operands are what an editor would have open.
  const settings = settingsOf(invocation);
  const paths = operands.map((path) => (path === STANDARD_INPUT ? options['stdin-name'] : path));
  const opened = looksForUnused(settings.severities)
    ? paths.flatMap((path) => (path && existsSync(dirname(path)) ? projectAround(path) : []))
    : operands.filter(isFolder);
  const folders = [...new Set(opened.map((path) => fileUri(resolve(path))))];
  const configuration = { folders, settings, trusted: true };
  const proving = options.prover
    ? new (await import('./prover-checker')).ProverChecker(configuration, invocation)
    : undefined;
  const local = proving ?? new Checker(configuration);
  reportSymbolProblems(invocation, (await local.environment).symbolProblems);

  const sources = await sourcesOf(invocation, (name) => isTheoryName(name) || name === 'ROOT');
  const files = sources.map(({ path }) => ({ path, size: orAbsent(() => statSync(path).size) ?? 0 }));
  const count = proving
    ? 1
    : threadCount(
        options,
        files.map(({ size }) => size),
      );
  const threads =
    count > 1
      ? Array.from({ length: count }, () => new Thread<CheckJob, Report>({ command: 'check', configuration }))
      : [];
  const batches = count > 1 ? batchesOf(files, count) : [[...files.keys()]];
  try {
    await printReports(invocation, reportsOf(invocation, sources, batches, count > 1 ? threads : [local]));
  } finally {
    await Promise.all([...threads, proving].map((each) => each?.stop()));
  }
}

/** Starts the work; each checker takes the next batch when it is free. Gives a report for each source. */
function reportsOf(
  invocation: Invocation,
  sources: readonly Source[],
  batches: readonly (readonly number[])[],
  checkers: readonly Runner<CheckJob, Report>[],
): Promise<Report>[] {
  const { terminal } = invocation;
  const settle: ((report: Report) => void)[] = [];
  const reports = sources.map(() => new Promise<Report>((resolve) => settle.push(resolve)));
  const queue = batches.values();
  let started = 0;
  async function work(checker: Runner<CheckJob, Report>): Promise<void> {
    for (const batch of queue) {
      for (const index of batch) {
        // With nobody reading, only the exit code still has to be right.
        const isSettled =
          !invocation.options.fix && terminal.closed && terminal.exitCode !== ExitCode.Success;
        if (sources.length > 1) terminal.showProgress(started++, sources.length, sources[index].name);
        settle[index](
          isSettled ? { findings: [], failures: [] } : await reportOf(invocation, sources[index], checker),
        );
      }
    }
  }
  for (const checker of checkers) void work(checker);
  return reports;
}

async function reportOf(
  invocation: Invocation,
  source: Source,
  checker: Runner<CheckJob, Report>,
): Promise<Report> {
  const { name } = source;
  try {
    const input = await readInput(invocation, source);
    const { fix, quiet, json, sarif } = invocation.options;
    const report = await checker.run({
      uri: uriOf(invocation, input),
      name,
      text: input.text,
      encoding: input.encoding,
      fix,
      listsFixes: json || sarif,
    });
    if (report.fixed !== undefined) {
      // Checking takes a while, and an editor may have saved the file meanwhile.
      if ((await readInput(invocation, source)).text !== input.text)
        throw new Error('not fixed: it has changed');
      replaceFile(source.path, encodeTextFile({ ...input, text: report.fixed }));
      if (!quiet) invocation.terminal.note(`fixed ${name}`);
    }
    return report;
  } catch (error) {
    return { findings: [], failures: [`${name}: ${causeOf(error)}`] };
  }
}

/** In the order of the files, whichever is done first. */
async function printReports(
  { options, terminal }: Invocation,
  reports: readonly Promise<Report>[],
): Promise<void> {
  let printed = 0;
  const held: (readonly Finding[])[] = [];
  const format = (finding: Finding): string =>
    options.json ? `${printed++ > 0 ? ',' : '['}\n  ${JSON.stringify(finding)}` : `${asLine(finding)}\n`;
  for (const report of reports) {
    const { findings, failures } = await report;
    for (const failure of failures) terminal.fail(failure);
    const failing = findings.filter((finding) => exitCodeOf(finding) !== ExitCode.Success);
    for (const finding of failing) terminal.raise(exitCodeOf(finding));
    const shown = options.quiet ? failing : findings;
    if (options.sarif) held.push(shown);
    else await terminal.print(shown.map(format).join(''));
  }
  terminal.endProgress();
  if (options.sarif) await printJson(terminal, sarifOf(held.flat(), terminal.failures));
  if (options.json) await terminal.print(printed > 0 ? '\n]\n' : '[]\n');
}

function codeList({ options }: Invocation): string {
  const codes = Object.entries(PROBLEM_CODES).map(([code, entry]) => ({
    code,
    summary: entry.summary,
    optional: 'optional' in entry,
  }));
  if (options.json) return `${JSON.stringify(codes, undefined, 2)}\n`;
  return columns(
    codes.map(({ code, summary, optional }) => [code, summary + (optional ? ' (off unless denied)' : '')]),
  );
}

function exitCodeOf({ severity, code }: Finding): ExitCode {
  // A file that was not analysed must not pass.
  if (code === 'too-large' && severity !== 'information') return ExitCode.Trouble;
  return severity === 'error' || code === LITERAL_GLYPH ? ExitCode.Findings : ExitCode.Success;
}

function asLine({ file, line, column, severity, code, message }: Finding): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message.replace(/\s+/g, ' ')} [${code}]`);
}
