// What a command declares, read from its tree.
import { type Command, perText } from '../../outer/command';
import { buildTree, parseCommand } from '../../outer/grammar';
import { byName } from '../../outer/grammar/rules';
import { child } from '../../outer/grammar/tree';
import { TokenKind, type Tokens } from '../../outer/tokens';
import { bundles, implicitFact } from './clauses';
import { datatype, freeConstructors, liftedBnf } from './datatypes';
import * as derive from './derived';
import { adhocOverloading, configurations, defaultSort } from './effects';
import { arity, context, interpretation, locale, overloading } from './locales';
import { commandEffect, generator, ml, mlTranslation } from './ml';
import { alias, hide, notation, syntax, syntaxDependencies, translations } from './notations';
import * as proofs from './proofs';
import { Reader } from './reader';
import type { CommandReading } from './reading';
import { caseRules } from './rules';
import * as specifications from './specifications';
import * as types from './types';

const { bindings, definition, equations } = specifications;

/** By the name of the command's grammar. */
const READERS = byName<(reader: Reader) => void>({
  'theorem lemma corollary proposition schematic_goal': proofs.theorem,
  'lemmas theorems note supply': proofs.factBindings,
  'have show hence thus assume presume': proofs.statement,
  'inductive_cases inductive_simps fun_cases specification': proofs.statement,
  fix: proofs.fix,
  'obtain guess': proofs.obtain,
  consider: proofs.consider,
  define: proofs.define,
  let: proofs.letBindings,
  case: proofs.proofCase,
  subgoal: proofs.subgoal,
  termination: (reader) => implicitFact(reader, 'termination', reader.tree),

  definition: definition('constant'),
  abbreviation: definition('abbreviation'),
  'fun function': equations('function', derive.FUNCTION),
  'fixrec recdef': equations('function', derive.FIXREC),
  primrec: equations('function', derive.PRIMREC),
  partial_function: equations('function', derive.PARTIAL_FUNCTION),
  'primcorec primcorecursive': equations('function', derive.PRIMCOREC),
  'corec corecursive': equations('function', derive.COREC),
  inductive: equations('predicate', derive.inductive(false, false)),
  coinductive: equations('predicate', derive.inductive(false, true)),
  inductive_set: equations('predicate', derive.inductive(true, false)),
  coinductive_set: equations('predicate', derive.inductive(true, true)),
  axiomatization: specifications.axiomatization,
  'consts judgment': specifications.consts,
  lift_definition: specifications.liftDefinition,
  quotient_definition: specifications.quotientDefinition,
  named_theorems: bindings('fact', derive.NAMED_THEOREMS),
  method_setup: bindings('method'),
  attribute_setup: bindings('attribute'),
  'bundle open_bundle': bindings('bundle'),
  method: specifications.method,

  'typedecl nonterminal': types.typeDeclaration,
  type_synonym: types.typeSynonym,
  'typedef quotient_type pcpodef cpodef domaindef': types.typeDefinition,
  'datatype codatatype domain': datatype,
  'record datatype_record': types.record,
  functor: types.registration(derive.FUNCTOR),
  bnf: types.registration(derive.BNF),
  'lift_bnf copy_bnf': liftedBnf,
  setup_lifting: types.setupLifting,
  old_rep_datatype: types.oldRepDatatype,
  free_constructors: freeConstructors,

  'locale class': locale,
  'context experiment': context,
  'interpretation global_interpretation sublocale subclass interpret': interpretation,
  'instantiation instance': arity,
  default_sort: defaultSort,
  overloading,
  'unbundle include including': (reader) => bundles(reader, child(reader.tree, 'includes')),

  'notation no_notation type_notation no_type_notation write no_syntax': notation,
  syntax,
  'translations no_translations': translations,
  syntax_consts: syntaxDependencies('constant'),
  syntax_types: syntaxDependencies('type'),
  hide_const: hide('constant'),
  hide_fact: hide('fact'),
  hide_type: hide('type'),
  hide_class: hide('locale'),
  'alias type_alias': alias,

  'ML ML_file ML_file_debug ML_file_no_debug setup local_setup declaration syntax_declaration': ml,
  'parse_translation parse_ast_translation': mlTranslation,
  'code_pred quickcheck_generator extract datatype_compat': generator,
  'adhoc_overloading no_adhoc_overloading': adhocOverloading,
});

const CONFIGURING = new Set([
  'declare',
  'context',
  'bundle',
  'open_bundle',
  'locale',
  'note',
  'using',
  'supply',
]);

const DECLARE_NO_MORE = new Set(['method', 'theorems']);

const ELEMENTS = new Set(['fixes', 'assumes', 'shows']);

/** A quoted text before it is a tag, the target, the name, or the argument of an attribute. */
function statementStart(tokens: Tokens): number {
  let depth = 0;
  for (let token = 0; token < tokens.count; token = tokens.next(token)) {
    const word = tokens.keyword(token)?.name;
    if (word === '(' || word === '[') depth++;
    else if (word === ')' || word === ']') depth--;
    else if (word === '%') token = tokens.next(token);
    else if (depth > 0) continue;
    else if (word !== undefined && ELEMENTS.has(word)) return token;
    else if (tokens.kinds[token] >= TokenKind.String) {
      const next = tokens.next(token);
      if (!tokens.is(next, ':') && !tokens.is(next, '[')) return token;
    }
  }
  return tokens.count;
}

/** Most commands are theorems whose names all precede their propositions. Indexing need not read on. */
function indexedTokens({ tokens, keyword }: Command): number {
  if (keyword?.kind !== 'thy_goal_stmt' || !READERS.has(keyword.name)) return tokens.count;
  const statement = statementStart(tokens);
  // The labels before `shows` are the proof's own.
  for (let token = tokens.count - 1; token > statement; token--) {
    if (tokens.kinds[token] !== TokenKind.Keyword) continue;
    if (tokens.is(token, 'shows')) break;
    if (tokens.is(token, ':')) return tokens.count;
  }
  return statement;
}

/**
 * Half-typed text gives what can be told so far. A `brief` reading, which indexing asks for once, has no `inner`
 * declarations and leaves no tree behind.
 */
export function readCommand(command: Command, brief = false, inBlock = false): CommandReading {
  const tree = brief ? buildTree(command, indexedTokens(command)) : parseCommand(command);
  const reader = new Reader(command, tree, brief, inBlock);
  const { reading } = reader;
  const target = child(child(tree, 'target'), 'locale');
  reading.target = target && reader.named(target);
  (tree.grammar === '' ? specifications.presumedDeclarations : READERS.get(tree.grammar))?.(reader);
  if (CONFIGURING.has(tree.grammar)) configurations(reader);
  caseRules(reader);
  const { command: keyword } = reading;
  // Of a package outside `Main` we know the declarations, but not all that it generates.
  const isRead = tree.grammar === keyword && READERS.has(keyword);
  if (keyword && !tree.known && !DECLARE_NO_MORE.has(keyword))
    reading.effects.push(commandEffect(reader, isRead ? 'package' : 'command'));
  if (reading.declarations.length > 1) reading.declarations.sort((a, b) => a.start - b.start);
  return reading;
}

export const readingOf = perText((command) => readCommand(command));
