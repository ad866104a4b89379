import { resolve } from 'node:path';
import type { Problem, Severity } from '../../isabelle/text/problem';
import { PROBLEM_CODES } from '../../isabelle/text/problem-codes';
import { LITERAL_GLYPH } from '../../isabelle/symbols/literals';
import type { Document } from '../../workspace/theories/document';
import { problemsOf } from '../../workspace/queries/problems';
import { fileUri } from '../../workspace/files/uris';
import { Workspace } from '../../workspace/workspace';
import { nodeHost } from '../host';
import { columns } from './columns';
import {
  forEachInput,
  type Input,
  isTheoryName,
  noteUtf16,
  readsStandardInput,
  STANDARD_INPUT,
} from './inputs';
import { type Invocation, UsageError } from './options';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf, ExitCode, printable } from './terminal';
import { isFolder } from './walk';

/** An element of the JSON output. Lines and columns count from 1, and the end is exclusive. */
interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

export async function check(invocation: Invocation): Promise<void> {
  const { options, terminal } = invocation;
  if (options['list-codes']) return terminal.print(codeList(invocation));
  if (options['stdin-name'] && !readsStandardInput(invocation))
    throw new UsageError('--stdin-name needs standard input; give no path, or -');
  const workspace = await openWorkspace(invocation);
  let printed = 0;
  const format = (finding: Finding): string =>
    options.json ? `${printed++ > 0 ? ',' : '['}\n  ${JSON.stringify(finding)}` : `${asLine(finding)}\n`;

  async function checkInput(input: Input): Promise<void> {
    if (!options.quiet) noteUtf16(invocation, input);
    const document = workspace.openDocument(uriOf(invocation, input), 'isabelle', 1, input.text);
    try {
      const snapshot = workspace.snapshot();
      await snapshot.importsLoaded();
      const problems = await problemsOf(snapshot, document);
      const failing = problems.filter((problem) => exitCodeOf(problem) !== ExitCode.Success);
      for (const problem of failing) terminal.raise(exitCodeOf(problem));
      const shown = options.quiet ? failing : problems;
      await terminal.print(shown.map((problem) => format(findingOf(input, document, problem))).join(''));
    } finally {
      workspace.closeDocument(document.uri);
    }
  }

  await forEachInput(invocation, checkInput, {
    wanted: (name) => isTheoryName(name) || name === 'ROOT',
    // With nobody reading, the exit code still has to be right.
    finished: () => terminal.closed && terminal.exitCode !== ExitCode.Success,
  });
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

/** The folders among the operands are what an editor would have open. */
async function openWorkspace(invocation: Invocation): Promise<Workspace> {
  const workspace = new Workspace(nodeHost, (task, error) =>
    invocation.terminal.fail(`${task} failed: ${causeOf(error)}`),
  );
  const folders = invocation.operands.filter(isFolder).map((path) => fileUri(resolve(path)));
  await workspace.configure({ folders, settings: settingsOf(invocation), trusted: true });
  reportSymbolProblems(invocation, workspace.environment.symbolProblems);
  return workspace;
}

function uriOf({ options }: Invocation, input: Input): string {
  const path = input.path === STANDARD_INPUT ? options['stdin-name'] : input.path;
  return path ? fileUri(resolve(path)) : 'untitled:stdin';
}

function exitCodeOf({ severity, code }: Problem): ExitCode {
  // A file that was not analysed must not pass.
  if (code === 'too-large') return ExitCode.Trouble;
  return severity === 'error' || code === LITERAL_GLYPH ? ExitCode.Findings : ExitCode.Success;
}

function findingOf({ name }: Input, document: Document, problem: Problem): Finding {
  const { start, end } = document.rangeOf(problem);
  const { severity, code, message } = problem;
  return {
    file: name,
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity,
    code,
    message,
  };
}

function asLine({ file, line, column, severity, code, message }: Finding): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message.replace(/\s+/g, ' ')} [${code}]`);
}
