// The commands of Main ("Higher-Order Logic" in the Isar reference manual, and the manuals of the packages).
import {
  binding,
  bundleName,
  className,
  constant,
  path,
  proposition,
  term,
  type,
  typeName,
  verbatim,
  word,
} from './leaves';
import { argument, thm, thms } from './methods';
import {
  andList,
  anything,
  anyToken,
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
  when,
} from './rules';
import {
  alternatives,
  constantDeclaration,
  constants,
  equation,
  label,
  options,
  specification,
  statement,
} from './statements';
import { typeHead, typeOptions, typeParameters } from './types';
import { evidentMixfix, forFixes, typedConstant } from './variables';

const beforeColon = nextIs(':');
const discriminator = optional(when(beforeColon, node('discriminator', binding, ':')));
const defaultEquations = optional('where', alternatives(equation));

// `lazy` and `::` are HOLCF's.
const selected = parens(
  optional(when((parser) => !parser.sees(1, ':'), 'lazy')),
  optional(when(nextIs(':', '::'), binding, either(':', '::'))),
  type,
);
const constructorArgument = node('argument', either(type, selected));
const constructor = node(
  'constructor',
  discriminator,
  binding,
  many(either(evidentMixfix, constructorArgument)),
);
const functions = optional(node('functions', 'for', some(when(beforeColon, word, ':', binding))));

export const datatype = seq(
  typeOptions,
  andList(node('typeSpecification', typeHead, '=', list('|', constructor), functions, defaultEquations)),
);

export const record = seq(
  typeOptions,
  typeHead,
  '=',
  optional(when(nextIs('+'), type, '+')),
  node('constants', some(typedConstant)),
);

const morphisms = optional(node('functions', 'morphisms', binding, binding));
export const typedef = seq(typeOptions, node('typeSpecification', typeHead, '=', term, morphisms));

export const recursion = seq(
  optional(options),
  constants,
  'where',
  alternatives(seq(equation, optional(either(options, seq('of', constant))))),
);

const functorName = optional(when(beforeColon, binding, ':'));
const bracketedOptions = optional(node('options', '[', many(either(argument, ',')), ']'));
const codeSymbol = either(
  seq('constant', constant),
  seq('type_constructor', typeName),
  seq('type_class', className),
  seq('class_instance', typeName, '::', className),
  seq('class_relation', className, either('<', '\\<subseteq>'), className),
);
const codeText = many(either(codeSymbol, verbatim, anyToken));

export const HOL_COMMANDS = byName({
  'fun function primrec primcorec primcorecursive': recursion,
  partial_function: seq(options, specification),
  termination: optional(term),
  'inductive coinductive inductive_set coinductive_set': seq(
    constants,
    forFixes,
    optional('where', alternatives(equation)),
    optional('monos', thms),
  ),
  'inductive_cases inductive_simps fun_cases': seq(node('shows', statement), forFixes),
  specification: seq(
    parens(some(optional(when(beforeColon, binding, ':')), term, optional(parens('overloaded')))),
    node('shows', some(node('clause', label, proposition))),
  ),

  'datatype codatatype': datatype,
  datatype_compat: some(typeName),
  old_rep_datatype: seq(optional(options), some(term)),
  free_constructors: seq(
    optional(options),
    binding,
    'for',
    list('|', node('constructor', discriminator, term, many(node('argument', binding)))),
    defaultEquations,
  ),
  record,
  typedef,

  functor: seq(functorName, term),
  bnf: seq(functorName, type, many(either(seq('plugins', anything), when(beforeColon, word, ':'), term))),
  'lift_bnf copy_bnf': seq(
    typeOptions,
    typeParameters,
    typeName,
    many(when((parser) => !parser.at('for'), anyToken)),
    functions,
  ),

  quotient_type: seq(
    typeOptions,
    andList(
      node(
        'typeSpecification',
        typeHead,
        '=',
        type,
        '/',
        optional(when(beforeColon, 'partial', ':')),
        term,
        morphisms,
      ),
      optional('parametric', thm),
    ),
  ),
  quotient_definition: seq(constantDeclaration, label, term, 'is', term),
  lift_definition: seq(
    optional(options),
    node('constants', typedConstant),
    'is',
    term,
    optional('parametric', thms),
  ),
  setup_lifting: seq(optional(options), thms, optional('parametric', thm)),
  'lifting_forget lifting_update': bundleName,

  value: seq(bracketedOptions, optional(options), term),
  code_pred: seq(many(either(options, bracketedOptions)), term),
  'code_thms code_deps': many(constant),
  export_code: seq(
    optional('open'),
    many(constant),
    many(either(seq(either('file', 'file_prefix', 'module_name'), path), anyToken)),
  ),
  'code_printing code_identifier code_reserved': codeText,
});
