import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, vi } from 'vitest';
import { nodeHost } from '../../../server/src/node/host';
import { startSession } from '../../support/lsp';
import { requirePosix } from '../../support/platform';
import { realIsabelle, standInFiles, writeFiles } from '../../support/prover/installation';

export const theory = (name: string, body: string, imports = 'Main') =>
  `theory ${name} imports ${imports} begin\n${body}\nend\n`;

export const LOOP = 'apply (tactic \\<open>fn st => let fun loop x = loop x in loop st end\\<close>)';
export const failingAfter = (seconds: number) =>
  `by (tactic \\<open>fn _ => (OS.Process.sleep (seconds ${seconds.toFixed(1)}); Seq.empty)\\<close>)`;

/** Declares the cases once for the stand-in, and once for the Isabelle of THY_ISABELLE. */
export function withEachProver(cases: (home: string | undefined) => void) {
  describe('the stand-in', () => cases(undefined));
  describe.skipIf(!realIsabelle)('the Isabelle of THY_ISABELLE', { timeout: 600_000 }, () =>
    cases(realIsabelle),
  );
}

/** A workspace on disk, and an Isabelle: the one at `home`, or a stand-in. */
export function place({ home = undefined as string | undefined, files = {}, standIn = {} } = {}) {
  requirePosix('bash');
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'thy-prover-')));
  onTestFinished(() => rmSync(base, { recursive: true, force: true }));
  const isabelleHome = home ?? writeFiles(join(base, 'Isabelle'), standInFiles(standIn));
  const log = join(isabelleHome, 'calls');
  const timeout = home ? 240_000 : 20_000;
  return {
    isabelleHome,
    folder: writeFiles(join(base, 'my work'), { 'README.md': '', ...files }),
    calls: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
    eventually: <T>(read: () => T) => expect.poll(read, { timeout, interval: 20 }),
    until: <T>(read: () => T) => vi.waitUntil(read, { timeout, interval: 20 }),
  };
}

export async function proving({ settings = {}, options = {}, capabilities = undefined, ...where } = {}) {
  const { isabelleHome, folder, ...helpers } = place(where);
  const session = await startSession({
    host: nodeHost,
    folders: [folder],
    capabilities,
    settings: { isabelleHome, prover: { enabled: true }, ...settings },
    options: { notifications: true, ...options },
  });
  const sent = (wanted: string) =>
    session.notifications.filter(({ method }) => method === wanted).map(({ params }) => params);
  const status = () => sent('thy/prover').at(-1);
  onTestFinished(() => session.client.sendNotification('thy/stopProver', {}));

  async function open(name: string, text: string) {
    const document = await session.open(text, join(folder, name));
    const { uri } = document;
    let version = 1;
    const verdicts = () =>
      sent('thy/prover').flatMap((report) => report.verdicts.filter((each) => each.uri === uri));
    const positionOf = (part: string) => {
      const lines = document.textIn().slice(0, document.textIn().lastIndexOf(part)).split('\n');
      return { line: lines.length - 1, character: lines.at(-1).length };
    };
    return {
      ...document,
      verdicts,
      positionOf,
      /** Of the current version. */
      verdict: () => status()?.verdicts.find((each) => each.uri === uri && each.version === version)?.text,
      problems: async () =>
        (await document.diagnostics()).map(
          ({ range, code, message }) => `${range.start.line} ${code}: ${message}`,
        ),
      replace(old: string, text: string) {
        const start = document.textIn().lastIndexOf(old);
        expect(start).toBeGreaterThanOrEqual(0);
        version++;
        return document.change(start, start + old.length, text);
      },
      close: () => session.client.sendNotification('textDocument/didClose', { textDocument: { uri } }),
      progress: async (first = 0, last = 100) =>
        (await session.client.sendRequest('thy/proofProgress', { uri, lines: [{ first, last }] }))?.lines.map(
          (run) => `${run.first}-${run.last} ${run.state}`,
        ),
      async goalsAt(part: string, margin = 80) {
        const seen = sent('thy/goals').length;
        await session.client.sendNotification('thy/followGoals', {
          at: { uri, position: positionOf(part), margin },
        });
        const latest = () => sent('thy/goals').slice(seen).at(-1)?.goals;
        await helpers.until(() => latest()?.line === positionOf(part).line && !latest().pending);
        return latest;
      },
    };
  }
  return {
    ...session,
    ...helpers,
    isabelleHome,
    folder,
    sent,
    status,
    open,
    messages: () => sent('window/showMessage').map(({ message }) => message),
  };
}
