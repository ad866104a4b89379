// Whether what the user typed can be a name at all.
import { readingOf } from '../../../names/declarations';
import { SPACES } from '../../../names/declarations/reading';
import type { Theory } from '../../../outer/theory';
import { isName } from '../../../outer/token-content';
import { tokenize } from '../../../outer/tokenizer';
import { TokenKind } from '../../../outer/tokens';
import { decode, encode } from '../../../symbols/codec';
import { commandAt, Refusal } from './sources';
import type { Subject } from './subject';

/** The name in escapes. */
export function newName(subject: Subject, typed: string): string {
  const { theory } = subject.context;
  const entered = encode(typed.trim(), theory.symbols);
  const name = subject.name[0] === '?' && entered[0] !== '?' ? `?${entered}` : entered;
  const flaw = name === subject.name ? undefined : flawOf(subject, name);
  if (flaw) throw new Refusal(`${decode(name, theory.symbols) || 'An empty name'} ${flaw}.`);
  return name;
}

export function isKeyword({ syntax, symbols }: Theory, name: string): boolean {
  const tokens = tokenize(name, syntax.keywords, symbols);
  const kind = tokens.count === 1 ? tokens.kind(0) : undefined;
  return kind === TokenKind.Command || (kind === TokenKind.Keyword && /\w/.test(name));
}

function flawOf(
  { context, name: old, entity, kind: what, start }: Subject,
  name: string,
): string | undefined {
  const { theory } = context;
  if (isKeyword(theory, name)) return 'is a keyword';
  const tokens = tokenize(name, theory.syntax.keywords, theory.symbols);
  const kind = tokens.count === 1 ? tokens.kind(0) : undefined;
  const entry = entity?.binding?.entry;
  const space = entry && SPACES[entry.kind];
  const fits =
    space === 'fact'
      ? isName(tokens, 0) && kind !== undefined && kind !== TokenKind.String && kind !== TokenKind.LongIdent
      : kind === (old[0] === '?' ? TokenKind.Var : TokenKind.Ident);
  // Isabelle keeps names that end in an underscore for itself.
  const isInternal = what === 'variable' || space === 'constant' ? name.endsWith('_') : name === '_';
  const noun = what === 'declaration' ? space : what;
  if (!fits || isInternal || (what === 'theory' && name.includes('\\')))
    return `is not a valid name for ${noun === 'attribute' ? 'an' : 'a'} ${noun}`;
  if (!entry) return undefined;
  const taken = readingOf(commandAt(context, start).command).declarations.some(
    (other) => other.name === name && SPACES[other.kind] === space && (entry.source || !other.inner),
  );
  return taken ? 'is declared by the same command' : undefined;
}
