// The grammar and the translations in force at a scope.
import type { CacheKey } from '../names/cache-key';
import type { Imports } from '../names/imports';
import { type NameScope } from '../names/name-scope';
import {
  type SyntaxChange,
  contextChanges,
  isOutputOnly,
  isRule,
  possibleChanges,
  theoryChanges,
} from '../names/notation-changes';
import type { Summary } from '../names/summary';
import { perObject } from '../text/memo';
import { type Grammar, GrammarPool } from './grammar';
import { changed, distinctProductions, inheritedNotation, type NotationSet } from './notation-set';
import type { Production } from './production';
import { pureGrammar } from './pure-grammar';
import type { RewriteRules } from './rewrite';
import { productionsOf } from './rule-productions';
import { rewriteRulesOf } from './translation-rules';

/** The same object for scopes that the same declarations lead to, also across edits. */
export class InnerSyntax {
  private cachedGrammar?: Grammar;
  private cachedRules?: RewriteRules;

  constructor(
    private readonly scope: NameScope,
    readonly key: CacheKey,
    readonly notation: NotationSet,
  ) {}

  get grammar(): Grammar {
    const { scope } = this;
    const { common, curried, bracketed } = pureGrammar();
    return (this.cachedGrammar ??= poolOf(scope).grammar(
      common.concat(
        hasBracketedApplication(scope) ? bracketed : curried,
        distinctProductions(scope, this.notation),
      ),
    ));
  }

  get rewriteRules(): RewriteRules {
    return (this.cachedRules ??= rewriteRulesOf(this.scope, this.notation.translations, syntaxAt));
  }
}

const syntaxes = new WeakMap<CacheKey, InnerSyntax>();
const byNotationKey = new WeakMap<CacheKey, InnerSyntax>();

function extended(scope: NameScope, base: InnerSyntax, changes: readonly SyntaxChange[]): InnerSyntax {
  let { key } = base;
  let [known, applied] = [base, 0];
  changes.forEach((change, index) => {
    const { item } = change;
    key = key.with(change).with(isRule(item) ? productionsOf(scope, item) : undefined);
    if (syntaxes.has(key)) [known, applied] = [syntaxes.get(key)!, index + 1];
  });
  if (applied === changes.length) return known;
  syntaxes.set(key, new InnerSyntax(scope, key, changed(scope, known.notation, changes.slice(applied))));
  return syntaxes.get(key)!;
}

export function syntaxAt(scope: NameScope): InnerSyntax {
  let syntax = byNotationKey.get(scope.notationKey);
  if (!syntax) {
    const start = scope.imports.keys.notation
      .with(scope.summary.theory)
      .with(selectsBracketed(scope.summary) ? pureGrammar().bracketed : undefined);
    if (!syntaxes.has(start)) syntaxes.set(start, new InnerSyntax(scope, start, inheritedNotation(scope)));
    syntax = extended(scope, syntaxes.get(start)!, [...theoryChanges(scope), ...contextChanges(scope)]);
    byNotationKey.set(scope.notationKey, syntax);
  }
  return syntax;
}

const widened = perObject<CacheKey, { syntax?: InnerSyntax }>(() => ({}));

/** With all that interpretations may have brought into force. The same as `syntaxAt` if there is nothing. */
export function widestSyntaxAt(scope: NameScope): InnerSyntax {
  return (widened(scope.notationKey).syntax ??= extended(scope, syntaxAt(scope), possibleChanges(scope)));
}

const selectsBracketed = perObject(({ directives }: Summary) =>
  directives.some(({ kind }) => kind === 'bracketed-application'),
);

/** FOL selects `f(x, y)` in ML, and ZF builds on it. */
function hasBracketedApplication(scope: NameScope): boolean {
  return [scope.summary, ...scope.imports.summaries].some(selectsBracketed);
}

function productionsIn(scope: NameScope, { rules }: Summary): Production[] {
  return rules.flatMap((rule) =>
    isOutputOnly(rule) ? [] : productionsOf(scope, rule).map(({ production }) => production),
  );
}

const importedProductions = new WeakMap<Imports, Production[]>();
const pools = new WeakMap<CacheKey, GrammarPool>();

/** Everything that the theory and its imports declare, in force or not. */
function poolOf(scope: NameScope): GrammarPool {
  const { imports, summary } = scope;
  const own = imports.summaryOf(summary.theory) ? [] : productionsIn(scope, summary);
  const key = own.reduce((longer, production) => longer.with(production), imports.keys.notation);
  if (!pools.has(key)) {
    if (!importedProductions.has(imports))
      importedProductions.set(
        imports,
        imports.summaries.flatMap((one) => productionsIn(scope, one)),
      );
    pools.set(
      key,
      new GrammarPool([...Object.values(pureGrammar()).flat(), ...importedProductions.get(imports)!, ...own]),
    );
  }
  return pools.get(key)!;
}
