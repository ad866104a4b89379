import type { NodeStream } from './node-stream';
import { isBlank, isCommand, type TexNode, splitAt } from './nodes';
import type { Typesetting } from './typesetting';

export interface Column {
  readonly align: 'l' | 'c' | 'r';
  readonly ruledBefore: boolean;
  ruledAfter?: boolean;
}

const MAX_COLUMNS = 200;

/** Reads a specification such as `l|*{2}{c}@{}p{3cm}`. */
export function columnsOf(specification: readonly TexNode[], typesetting: Typesetting): Column[] {
  const input = typesetting.stream(specification);
  const columns: Column[] = [];
  let ruledBefore = false;
  while (input.peek() !== undefined && columns.length < MAX_COLUMNS) {
    const letter = input.match(/^[^]/)?.[0] ?? (input.next(), '');
    if (letter === '|') ruledBefore = true;
    else if (letter === '*') {
      const count = Math.min(MAX_COLUMNS, Number(input.word()) || 0);
      const repeated = input.argument();
      for (let done = 0; done < count; done++) input.unread(repeated);
    } else if (/[A-Za-z]/.test(letter)) {
      input.optional();
      columns.push({ align: /c/i.test(letter) ? 'c' : /r/i.test(letter) ? 'r' : 'l', ruledBefore });
      ruledBefore = false;
    }
  }
  if (ruledBefore && columns.length > 0) columns.at(-1)!.ruledAfter = true;
  return columns;
}

export const isRowEnd = (node: TexNode): boolean => isCommand(node, '\\', 'tabularnewline', 'cr');

const RULES = new Map([
  ...['toprule', 'midrule', 'bottomrule', 'addlinespace'].map((name) => [name, 'o'] as const),
  ...['cline', 'cmidrule', 'noalign', 'rowcolor'].map((name) => [name, 'om'] as const),
  ...['hline', 'endhead', 'endfirsthead', 'endfoot', 'endlastfoot'].map((name) => [name, ''] as const),
]);

/** Takes what may stand before a row's first cell, and says whether it draws a line. */
function readRules(row: NodeStream): boolean {
  let ruled = false;
  for (
    let node;
    (row.skipSpaces(), isCommand((node = row.peek()))) && (RULES.has(node.name) || node.name === 'par');
  ) {
    row.next();
    row.optional(/^\(/, ')');
    row.skip(RULES.get(node.name) ?? '');
    ruled ||= /line$|rule$/.test(node.name);
  }
  return ruled;
}

export function tableHtml(
  specification: readonly TexNode[],
  body: readonly TexNode[],
  typesetting: Typesetting,
): string {
  const columns = columnsOf(specification, typesetting);
  const rows = splitAt(body, isRowEnd).map((nodes, index) => {
    const row = typesetting.stream(nodes);
    // The arguments of the `\\` before it.
    if (index > 0) row.skip('so');
    return { ruled: readRules(row), nodes: row.rest() };
  });
  const closing = isBlank(rows.at(-1)!.nodes) ? rows.pop() : undefined;
  const html = rows.map(({ ruled, nodes }) => {
    let index = 0;
    const cells = splitAt(nodes, '&').map((content) => {
      const cell = typesetting.stream(content);
      cell.skipSpaces();
      let column: Column | undefined = columns[index];
      let span = 1;
      if (isCommand(cell.peek(), 'multicolumn')) {
        cell.next();
        span = Math.min(MAX_COLUMNS, Number(cell.word()) || 1);
        [column] = columnsOf(cell.argument(), typesetting);
      } else if (isCommand(cell.peek(), 'multirow')) cell.skip('momom');
      index += span;
      const classes = [
        `align-${column?.align ?? 'l'}`,
        column?.ruledBefore && 'ruled-before',
        column?.ruledAfter && 'ruled-after',
      ];
      const spanning = span > 1 ? ` colspan="${span}"` : '';
      return `<td class="${classes.filter(Boolean).join(' ')}"${spanning}>${typesetting.inline(cell.rest()).trim()}</td>`;
    });
    return `<tr${ruled ? ' class="ruled"' : ''}>${cells.join('')}</tr>`;
  });
  return `<div class="scrolls"><table${closing?.ruled ? ' class="ruled"' : ''}>${html.join('')}</table></div>`;
}
