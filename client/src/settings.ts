import * as vscode from 'vscode';

export interface Settings {
  readonly showGlyphs: boolean;
  readonly glyphFont: string;
  readonly encodeOnSave: boolean;
  readonly abbreviations: Readonly<Record<string, unknown>>;
  readonly typing: {
    readonly replaceAbbreviations: boolean;
    readonly replaceNames: boolean;
    readonly encodeGlyphs: boolean;
    readonly atomicSymbols: boolean;
  };
}

let cached: Settings | undefined;

/** Cached, because they are needed at every key. */
export function settings(): Settings {
  if (cached) return cached;
  const section = vscode.workspace.getConfiguration('thy');
  const on = (key: string): boolean => section.get(key) !== false;
  return (cached = {
    showGlyphs: on('showGlyphs'),
    glyphFont: String(section.get('glyphFont') ?? ''),
    encodeOnSave: on('encodeOnSave'),
    abbreviations: { ...section.get<object>('abbreviations') },
    typing: {
      replaceAbbreviations: on('typing.replaceAbbreviations'),
      replaceNames: on('typing.replaceNames'),
      encodeGlyphs: on('typing.encodeGlyphs'),
      atomicSymbols: on('typing.atomicSymbols'),
    },
  });
}

export function onSettingsChange(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (!event.affectsConfiguration('thy')) return;
    cached = undefined;
    listener();
  });
}

/** Changes the setting where it takes effect. */
export async function updateSetting(key: string, value: unknown): Promise<void> {
  const section = vscode.workspace.getConfiguration('thy');
  const { workspaceValue, defaultValue } = section.inspect(key) ?? {};
  if (workspaceValue !== undefined) await section.update(key, value, vscode.ConfigurationTarget.Workspace);
  else
    await section.update(key, value === defaultValue ? undefined : value, vscode.ConfigurationTarget.Global);
}
