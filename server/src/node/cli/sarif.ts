// Findings as SARIF 2.1.0, which code review services show beside the code.
import { isAbsolute } from 'node:path';
import { name, version } from '../../../../package.json';
import { PROBLEM_CODES } from '../../isabelle/text/problem-codes';
import { fileUri } from '../../workspace/files/uris';
import type { Extent, Finding } from './findings';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

export function sarifOf(findings: readonly Finding[], failures: readonly string[]): object {
  const codes = [...new Set(findings.map(({ code }) => code))];
  const rules = codes.map((id) => ({ id, shortDescription: { text: PROBLEM_CODES[id].summary } }));
  const toolExecutionNotifications = failures.map((text) => ({ level: 'error', message: messageOf(text) }));
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    ruleIndex: codes.indexOf(finding.code),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [
      { physicalLocation: { artifactLocation: artifactOf(finding.file), region: regionOf(finding) } },
    ],
    fixes: finding.fixes.map(({ title, file, edits }) => ({
      description: messageOf(title),
      artifactChanges: [
        {
          artifactLocation: artifactOf(file),
          replacements: edits.map((edit) => ({
            deletedRegion: regionOf(edit),
            insertedContent: { text: edit.text },
          })),
        },
      ],
    })),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name, version, rules } },
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

/** In SARIF's plain text `[a](b)` is a link, and a quoted term must not become one. */
function messageOf(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function artifactOf(path: string): object {
  const segments = path
    .split(process.platform === 'win32' ? /[/\\]/ : '/')
    .filter((segment) => segment !== '.');
  return { uri: isAbsolute(path) ? fileUri(path) : segments.map(encodeURIComponent).join('/') };
}

function regionOf({ line, column, endLine, endColumn }: Extent): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
