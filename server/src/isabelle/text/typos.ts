/** Whether swapping two neighbouring characters turns one word into the other. */
export function isSwap(a: string, b: string): boolean {
  const at = firstDifference(a, b);
  return at + 1 < a.length && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** Whether two different words differ by one swapped, changed, added or dropped character. */
export function isTypo(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  const at = firstDifference(a, b);
  const rest = (word: string, other: string): string => word.slice(word.length < other.length ? at : at + 1);
  return a !== b && (rest(a, b) === rest(b, a) || isSwap(a, b));
}

function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}
