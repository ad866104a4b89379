import { lineAnchor } from './frame';

const PLACED = /(<\w+(?: class="[^"]*"| value="\d+")?) data-line="(\d+)"(?: data-last-line="\d+")?([^>]*>)/g;

/**
 * Joins a theory's blocks, and gives every source line an anchor. A line with no element of its own, be it within a
 * paragraph or left out, has its anchor in the last element before it.
 */
export function withLineAnchors(
  blocks: readonly string[],
  firstLines: readonly number[],
  lineCount: number,
): string {
  const pieces = [''];
  /** The last line that has an element, and the piece that takes the anchors of the lines after it. */
  let last = -1;
  let holder = 0;
  const anchorsUpTo = (end: number): void => {
    for (let line = last + 1; line < end; line++) pieces[holder] += `<a id="${lineAnchor(line)}"></a>`;
  };
  for (const [index, html] of blocks.entries()) {
    let done = 0;
    for (const { 0: tag, 1: head, 2: relative, 3: tail, index: at } of html.matchAll(PLACED)) {
      const line = firstLines[index] + Number(relative);
      const before = html.slice(done, at) + head;
      done = at + tag.length;
      if (line <= last) pieces.push(before + tail);
      else {
        anchorsUpTo(line);
        last = line;
        holder = pieces.push(`${before} id="${lineAnchor(line)}"${tail}`) - 1;
      }
    }
    pieces.push(`${html.slice(done)}\n`);
  }
  anchorsUpTo(lineCount);
  return pieces.join('');
}
