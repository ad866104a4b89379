// What a theory may take from those before it, and give to those after it. It is judged by words and not by what
// they resolve to: that needs no imports, and a doubt can only keep something from being called unused.
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { forEachLeaf, type Leaf, type LeafKind, textOf } from '../../outer/grammar/tree';
import { isTheoryRole, Role, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { baseOf, localBinding, localsAt, readingOf, type TheoryId } from '../../semantics/names';
import { encode } from '../../symbols/codec';
import { identEnd } from '../../symbols/identifiers';
import { symbolEnd } from '../../symbols/scan';
import type { SymbolTable } from '../../symbols/table';
import { detach } from '../../text/detach';
import type { Steps } from '../../text/steps';

export interface Vocabulary {
  /** The identifiers of its formal text, its antiquotations and its ML, and every other symbol there. */
  readonly words: Set<string>;
  /** Those that may name a fact from outside the proof that they stand in. */
  readonly factWords: Set<string>;
  /** Whether it declares a rule or a setting, which acts on later theories without being named. */
  actsUnnamed: boolean;
}

/** These hold no fact, but for antiquotations. */
const WITHOUT_FACTS = new Set<LeafKind>([
  ...(['keyword', 'binding', 'case', 'term', 'proposition', 'literalFact', 'pattern'] as const),
  ...(['type', 'sort', 'template', 'prose'] as const),
]);
const ANTIQUOTATION = /@\{|\\<\^(?!sub>|sup>|bold>|bsub>|esub>|bsup>|esup>)/;

export function* vocabularyOf(theory: Theory, id: TheoryId): Steps<Vocabulary> {
  const vocabulary = { words: new Set<string>(), factWords: new Set<string>(), actsUnnamed: false };
  const { words, factWords } = vocabulary;
  const { spans, symbols } = theory;
  function addAntiquoted(text: string): void {
    const start = text.search(ANTIQUOTATION);
    if (start >= 0) addWords(text.slice(start), symbols, words, factWords);
  }
  for (let span = 0; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    if (role === Role.TheoryBegin) continue;
    yield;
    const command = theory.command(span);
    const isLocal = (leaf: Leaf): boolean =>
      leaf.kind === 'fact' &&
      localBinding(localsAt(theory, id, span), 'fact', textOf(command, leaf)) !== undefined;
    forEachLeaf(parseCommand(command), (leaf) => {
      const text = textOf(command, leaf);
      if (leaf.kind === 'fact') words.add(detach(baseOf(text)));
      if (WITHOUT_FACTS.has(leaf.kind)) addAntiquoted(text);
      if (leaf.kind === 'prose') return;
      if (WITHOUT_FACTS.has(leaf.kind) || isLocal(leaf)) addWords(text, symbols, words);
      else addWords(text, symbols, words, factWords);
    });
    const { tokens } = command;
    for (let token = 0; token < tokens.count; token++)
      if (tokens.kind(token) === TokenKind.FormalComment)
        addAntiquoted(encode(tokens.source(token), symbols));
    if (isTheoryRole(role) && role !== Role.End) vocabulary.actsUnnamed ||= actsUnnamed(command);
  }
  return vocabulary;
}

/** Adds each identifier of an encoded text, and each other symbol, to the sets. */
export function addWords(text: string, symbols: SymbolTable, ...sets: Set<string>[]): void {
  for (let start = 0, end; start < text.length; start = end) {
    end = Math.max(identEnd(text, start, symbols), symbolEnd(text, start));
    const word = text.slice(start, end);
    for (const set of sets) if (!set.has(word)) set.add(detach(word));
  }
}

export function hasAttributes(command: Command): boolean {
  let found = false;
  forEachLeaf(parseCommand(command), ({ kind }) => (found ||= kind === 'attribute'));
  return found;
}

/** A command that declares no name and proves no statement is there for its effect, as `default_sort` is. */
function actsUnnamed(command: Command): boolean {
  const { declarations, notations, target } = readingOf(command);
  const isBlock = command.keyword?.kind === 'thy_decl_block' && target !== undefined;
  const isStatement = command.keyword?.kind === 'thy_goal_stmt';
  return (
    hasAttributes(command) || !(declarations.length > 0 || notations.length > 0 || isBlock || isStatement)
  );
}
