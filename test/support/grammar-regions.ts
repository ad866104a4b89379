import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { tokenKindNames } from '../../server/src/isabelle/outer/tokens';
import type { ScopedText } from './textmate';

const REGION_OF_TOKEN: Record<string, string> = {
  string: 'meta.quoted.isabelle',
  alt_string: 'meta.quoted.isabelle',
  cartouche: 'meta.cartouche.isabelle',
  control: 'meta.cartouche.isabelle',
  verbatim: 'meta.verbatim.isabelle',
  informal_comment: 'comment.block.isabelle',
  formal_comment: 'comment.block.formal.isabelle',
};
const REGIONS = new Set(Object.values(REGION_OF_TOKEN));

/** The first place where grammar and tokenizer differ on what is comment, string or cartouche. */
export function regionMismatch(source: string, pieces: ScopedText[]) {
  const { tokens } = Theory.parse(source, builtinSymbols);
  for (const { start, end, scopes } of pieces) {
    const grammar = scopes.find((scope) => REGIONS.has(scope));
    for (let index = tokens.indexAt(start); index < tokens.count && tokens.start(index) < end; index++) {
      const token = tokenKindNames[tokens.kinds[index]];
      if (REGION_OF_TOKEN[token] === grammar) continue;
      const offset = Math.max(start, tokens.start(index));
      return {
        line: source.slice(0, offset).split('\n').length,
        at: source.slice(offset, offset + 40),
        token,
        grammar,
      };
    }
  }
  return undefined;
}
