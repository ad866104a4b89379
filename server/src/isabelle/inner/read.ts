// Reading a text as a term, type or sort: all phases, in a scope.
import type { NameScope } from '../names/name-scope';
import { builtinSymbols } from '../symbols/builtin';
import { lazy } from '../text/memo';
import type { TextRange } from '../text/ranges';
import { type Ast, astConstant, astList, astVariable, HOLE } from './ast';
import { bounded, Budget, MAX_LENGTH, MAX_TOKENS, stepBudget } from './bounds';
import { type InnerSyntax, syntaxAt, widestSyntaxAt } from './inner-syntax';
import { type InnerSource, type InnerToken, lex } from './lexer';
import type { Meanings } from './meanings';
import { PARSE_TRANSLATIONS } from './parse-translations';
import type { ParseTree } from './parse-tree';
import { type Parse, parse, type ParseFailure, recover } from './parser';
import { TermResolver } from './resolve-term';
import { patternOf } from './rewrite';
import { ScopeMeanings } from './scope-meanings';
import type { Sort, Term, Type } from './term';
import { Terminal } from './terminals';
import { astOf } from './tree-to-ast';

export interface Roots {
  term: Term;
  proposition: Term;
  type: Type;
  sort: Sort;
}

export type Category = keyof Roots;

const START_SYMBOLS: Record<Category, string> = {
  term: 'any',
  proposition: 'prop',
  type: 'type',
  sort: 'sort',
};

/** What depends on the grammar alone. */
export interface Parsed<C extends Category = Category> extends TextRange {
  readonly category: C;
  /** A side of a translation. */
  readonly isPattern: boolean;
  readonly syntax: InnerSyntax;
  /** The last one is the end. */
  readonly tokens: readonly InnerToken[];
  /** With a failure, that of a repaired text. Absent if no repair was found, or beyond the bounds. */
  readonly tree?: ParseTree;
  readonly failure?: ParseFailure;
}

export interface Read<C extends Category = Category> extends Parsed<C> {
  /** With no tree, an opaque term or unknown type that holds the names. Types mean little after a failure. */
  readonly root: Roots[C];
  /** It is beyond a bound, so nothing is known of it. */
  readonly isTooLarge: boolean;
  /** A phrase with more parses than are kept. Its type is unknown. */
  readonly tooAmbiguous?: TextRange;
}

type Attempt = Parse & Pick<Parsed, 'syntax' | 'tokens'>;

const startSymbol = (category: Category, patternRoot?: string): string =>
  patternRoot ?? START_SYMBOLS[category];

/** With no repair of a text that fails. That is tried again with the notation that may be in force. */
export function tryParse(
  scope: NameScope,
  category: Category,
  source: InnerSource,
  patternRoot?: string,
): Attempt {
  const { start, end } = source;
  const fits = end - start <= MAX_LENGTH;
  const attempt = (syntax: InnerSyntax): Attempt => {
    const tokens = lex(fits ? source : { ...source, start: end }, syntax.grammar, patternRoot !== undefined);
    const { tree, stop }: Parse = fits
      ? parse(syntax.grammar, startSymbol(category, patternRoot), tokens)
      : {};
    return { syntax, tokens, tree, stop };
  };
  const first = attempt(syntaxAt(scope));
  if (first.stop === undefined || widestSyntaxAt(scope) === first.syntax) return first;
  const wider = attempt(widestSyntaxAt(scope));
  return wider.stop === undefined || wider.tokens[wider.stop].start > first.tokens[first.stop].start
    ? wider
    : first;
}

export function parseIn<C extends Category>(
  scope: NameScope,
  category: C,
  source: InnerSource,
  patternRoot?: string,
): Parsed<C> {
  const { start, end } = source;
  const { syntax, tokens, tree, stop } = tryParse(scope, category, source, patternRoot);
  const isPattern = patternRoot !== undefined;
  if (stop === undefined)
    return { start, end, category, isPattern, syntax, tokens, tree, failure: undefined };
  const recovery = recover(syntax.grammar, startSymbol(category, patternRoot), tokens, stop);
  return {
    ...{ start, end, category, isPattern, syntax, tokens, failure: recovery.failure },
    get tree() {
      return recovery.tree;
    },
  };
}

