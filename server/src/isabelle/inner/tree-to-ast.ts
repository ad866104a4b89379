// From parse trees to ASTs, with Pure's parse AST translations.
import { baseOf } from '../names/summary';
import type { TextRange } from '../text/ranges';
import { type Ast, astConstant, astList, astVariable, CLASS, CONST, HOLE, TYPE, unfold } from './ast';
import type { ParseTree, Phrase } from './parse-tree';

export function astOf(tree: ParseTree): Ast {
  if (tree.kind === 'token') return tree.text === '' ? astConstant(HOLE, tree) : astVariable(tree.text, tree);
  if (tree.kind === 'choice') {
    const alternatives = tree.alternatives.map(astOf);
    if (!tree.complete) alternatives.push(astConstant(HOLE, tree));
    return { kind: 'choice', start: tree.start, end: tree.end, alternatives };
  }
  const { head, indexed, items, rule } = tree.production;
  if (head === '') return astOf(tree.children[0]);
  const { children } = tree;
  const cons = children.length === 2 && rule?.isSyntax !== false && APPLICATIONS.get(head);
  if (cons) return applicationOf(tree, cons);
  const translation = rule?.isSyntax === false ? undefined : TRANSLATIONS.get(head);
  if (translation?.arity === children.length) return translation.translate(children.map(astOf), tree);
  const constant = astConstant(head, tree, tree, rule, rule?.subject);
  if (children.length === 0) return constant;
  const parts = new Array<Ast>(children.length + 1);
  parts[0] = constant;
  for (let index = 0; index < children.length; index++) parts[index + 1] = astOf(children[index]);
  if (indexed) {
    const index = items
      .filter((item) => typeof item !== 'string')
      .findIndex((item) => item.category === 'index');
    parts.splice(1, 0, ...parts.splice(index + 1, 1));
  }
  return astList(parts, tree);
}

/** Pure's forms of application, each with what joins its arguments. */
const APPLICATIONS = new Map([
  ['_applC', '_cargs'],
  ['_appl', '_args'],
]);

/** Most phrases are these, so their lists of arguments are read off the tree without becoming ASTs first. */
function applicationOf(phrase: Phrase, cons: string): Ast {
  const isCons = (tree: ParseTree): tree is Phrase =>
    tree.kind === 'phrase' && tree.production.head === cons && tree.children.length === 2;
  let count = 2;
  for (let rest = phrase.children[1]; isCons(rest); rest = rest.children[1]) count++;
  const items = new Array<Ast>(count);
  let rest: ParseTree = phrase;
  for (let index = 0; index < count - 1; index++, rest = (rest as Phrase).children[1])
    items[index] = astOf((rest as Phrase).children[0]);
  items[count - 1] = astOf(rest);
  return astList(items, phrase);
}

/** `(head a (head b last))`; the phrase's delimiters stand for the outermost. */
function nested(head: string, elements: readonly Ast[], last: Ast, phrase: Phrase): Ast {
  return elements.reduceRight((inner, element, index) => {
    const range: TextRange = index === 0 ? phrase : { start: element.start, end: phrase.end };
    return astList([astConstant(head, range, index === 0 ? phrase : undefined), element, inner], range);
  }, last);
}

function applied(head: string, args: readonly Ast[], range: TextRange): Ast {
  return astList([astConstant(head, range), ...args], range);
}

function marked(mark: string): AstTranslation {
  return translation(1, ([name]) =>
    name.kind === 'variable'
      ? astConstant(mark + baseOf(name.name), name, undefined, undefined, name.name)
      : name,
  );
}

interface AstTranslation {
  readonly arity: number;
  readonly translate: (args: readonly Ast[], phrase: Phrase) => Ast;
}

function translation(arity: number, translate: AstTranslation['translate']): AstTranslation {
  return { arity, translate };
}

function premises(asms: Ast): Ast[] {
  return unfold('_asms', asms).map((asm, index, all) =>
    index === all.length - 1 && asm.kind === 'list' ? asm.items[1] : asm,
  );
}

const TRANSLATIONS = new Map<string, AstTranslation>(
  Object.entries({
    _lambda: translation(2, ([variables, body], phrase) =>
      nested('_abs', unfold('_pttrns', variables), body, phrase),
    ),
    _idtyp: translation(2, (args, phrase) => applied('_constrain', args, phrase)),
    _idtypdummy: translation(1, ([type], phrase) =>
      applied('_constrain', [astConstant('_idtdummy', phrase.delimiters[0] ?? phrase), type], phrase),
    ),
    _bigimpl: translation(2, ([asms, goal], phrase) => nested(`${CONST}imp`, premises(asms), goal, phrase)),
    _tapp: translation(2, ([type, name], phrase) => astList([name, type], phrase)),
    _tappl: translation(3, ([first, rest, name], phrase) =>
      astList([name, first, ...unfold('_types', rest)], phrase),
    ),
    _bracket: translation(2, ([types, result], phrase) =>
      nested(`${TYPE}fun`, unfold('_types', types), result, phrase),
    ),
    _type_name: marked(TYPE),
    _class_name: marked(CLASS),
    _context_const: marked(CONST),
    _context_xconst: marked(''),
    _constify: translation(1, ([name]) => (name.kind === 'variable' ? astConstant(name.name, name) : name)),
    _position: translation(1, ([ast]) => ast),
    _strip_positions: translation(1, ([ast]) => ast),
    _DDDOT: translation(0, (_, phrase) => astVariable('?dddot', phrase, true)),
    _indexdefault: translation(0, (_, phrase) =>
      applied('_index', [applied('_struct', [astConstant('_indexdefault', phrase)], phrase)], phrase),
    ),
    _indexvar: translation(0, (_, phrase) =>
      applied('_index', [astVariable('some_index', phrase, true)], phrase),
    ),
  }),
);
