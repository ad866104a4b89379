import { type Connection, ResponseError } from 'vscode-languageserver';
import type { AssetRequests, FileRequests } from '../protocol';
import type { Host } from '../workspace/files/host';
import { parentUri } from '../workspace/files/uris';

/** The client refuses a file that is missing or unreadable. Any other error is a fault of ours. */
function absent(error: unknown): undefined {
  if (error instanceof ResponseError) return undefined;
  throw error;
}

/** A worker has no files of its own, so it asks the client. */
export function browserHost(connection: Connection): Host {
  const ask = <Method extends keyof FileRequests>(
    method: Method,
    uri: string,
  ): Promise<FileRequests[Method]['result']> => connection.sendRequest(method, { uri });
  const stat = async (uri: string): Promise<NonNullable<FileRequests['thy/stat']['result']> | undefined> =>
    (await ask('thy/stat', uri).catch(absent)) ?? undefined;
  return {
    variables: {},
    system: 'other',
    readStatements: () => connection.sendRequest('thy/readStatements' satisfies keyof AssetRequests),
    files: {
      stat,
      read: (uri) => ask('thy/readFile', uri),
      list: async (uri) => (await ask('thy/readDirectory', uri).catch(absent)) ?? [],
      realUri: async (uri) => ((await stat(uri)) ? uri : undefined),
      async crossesLink(root, uri) {
        for (let step = uri; step.length > root.length; step = parentUri(step))
          if ((await stat(step))?.isLink) return true;
        return false;
      },
    },
  };
}
