// Commands from outside Main. Any theory may define one under any name, so these rules are guesses.
import type { Keyword } from '../keywords';
import { datatype, record, recursion, typedef } from './hol-commands';
import { binding, EMBEDDED, isAmong, ml, NAME, path, proposition, prose, type } from './leaves';
import { attributes, methodText, thms } from './methods';
import type { Rule } from './parser';
import { anyToken, attempt, byName, either, many, nextIs, node, optional, seq, some, when } from './rules';
import { factBindings, options, structuredStatement, theorem, thmBinding } from './statements';
import { evidentMixfix, forFixes } from './variables';

/** Those of Isabelle's own libraries. */
export const LIBRARY_COMMANDS = byName({
  method: seq(
    binding,
    forFixes,
    many(
      either(
        node('methodParameters', 'methods', some(binding)),
        node('factParameters', 'uses', some(binding)),
        seq('declares', thms),
      ),
    ),
    '=',
    methodText,
  ),
  'corec corecursive fixrec recdef': recursion,
  domain: datatype,
  datatype_record: record,
  'pcpodef cpodef domaindef': typedef,
  theorems: seq(factBindings, forFixes),
});

const declaredConstant = when(
  nextIs('::'),
  node('constants', node('variables', binding, '::', type, optional(evidentMixfix))),
);
const labelledText = when(
  (parser) => isAmong(parser.kind, NAME) && nextIs(':', '[')(parser),
  attempt(
    node(
      'clause',
      node('label', thmBinding, ':'),
      (parser) => isAmong(parser.kind, EMBEDDED) && proposition(parser),
    ),
  ),
);

/** `name :: type` at the start is taken for a constant, and any `name: text` for a fact. */
const declaration = seq(
  optional(options),
  optional(declaredConstant),
  many(either(labelledText, options, attributes, anyToken)),
);

/** The rest of a command: attributes are recognised, since they look alike everywhere. */
export const unexplained = many(either(attributes, anyToken));

const carriesMl = ({ name, tags }: Keyword): boolean =>
  name.endsWith('_translation') || !!tags?.includes('ML');

/** A rule for a command that is known by its declaration alone, and the command of Pure that it resembles. */
export function guessByKind(keyword: Keyword): readonly [string, Rule] {
  const { kind } = keyword;
  if (kind.startsWith('document_')) return ['text', many(either(prose, anyToken))];
  if (kind === 'thy_load') return ['external_file', many(either(path, anyToken))];
  if (carriesMl(keyword)) return ['ML', many(either(ml, anyToken))];
  if (kind.startsWith('thy_goal')) return ['theorem', theorem];
  if (kind === 'prf_goal' || kind.startsWith('prf_asm')) return ['have', structuredStatement];
  return ['', kind === 'thy_defn' || kind === 'thy_stmt' || kind === 'thy_decl' ? declaration : unexplained];
}
