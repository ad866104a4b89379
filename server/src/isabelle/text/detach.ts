/** V8 makes slices of this length and more point into their source. */
const SHORTEST_SLICE = 13;

/** An equal string that does not keep the text it was cut from alive. */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
