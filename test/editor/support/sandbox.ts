import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { writeSettings } from '../../../scripts/lib/code-server.mjs';

export type Files = Record<string, string | Uint8Array>;

export interface SandboxOptions {
  /** The workspace's content, by relative path. */
  files?: Files;
  /** Content of the isolated home folder. */
  homeFiles?: Files;
  /** User settings, on top of the quiet defaults. */
  settings?: Record<string, unknown>;
  env?: Record<string, string>;
  /** Make the workspace a repository with `files` committed. */
  git?: boolean;
}

export const QUIET_SETTINGS: Record<string, unknown> = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'workbench.editor.enablePreview': false,
  'workbench.editor.empty.hint': 'hidden',
  'chat.disableAIFeatures': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'extensions.ignoreRecommendations': true,
  'extensions.autoCheckUpdates': false,
  'security.workspace.trust.startupPrompt': 'never',
  'remote.autoForwardPorts': false,
  'workbench.localHistory.enabled': false,
  'telemetry.telemetryLevel': 'off',
};

export function writeFiles(folder: string, files: Files = {}) {
  mkdirSync(folder, { recursive: true });
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A temporary workspace, home folder and editor profile, with no sight of the user's Isabelle. */
export function createSandbox(options: SandboxOptions = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'thy-')));
  const [workspace, home, profile] = ['workspace', 'home', 'profile'].map((name) => join(folder, name));
  writeFiles(workspace, options.files);
  writeFiles(home, options.homeFiles);
  writeSettings(profile, { ...QUIET_SETTINGS, 'git.enabled': Boolean(options.git), ...options.settings });

  const hidden = Object.keys(process.env).filter((name) => /^(ISABELLE_|GIT_|XDG_.*_HOME$)/.test(name));
  const env = { ...Object.fromEntries(hidden.map((name) => [name, undefined])), HOME: home, ...options.env };
  if (options.git) {
    const git = (...args: string[]) =>
      execFileSync('git', args, { cwd: workspace, env: { ...process.env, ...env }, stdio: 'pipe' });
    git('init');
    git('config', 'user.name', 'test');
    git('config', 'user.email', 'test@example.invalid');
    git('add', '.');
    git('commit', '--allow-empty', '--message', 'Start');
  }
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  return { folder, workspace, home, profile, env, remove };
}

/** An extension that a test makes up: its `package.json` fields and its files. */
export interface InlineExtension {
  manifest: { publisher: string; name: string; [field: string]: unknown };
  files?: Files;
}

export function addExtension(target: string, extension: string | InlineExtension) {
  if (typeof extension === 'string') return cpSync(extension, target, { recursive: true });
  const manifest = { version: '1.0.0', engines: { vscode: '^1.100.0' }, ...extension.manifest };
  writeFiles(target, { ...extension.files, 'package.json': JSON.stringify(manifest) });
}
