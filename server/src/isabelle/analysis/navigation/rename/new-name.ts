// Whether what the user typed can be a name at all.
import { isQuoted } from '../../../outer/grammar/tree';
import { tokenize } from '../../../outer/tokenizer';
import { TokenKind } from '../../../outer/tokens';
import { readingOf, SPACES } from '../../../semantics/names';
import { identEnd } from '../../../symbols/identifiers';
import { readable, stored } from '../../../symbols/readable';
import type { TextRange } from '../../../text/ranges';
import { listsCase } from './case-proofs';
import { commandAt, hitAt, isWholeLeaf, Refusal, refusalAt, type Sources } from './sources';
import type { Subject } from './subject';

/** The name in escapes. */
export function newName(subject: Subject, typed: string): string {
  const { theory } = subject.context;
  const entered = stored(typed.trim(), theory.symbols);
  const [mark] = /^[?']?/.exec(subject.name)!;
  const name = entered.startsWith(mark) ? entered : mark + entered;
  const flaw = name === subject.name ? undefined : flawOf(subject, name);
  if (flaw) throw new Refusal(`${readable(name, theory.symbols) || 'An empty name'} ${flaw}.`);
  return name;
}

/** Inside quotes, a keyword is a name like any other. */
export function refuseKeyword(name: string, sources: Sources, id: string, edits: readonly TextRange[]): void {
  const context = sources.get(id)!.context();
  const tokens = tokenize(name, context.theory.syntax.keywords, context.theory.symbols);
  if (!/\w/.test(name) || (tokens.kind(0) !== TokenKind.Command && tokens.kind(0) !== TokenKind.Keyword))
    return;
  for (const edit of edits) {
    const hit = hitAt(context, { ...edit, hasSuffix: false }, true);
    if (!hit.syntax || (isWholeLeaf(hit) && !isQuoted(hit.syntax.leaf)))
      throw refusalAt(sources, id, edit.start, (place) => `In ${place}, ${name} would be a keyword.`);
  }
}

function flawOf(
  { context, name: old, entity, kind: what, start }: Subject,
  name: string,
): string | undefined {
  const { syntax, symbols } = context.theory;
  const entry = entity?.binding?.entry;
  const space = entry && SPACES[entry.kind];
  const mark = /^[?']/.test(old) || (entry?.kind === 'syntax' && name[0] === '_') ? 1 : 0;
  const tokens = tokenize(name, syntax.keywords, symbols);
  const isLabel =
    tokens.count === 1 && (tokens.kind(0) === TokenKind.SymIdent || tokens.kind(0) === TokenKind.Nat);
  const fits =
    (name.length > mark && identEnd(name, mark, symbols) === name.length) ||
    ((space === 'fact' || what === 'case') && isLabel);
  // Isabelle keeps names that end in an underscore for itself.
  const isInternal = what.endsWith('variable') || space === 'constant' ? name.endsWith('_') : name === '_';
  const noun = what === 'declaration' ? space : what;
  if (!fits || isInternal || (what === 'theory' && name.includes('\\')))
    return `is not a valid name for ${noun === 'attribute' ? 'an' : 'a'} ${noun}`;
  const { command } = commandAt(context, start);
  if (what === 'case' && listsCase(command, name)) return 'is declared by the same command';
  if (!entry) return undefined;
  const taken = readingOf(command).declarations.some(
    (other) => other.name === name && SPACES[other.kind] === space && (entry.source || !other.inner),
  );
  return taken ? 'is declared by the same command' : undefined;
}
