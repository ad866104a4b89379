import { spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import type { CommandLine, ProcessExit, ProcessTree } from '../workspace/files/processes';

/** Isabelle puts each of its processes in a session of its own, so an inherited variable is what they have in common. */
const TAG = 'THY_PROVER_RUN';
/** How long the output of a program that has ended may stay open, held by a process that it left behind. */
const LAST_OUTPUT_MS = 200;

/**
 * Answers each line with the resident kilobytes of the tagged processes, and ends them when its input closes. The
 * system closes that even if we are killed. Linux and Cygwin have /proc, and macOS has `ps -E`.
 */
const WATCHDOG = `
trap '' PIPE INT HUP
PATH=/usr/bin:/bin:$PATH
run=$1
if [ -e /proc/self/environ ]; then
  tagged() { grep -lsaF "${TAG}=$run" /proc/[0-9]*/environ | cut -d/ -f3; }
  resident() { awk '/^VmRSS/ { print $2 }' "/proc/$1/status"; }
else
  tagged() { ps -AEww -o pid=,command= | awk -v run="$run" 'index($0, "${TAG}" "=" run) { print $1 }'; }
  resident() { ps -o rss= -p "$1"; }
fi
while read -r _; do
  for pid in $(tagged); do resident "$pid"; done | awk '{ sum += $1 } END { print sum + 0 }'
done
left=$(tagged)
[ -z "$left" ] || kill -TERM $left
for try in $(seq 60); do
  left=$(tagged)
  [ -n "$left" ] || exit
  [ "$try" -lt 20 ] || kill -KILL $left
  sleep 0.1
done
`;

export function startProcess({ program, args, bash }: CommandLine): ProcessTree {
  const run = crypto.randomUUID();
  // Not in our folder, which may be a workspace, nor in our group, which may be killed as a whole.
  const options = { cwd: tmpdir(), detached: true, windowsHide: true };
  const watchdog = spawn(bash, ['-c', WATCHDOG, 'watchdog', run], {
    ...options,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const child = spawn(program, args, {
    ...options,
    detached: process.platform !== 'win32',
    env: { ...process.env, [TAG]: run },
  });
  // A process that has ended is reported by its exit, not by a failed write.
  for (const { stdin } of [watchdog, child]) stdin.on('error', () => undefined);
  const swept = new Promise<void>((resolve) =>
    watchdog.on('error', () => resolve()).on('exit', () => resolve()),
  );
  const sizes = createInterface({ input: watchdog.stdout })[Symbol.asyncIterator]();
  const exit = new Promise<ProcessExit>((resolve) => {
    child.on('error', ({ message }) => resolve({ cause: message }));
    child.on('exit', (code, signal) => {
      const ended = (): void => resolve({ code: code ?? undefined, cause: signal ?? undefined });
      child.on('close', ended);
      setTimeout(ended, LAST_OUTPUT_MS).unref();
    });
  });
  async function stop(): Promise<void> {
    child.stdin.end();
    watchdog.stdin.end();
    await swept;
    child.kill('SIGKILL');
  }
  void exit.then(stop);
  return {
    exit,
    stop,
    write: (data) => void child.stdin.write(data),
    onOutput: (listener) => void child.stdout.on('data', listener),
    onErrorOutput: (listener) => void child.stderr.setEncoding('utf8').on('data', listener),
    async memory() {
      watchdog.stdin.write('\n');
      return Number((await sizes.next()).value) * 1024 || undefined;
    },
  };
}
