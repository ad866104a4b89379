import type { Keyword } from '../../outer/keywords';
import { type Command, perCommand } from '../../outer/command';
import { mainSyntax } from '../../outer/syntax';
import { bundleNames, factBindings } from './clauses';
import * as derive from './derived';
import { adhocOverloading, coercions, defaultSort, ml, mlTranslation } from './effects';
import { arity, bundle, context, interpretation, locale } from './locales';
import { alias, hide, mentions, notation, syntaxDependencies, translations } from './notations';
import * as proofs from './proofs';
import { Reader } from './reader';
import type { Reading } from './reading';
import * as specifications from './specifications';
import {
  datatype,
  freeConstructors,
  record,
  registration,
  typeDeclaration,
  typeDefinition,
  typeSynonym,
} from './types';

type Read = (reader: Reader) => void;

const { constants, definition, equations, named } = specifications;

const BY_NAME = new Map(
  Object.entries<Read>({
    'lemmas theorems note supply': (reader) => factBindings(reader),
    definition: definition('constant'),
    abbreviation: definition('abbreviation'),
    'fun function': equations('function', derive.FUNCTION),
    'fixrec recdef': equations('function', derive.FIXREC),
    primrec: equations('function', derive.PRIMREC),
    partial_function: equations('function', derive.PARTIAL_FUNCTION),
    'primcorec primcorecursive corec corecursive': equations('function', derive.COREC),
    'inductive coinductive': equations('predicate', derive.INDUCTIVE),
    'inductive_set coinductive_set': equations('predicate', derive.INDUCTIVE_SET),
    axiomatization: specifications.axiomatization,
    'consts judgment': constants('constant'),
    syntax: constants('syntax'),
    lift_definition: specifications.liftDefinition,
    quotient_definition: specifications.quotientDefinition,
    specification: specifications.specification,
    named_theorems: named('fact'),
    method_setup: named('method'),
    attribute_setup: named('attribute'),
    method: specifications.method,
    'typedecl nonterminal': typeDeclaration,
    type_synonym: typeSynonym,
    'typedef quotient_type pcpodef cpodef domaindef': typeDefinition,
    'datatype codatatype domain': datatype,
    'record datatype_record': record,
    'locale class': locale,
    'context experiment': context,
    'interpretation global_interpretation sublocale subclass interpret': interpretation,
    'instantiation instance': arity,
    'bundle open_bundle': bundle,
    'unbundle include including': bundleNames,
    'notation no_notation write no_syntax': notation('constant'),
    'type_notation no_type_notation': notation('type'),
    'translations no_translations': translations,
    'parse_translation parse_ast_translation': mlTranslation,
    'ML ML_file ML_file_debug ML_file_no_debug setup local_setup declaration syntax_declaration': ml,
    declare: coercions,
    'adhoc_overloading no_adhoc_overloading': adhocOverloading,
    default_sort: defaultSort,
    syntax_consts: syntaxDependencies('constant'),
    syntax_types: syntaxDependencies('type'),
    hide_const: hide('constant'),
    hide_fact: hide('fact'),
    hide_type: hide('type'),
    hide_class: hide('locale'),
    alias: alias('constant'),
    type_alias: alias('type'),
    'code_datatype termination export_code code_pred code_thms': mentions('constant'),
    'term value prop': (reader) => void reader.term(),
    realizers: () => undefined,
    'print_locale print_interps': mentions('locale'),
    typ: (reader) => void reader.type(),
    functor: registration(derive.FUNCTOR),
    'bnf lift_bnf copy_bnf': registration(derive.BNF),
    free_constructors: freeConstructors,
    old_rep_datatype: mentions('constant'),
    fix: proofs.fix,
    'obtain guess': proofs.obtain,
    consider: (reader) => specifications.obtainedCases(reader, false),
    define: proofs.define,
    let: proofs.letBindings,
    case: proofs.proofCase,
    subgoal: proofs.subgoal,
  }).flatMap(([names, read]) => names.split(' ').map((name) => [name, read] as const)),
);

/** Other commands, a theory's own among them, are taken to look like the usual ones of their kind. */
function byKind(kind: string): Read | undefined {
  if (kind.startsWith('thy_goal')) return specifications.theorem;
  if (kind === 'thy_defn' || kind === 'thy_stmt' || kind === 'thy_decl') return specifications.namedFacts;
  return kind === 'prf_goal' || kind.startsWith('prf_asm') ? proofs.statement : undefined;
}

function readerOf({ name, kind }: Keyword): Read | undefined {
  const known = BY_NAME.get(name);
  if (known || mainSyntax.keywords.get(name)) return known ?? byKind(kind);
  // `nominal_datatype` and `my_obtain` are read like the commands that they are named after.
  const model = mainSyntax.keywords.get(name.slice(name.indexOf('_') + 1));
  const alike = model?.kind.slice(0, 3) === kind.slice(0, 3) ? BY_NAME.get(model.name) : undefined;
  const read = alike ?? byKind(kind);
  return read === specifications.namedFacts ? specifications.unknownDeclaration : read;
}

/** What a command declares and mentions. Half-typed text gives what can be told so far.
 * A `brief` reading has no `inner` declarations and no mentions of terms. */
export function readCommand(command: Command, brief = false): Reading {
  const reader = new Reader(command, brief);
  const { keyword } = command;
  while (reader.accept('%')) reader.name();
  if (reader.at('(') && reader.at('in', 1)) {
    reader.advance();
    reader.advance();
    reader.reading.target = reader.mention('locale');
    reader.accept(')');
  }
  if (keyword) readerOf(keyword)?.(reader);
  if (keyword && !mainSyntax.keywords.get(keyword.name) && !BY_NAME.has(keyword.name))
    reader.reading.effects.push({ kind: 'ml', keyword: keyword.name, mayAddSyntax: true });
  if (/^(declare|context|bundle|locale)$/.test(reader.reading.command) && command.text.includes('_internals'))
    reader.reading.effects.push({ kind: 'internals' });
  return reader.reading;
}

export const readingOf = perCommand((command) => readCommand(command));
