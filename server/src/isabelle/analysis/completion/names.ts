import { shownType } from '../../print/types';
import { typeOfBinding } from '../../semantics';
import {
  type Binding,
  type DeclarationKind,
  type NameScope,
  resolve,
  scopeOfOffset,
  type Space,
} from '../../semantics/names';
import { expectedInTerm, type NameSlot, slotAt } from '../navigation/expected-names';
import { fragmentAt } from '../navigation/fragments';
import { decode, encode } from '../../symbols/codec';
import type { SymbolTable } from '../../symbols/table';
import { isCompleteBefore } from '../../outer/grammar';
import { isProofRole, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { isName } from '../../outer/token-content';
import { tokenize } from '../../outer/tokenizer';
import { methodHelp } from '../hover/methods';
import { line } from '../markup';
import type { CandidateKind, CompletionCandidate } from './candidate';
import type { CompletionContext } from './context';
import { goalVariables } from './goal';
import { methodPlaceAt, modifiersAt, ruleTest, takesGoalVariables, takesNames } from './method-arguments';
import { Relevance } from './relevance';
import { visibleNames } from './visible-names';

const MAX_ITEMS = 100;
/** So many fit in a popup. */
const LIKELY = 5;
/** A type may take reading a whole locale. A client that cannot ask for one later gets those of the first items. */
const MAX_INFERRED = 12;

const SCHEMATIC: NameSlot = { space: 'constant' };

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

/** A name to offer. One that nothing declares has a kind and a detail of its own. */
type Choice = { readonly name: string } & (
  | { readonly binding: Binding }
  | { readonly binding?: undefined; readonly kind: CandidateKind; readonly detail: string }
);

export async function nameCandidates(caret: CompletionContext): Promise<CompletionCandidate[]> {
  const { theory, offset, name: word, trigger } = caret;
  const { source, symbols } = theory;
  if (!word) return [];
  const within = word.start - Number(continuesProofCommand(theory, word.start));
  const fragment = fragmentAt(theory, within);
  if (!fragment) return [];
  // With its `?` a word is no label, so it may also be an unquoted proposition.
  const slot = slotAt(fragment, word.start) ?? (word.typed[0] === '?' ? SCHEMATIC : undefined);
  const inTerm = slot !== undefined && 'leaf' in slot;
  const quotedFrom = inTerm ? undefined : slot?.quotedFrom;
  const place =
    inTerm || quotedFrom ? undefined : methodPlaceAt(fragment.command, word.start - fragment.base);
  if (!slot && !place) return [];
  const range = { start: quotedFrom ?? word.start, end: offset };
  const written = source.slice(range.start, offset);
  const typed = encode(written, symbols);
  // One letter in a term is a variable; a list would only be in the way.
  if (inTerm && trigger && /^([^?]|\\<\w+>)$/.test(typed)) return [];
  const context = await caret.withImports();
  if (!context) return [];
  const scope = scopeOfOffset(context, within);
  const expected = inTerm
    ? expectedInTerm(scope, fragment, slot, range)
    : slot && { space: slot.space, bound: [] };

  const plain = (names: readonly string[], kind: CandidateKind, detail: string): Choice[] =>
    names.filter((name) => name.startsWith(typed)).map((name) => ({ name, kind, detail }));
  function declared(space: Space): Choice[] {
    if (place && takesGoalVariables(place))
      return plain(goalVariables(context!, theory.spans.indexAt(within)), 'Variable', 'variable of the goal');
    if (place && !takesNames(place)) return [];
    const relevance =
      space === 'fact' ? new Relevance(context!, scope, Math.min(within, range.start), typed) : undefined;
    return visibleNames(scope, { space, typed, limit: MAX_ITEMS, relevance, fits: place && ruleTest(place) });
  }
  const modifiers = place ? plain(modifiersAt(place), 'Keyword', `modifier of ${place.method}`) : [];
  const names = expected
    ? [...plain(expected.bound, 'Variable', 'bound variable'), ...declared(expected.space)]
    : [];
  // After a modifier more names are likelier than the next modifier, unless that is spelt out.
  const isSpelt = ({ name }: Choice): boolean => name === `${typed}:`;
  const choices = [
    ...modifiers.filter(isSpelt),
    ...names.slice(0, LIKELY),
    ...modifiers,
    ...names.slice(LIKELY),
  ];

  const seen = new Set<string>();
  return choices
    .filter(({ name }) => !seen.has(name) && seen.add(name))
    .slice(0, MAX_ITEMS)
    .map((choice, index): CompletionCandidate => {
      const { name, binding } = choice;
      const bare =
        !binding || quotedFrom !== undefined || inTerm || isOneName(theory, name) || isWord(binding, name);
      const isTool = binding?.space === 'method' || binding?.space === 'attribute';
      const help = isTool && methodHelp(scope, binding.space, name);
      const startsAlike = name.toLowerCase().startsWith(typed.toLowerCase());
      return {
        label: decode(name, symbols),
        kind: binding
          ? (ITEM_KINDS[binding.isDerived ? binding.space : binding.entry.kind] ?? 'Constant')
          : choice.kind,
        detail: decode(
          binding
            ? detailOf(scope, name, binding, !caret.resolvesDetail && index < MAX_INFERRED)
            : choice.detail,
          symbols,
        ),
        documentation: help ? line(help) : undefined,
        fact: binding?.space === 'fact' ? name : undefined,
        constant: caret.resolvesDetail && binding?.space === 'constant' ? name : undefined,
        // Editors would drop or reorder a name that does not start with what was typed.
        filterText: written + (startsAlike ? name.slice(typed.length) : name),
        sortText: `n${String(index).padStart(3, '0')}`,
        range,
        text: bare ? name : `"${name.replace(/["\\](?!<)/g, '\\$&')}"`,
      };
    });
}

/** Whether a command's word starts here only because a name such as `fun_eq_iff` is half typed. */
function continuesProofCommand(theory: Theory, start: number): boolean {
  const { spans } = theory;
  const span = spans.indexAt(start);
  if (span < 1 || spans.start(span) !== start || !isProofRole(roleOfSpan(spans, span - 1))) return false;
  const before = theory.command(span - 1);
  return !theory.source.startsLine(start) && !isCompleteBefore(before, before.tokens.count);
}

/** These are no names to the tokenizer, and need no quotes: the attribute `where`, the method `-`, and `?x`. */
function isWord({ space }: Binding, name: string): boolean {
  return (space === 'attribute' && /^\w+$/.test(name)) || /^(-$|\?)/.test(name);
}

/** With its inferred type. */
export function detailOfConstant(scope: NameScope, name: string, symbols: SymbolTable): string | undefined {
  const [binding] = resolve(scope, 'constant', name);
  return binding && decode(detailOf(scope, name, binding, true), symbols);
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
