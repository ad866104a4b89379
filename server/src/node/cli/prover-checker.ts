import type { Problem } from '../../isabelle/text/problem';
import { logicFor } from '../../prover/logic';
import { directoryArguments } from '../../prover/pide';
import { readNextWarning, withProverProblems } from '../../prover/problems';
import { type Owner, Prover } from '../../prover/prover';
import { ProverFailure } from '../../prover/isabelle-tool';
import type { Session } from '../../prover/session';
import { type Outcome, verdictOn } from '../../prover/verdict';
import type { Configuration } from '../../workspace/environment/environment';
import { parentUri } from '../../workspace/files/uris';
import { sleep } from '../../workspace/tasks/pacer';
import type { Document } from '../../workspace/theories/document';
import { Checker } from './checker';
import { type Invocation, UsageError } from './options';

const DEFAULT_SECONDS = 600;
const POLL_MS = 20;

const OWNER: Owner = {
  log: () => undefined,
  mayBuild(problem, launch) {
    const command = ['isabelle build -b', ...directoryArguments(launch), launch.logic.name].join(' ');
    throw new ProverFailure(`${problem} Choose another with --logic, or build it with: ${command}`);
  },
};

/** Also has the user's Isabelle check each theory. One prover serves all theories in a row that have one logic. */
export class ProverChecker extends Checker {
  private readonly prover = new Prover(this.workspace);
  private readonly seconds: number;
  /** The logic of the last start, and whether that start succeeded. */
  private started?: { readonly logic: string; readonly hasRun: boolean };

  constructor(
    configuration: Configuration,
    private readonly invocation: Invocation,
  ) {
    super(configuration);
    const { timeout } = invocation.options;
    this.seconds = Number(timeout ?? DEFAULT_SECONDS);
    if (!(this.seconds > 0)) throw new UsageError(`--timeout needs a number of seconds, not "${timeout}"`);
  }

  stop(): Promise<void> {
    return this.prover.stop();
  }

  protected override async completed(
    name: string,
    document: Document,
    ours: Problem[],
  ): Promise<readonly Problem[]> {
    if (document.kind !== 'theory') return ours;
    const notChecked = (why: string): Problem => {
      const { start = 0, end = 0 } = document.header.name ?? {};
      return {
        start,
        end,
        severity: 'error',
        code: 'prover-error',
        message: `The proofs were not checked: ${why}`,
      };
    };
    const session = await this.sessionFor(document);
    if (!session) {
      this.invocation.terminal.fail(`${name}: the proofs were not checked. ${this.prover.status.cause}`);
      return ours;
    }
    this.note(`checking the proofs of ${name}`);
    const outcome = await this.outcomeOn(session, document);
    const problems = [...withProverProblems(session, document, ours).problems];
    if (session.pide.isOver) return [notChecked((await session.pide.ended).message), ...problems];
    if (!outcome.isFinal) {
      const running = session.copyOf(document)?.marks.running[0];
      const at = running ? `; line ${document.positionAt(running.start).line + 1} was still running` : '';
      // A proof that loops may not let go of its processor.
      await this.prover.stop();
      return [notChecked(`not finished within ${this.seconds} seconds${at} (${outcome.text}).`), ...problems];
    }
    const isExplained = problems.some(({ severity }) => severity === 'error');
    const needsFinding = outcome.state === 'unchecked' || (!outcome.passes && !isExplained);
    return needsFinding ? [notChecked(`${outcome.text}.`), ...problems] : problems;
  }

  private async sessionFor(document: Document): Promise<Session | undefined> {
    const { prover } = this;
    const chosen = await logicFor(this.workspace.snapshot(), parentUri(document.uri));
    const logic = JSON.stringify(chosen);
    // What has kept it from starting once would do so again.
    if (logic === this.started?.logic && (prover.session || !this.started.hasRun)) return prover.session;
    this.note(`starting Isabelle on ${chosen.name}`);
    prover.start(document, OWNER);
    while (!prover.session && prover.status.state !== 'failed') await sleep(POLL_MS);
    this.started = { logic, hasRun: prover.session !== undefined };
    return prover.session;
  }

  private async outcomeOn(session: Session, document: Document): Promise<Outcome> {
    const deadline = performance.now() + this.seconds * 1000;
    const goesOn = (): boolean => performance.now() < deadline && !session.pide.isOver;
    await session.sync();
    while (goesOn() && !verdictOn(session, document).isFinal) await sleep(POLL_MS);
    while (goesOn() && !this.invocation.options.quiet && (await readNextWarning(session, document)));
    return verdictOn(session, document);
  }

  private note(message: string): void {
    if (!this.invocation.options.quiet) this.invocation.terminal.note(message);
  }
}
