import { CLAUSES, ENTRIES } from '../../server/src/isabelle/outer/root/spelling';
import {
  CLOSE,
  LONG_IDENT,
  OPEN,
  re,
  type Rule,
  scope,
  sharedRules,
  skipEscape,
  use,
  VERBATIM_OPEN,
  words,
} from './lexical';

const MODIFIERS = ['in', 'global'];

const patterns: Rule[] = [
  ...use('comment'),
  {
    name: scope('comment.block.formal'),
    begin: re`(?:\\<comment>\s*|―\s*|\\<\^cancel>)${OPEN}`,
    end: CLOSE,
    patterns: use('nested-cartouche'),
  },
  { name: scope('string.quoted.double'), begin: '"', end: '"', patterns: use('string-escape') },
  {
    name: scope('string.quoted.other.cartouche'),
    begin: OPEN,
    end: CLOSE,
    patterns: use('nested-cartouche'),
  },
  { name: scope('string.quoted.other.verbatim'), begin: VERBATIM_OPEN, end: re`\*\}` },
  {
    match: re`(${words(ENTRIES)})(?:\s+(${LONG_IDENT}|"[^"\\]*"))?`,
    captures: { 1: { name: scope('keyword.other.entry') }, 2: { name: scope('entity.name.type') } },
  },
  { name: scope('keyword.control.clause'), match: words(CLAUSES) },
  { name: scope('storage.modifier'), match: words(MODIFIERS) },
  { name: scope('constant.language'), match: words(['true', 'false']) },
  { match: LONG_IDENT },
  { name: scope('constant.numeric'), match: re`\d+(?:\.\d+)?` },
  { name: scope('keyword.operator'), match: '[=+]' },
  skipEscape,
];

export const rootGrammar = {
  name: 'Isabelle ROOT',
  scopeName: 'source.isabelle-root',
  patterns,
  repository: sharedRules,
};
