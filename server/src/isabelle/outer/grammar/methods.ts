// Facts, attributes and proof methods. Isabelle's grammar only brackets their arguments, and leaves the rest to
// each attribute and method. So the arguments of the well-known ones are explained, but never rejected.
import { TokenKind } from '../tokens';
import {
  binding,
  constant,
  EMBEDDED,
  factName,
  isAmong,
  leaf,
  literalFact,
  ml,
  NAME,
  nat,
  pattern,
  QUOTED,
  term,
  type,
  typeName,
  typeVariable,
  variableName,
  verbatim,
  word,
} from './leaves';
import type { Parser, Rule } from './parser';
import {
  attempt,
  byName,
  either,
  list,
  type Lookahead,
  many,
  nested,
  nextIs,
  node,
  optional,
  parens,
  seq,
  some,
  spelt,
  when,
} from './rules';
import { vars } from './variables';

const ENDS_ARGUMENTS = new Set(['(', ')', '[', ']', ',', ';', '|', '?', '+', 'begin']);
const SEPARATORS = either(',', ';', '|', '?', '+');

const plainArgument: Rule = (parser) => {
  const { kind } = parser;
  if (kind === undefined || kind === TokenKind.Error) return false;
  return !(kind === TokenKind.Keyword && ENDS_ARGUMENTS.has(parser.source)) && parser.skip();
};
const enclosed = nested(() => enclosedArguments);
/** One argument of unknown meaning, with all that it brackets. */
export const argument = either(plainArgument, parens(enclosed), seq('[', enclosed, ']'));
const enclosedArguments = many(either(argument, SEPARATORS));

export const attributes = node(
  'attributes',
  '[',
  nested(() => attributeList),
  ']',
);

const selection = node('selection', parens(list(',', nat, optional('-', optional(nat)))));

export const thm = node(
  'factReference',
  either(
    seq('[', attributes, ']'),
    seq(either(literalFact, seq(factName, optional(selection))), optional(attributes)),
  ),
);
export const thms = some(thm);

const placeholder = when((parser) => parser.at('_'), '_');

/** `thm` among arguments, where its brackets may be something else. */
const factArgument = either(
  placeholder,
  node(
    'factReference',
    either(
      when(nextIs('['), '[', attributes, many(argument), ']'),
      seq(either(literalFact, seq(factName, optional(attempt(selection)))), optional(attributes)),
    ),
  ),
);
const termArgument = either(placeholder, term);
const forArguments = attempt(node('for', 'for', vars));

const instantiation = when(
  nextIs('='),
  node(
    'instantiation',
    either(attempt(typeVariable, '=', optional(type)), attempt(variableName, '=', optional(term))),
  ),
);

/** `add:`, `intro!:`, and `elim 2:` with a weight. */
function isModifier(parser: Parser, at: number): boolean {
  const kind = parser.kindAhead(at + 1);
  if (kind === TokenKind.Nat) return parser.sees(at + 2, ':');
  if (kind !== TokenKind.Keyword) return false;
  const marked = parser.sees(at + 1, '!') || parser.sees(at + 1, '?') || parser.sees(at + 1, '!!');
  return parser.sees(at + (marked ? 2 : 1), ':');
}

const MODIFIER_HEADS = new Set('simp split cong iff intro elim dest rule'.split(' '));
/** The first word of `simp add:` and the like. */
const atModifierHead: Lookahead = (parser) =>
  parser.kind === TokenKind.Ident &&
  MODIFIER_HEADS.has(parser.source) &&
  ['add', 'del', 'only', 'flip'].some((second) => parser.sees(1, second)) &&
  isModifier(parser, 1);
const atModifier: Lookahead = (parser) => isModifier(parser, 0) || atModifierHead(parser);
const modifier = seq(optional(when(atModifierHead, word)), word, optional(either('!', '?', '!!', nat)), ':');

/** Arguments up to the next modifier. */
const section = (item: Rule): Rule => many(when((parser) => !atModifier(parser), either(item, argument)));

const MODIFIED = byName({
  'arbitrary taking fixing avoiding set pred drop abort concl': section(either(forArguments, termArgument)),
  type: section(typeName),
});

/** Arguments of one kind, then sections such as `add: …`, which hold `modified` unless their word says else. */
function sections(first: Rule, modified: Rule): Rule {
  const usual = section(modified);
  const next: Rule = (parser) => {
    if (parser.kind === undefined) return false;
    const items = MODIFIED.get(parser.source) ?? usual;
    return (modifier(parser) || plainArgument(parser)) && items(parser);
  };
  return seq(section(first), many(when(atModifier, next)));
}

