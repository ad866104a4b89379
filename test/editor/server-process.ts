import { execFileSync } from 'node:child_process';
import { type Editor, waitFor } from './support';

/** The language server among the children of this editor's extension host. */
export async function serverPid(editor: Editor) {
  const host = await editor.evaluate(() => process.pid);
  return waitFor('the server', () => {
    const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split(
      '\n',
    );
    const row = rows
      .map((line) => line.trim().split(/\s+/))
      .find(
        ([, parent, ...args]) =>
          Number(parent) === host && args.some((arg) => arg.endsWith('dist/server.js')),
      );
    return row && Number(row[0]);
  });
}
