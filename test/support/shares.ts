const count = (outcomes: boolean[]) => outcomes.filter(Boolean).length;

export const share = (outcomes: boolean[]) => count(outcomes) / outcomes.length;

export function printShares(title: string, measures: Record<string, boolean[]>) {
  const rows = Object.entries(measures).map(([name, all]) => `${name} ${count(all)} of ${all.length}`);
  console.log(`${title}: ${rows.join('; ')}`);
}
