import { execFileSync } from 'node:child_process';
import { type Editor, waitFor } from './support';

/** The language server among the children of this editor's extension host. */
async function serverPid(editor: Editor) {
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

/** Sends the server a signal, and lets it run again after `action` unless that killed it. */
export async function withSignalledServer(
  editor: Editor,
  signal: string,
  action: (pid: number) => Promise<void>,
) {
  const pid = await serverPid(editor);
  process.kill(pid, signal);
  try {
    await action(pid);
  } finally {
    if (signal !== 'SIGKILL') process.kill(pid, 'SIGCONT');
  }
}
