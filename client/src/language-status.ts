import * as vscode from 'vscode';
import { withoutLinks } from '../../server/src/isabelle/analysis/markup';
import type { TheoryStatus } from '../../server/src/protocol';
import { CHOOSE_ISABELLE, CHOOSE_SESSIONS } from './commands/choose-folder';
import { THEORY_LANGUAGE } from './languages';
import type { ServerLink } from './server-link';

interface StatusRow {
  readonly text: string;
  readonly detail?: string;
  readonly command?: vscode.Command;
  readonly warns?: boolean;
}

const MAX_NAMES = 3;
const FOUND_BY = {
  setting: 'from thy.isabelleHome',
  ISABELLE_HOME: 'from ISABELLE_HOME',
  PATH: 'on PATH',
  search: 'in a usual install folder',
};

const ROWS: Record<string, (status: TheoryStatus) => StatusRow | undefined> = {
  Installation: ({ isabelle }) =>
    isabelle
      ? {
          text: isabelle.release ?? 'Isabelle',
          detail: `${vscode.Uri.parse(isabelle.home).fsPath}, ${FOUND_BY[isabelle.foundBy]}`,
          command: { command: CHOOSE_ISABELLE, title: 'Change…' },
        }
      : {
          text: 'No Isabelle found',
          detail: 'using the built-in tables of Main',
          command: { command: CHOOSE_ISABELLE, title: 'Choose Folder…' },
        },
  Session: ({ session }) =>
    session
      ? {
          text: `Session ${session.name}`,
          command: {
            command: 'vscode.open',
            title: 'Open ROOT',
            arguments: [vscode.Uri.parse(session.root)],
          },
        }
      : { text: 'No session', detail: 'no ROOT file names this folder' },
  Imports({ missingImports, notChecked, isabelle }) {
    // The built-in tables stand in for these.
    const missing = missingImports.filter(({ name }) => !['Pure', 'Main', 'Complex_Main'].includes(name));
    if (missing.length === 0) return undefined;
    const names = missing.slice(0, MAX_NAMES).map(({ name }) => name);
    return {
      text: notChecked ? 'Terms not checked' : 'Import not found',
      detail: `no ${[...names, ...(missing.length > MAX_NAMES ? ['…'] : [])].join(', ')}`,
      command:
        !isabelle && missing.some(({ distribution }) => distribution)
          ? { command: CHOOSE_ISABELLE, title: 'Choose Isabelle’s Folder…' }
          : { command: CHOOSE_SESSIONS, title: 'Choose the AFP’s Folder…' },
      warns: true,
    };
  },
};

/** Shows, under `{}` in the status bar, what was found around the active theory. */
export function languageStatus(server: ServerLink): vscode.Disposable {
  const items = Object.keys(ROWS).map((name, index) => {
    // VS Code lists them by id.
    const item = vscode.languages.createLanguageStatusItem(`thy.${index}${name}`, []);
    item.name = `Isabelle ${name}`;
    return { item, rowOf: ROWS[name] };
  });
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && server.statusOf(document);
    for (const { item, rowOf } of items) {
      const row = status && rowOf(status);
      item.selector = row ? THEORY_LANGUAGE : [];
      if (!row) continue;
      item.text = withoutMarkup(row.text);
      item.detail = withoutMarkup(row.detail ?? '');
      item.command = row.command;
      item.severity = vscode.LanguageStatusSeverity[row.warns ? 'Warning' : 'Information'];
    }
  };
  return vscode.Disposable.from(
    ...items.map(({ item }) => item),
    server.onDidChangeStatus(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}

/** A name could otherwise form a link or an icon. */
export function withoutMarkup(text: string): string {
  return withoutLinks(text).replaceAll('$(', '$ (');
}
