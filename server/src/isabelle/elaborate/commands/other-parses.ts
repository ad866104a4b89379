// Whether Isabelle may have parsed a statement otherwise than we did.
import type { Statement } from '../../inner/command-terms';
import { syntaxAt, widestSyntaxAt } from '../../inner/inner-syntax';
import type { InnerToken } from '../../inner/lexer';
import type { NameScope } from '../../names/name-scope';
import { openingOf } from '../../names/openness';
import type { TextRange } from '../../text/ranges';

const MAX_PIECES = 3;

/** `fault` is what seems wrong in our parse. */
export function mayParseOtherwise(scope: NameScope, { parts }: Statement, fault: TextRange): boolean {
  const tokens = parts.map(({ read }) => read.tokens);
  return (
    tokens.some((all) => hasChangedOperator(scope, all, fault)) || mayHaveLentNotation(scope, tokens.flat())
  );
}

/** An operator whose priority differs between releases may regroup all within the parentheses around it. */
function hasChangedOperator(scope: NameScope, tokens: readonly InnerToken[], fault: TextRange): boolean {
  const groups = [{ start: -Infinity, hasOne: false }];
  for (const { text, start, end } of tokens)
    if (text === '(') groups.push({ start, hasOne: false });
    else if (text === ')' && groups.length > 1) {
      const group = groups.pop()!;
      if (group.hasOne && group.start < fault.end && fault.start < end) return true;
    } else if (text && openingOf(scope, 'syntax', text)?.reason === 'release') groups.at(-1)!.hasOne = true;
  return groups.some(({ hasOne }) => hasOne);
}

/** Whether it has the delimiters of notation that an interpretation may or may not have brought into force. */
function mayHaveLentNotation(scope: NameScope, tokens: readonly InnerToken[]): boolean {
  const sure = new Set(syntaxAt(scope).notation.productions);
  // A sign that is not in force is read as several.
  const words = new Set<string>();
  tokens.forEach((_, first) => {
    let word = '';
    for (
      let at = first;
      at < first + MAX_PIECES && tokens[at] && (at === first || tokens[at - 1].end === tokens[at].start);
      at++
    )
      words.add((word += tokens[at].text));
  });
  return widestSyntaxAt(scope).notation.productions.some((one) => {
    const delimiters = one.production.items.filter((item) => typeof item === 'string');
    return !sure.has(one) && delimiters.length > 0 && delimiters.every((text) => words.has(text));
  });
}
