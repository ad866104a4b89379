import { expect, test } from 'vitest';
import { nestingOf } from '../../../server/src/isabelle/outer/nesting';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { Theory } from '../../../server/src/isabelle/outer/theory';

/** The commands, with each scope in brackets; `!` marks one that nothing closes. */
function shape(body: string) {
  const theory = Theory.parse(`theory A imports Main begin ${body}`, builtinSymbols);
  const { scopes, enclosing } = nestingOf(theory);
  const words = enclosing.map((scope, span) => {
    expect(scope).toBe(scopes.findLast(({ first, last }) => first <= span && span <= last));
    return theory.spans.command(span).name;
  });
  for (const { first, last, closer } of scopes.slice(1).reverse()) {
    words[first] = `[${words[first]}`;
    words[last] += closer < 0 ? '!]' : ']';
  }
  return words.slice(1).join(' ');
}

test.each([
  ['lemma a by b locale l context l begin fun f end end', '[lemma by] locale [context fun end] end'],
  ['lemma a proof have b .. next { fix x } qed', '[lemma [proof [have ..] next [{ fix }] qed]]'],
  ['lemma a apply b subgoal by c done', '[lemma apply [subgoal by] done]'],
  ['lemma a proof have b proof oops thm a', '[lemma [proof [have [proof oops]]]] thm'],
  ['notepad begin have a . end', '[notepad [have .] end]'],
  ['lemma a proof fix x text a lemma b .', '[lemma [proof fix!]!] text [lemma .]'],
  ['lemma a proof have b show c . qed', '[lemma [proof [have!] [show .] qed]]'],
  ['lemma a fix x show c . qed', '[lemma [fix [show .] qed]]'],
  ['lemma a proof { fix x qed qed', '[lemma [proof [{ fix!] qed]] qed'],
  ['lemma a proof my_have b by c qed', '[lemma [proof by qed]]'],
  ['fun f my_block begin fun g end end', '[fun fun end] end'],
])('%s', (body, expected) => expect(shape(body)).toBe(expected));
