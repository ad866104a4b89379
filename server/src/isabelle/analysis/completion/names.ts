import type { DeclarationKind, Space } from '../../names/declarations/reading';
import { candidatesAt } from '../../names/candidates';
import type { NameScope } from '../../names/name-scope';
import { shownType } from '../../print/types';
import { typeOfBinding } from '../../semantics';
import type { Binding } from '../../names/table';
import { scopeOfOffset } from '../../names/theory-in-context';
import { expectedInTerm, slotAt } from '../navigation/expected-names';
import { fragmentAt } from '../navigation/fragments';
import { decode, encode } from '../../symbols/codec';
import type { Theory } from '../../outer/theory';
import { isName } from '../../outer/token-content';
import { tokenize } from '../../outer/tokenizer';
import type { CandidateKind, CompletionCandidate } from './candidate';
import type { CompletionContext } from './context';

const MAX_ITEMS = 100;
/** A type may take reading a whole locale. Those further down get theirs as typing brings them up. */
const MAX_INFERRED = 12;

const ITEM_KINDS: Partial<Record<DeclarationKind | Space, CandidateKind>> = {
  fact: 'Property',
  case: 'Property',
  function: 'Function',
  predicate: 'Function',
  constructor: 'Constructor',
  field: 'Field',
  parameter: 'Variable',
  variable: 'Variable',
  skolem: 'Variable',
  type: 'Class',
  locale: 'Module',
  class: 'Interface',
  method: 'Method',
  attribute: 'Method',
  bundle: 'Module',
};

export async function nameCandidates(caret: CompletionContext): Promise<CompletionCandidate[]> {
  const { theory, offset, name: word, trigger } = caret;
  const { source, symbols } = theory;
  const fragment = word && fragmentAt(theory, word.start);
  const slot = fragment && slotAt(fragment, word.start);
  if (!slot) return [];
  const inTerm = 'leaf' in slot;
  const quotedFrom = inTerm ? undefined : slot.quotedFrom;
  const range = { start: quotedFrom ?? word.start, end: offset };
  const written = source.slice(range.start, offset);
  const typed = encode(written, symbols);
  // One letter in a term is a variable; a list would only be in the way.
  if (inTerm && trigger && /^(.|\\<\w+>)$/.test(typed)) return [];
  const context = await caret.withImports();
  if (!context) return [];
  const scope = scopeOfOffset(context, range.start);
  const expected = inTerm ? expectedInTerm(scope, fragment, slot, range) : { space: slot.space, bound: [] };
  if (!expected) return [];
  const bound = expected.bound.filter((name) => name.startsWith(typed));
  const declared = candidatesAt(scope, expected.space, typed, MAX_ITEMS).filter(
    ({ name }) => !bound.includes(name),
  );
  return [...bound.map((name) => ({ name, binding: undefined })), ...declared]
    .slice(0, MAX_ITEMS)
    .map(({ name, binding }, index): CompletionCandidate => {
      const bare = quotedFrom !== undefined || inTerm || isOneName(theory, name);
      return {
        label: decode(name, symbols),
        kind: binding
          ? (ITEM_KINDS[binding.isDerived ? binding.space : binding.entry.kind] ?? 'Constant')
          : 'Variable',
        detail: decode(
          binding ? detailOf(scope, name, binding, index < MAX_INFERRED) : 'bound variable',
          symbols,
        ),
        filterText: written + name.slice(typed.length),
        sortText: `n${String(index).padStart(3, '0')}`,
        range,
        text: bare ? name : `"${name.replace(/["\\](?!<)/g, '\\$&')}"`,
      };
    });
}

function detailOf(scope: NameScope, name: string, binding: Binding, infers: boolean): string {
  const { entry, space, isDerived } = binding;
  const inferred = infers && space === 'constant' && shownType(scope, typeOfBinding(scope, binding, name));
  const type = inferred || (!isDerived && entry.type);
  return type ? `${type} (${entry.theory.name})` : entry.theory.name;
}

function isOneName({ syntax, symbols }: Theory, name: string): boolean {
  const tokens = tokenize(name, syntax.keywords, symbols);
  return tokens.count === 1 && isName(tokens, 0);
}
