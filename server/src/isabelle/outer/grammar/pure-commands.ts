// Pure's other commands: specifications, syntax, ML, documents and diagnostics.
import {
  astPattern,
  binding,
  className,
  constant,
  factName,
  localeName,
  ml,
  name,
  path,
  pattern,
  proposition,
  prose,
  sort,
  term,
  type,
  typeName,
  verbatim,
} from './leaves';
import { thms } from './methods';
import type { Rule } from './parser';
import {
  andList,
  anything,
  anyToken,
  byName,
  either,
  list,
  many,
  node,
  optional,
  parens,
  seq,
  some,
  spelt,
  when,
} from './rules';
import {
  constantDeclaration,
  constants,
  equation,
  factBindings,
  options,
  premises,
  statement,
  syntaxMode,
  theorem,
} from './statements';
import { typeHead, typeParameters } from './types';
import { forFixes, mixfix, typedConstant } from './variables';

const notations = (subject: Rule): Rule => seq(syntaxMode, andList(node('notation', subject, mixfix)));
const hidden = (subject: Rule): Rule => seq(optional(parens('open')), some(subject));

const bothWays = spelt('\\<rightleftharpoons>', '==');
const translationSide = seq(optional(parens(name)), astPattern);
const translation = node(
  'translation',
  translationSide,
  either(bothWays, spelt('\\<rightharpoonup>', '=>'), spelt('\\<leftharpoondown>', '<=')),
  translationSide,
);
const dependencies = (subject: Rule): Rule =>
  andList(node('dependency', some(constant), bothWays, some(subject)));

const modes = optional(options);
const paths = many(either(seq('where', ml), path, anyToken));

export const PURE_COMMANDS = byName({
  // The header has a parser of its own, since it is read before the keywords are known.
  theory: seq(many(when((parser) => !parser.at('begin'), anyToken)), optional('begin')),
  'chapter section subsection subsubsection paragraph subparagraph text txt text_raw': seq(
    prose,
    optional(';'),
  ),

  'theorem lemma corollary proposition schematic_goal': theorem,
  lemmas: seq(factBindings, forFixes),
  declare: seq(andList(thms), forFixes),
  named_theorems: andList(binding, optional(verbatim)),

  definition: seq(constantDeclaration, equation),
  abbreviation: seq(syntaxMode, constantDeclaration, equation),
  axiomatization: seq(optional(constants), optional('where', node('shows', statement), premises, forFixes)),
  consts: node('constants', some(typedConstant)),
  judgment: node('constants', typedConstant),
  // Releases before 2025 have no arrow.
  'adhoc_overloading no_adhoc_overloading': andList(
    node('overloaded', constant, optional(bothWays), many(term)),
  ),

  default_sort: sort,
  typedecl: typeHead,
  type_synonym: seq(node('typeHead', typeParameters, binding), '=', type, optional(mixfix)),
  nonterminal: andList(node('typeHead', binding)),

  'notation no_notation write': notations(constant),
  'type_notation no_type_notation': notations(typeName),
  syntax: seq(syntaxMode, node('constants', some(typedConstant))),
  no_syntax: seq(syntaxMode, some(node('notation', constant, '::', type, optional(mixfix)))),
  syntax_consts: dependencies(constant),
  syntax_types: dependencies(typeName),
  'translations no_translations': some(translation),

  alias: seq(binding, '=', constant),
  type_alias: seq(binding, '=', typeName),
  hide_class: hidden(className),
  hide_type: hidden(typeName),
  hide_const: hidden(constant),
  hide_fact: hidden(factName),

  'ML ML_prf ML_val ML_command ML_export SML_import SML_export setup local_setup': ml,
  'parse_ast_translation parse_translation print_translation typed_print_translation print_ast_translation':
    ml,
  'declaration syntax_declaration': seq(optional(parens('pervasive')), ml),
  oracle: seq(binding, '=', ml),
  'attribute_setup method_setup': seq(binding, '=', ml, optional(verbatim)),
  simproc_setup: seq(
    optional('passive'),
    optional(either('congproc', 'weak_congproc')),
    binding,
    parens(list('|', pattern)),
    '=',
    ml,
    optional('identifier', thms),
  ),

  'ML_file ML_file_debug ML_file_no_debug SML_file SML_file_debug SML_file_no_debug': seq(
    path,
    optional(';'),
  ),
  'external_file bibtex_file ROOTS_file': path,
  generate_file: seq(path, '=', verbatim),
  'export_generated_files compile_generated_files scala_build_generated_files': paths,

  code_datatype: some(term),
  'realizers realizability extract_type extract': anything,

  'thm print_statement thm_deps thm_oracles': seq(modes, thms),
  'prf full_prf': seq(modes, optional(thms)),
  prop: seq(modes, proposition),
  term: seq(modes, term),
  typ: seq(modes, type, optional('::', sort)),
  'print_locale print_interps': seq(optional('!'), localeName),
});
