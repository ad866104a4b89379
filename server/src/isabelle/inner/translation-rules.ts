// From `translations` commands to rewrite rules. A pattern is parsed with the grammar of its own command.
import type { CacheKey } from '../names/cache-key';
import type { TranslationSide } from '../names/declarations/definitions';
import { type NameScope, scopeOf } from '../names/name-scope';
import type { Purpose, SyntaxChange } from '../names/notation-changes';
import type { Translation } from '../names/summary';
import { builtinSymbols } from '../symbols/builtin';
import { perObject } from '../text/memo';
import { type Ast, formatAst } from './ast';
import type { Grammar } from './grammar';
import { lex } from './lexer';
import { parse } from './parser';
import { patternOf, type RewriteRule } from './rewrite';
import { astOf } from './tree-to-ast';

type SyntaxAt = (scope: NameScope) => { readonly key: CacheKey; readonly grammar: Grammar };

const patterns = perObject<CacheKey, WeakMap<TranslationSide, Ast | undefined>>(() => new WeakMap());

/** One side of a translation in sight of `user`, if it parses. */
function readPattern(
  user: NameScope,
  translation: Translation,
  side: TranslationSide,
  syntaxAt: SyntaxAt,
): Ast | undefined {
  const known = patterns(
    user.imports.versionOf(translation.theory) ?? syntaxAt(scopeOf(user, translation)).key,
  );
  if (!known.has(side)) {
    const scope = scopeOf(user, translation);
    const { grammar } = syntaxAt(scope);
    const { root = 'logic', pattern: text } = side;
    const tokens = lex({ text, start: 0, end: text.length, symbols: builtinSymbols }, grammar, true);
    const { tree } = parse(grammar, root, tokens);
    const isConstant = (name: string): boolean =>
      /^_|^[^?\d'].*\./.test(name) ||
      scope.all('bindings', name).some(({ entry }) => entry.kind === 'syntax' && scope.sees(entry));
    known.set(side, tree && patternOf(astOf(tree), isConstant, translation));
  }
  return known.get(side);
}

class ParsedRule implements RewriteRule {
  private parsedRight?: Ast;

  constructor(
    readonly translation: Translation,
    readonly left: Ast,
    private readonly readRight: () => Ast | undefined,
  ) {}

  get right(): Ast | undefined {
    return (this.parsedRight ??= this.readRight());
  }
}

/** The last is tried first. Later commands go before earlier ones, but within one the written order holds. */
export function parsedRules(
  scope: NameScope,
  changes: readonly SyntaxChange<Translation>[],
  syntaxAt: SyntaxAt,
  purpose: Purpose = 'parsing',
): RewriteRule[] {
  let rules: ParsedRule[] = [];
  changes.forEach(({ item, removes }) => {
    const [from, to] = purpose === 'parsing' ? [item.left, item.right] : [item.right, item.left];
    const left = readPattern(scope, item, from, syntaxAt);
    if (!left) return;
    const rule = new ParsedRule(item, left, () => readPattern(scope, item, to, syntaxAt));
    const isEarlier = ({ translation }: ParsedRule): boolean =>
      translation.command !== item.command || translation.theory !== item.theory;
    if (removes)
      rules = rules.filter((other) => !isSame(other.left, left) || !isSame(other.right, rule.right));
    else rules.splice(rules.findLastIndex(isEarlier) + 1, 0, rule);
  });
  return rules;
}

function isSame(a: Ast | undefined, b: Ast | undefined): boolean {
  return a !== undefined && b !== undefined && formatAst(a) === formatAst(b);
}
