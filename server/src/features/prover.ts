import {
  LogMessageNotification,
  MessageType,
  ShowMessageNotification,
  ShowMessageRequest,
} from 'vscode-languageserver';
import { withoutLinks } from '../isabelle/analysis/markup';
import type { ClientNotifications, ProverReport } from '../protocol';
import { IsabelleTool } from '../prover/isabelle-tool';
import type { Owner } from '../prover/prover';
import { isCheckable } from '../prover/sources';
import { verdictOn } from '../prover/verdict';
import type { ProverStatus } from '../prover/views';
import type { Feature, FeatureContext } from './feature';
import type { ProgressBar } from './progress';

const BUILD = { title: 'Build' };

/** Starts and stops the prover, and tells the client how it is doing. */
export function proverControl(context: FeatureContext): Feature {
  const { channel, options, progress, prover, workspace } = context;
  const owner: Owner = {
    log: (message) => channel.notify(LogMessageNotification.type, { type: MessageType.Log, message }),
    async mayBuild(problem) {
      const message = withoutLinks(`${problem} Build it now? That can take from minutes to hours.`);
      const actions = [BUILD, { title: 'Not Now' }];
      const answer = await channel.ask(ShowMessageRequest.type, {
        type: MessageType.Warning,
        message,
        actions,
      });
      return answer?.title === BUILD.title;
    },
    showBuild: (logic, cancel) => progress.begin(withoutLinks(`Building ${logic}`), { cancel }),
  };

  /** Set from when a start is asked for until there is a theory to choose the logic by. */
  let wanted: { readonly uri?: string } | undefined;
  let startedFor: string | undefined;
  function startIfWanted(): void {
    const theories = workspace.documents.filter(isCheckable);
    const document =
      wanted && (theories.find(({ clientUri }) => clientUri === wanted!.uri) ?? theories.at(-1));
    if (!document) return;
    wanted = undefined;
    startedFor = document.clientUri;
    prover.start(document, owner);
  }
  function turn(on: boolean, uri?: string): Promise<void> | void {
    wanted = on ? { uri } : undefined;
    return on ? startIfWanted() : prover.stop();
  }
  workspace.documentChanged.on(startIfWanted);
  channel.onNotification('thy/startProver', ({ uri }: ClientNotifications['thy/startProver'] = {}) => {
    void turn(true, uri);
    if (!wanted || !uri || !workspace.document(uri)) return;
    const message = 'The prover will start when this theory is saved as a .thy file.';
    channel.notify(ShowMessageNotification.type, { type: MessageType.Info, message });
  });
  channel.onNotification('thy/stopProver', () => turn(false));

  let applied = { enabled: false, launch: '' };
  let isInstalled = false;
  workspace.environmentChanged.on(async ({ configuration: { settings, trusted }, host, installation }) => {
    const before = applied;
    const launch = JSON.stringify([
      settings.prover.logic,
      settings.prover.options,
      settings.sessionDirectories,
      settings.isabelleHome,
    ]);
    applied = { enabled: settings.prover.enabled && trusted && !options.startsProver, launch };
    if (applied.enabled !== before.enabled) void turn(applied.enabled);
    else if (before.launch && launch !== before.launch && prover.status.state !== 'off')
      void turn(true, startedFor);
    isInstalled = trusted && (await IsabelleTool.isAt(host, installation.home));
    report();
  });

  /** All that a client without our messages can be told of progress. */
  let bar: ProgressBar | undefined;
  function showWork(isBusy: boolean): void {
    if (!isBusy) bar?.end();
    bar = isBusy ? (bar ?? progress.begin('Checking proofs')) : undefined;
  }

  let told: ProverStatus | undefined;
  let sent = '';
  function report(): void {
    const { status, session } = prover;
    if (status.cause && status !== told) {
      const message = withoutLinks(`Proofs are not checked. ${status.cause}`);
      channel.notify(ShowMessageNotification.type, { type: MessageType.Error, message });
    }
    told = status;
    const theories = workspace.documents.filter(({ kind }) => kind === 'theory');
    const verdicts = (session ? theories : []).map((document) => {
      const { state, text } = verdictOn(session!, document);
      return { uri: document.clientUri, version: document.version, state, text };
    });
    if (!options.notifications)
      return showWork(status.state === 'starting' || verdicts.some(({ state }) => state === 'checking'));
    const current: ProverReport = { ...status, isInstalled, verdicts };
    // While it runs, a report also says that the progress may differ.
    if (session || JSON.stringify(current) !== sent) channel.notify('thy/prover', current);
    sent = JSON.stringify(current);
  }
  prover.changed.on(report);
  return {};
}
