import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { AssetRequests, FileRequests } from '../../../server/src/protocol';

/** Answers the worker's questions about files, from whatever file system the workspace has. */
export function serveFiles(client: BaseLanguageClient, extension: vscode.Uri): void {
  const { fs } = vscode.workspace;
  const answer = <Method extends keyof FileRequests>(
    method: Method,
    respond: (uri: vscode.Uri) => Promise<FileRequests[Method]['result']>,
  ): unknown => client.onRequest(method, ({ uri }: { uri: string }) => respond(vscode.Uri.parse(uri)));

  client.onRequest('thy/readStatements' satisfies keyof AssetRequests, () =>
    fs.readFile(vscode.Uri.joinPath(extension, 'symbols/statements.gz')),
  );
  answer('thy/readFile', async (uri) => fs.readFile(uri));
  answer('thy/stat', async (uri) => {
    const { type, size, mtime } = await fs.stat(uri);
    const kind = kindOf(type);
    return kind ? { kind, size, modified: mtime, isLink: isLink(type) } : null;
  });
  // The server cannot tell where a link leads, so it could not avoid a loop of linked folders.
  answer('thy/readDirectory', async (uri) =>
    (await fs.readDirectory(uri)).flatMap(([name, type]) => {
      const kind = kindOf(type);
      return kind && !(kind === 'directory' && isLink(type)) ? [{ name, kind }] : [];
    }),
  );
}

function isLink(type: vscode.FileType): boolean {
  return (type & vscode.FileType.SymbolicLink) !== 0;
}

function kindOf(type: vscode.FileType): 'file' | 'directory' | undefined {
  if (type & vscode.FileType.File) return 'file';
  return type & vscode.FileType.Directory ? 'directory' : undefined;
}
