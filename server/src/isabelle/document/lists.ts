// Isabelle's Markdown-like lists, which are made by markers and indentation.

export const LIST_ENVIRONMENTS: ReadonlyMap<string, string> = new Map([
  ['item', 'itemize'],
  ['enum', 'enumerate'],
  ['descr', 'description'],
]);

const ITEM = /^([ \t]*)\\<\^(item|enum|descr)>[ \t]*/;

/**
 * Turns marked lines into LaTeX's lists. A paragraph stays in a list if it is indented at least as far as
 * the marker, and two blank lines end all lists. Each line keeps its number.
 */
export function withLists(latex: string): string {
  const open: { indent: number; environment: string }[] = [];
  let output = '';
  const closeWhile = (closes: (list: (typeof open)[number]) => boolean): void => {
    while (open.length > 0 && closes(open.at(-1)!)) output += `\\end{${open.pop()!.environment}}`;
  };
  let blanks = 0;
  for (const line of latex.split('\n')) {
    const indent = line.search(/\S/);
    const item = ITEM.exec(line);
    if (indent < 0 && blanks > 0) closeWhile(() => true);
    if (item) {
      const environment = LIST_ENVIRONMENTS.get(item[2])!;
      closeWhile(
        (list) => list.indent > indent || (list.indent === indent && list.environment !== environment),
      );
      if (open.at(-1)?.indent !== indent) {
        open.push({ indent, environment });
        output += `\\begin{${environment}}`;
      }
    } else if (indent >= 0 && blanks > 0) closeWhile((list) => list.indent > indent);
    output += `${item ? `\\item ${line.slice(item[0].length)}` : line}\n`;
    blanks = indent < 0 ? blanks + 1 : 0;
  }
  closeWhile(() => true);
  return output;
}
