// Counts how often Isabelle's own proofs name each fact of the library. Completion ranks by it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolve } from '../server/src/isabelle/names/resolve';
import { scopeAtEnd } from '../server/src/isabelle/names/theory-in-context';
import { parseCommand } from '../server/src/isabelle/outer/grammar';
import { forEachLeaf, textOf } from '../server/src/isabelle/outer/grammar/tree';
import { Theory } from '../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../server/src/isabelle/symbols/builtin';
import { grouped } from '../server/src/isabelle/text/grouped';
import { libraryContext, notice } from './library-table';

/** Rarer facts are ranked by their names alone. */
const MIN_THEORIES = 3;

export async function usageTable(home: string): Promise<string> {
  const scope = scopeAtEnd(await libraryContext(home, 'Complex_Main'));
  const folder = join(home, 'src/HOL');
  const counts = new Map<string, number>();
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!path.endsWith('.thy')) continue;
    const theory = Theory.parse(readFileSync(join(folder, path), 'utf8'), builtinSymbols);
    const names = new Set<string>();
    for (let span = 0; span < theory.spans.count; span++) {
      const command = theory.command(span);
      forEachLeaf(parseCommand(command), (leaf) => leaf.kind === 'fact' && names.add(textOf(command, leaf)));
    }
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const common = [...counts.keys()].filter(
    (name) => counts.get(name)! >= MIN_THEORIES && resolve(scope, 'fact', name).length > 0,
  );
  const rows = [...grouped(common.sort(), (name) => String(counts.get(name)))]
    .sort(([a], [b]) => Number(b) - Number(a))
    .map(([count, names]) => `${count} ${names.join(' ')}\n`);
  return `${notice('A number, and the facts of Complex_Main that so many theories under src/HOL name.')}\n${rows.join('')}`;
}
