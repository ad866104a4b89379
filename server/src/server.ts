import type { Connection, InitializeResult } from 'vscode-languageserver';
import { name, version } from '../../package.json';
import { codeActions } from './features/code-actions';
import { completion } from './features/completion';
import { configuration } from './features/configuration';
import { diagnostics } from './features/diagnostics';
import { display } from './features/display';
import { documents } from './features/documents';
import type { Feature, FeatureContext } from './features/feature';
import { highlights } from './features/highlights';
import { hover } from './features/hover';
import { navigationFeatures } from './features/navigation';
import { status } from './features/status';
import { structureFeatures } from './features/structure';
import { symbolCompletion } from './features/symbols/completion';
import { symbolHover } from './features/symbols/hover';
import type { Host } from './workspace/files/host';
import { Workspace } from './workspace/workspace';

export function startServer(connection: Connection, host: Host): Workspace {
  const workspace = new Workspace(host);
  const features: Feature[] = [];
  connection.onInitialize((params): InitializeResult => {
    const session: FeatureContext = {
      connection,
      workspace,
      client: params.capabilities,
      options: params.initializationOptions ?? {},
    };
    const factories = [
      documents,
      diagnostics,
      codeActions,
      display,
      status,
      symbolHover,
      symbolCompletion,
      ...structureFeatures,
      ...navigationFeatures,
    ];
    const providers = factories.map((create) => create(session));
    features.push(
      configuration(session, params),
      ...providers,
      ...[hover, completion, highlights].map((gather) => gather(session, providers)),
    );
    return {
      serverInfo: { name, version },
      capabilities: Object.assign({}, ...features.map((feature) => feature.capabilities)),
    };
  });
  connection.onInitialized(() => features.forEach((feature) => feature.initialized?.()));
  connection.listen();
  return workspace;
}
