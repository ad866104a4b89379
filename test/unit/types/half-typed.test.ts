import { expect, test } from 'vitest';
import { typeAnnotations } from '../../../server/src/isabelle/analysis/types/annotation';
import { typeAt } from '../../../server/src/isabelle/analysis/types/type-at';
import { finish } from '../../../server/src/isabelle/text/steps';
import { edited } from '../../support/names';
import { marked } from '../../support/types';
import { typeProblems } from '../../support/checks';

const BODY = `
datatype 'a t = L | N (l: "'a t") 'a for map: m
record 'a r = a :: 'a
record s = "nat r" + b :: "int t"
typedef p = "{n::nat. n > 0}" sorry
class c = plus + zero + fixes e
locale k = fixes f and z :: 'a assumes "f z = z" begin definition "g = f z" end
locale j = x: k f y + k Suc for f y
interpretation i: j 0 id "[]" sorry
consts o1 :: 'a adhoc_overloading o1 ⇌ Suc rev
instantiation t :: (type) plus begin fun plus_t where "plus_t L y = y" instance sorry end
context fixes n :: nat begin definition "h = sqrt n" end
lemma "m (λ_. i.x.g) u = v ∧ o1 (a ⦇a = 1, b = L⦈) = k.g f z" (is "?l ∧ _")
proof (induct u arbitrary: v)
  case (N w y v) let ?q = "λx. case x of L ⇒ h 1" interpret k Suc 0 sorry
  have "?q w = g" sorry also have "… = Rep_p d" sorry`;

test('a theory with any one word left out is typed without a fault', () => {
  const { context } = marked(BODY, 'Complex_Main');
  const { text } = context.theory;
  expect(finish(typeProblems(context))).toEqual([]);
  const words = [...text.matchAll(/[^\s"]+|"/g)].filter(({ index }) => index > text.indexOf('datatype'));
  for (const { 0: word, index } of words) {
    const version = edited(context, text.slice(0, index) + text.slice(index + word.length));
    for (const { start, end } of finish(typeProblems(version))) expect(start).toBeLessThan(end);
    for (const offset of [index - 2, index + 1]) {
      expect(typeAt(version, offset)?.type).not.toBe('');
      typeAnnotations(version, offset);
    }
  }
}, 60_000);
