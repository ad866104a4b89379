import { expect, test } from 'vitest';
import { loadGrammar, scopeOf } from '../support/textmate';

const tokenize = await loadGrammar('isabelle-root');
const source = String.raw`chapter AFP
session "My-Work" (main) in src = HOL + (* a (* nested *) note *)
  description \<open>On \<open>all\<close> sessions\<close>
  options [timeout = 300, document = false]
  theories theories_list Base (global)`;

test.each([
  ['session', 'keyword.other.entry'],
  ['"My-Work"', 'entity.name.type'],
  ['note', 'comment.block'],
  ['sessions', 'string.quoted.other.cartouche'],
  ['options', 'keyword.control.clause'],
  ['300', 'constant.numeric'],
  ['false', 'constant.language'],
  ['theories_list', ''],
  ['main', ''],
  ['global', 'storage.modifier'],
])('%s is %j', (part, expected) => expect(scopeOf(tokenize, source, part)).toBe(expected));
