import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The home of a real Isabelle with a heap for HOL, if the tests may use one. */
export const realIsabelle = process.env.THY_ISABELLE;

/** Enough for our own checks to read the tests' theories. */
const MAIN = String.raw`theory Main imports Pure keywords "try0" "quickcheck" "sledgehammer" :: diag begin
typedecl bool
typedecl list
judgment Trueprop :: "bool \<Rightarrow> prop" ("(_)" 5)
consts True :: bool False :: bool Nil :: list ("[]") rev :: "list \<Rightarrow> list"
  conj :: "bool \<Rightarrow> bool \<Rightarrow> bool" (infixr "\<and>" 35)
  eq :: "list \<Rightarrow> list \<Rightarrow> bool" (infix "=" 50)
end
`;

/** The files of an Isabelle whose prover is the stand-in. `isabelle` notes each call in `calls`. */
export function standInFiles({ version = 'Isabelle2024', heaps = ['HOL'], buildSeconds = 0 } = {}) {
  const server = resolve('test/support/prover/stand-in-server.cjs');
  return {
    'bin/isabelle': `#!/bin/bash
home=$(dirname "$(dirname "$0")")
echo "$*" >>"$home/calls"
case $1 in
  version) echo '${version}' ;;
  build)
    [ "$2" != -n ] || exec test -e "$home/heaps/\${!#}"
    echo "\${!#}: theory HOL.Main"
    sleep ${buildSeconds}
    mkdir -p "$home/heaps" && touch "$home/heaps/\${!#}" ;;
  vscode_server) exec -a java '${process.execPath}' '${server}' "$home" "$@" ;;
esac
`,
    'etc/symbols': '',
    ROOTS: 'src/HOL\n',
    'src/HOL/ROOT': 'session HOL = Pure + theories Main (global)\n',
    'src/HOL/Main.thy': MAIN,
    'src/Tools/VSCode/etc/options': /^Isabelle202[5-9]/.test(version) ? 'option vscode_html_output' : '',
    ...Object.fromEntries(heaps.map((name) => [`heaps/${name}`, ''])),
  };
}

export function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: name === 'bin/isabelle' ? 0o755 : 0o644 });
  }
  return folder;
}

function processes() {
  const table = execFileSync('ps', ['-Aww', '-o', 'pid=,ppid=,stat=,command='], { encoding: 'utf8' });
  return [...table.matchAll(/^\s*(\d+)\s+(\d+)\s+([^Z\s]\S*)\s+(.*)/gm)].map(
    ([, pid, parent, , command]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command,
    }),
  );
}

/** What a process has started, directly or not. */
export function descendantsOf(root: number) {
  const all = processes().filter(({ command }) => !command.startsWith('ps '));
  const found = all.filter(({ parent }) => parent === root);
  for (const { pid } of found) found.push(...all.filter(({ parent }) => parent === pid));
  return found;
}

/** The server and the ML process among those. A second `poly` only gathers statistics. */
export function proverProcesses(root: number) {
  const named = (pattern: RegExp) =>
    descendantsOf(root).findLast(({ command }) => pattern.test(command))?.pid;
  return { java: named(/^(\S*\/)?java /), poly: named(/^(\S*\/)?poly (?!.*ML_Statistics)/) };
}

export function stillRunning(earlier: { pid: number; command: string }[]) {
  const now = processes();
  return earlier.filter(({ pid, command }) =>
    now.some((each) => each.pid === pid && each.command === command),
  );
}
