/** V8 makes slices of this length and more point into their source. */
const SHORTEST_SLICE = 13;

/** An equal string that does not keep the text it was cut from alive. It is flat, so it reads and compares faster too. */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : [text[0], text.slice(1)].join('');
}
