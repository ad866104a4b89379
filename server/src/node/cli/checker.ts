import { sureEdits } from '../../isabelle/analysis/fixes';
import type { Problem } from '../../isabelle/text/problem';
import { applyReplacements } from '../../isabelle/text/ranges';
import { withSeverities } from '../../isabelle/text/severities';
import type { Configuration } from '../../workspace/environment/environment';
import type { TextEncoding } from '../../workspace/files/text-file';
import { problemsOf } from '../../workspace/queries/problems';
import type { Document } from '../../workspace/theories/document';
import { type Finding, findingOf } from './findings';
import { neighboursToAsk } from './neighbours';
import type { Runner } from './thread';
import { WorkspaceRunner } from './workspace-runner';

export interface CheckJob {
  readonly uri: string;
  /** How findings call the file. */
  readonly name: string;
  readonly text: string;
  readonly encoding: TextEncoding;
  /** Whether to apply the sure fixes, and report what is left after them. */
  readonly fix?: boolean;
  /** Whether the findings list their fixes, some of which take a search. */
  readonly listsFixes?: boolean;
}

export interface Report {
  readonly findings: readonly Finding[];
  /** Why the file, or one that it imports, could not be checked. */
  readonly failures: readonly string[];
  /** The text that the findings are about, if fixes have changed it. */
  readonly fixed?: string;
}

/** One fix may bring another problem to light. */
const MAX_FIX_ROUNDS = 10;

/** Enough for `Main`, HOL-Library and HOL-Analysis, which most theories come back to. */
const INDEXED_CHARACTERS = 20_000_000;

const NOT_UTF8: Problem = {
  start: 0,
  end: 0,
  severity: 'error',
  code: 'encoding',
  message: 'This file is in UTF-16, but Isabelle reads UTF-8 only. Save it as UTF-8.',
};

export class Checker extends WorkspaceRunner implements Runner<CheckJob, Report> {
  constructor(configuration: Configuration) {
    super(configuration);
    this.workspace.limitIndex(INDEXED_CHARACTERS);
  }

  async run(job: CheckJob): Promise<Report> {
    const { result, failures } = await this.attempt(`${job.name}: checking`, () => this.findingsOf(job));
    return { findings: [], ...result, failures };
  }

  /** All that is reported of a document in which we have found these problems. */
  protected async completed(
    _name: string,
    _document: Document,
    ours: Problem[],
  ): Promise<readonly Problem[]> {
    return ours;
  }

  private async problemsAmongNeighbours(document: Document): Promise<Problem[]> {
    const { workspace } = this;
    const alone = await problemsOf(workspace.snapshot(), document);
    const neighbours = await neighboursToAsk(workspace.snapshot(), document, alone);
    if (neighbours.size === 0) return alone;
    try {
      for (const [uri, text] of neighbours) workspace.openDocument(uri, 'isabelle', 1, text);
      const snapshot = workspace.snapshot();
      await snapshot.importsLoaded();
      return await problemsOf(snapshot, document);
    } finally {
      for (const uri of neighbours.keys()) workspace.closeDocument(uri);
    }
  }

  private async findingsOf(job: CheckJob): Promise<Omit<Report, 'failures'>> {
    const { uri, name, text, encoding, fix, listsFixes } = job;
    const { workspace } = this;
    try {
      const document = workspace.openDocument(uri, 'isabelle', 1, text);
      for (let round = 0; ; round++) {
        const snapshot = workspace.snapshot();
        await snapshot.importsLoaded();
        const { severities } = snapshot.environment.configuration.settings;
        const problems = [
          ...withSeverities(encoding === 'utf-8' ? [] : [NOT_UTF8], severities),
          ...(await this.problemsAmongNeighbours(document)),
        ];
        const edits = fix && round < MAX_FIX_ROUNDS ? sureEdits(problems) : [];
        if (edits.length === 0) {
          const all = await this.completed(name, document, problems);
          const findings = all.map((problem) => findingOf(name, document, problem, listsFixes));
          return { findings, fixed: round > 0 ? document.text : undefined };
        }
        workspace.editDocument(
          uri,
          [{ text: applyReplacements(document.text, edits) }],
          document.version + 1,
        );
      }
    } finally {
      workspace.closeDocument(uri);
    }
  }
}
