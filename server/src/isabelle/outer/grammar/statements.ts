// Statements, specifications and the elements of contexts, which many commands share.
import { TokenKind } from '../tokens';
import {
  binding,
  bundleName,
  isAmong,
  NAME,
  name,
  OPERAND,
  pattern,
  proposition,
  QUOTED,
  type,
  variableName,
} from './leaves';
import { argument, attributes, thms } from './methods';
import type { Rule } from './parser';
import {
  andList,
  attempt,
  either,
  list,
  type Lookahead,
  many,
  missing,
  nextIs,
  node,
  optional,
  parens,
  seq,
  some,
  when,
} from './rules';
import { forFixes, mixfix, vars } from './variables';

export const options = node('options', parens(many(either(argument, ','))));
export const syntaxMode = optional(node('mode', parens(optional(name), optional('output'))));

/** The manual's *thmbind*. */
export const thmBinding = either(seq(binding, optional(attributes)), attributes);

const atLabel: Lookahead = (parser) =>
  isAmong(parser.kind, NAME) ? parser.sees(1, ':') || parser.sees(1, '[') : parser.at('[');

/** The manual's *thmdecl*. */
export const label = optional(when(atLabel, node('label', thmBinding, ':')));

export const factBindings = andList(
  node('factBinding', optional(attempt(node('label', thmBinding, '='))), thms),
);

const patterns = node('patterns', parens(some('is', pattern)));

/** `x \<in> A` without quotes would pass for three propositions, but an operator alone is none. */
const operand: Rule = (parser) =>
  parser.kind === TokenKind.SymIdent && isAmong(parser.kindAhead(1), OPERAND)
    ? parser.miss({ kind: 'proposition' })
    : proposition(parser);

/** The manual's *props*. */
export const clause = node('clause', label, some(operand, optional(patterns)));
export const statement = andList(clause);
export const premises = optional(node('if', either('if', 'when'), statement));
export const structuredStatement = seq(node('shows', statement), premises, forFixes);

/** The manual's *structured_spec*. */
export const equation = node('equation', node('clause', label, proposition), premises, forFixes);

const atEquation: Lookahead = (parser) => isAmong(parser.kind, QUOTED) || atLabel(parser);

/** Items between bars. If a bar is missing, the next item is still read. */
export function alternatives(item: Rule): Rule {
  return seq(item, many(either(seq('|', item), when(atEquation, missing, item))));
}

export const constants = node('constants', vars);
export const specification = seq(constants, 'where', alternatives(equation));

const atConstantDeclaration: Lookahead = (parser) =>
  nextIs('::', 'where', '(')(parser) ||
  // No proposition follows another, so here `where` is missing.
  (parser.kind === TokenKind.Ident && isAmong(parser.kindAhead(1), QUOTED));

/** The manual's *decl*, which a definition may leave out. */
export const constantDeclaration = optional(
  when(
    atConstantDeclaration,
    node('constants', node('variables', binding, optional('::', type), optional(mixfix))),
    'where',
  ),
);

/** `x y where`, before the propositions of `obtain`. */
export const obtained = optional(attempt(node('fixes', vars), 'where'));
export const obtainCases = list('|', node('obtainCase', optional(parens(binding)), obtained, statement));

const bundleUse = node(
  'bundleUse',
  optional(when((parser) => isAmong(parser.kindAhead(1), NAME), 'no')),
  bundleName,
);
/** Releases before 2025 have no `and` between bundles. */
export const bundles = some(bundleUse, optional('and'));
export const includes = optional(node('includes', 'includes', bundles));

export const contextElement = either(
  node('fixes', 'fixes', vars),
  node('constrains', 'constrains', andList(variableName, '::', type)),
  node('assumes', 'assumes', statement),
  node('defines', 'defines', statement),
  node('notes', 'notes', factBindings),
);

const conclusion = either(node('shows', 'shows', statement), node('obtains', 'obtains', obtainCases));

/** The first label is the command's own child, also in the short form, where it names the first clause only. */
export const theorem = seq(
  label,
  either(structuredStatement, seq(includes, many(contextElement), conclusion)),
);
