import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { Prover } from '../../../server/src/prover/prover';
import { verdictOn } from '../../../server/src/prover/verdict';
import { readSettings } from '../../../server/src/workspace/environment/settings';
import { fileUri } from '../../../server/src/workspace/files/uris';
import { Workspace } from '../../../server/src/workspace/workspace';
import { driveRoot, macOS, memoryHost, networkShare, windows } from '../../support/memory-host';
import { standInFiles } from '../../support/prover/installation';

/** An Isabelle that fails every theory, and spells URIs as Java does. */
function simulatedProcess({ args }) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  let end;
  const exit = new Promise((resolve) => (end = resolve));
  const server = createMessageConnection(input, output);
  let opened: string;
  server.onRequest((method) => {
    if (method !== 'initialize')
      setImmediate(() => {
        const uri = decodeURI(opened).replace(/\/(\w)%3A/, (_, drive) => `/${drive.toUpperCase()}:`);
        const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 3 } };
        void server.sendNotification('textDocument/publishDiagnostics', {
          uri,
          diagnostics: [{ range, message: 'Bad' }],
        });
        void server.sendNotification('PIDE/decoration', { uri, entries: [] });
      });
    return {};
  });
  server.onNotification('textDocument/didOpen', ({ textDocument }) => void (opened = textDocument.uri));
  server.listen();
  if (args.includes('version'))
    output.write('Isabelle2025-1\r\n', () => setImmediate(() => end({ code: 0 })));
  return {
    exit,
    write: (data) => input.write(data),
    onOutput: (listener) => output.on('data', listener),
    onErrorOutput: () => undefined,
    memory: async () => undefined,
    stop: async () => end({}),
  };
}

test.for([
  {
    platform: windows,
    program: /^c:\\Users\\Me\\Isabelle\\contrib\\cygwin\\bin\\bash.exe$/i,
    tool: /^\/cygdrive\/c\/Users\/Me\/Isabelle\/bin\/isabelle$/,
    directory: '/cygdrive/c/Users/Me/project/my work',
  },
  {
    platform: driveRoot,
    program: /^\w:\\.*\\bash.exe$/,
    tool: /^\/cygdrive\/[a-z]\/.*bin\/isabelle$/,
    directory: '/cygdrive/p/my work',
  },
  {
    platform: networkShare,
    program: /^\\\\server\\Share\\Isabelle\\.*bash.exe$/,
    tool: /^\/\/server\/Share\/Isabelle\/bin\/isabelle$/,
    directory: '//server/Share/project/my work',
  },
  {
    platform: macOS,
    program: /^\/Users\/.*\/Isabelle\/bin\/isabelle$/,
    directory: '/Users/Zoë/project/my work'.normalize('NFD'),
  },
])(
  'starts Isabelle on $platform.name, and understands its URIs',
  async ({ platform, program, tool, directory }) => {
    const installed = Object.entries({ ...standInFiles(), 'contrib/cygwin/bin/bash.exe': '' });
    const files = [
      ...installed.map(([name, text]) => [`/Isabelle/${name}`, text]),
      ['/project/my work/ROOT', 'session Mine = HOL + theories A'],
    ];
    const started = [];
    const host = {
      ...memoryHost(
        Object.fromEntries(files.map(([path, text]) => [platform.path(path), text])),
        {},
        platform,
      ),
      startProcess: (command) => (started.push(command), simulatedProcess(command)),
    };
    const workspace = new Workspace(host);
    await workspace.configure({
      folders: [],
      settings: readSettings({ isabelleHome: platform.path('/Isabelle') }),
      trusted: true,
    });
    const uri = fileUri(platform.path('/project/my work/A.thy'));
    const document = workspace.openDocument(
      uri,
      'isabelle',
      1,
      'theory A imports Main begin\r\nthm x\r\nend',
    );
    const prover = new Prover(workspace);
    onTestFinished(() => prover.stop());
    prover.start(document, { log: () => undefined, mayBuild: async () => false });

    await expect
      .poll(() => prover.status.cause ?? (prover.session && verdictOn(prover.session, document).text), {
        timeout: 10_000,
      })
      .toBe('1 error');
    const { args } = started.at(-1);
    expect(started.at(-1).program).toMatch(program);
    const inCygwin = tool ? ['-l', expect.stringMatching(tool)] : [];
    expect(args.slice(0, args.indexOf('-o'))).toEqual([
      ...inCygwin,
      'vscode_server',
      '-n',
      '-l',
      'HOL',
      '-d',
      directory,
    ]);
    expect(args).toContain('vscode_html_output=true');
  },
);
