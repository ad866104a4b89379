import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { problemsOf } from '../../server/src/workspace/queries/problems';
import { looksForUnused } from '../../server/src/workspace/queries/unused';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from './memory-host';

/** Short for a theory: `{ 'A.thy': 'imports B' }`. */
function expanded(path: string, text: string): string {
  return text.startsWith('imports ') ? `theory ${/(\w+)\.thy$/.exec(path)[1]} ${text} begin end` : text;
}

/** What `check` finds in `/project`, where relative paths lie. `fixed` is the text after the first fix. */
export async function checkProject(files: Record<string, string>, settings = {}) {
  const texts = Object.entries(files).map(([path, text]) => [
    path.startsWith('/') ? path : `/project/${path}`,
    expanded(path, text),
  ]);
  const workspace = new Workspace(memoryHost(Object.fromEntries(texts)));
  await workspace.configure({
    folders: [fileUri('/project')],
    settings: readSettings({ severities: { 'not-checked': 'off' }, ...settings }),
    trusted: true,
  });
  if (looksForUnused(workspace.environment.configuration.settings.severities)) workspace.indexFolders();
  const found: { summary: string; fixed?: string }[] = [];
  for (const [path, text] of texts.filter(([path]) => /^\/project\/.*(\.thy|ROOT)$/.test(path))) {
    const document = workspace.openDocument(fileUri(path), 'isabelle', 1, text);
    await workspace.snapshot().indexed();
    for (const { severity, code, start, end, fixes: [fix] = [] } of await problemsOf(
      workspace.snapshot(),
      document,
    )) {
      found.push({
        summary: `${path.slice('/project/'.length)}: ${severity} ${code} at ${text.slice(start, end)}`,
        fixed: fix && applyReplacements(fix.file?.text ?? text, fix.edits),
      });
    }
    workspace.closeDocument(document.uri);
  }
  return found;
}