/** Absent with no tree, or if the rules come to no end. */
export function astsOf({ tree, syntax, tokens }: Parsed): { parsed: Ast; translated?: Ast } | undefined {
  if (!tree) return undefined;
  const parsed = astOf(tree);
  return {
    parsed,
    translated: bounded(() => syntax.rewriteRules.normalize(parsed, new Budget(stepBudget(tokens.length)))),
  };
}

/** The names alone, as the arguments of something unknown. */
function namesOf(parsed: Parsed): Ast {
  const isName = ({ terminal }: InnerToken): boolean =>
    parsed.category === 'type' ? terminal === Terminal.TypeId : terminal <= Terminal.Var;
  const names = parsed.tokens
    .slice(0, MAX_TOKENS)
    .filter(isName)
    .map((token) => astVariable(token.text, token));
  const hole = astConstant(HOLE, parsed);
  return names.length === 0 ? hole : astList([hole, ...names], parsed);
}

type Resolved<C extends Category> = Pick<Read<C>, 'root' | 'tooAmbiguous'>;

function resolveAst<C extends Category>(
  ast: Ast,
  { category, tokens }: Parsed<C>,
  meanings: Meanings,
): Resolved<C> {
  const resolver = new TermResolver(meanings, new Budget(stepBudget(tokens.length)), PARSE_TRANSLATIONS);
  const root =
    category === 'type' ? resolver.type(ast) : category === 'sort' ? resolver.sort(ast) : resolver.term(ast);
  return { root: root as Roots[C], tooAmbiguous: resolver.tooAmbiguous };
}

/** Absent with no tree, or beyond the bounds. */
function resolveTree<C extends Category>(parsed: Parsed<C>, meanings: Meanings): Resolved<C> | undefined {
  const { isPattern, tree } = parsed;
  const ast =
    isPattern && tree ? patternOf(astOf(tree), (name) => name[0] === '_') : astsOf(parsed)?.translated;
  return ast && bounded(() => resolveAst(ast, parsed, meanings));
}

export function resolveParsed<C extends Category>(parsed: Parsed<C>, meanings: Meanings): Read<C> {
  if (parsed.failure) return resolveFailed(parsed, meanings);
  const { start, end, category, isPattern, syntax, tokens, tree, failure } = parsed;
  const resolved = resolveTree(parsed, meanings);
  const { root, tooAmbiguous } = resolved ?? resolveAst(namesOf(parsed), parsed, meanings);
  const isTooLarge = !resolved && !isPattern;
  return { start, end, category, isPattern, syntax, tokens, tree, failure, root, isTooLarge, tooAmbiguous };
}

/** Where an import is missing many terms fail, and no check looks into them. So the repair waits until it is read. */
function resolveFailed<C extends Category>(parsed: Parsed<C>, meanings: Meanings): Read<C> {
  const { start, end, category, isPattern, syntax, tokens, failure } = parsed;
  const resolved = lazy(() => resolveTree(parsed, meanings) ?? resolveAst(namesOf(parsed), parsed, meanings));
  return {
    ...{ start, end, category, isPattern, syntax, tokens, failure, isTooLarge: false },
    get tree() {
      return parsed.tree;
    },
    get root() {
      return resolved().root;
    },
  };
}

/** Reads an encoded text, or part of any text. Nothing is cached. */
export function read<C extends Category>(scope: NameScope, category: C, text: string | InnerSource): Read<C> {
  const source =
    typeof text === 'string' ? { text, start: 0, end: text.length, symbols: builtinSymbols } : text;
  const parsed = parseIn(scope, category, source);
  return resolveParsed(parsed, new ScopeMeanings(scope, parsed.syntax));
}
