import { leafAt } from '../outer/grammar/tree';
import type { Occurrence } from './occurrences';
import type { Statement } from './command-terms';
import type { Fixed } from './term';

/** What Isabelle's markup calls a name in a term or type. */
export type NameRole = 'free' | 'bound' | 'skolem' | 'var' | 'const' | 'tfree' | 'tvar' | 'type' | 'class';

/** The variables after the `for` of one equation are quantified. */
function isOfEquation({ binding: { entry } }: Fixed, statement?: Statement): boolean {
  if (statement?.kind !== 'specification' || !entry.source) return false;
  return leafAt(statement.branch, entry.offset)?.ancestors.some(({ kind }) => kind === 'equation') ?? false;
}

/** Absent for delimiters and literals. */
export function nameRoleOf({ node, notation }: Occurrence, statement?: Statement): NameRole | undefined {
  if (!node || notation) return undefined;
  switch (node.kind) {
    case 'free':
      return statement?.kind === 'specification' ? 'bound' : 'free';
    case 'fixed':
      return node.skolem ? 'skolem' : isOfEquation(node, statement) ? 'bound' : 'free';
    case 'bound':
      // A pattern's variables are all alike: rules know nothing of binding.
      return statement?.kind === 'translation' ? 'free' : 'bound';
    case 'schematic':
      return 'var';
    case 'constant':
      return 'const';
    case 'typeVariable':
      return node.name[0] === '?' ? 'tvar' : 'tfree';
    case 'literal':
      return undefined;
    default:
      return node.kind;
  }
}
