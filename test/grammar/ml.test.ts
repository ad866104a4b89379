import { expect, test } from 'vitest';
import { loadGrammar, scopeOf, splitEscapes } from '../support/textmate';

const tokenize = await loadGrammar('isabelle-ml');
const source = String.raw`(* a (* nested *) note *)
fun both x = \<^term>\<open>a \<and> val\<close> :: List.map 42 "text \<close>" \<close>;
structure Late = struct end`;

test.each([
  ['note', 'comment.block.ml'],
  ['fun', 'keyword.other.ml'],
  ['\\<^term>', 'keyword.other.antiquotation'],
  ['val', 'string.quoted.other.cartouche'],
  ['List', 'entity.name.namespace.ml'],
  ['42', 'constant.numeric.ml'],
  ['text', 'string.quoted.double'],
  ['structure', 'keyword.other.ml'],
])('%s is %j', (part, expected) => expect(scopeOf(tokenize, source, part)).toBe(expected));

test('no escape is split', () => expect(splitEscapes(source, tokenize(source))).toEqual([]));
