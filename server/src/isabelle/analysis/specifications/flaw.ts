// What Isabelle rejects in a command, though its terms have types.
import type { Statement } from '../../inner/command-terms';
import type { Term as PreTerm } from '../../inner/term';
import { stripComb, type Term } from '../../logic/term';
import type { Command } from '../../outer/command';
import type { Elaboration } from '../../semantics';
import { isExplained, isLibraryTheory, type NameScope, openingOf, severityOf } from '../../semantics/names';
import type { Replacement, TextRange } from '../../text/ranges';
import { showsSlip } from '../checks/names/near';

export interface Elaborated {
  readonly scope: NameScope;
  readonly command: Command;
  readonly statement: Statement;
  readonly elaboration: Elaboration;
}

/** Its range counts from the start of the command, and its texts are encoded. */
export interface Flaw extends TextRange {
  readonly message: string;
  readonly code?: 'ambiguous-term';
  /** An error unless it is given. */
  readonly severity?: 'warning' | 'error';
  /** What may stand in its place. */
  readonly replacements?: readonly string[];
  readonly fix?: { readonly title: string; readonly edits: readonly Replacement[] };
  /** It explains a clash of types in the same statement, and stands for it. */
  readonly causesClash?: boolean;
}

/** Where a part of a term was written. An operator is its own delimiter. */
export function rangeOf({ elaboration, statement }: Elaborated, term: Term): TextRange {
  const source: PreTerm | undefined =
    elaboration.sourceOf(term) ?? elaboration.sourceOf(stripComb(term).head);
  const delimiter =
    source && 'notation' in source && source.notation?.delimiters.find((one) => one.end > one.start);
  const { start, end } = delimiter || (source ?? statement.parts[0].leaf);
  return { start, end };
}

const MAX_QUOTED = 40;

/** A part of a term as it was written, for a message. */
export function quoted(site: Elaborated, term: Term): string {
  const { start, end } = rangeOf(site, term);
  const text = site.command.text.slice(start, end).replace(/\s+/g, ' ');
  const isBalanced = text.split('(').length === text.split(')').length;
  return text.length <= MAX_QUOTED && isBalanced ? `\`${text}\`` : 'This';
}

/** A qualifier that ML demands is not needed within its own block, and `hide_const` may have hit a namesake. */
function mayBeInReach(scope: NameScope, name: string): boolean {
  const namesakes = scope.all('bindings', name).filter(({ space }) => space === 'constant');
  const isHidden = scope.all('hidings', name).some(({ theory }) => !isLibraryTheory(scope.imports, theory));
  if (isHidden) return true;
  return namesakes.some(({ entry }) => entry.path && entry.theory === scope.summary.theory);
}

/** A flaw that rests on these names being variables, as far as an open name space lets it be told. */
export function unlessConstants(scope: NameScope, names: readonly string[], flaw: Flaw): Flaw[] {
  const severities = names.map((name) => {
    const opening = openingOf(scope, 'constant', name);
    return severityOf(
      opening,
      !isExplained(scope, opening) && flaw.replacements?.some((near) => showsSlip(near, name)),
    );
  });
  if (severities.includes(undefined) || names.some((name) => mayBeInReach(scope, name))) return [];
  return [severities.includes('warning') ? { ...flaw, severity: 'warning' } : flaw];
}

export function didYouMean(names: readonly string[]): string {
  return names.length === 0 ? '' : ` Did you mean ${names.map((name) => `\`${name}\``).join(' or ')}?`;
}
