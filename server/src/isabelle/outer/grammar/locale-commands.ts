// Contexts, bundles, locales and classes ("Specifications" in the Isar reference manual).
import { binding, className, localeName, sort, term, type, typeName, variableName } from './leaves';
import { thms } from './methods';
import type { Rule } from './parser';
import {
  andList,
  byName,
  either,
  list,
  many,
  nextIs,
  node,
  optional,
  parens,
  seq,
  some,
  spelt,
  when,
} from './rules';
import { bundles, contextElement, includes, label, statement } from './statements';
import { forFixes, mixfix } from './variables';

const ELEMENT_WORDS = ['fixes', 'constrains', 'assumes', 'defines', 'notes'];
const beforeElement = nextIs(...ELEMENT_WORDS);
const sum = (item: Rule): Rule =>
  list(
    when((parser) => !beforeElement(parser), '+'),
    item,
  );

const rewrites = optional(node('rewrites', 'rewrites', statement));
const instance = node(
  'instance',
  optional(when(nextIs(':', '?', '!'), node('qualifier', binding, optional(either('?', '!')), ':'))),
  localeName,
  either(seq('where', andList(node('instantiation', variableName, '=', term))), many(either('_', term))),
  rewrites,
);
const expression = seq(sum(instance), forFixes);

const opening = node('includes', 'opening', bundles);
const elements = some(contextElement);

function definitionOf(parents: Rule): Rule {
  const body = either(
    elements,
    seq(either(opening, seq(parents, optional(opening))), optional('+', elements)),
  );
  return seq(binding, optional('=', body), optional('begin'));
}

const definedConstant = node(
  'definedConstant',
  label,
  node('variables', binding, optional('::', type), optional(mixfix)),
  '=',
  term,
);
const interpretation = seq(expression, optional('defines', andList(definedConstant)), rewrites);

const subset = spelt('\\<subseteq>', '<');
const beforeSubset = nextIs('\\<subseteq>', '<');
const arity = node('arity', andList(typeName), '::', optional(parens(list(',', sort))), sort);

export const LOCALE_COMMANDS = byName({
  context: seq(either(seq(localeName, optional(opening)), seq(includes, many(contextElement))), 'begin'),
  experiment: seq(many(contextElement), 'begin'),
  notepad: seq('begin'),
  end: seq(),

  'bundle open_bundle': seq(binding, either('begin', seq('=', thms, forFixes))),
  unbundle: node('includes', bundles),

  locale: definitionOf(expression),
  'interpret interpretation': seq(expression, rewrites),
  global_interpretation: interpretation,
  sublocale: seq(optional(when(beforeSubset, node('target', localeName), subset)), interpretation),

  class: definitionOf(sum(node('instance', className))),
  subclass: node('instance', className),
  instantiation: seq(arity, 'begin'),
  instance: optional(either(when(beforeSubset, className, subset, className), arity)),
  overloading: seq(
    some(node('overloaded', binding, spelt('\\<equiv>', '=='), term, optional(parens('unchecked')))),
    'begin',
  ),
});
