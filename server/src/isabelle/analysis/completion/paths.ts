import { contentRange, delimitedKind, isName } from '../../outer/token-content';
import { TokenKind } from '../../outer/tokens';
import type { CompletionContext, Prefix } from './context';

/** An import, or the path after `ML_file` and its kin, as far as it is typed. */
export interface PathPrefix extends Prefix {
  readonly of: 'import' | 'file';
  readonly quoted: boolean;
}

export function pathBefore(context: CompletionContext): PathPrefix | undefined {
  const { theory, offset: caret, word, trigger } = context;
  const { spans, header, source } = theory;
  const inHeader = word.start <= header.end || header.error !== undefined;
  const loadsFile = spans.command(spans.indexAt(caret))?.kind === 'thy_load';
  if (!inHeader && !loadsFile) return undefined;
  const { tokens, start: base } = theory.passageAt(Math.min(word.start, caret - 1), caret);
  const token = tokens.indexAt(caret - 1 - base);
  const delimited = delimitedKind(tokens, token);
  const quoted = delimited === TokenKind.String || delimited === TokenKind.Cartouche;
  const inside = quoted ? contentRange(tokens, token) : undefined;
  if (inside ? caret - base < inside.start || caret - base > inside.end : delimited !== undefined)
    return undefined;
  const start = inside ? base + inside.start : word.start;
  const typed = source.slice(start, caret);
  if (/[\r\n\\]/.test(typed) || (!quoted && typed === '' && trigger === 'character')) return undefined;
  const prefix = { start, end: caret, typed, quoted };
  if (quoted && loadsFile) return { ...prefix, of: 'file' };
  let before = tokens.previous(quoted ? token : tokens.indexAt(start - 1 - base) + 1);
  while (isName(tokens, before)) before = tokens.previous(before);
  const isImport = inHeader && tokens.is(before, 'imports') && source.slice(start - 1, start) !== '\\';
  return isImport ? { ...prefix, of: 'import' } : undefined;
}
