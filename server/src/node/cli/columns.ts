/** Lines with the cells aligned, two spaces apart. */
export function columns(rows: readonly (readonly string[])[]): string {
  const width = (cell: string): number => [...cell].length;
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, width(cell))));
  const line = (row: readonly string[]): string =>
    row.map((cell, index) => cell + ' '.repeat(widths[index] - width(cell))).join('  ');
  return rows.map((row) => `${line(row).trimEnd()}\n`).join('');
}
