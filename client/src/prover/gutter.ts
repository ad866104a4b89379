import * as vscode from 'vscode';
import type { LineRun, LineState } from '../../../server/src/protocol';
import type { ServerLink } from '../server-link';
import { isTheory, type ProverLink } from './link';

/** Lines beyond each edge of the screen that are marked too, so that a little scrolling shows no gap. */
const MARGIN = 30;

/** In colours that suit light and dark themes. The shapes differ too. */
const LOOKS: Record<LineState, { colour: string; shape: string }> = {
  waiting: { colour: '#8b949e', shape: 'M13 1h2v3h-2zM13 7h2v3h-2zM13 13h2v3h-2z' },
  running: { colour: '#a371f7', shape: 'M6 3l9 6-9 6z' },
  failed: {
    colour: '#e5484d',
    shape: 'M7 3.5l3.5 3.5 3.5-3.5 2 2-3.5 3.5 3.5 3.5-2 2-3.5-3.5-3.5 3.5-2-2 3.5-3.5-3.5-3.5z',
  },
  sorry: { colour: '#d4930d', shape: 'M11 4l5 5-5 5-5-5z' },
  done: { colour: '#3fa55b', shape: 'M13 0h2v18h-2z' },
};

/** One decoration type for each state, and what each editor was last given. */
class Layer implements vscode.Disposable {
  private readonly types: [LineState, vscode.TextEditorDecorationType][];
  private readonly painted = new WeakMap<
    vscode.TextEditor,
    { runs: readonly LineRun[]; lineCount: number }
  >();

  constructor(optionsOf: (look: (typeof LOOKS)[LineState]) => vscode.DecorationRenderOptions) {
    this.types = Object.entries(LOOKS).map(([state, look]) => [
      state as LineState,
      vscode.window.createTextEditorDecorationType({
        ...optionsOf(look),
        rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      }),
    ]);
  }

  runsIn(editor: vscode.TextEditor): readonly LineRun[] {
    return this.painted.get(editor)?.runs ?? [];
  }

  paint(editor: vscode.TextEditor, runs: readonly LineRun[]): void {
    const { lineCount } = editor.document;
    const before = this.painted.get(editor) ?? { runs: [], lineCount };
    for (const [state, type] of this.types) {
      const [old, now] = [before.runs, runs].map((each) => each.filter((run) => run.state === state));
      // The window moves decorations along with their lines.
      const mayHaveMoved = old.length > 0 && lineCount !== before.lineCount;
      if (mayHaveMoved || JSON.stringify(old) !== JSON.stringify(now))
        editor.setDecorations(
          type,
          now.map(({ first, last }) => new vscode.Range(first, 0, last, 0)),
        );
    }
    this.painted.set(editor, { runs, lineCount });
  }

  dispose(): void {
    for (const [, type] of this.types) type.dispose();
  }
}

/** Shows how far the prover has come: in the gutter for the lines on screen, and in the overview ruler for all. */
export function proofProgress(server: ServerLink, prover: ProverLink): vscode.Disposable {
  const gutter = new Layer(({ colour, shape }) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 18"><path fill="${colour}" d="${shape}"/></svg>`;
    return {
      gutterIconPath: vscode.Uri.parse(`data:image/svg+xml;base64,${btoa(svg)}`),
      gutterIconSize: 'contain',
    };
  });
  const ruler = new Layer(({ colour }) => ({
    overviewRulerColor: `${colour}a0`,
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  }));

  async function update(editor: vscode.TextEditor): Promise<void> {
    const { document, visibleRanges } = editor;
    if (!isTheory(document)) return;
    const lines = visibleRanges.map(({ start, end }, index) => ({
      first: start.line - (index === 0 ? MARGIN : 0),
      last: end.line + (index === visibleRanges.length - 1 ? MARGIN : 0),
    }));
    const isRunning = (): boolean => prover.report.state === 'running';
    const progress =
      isRunning() && (await server.request('thy/proofProgress', { uri: document.uri.toString(), lines }));
    const shown = isRunning() && progress ? progress : { lines: [], overview: [], version: document.version };
    if (shown.version !== document.version) return;
    gutter.paint(editor, shown.lines);
    ruler.paint(editor, shown.overview);
  }
  const updateAll = (): void => vscode.window.visibleTextEditors.forEach((editor) => void update(editor));

  /** Whatever the server is busy with, no line from an edit on may look done. */
  function forget({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const line = contentChanges.reduce((least, { range }) => Math.min(least, range.start.line), Infinity);
    for (const editor of vscode.window.visibleTextEditors) {
      const runs = editor.document === document ? gutter.runsIn(editor) : [];
      const last = runs.at(-1)?.last ?? -1;
      if (last < line) continue;
      const kept = runs
        .filter(({ first }) => first < line)
        .map((run) => ({ ...run, last: Math.min(run.last, line - 1) }));
      const first = kept.at(-1)?.state === 'waiting' ? kept.pop()!.first : Math.max(line, runs[0].first);
      gutter.paint(editor, [...kept, { first, last, state: 'waiting' }]);
    }
  }

  return vscode.Disposable.from(
    gutter,
    ruler,
    prover.onDidChange(updateAll),
    vscode.window.onDidChangeVisibleTextEditors(updateAll),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => void update(textEditor)),
    vscode.workspace.onDidChangeTextDocument(forget),
  );
}