/** A name, then the arguments that the table gives for it. */
function call(head: Rule, table: ReadonlyMap<string, Rule>, otherwise: Rule): Rule {
  return (parser) => {
    const rule = (parser.kind !== undefined && table.get(parser.source)) || otherwise;
    return head(parser) && rule(parser);
  };
}

const ATTRIBUTES = byName({
  'OF THEN COMP FCOMP unfolded folded simplified': sections(factArgument, factArgument),
  of: sections(either(forArguments, termArgument), termArgument),
  where: many(either(instantiation, forArguments, argument)),
  'coercion coercion_map coercion_delete': many(either(term, argument)),
  coercion_args: seq(optional(constant), many(argument)),
});

const attributeName = leaf('attribute', NAME);
/** Keywords that are words, such as `where`, may name attributes. */
const liberalName: Rule = (parser) =>
  parser.kind === TokenKind.Keyword && /^[A-Za-z]/.test(parser.source)
    ? parser.take('attribute')
    : attributeName(parser);

const attributeCall = node('attributeCall', call(liberalName, ATTRIBUTES, sections(argument, argument)));
const attributeList: Rule = many(either(attributeCall, SEPARATORS, argument));

const innerMethods = nested(() => methodText);
const quotedMethods = node(
  'methods',
  (parser) => parser.kind === TokenKind.Cartouche && parser.embedded(innerMethods),
);

const inductionTerm = when(
  (parser) => isAmong(parser.kind, NAME) && nextIs('\\<equiv>', '==')(parser),
  node('inductionTerm', binding, spelt('\\<equiv>', '=='), optional(term)),
);
/** `("t")` is a term, and `(no_simp)` an option. */
const enclosedTerm = when((parser) => parser.kindAhead(1) === TokenKind.String, attempt(parens(term)));
const until = (end: string, item: Rule): Rule => many(when((parser) => !parser.at(end), item));
const facts = sections(either(instantiation, factArgument), factArgument);
const matchArrow = spelt('\\<Rightarrow>', '=>');

const METHODS = byName({
  'induct induction coinduct coinduction cases nominal_induct': sections(
    either(inductionTerm, enclosedTerm, termArgument),
    factArgument,
  ),
  'case_tac induct_tac relation': sections(either(forArguments, termArgument), factArgument),
  'subgoal_tac thin_tac ind_cases': many(either(forArguments, leaf('proposition', EMBEDDED), argument)),
  'rule_tac erule_tac drule_tac frule_tac cut_tac': sections(
    either(instantiation, forArguments, factArgument),
    factArgument,
  ),
  rewrite: seq(
    many(either('at', 'in', 'asm', 'concl', 'to', leaf('pattern', QUOTED), parens(enclosed), 'for')),
    facts,
  ),
  'tactic raw_tactic': seq(optional(ml), many(argument)),
  sos: seq(optional(verbatim), many(argument)),
  'goal_cases rename_tac rotate_tac approximation sleep': many(argument),
  'all solves determ changed fails succeeds timeit find_goal repeat_new': many(
    either(quotedMethods, node('methodCall', leaf('method', NAME)), argument),
  ),
  use: seq(
    until('in', either(factArgument, argument)),
    optional('in', optional(either(quotedMethods, node('methodCall', leaf('method', NAME)))), many(argument)),
  ),
  match: seq(
    until('in', either('conclusion', parens(term), factArgument, argument)),
    many(
      either(
        seq(matchArrow, optional(quotedMethods)),
        forArguments,
        when((parser) => isAmong(parser.kind, QUOTED), pattern),
        argument,
      ),
    ),
  ),
});

const methodName = leaf('method', NAME);
const suffix = either('?', '+', seq('[', optional(nat), ']'));
const compound = either(node('methods', parens(innerMethods)), quotedMethods);

/** Outside parentheses a method has no arguments, as in `by simp auto`. */
export const method = seq(either(node('methodCall', methodName), compound), optional(suffix));

/** `,`, `;` and `|` are left flat: no feature needs their precedence. */
export const methodText: Rule = list(
  either(',', ';', '|'),
  either(node('methodCall', call(methodName, METHODS, facts)), compound),
  optional(suffix),
);
