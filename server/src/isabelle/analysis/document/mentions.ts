// The names in a command or a term, each with what it refers to.
import { statementsOf } from '../../inner/command-terms';
import { type NameRole, nameRoleOf } from '../../inner/name-roles';
import { occurrencesIn } from '../../inner/occurrences';
import type { Read } from '../../inner/read';
import type { Bound, Fixed, Free } from '../../inner/term';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { forEachLeaf, type LeafKind, textOf } from '../../outer/grammar/tree';
import {
  type Binding,
  type CacheKey,
  type Entry,
  type NameScope,
  resolve,
  type Space,
} from '../../semantics/names';
import { perObject } from '../../text/memo';
import type { TextRange } from '../../text/ranges';
import { shownType } from '../../print/types';
import { LEAF_SPACES } from '../navigation/lookup';
import { elaborate, type Elaboration, type ParseFilter, parseFilter, typeOfBinding } from '../../semantics';

type VariableTerm = Free | Bound | Fixed;

export interface Mention extends TextRange {
  readonly entry?: Entry;
  readonly role?: NameRole;
  readonly type?: string;
}

const LINKED_SPACES: Partial<Record<LeafKind, Space>> = { ...LEAF_SPACES, case: 'fact' };

/**
 * In order, with offsets from the start of the command. Inference is the dearest part of a page, so it gives
 * variables their types only where `infers` says so; constants always have their general ones.
 */
export function mentionsInCommand(scope: NameScope, command: Command, infers: boolean): Mention[] {
  const mentions: Mention[] = [];
  for (const statement of statementsOf(scope, command)) {
    const filter = parseFilter(scope, command, statement);
    const elaboration = infers && statement.certain ? elaborate(scope, command, statement) : undefined;
    const typeOf = elaboration && variableTypes(scope, elaboration);
    for (const { read } of statement.parts)
      for (const mention of mentionsInTerm(scope, read, filter, typeOf)) mentions.push(mention);
  }
  forEachLeaf(parseCommand(command), (leaf) => {
    const space = LINKED_SPACES[leaf.kind];
    const binding = space && resolve(scope, space, textOf(command, leaf)).at(0);
    const type =
      binding && space === 'constant' ? declaredType(scope, binding, textOf(command, leaf)) : undefined;
    if (binding)
      mentions.push({ start: leaf.start, end: leaf.end, entry: binding.entry, type, role: undefined });
  });
  return mentions.sort((a, b) => a.start - b.start);
}

export function mentionsInTerm(
  scope: NameScope,
  { root, tree }: Read,
  filter: ParseFilter = (parses) => parses,
  typeOfVariable?: (variable: VariableTerm) => string | undefined,
): Mention[] {
  const mentions: Mention[] = [];
  for (const occurrence of occurrencesIn(root, tree, (parses) => filter(parses)[0])) {
    const { start, end, node } = occurrence;
    if (!node) continue;
    const binding = 'binding' in node ? node.binding : undefined;
    const isVariable = node.kind === 'free' || node.kind === 'bound' || node.kind === 'fixed';
    const type =
      (isVariable ? typeOfVariable?.(node) : undefined) ??
      (binding && (node.kind === 'constant' || node.kind === 'fixed')
        ? declaredType(scope, binding, node.name)
        : undefined);
    mentions.push({ start, end, entry: binding?.entry, type, role: nameRoleOf(occurrence) });
  }
  return mentions;
}

const declaredTypes = perObject<CacheKey, Map<string, Map<Binding, string | undefined>>>(() => new Map());

function declaredType(scope: NameScope, binding: Binding, name: string): string | undefined {
  if (binding.entry.source) return binding.entry.type;
  // An interpretation's qualifier may give the same constant another type.
  // That of an imported constant outside locales is printed alike until the notation changes.
  const isGlobal = !binding.entry.region && binding.entry.theory !== scope.summary.theory;
  const byName = declaredTypes(isGlobal ? scope.notationKey : scope.contextKey);
  const known = byName.get(name) ?? new Map<Binding, string | undefined>();
  if (!known.has(binding))
    byName.set(name, known.set(binding, shownType(scope, typeOfBinding(scope, binding, name))));
  return known.get(binding);
}

function variableTypes(
  scope: NameScope,
  elaboration: Elaboration,
): (variable: VariableTerm) => string | undefined {
  return (variable) => {
    const type = !elaboration.clash && elaboration.typeOf(variable);
    return type ? shownType(scope, type) : undefined;
  };
}
