import { type Connection, ErrorCodes, type InitializeResult, ResponseError } from 'vscode-languageserver';
import { name, version } from '../../package.json';
import { FEATURES } from './features';
import { Channel, logFailure, shutDownError } from './features/channel';
import type { Feature } from './features/feature';
import { Progress } from './features/progress';
import { Prover } from './prover/prover';
import type { Host } from './workspace/files/host';
import { Workspace } from './workspace/workspace';

export function startServer(connection: Connection, host: Host): Workspace {
  const workspace = new Workspace(host, (task, error) => logFailure(connection, task, error));
  let features: readonly Feature[] = [];
  let phase: 'starting' | 'running' | 'shut down' = 'starting';
  const outOfPhase = (): ResponseError | undefined => {
    if (phase === 'starting')
      return new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.');
    return phase === 'running' ? undefined : shutDownError();
  };
  // The features add their handlers at `initialize`, so until then this one gets every request.
  connection.onRequest(
    (method) => outOfPhase() ?? new ResponseError(ErrorCodes.MethodNotFound, `There is no method ${method}.`),
  );
  connection.onShutdown(() => {
    const error = outOfPhase();
    if (error) throw error;
    phase = 'shut down';
  });
  connection.onInitialize((params): InitializeResult => {
    if (phase !== 'starting')
      throw new ResponseError(ErrorCodes.InvalidRequest, 'initialize may be sent only once.');
    const client = params.capabilities;
    if (!client) throw new ResponseError(ErrorCodes.InvalidParams, 'initialize: "capabilities" is missing.');
    phase = 'running';
    const channel = new Channel(connection, workspace, () => phase === 'shut down');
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
