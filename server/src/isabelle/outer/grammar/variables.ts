// Variables and constants with their types and mixfix annotations.
import { binding, isAmong, nat, QUOTED, template, type } from './leaves';
import { andList, either, list, node, optional, parens, seq, some, when } from './rules';

const priorities = node('priorities', '[', optional(list(',', nat)), ']');

export const mixfix = node(
  'mixfix',
  parens(
    either(
      seq(template, optional(priorities), optional(nat)),
      seq(either('infix', 'infixl', 'infixr'), template, nat),
      seq('binder', template, optional(priorities), nat),
      'structure',
    ),
  ),
);

const MIXFIX_WORDS = ['infix', 'infixl', 'infixr', 'binder', 'structure'];

/** For where a parenthesis may also open something else. */
export const evidentMixfix = when(
  (parser) =>
    parser.at('(') &&
    (isAmong(parser.kindAhead(1), QUOTED) || MIXFIX_WORDS.some((word) => parser.sees(1, word))) &&
    !parser.sees(2, ':'),
  mixfix,
);

export const vars = andList(node('variables', some(binding), optional('::', type), optional(mixfix)));
export const typedConstant = node('variables', binding, '::', type, optional(mixfix));
export const forFixes = optional(node('for', 'for', vars));
