import * as vscode from 'vscode';
import { switchesHtml } from '../../../server/src/isabelle/document/switches';

/** The page's script holds the LaTeX and maths libraries, so that only an open preview pays for them. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist');
  const asset = (name: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(folder, 'page', name));
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; img-src data:; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${asset('preview.css')}">
</head>
<body>
${switchesHtml(true)}
<main class="document"><p id="notice" class="notice"></p><div id="blocks"></div><div id="end-matter"></div></main>
<script nonce="${nonce}" src="${asset('preview.js')}"></script>
</body>
</html>`;
}
