/** Fields that point to other items. Those are compared first and kept if equal, so identity decides. */
const REFERENCES = new Set(['theory', 'parent', 'region', 'within', 'qualifiedOutside', 'entry']);

/** Whether two items, or two of their fields, say the same. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const fields = Object.entries(a);
  const other = b as Record<string, unknown>;
  return (
    fields.length === Object.keys(b).length &&
    fields.every(([key, value]) =>
      REFERENCES.has(key) ? value === other[key] : sameValue(value, other[key]),
    )
  );
}
