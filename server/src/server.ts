import type { Connection, InitializeResult } from 'vscode-languageserver';
import { name, version } from '../../package.json';
import { FEATURES } from './features';
import { Channel, logFailure } from './features/channel';
import type { Feature } from './features/feature';
import { Progress } from './features/progress';
import { Prover } from './prover/prover';
import type { Host } from './workspace/files/host';
import { Workspace } from './workspace/workspace';

export function startServer(connection: Connection, host: Host): Workspace {
  const workspace = new Workspace(host, (task, error) => logFailure(connection, task, error));
  let features: readonly Feature[] = [];
  connection.onInitialize((params): InitializeResult => {
    const client = params.capabilities;
    const channel = new Channel(connection, workspace, client);
    const progress = new Progress(channel, client);
    const options = params.initializationOptions ?? {};
    const prover = new Prover(workspace);
    const context = { channel, progress, client, options, params, workspace, prover };
    features = FEATURES.map((create) => create(context));
    const offered = features.map(({ capabilities }) => capabilities);
    // Several features have a part of `workspace`.
    const ofWorkspace = Object.assign({}, ...offered.map((each) => each?.workspace));
    return {
      serverInfo: { name, version },
      capabilities: Object.assign({}, ...offered, { workspace: ofWorkspace }),
    };
  });
  connection.onInitialized(() => {
    for (const feature of features) workspace.background.attempt('Starting', () => feature.initialized?.());
  });
  connection.listen();
  return workspace;
}
