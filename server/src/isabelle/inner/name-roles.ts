import type { Occurrence } from './occurrences';
import type { StatementKind } from './statements';

/** What Isabelle's markup calls a name in a term or type. */
export type NameRole = 'free' | 'bound' | 'skolem' | 'var' | 'const' | 'tfree' | 'tvar' | 'type' | 'class';

/** Absent for delimiters and literals. */
export function nameRoleOf({ node, notation }: Occurrence, statement?: StatementKind): NameRole | undefined {
  if (!node || notation) return undefined;
  switch (node.kind) {
    case 'free':
      return statement === 'specification' ? 'bound' : 'free';
    case 'fixed':
      return node.skolem ? 'skolem' : 'free';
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
