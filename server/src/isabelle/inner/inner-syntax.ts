// The grammar and the translations in force at a scope.
import type { CacheKey } from '../names/cache-key';
import type { Imports } from '../names/imports';
import { type NameScope } from '../names/name-scope';
import {
  type SyntaxChange,
  contextChanges,
  countUpTo,
  isRule,
  possibleChanges,
  timelineOf,
} from '../names/notation-changes';
import type { NotationRule, Summary, Translation } from '../names/summary';
import { perObject } from '../text/memo';
import type { Grammar, GrammarPool } from './grammar';
import { changed, distinctProductions, inheritedNotation, type NotationSet } from './notation-set';
import { poolOf } from './pools';
import { pureGrammar } from './pure-grammar';
import { RewriteRules } from './rewrite';
import { productionsOf } from './rule-productions';
import { parsedRules } from './translation-rules';

/** What a syntax adds to an earlier one. */
interface Extension {
  readonly base: InnerSyntax;
  readonly changes: readonly SyntaxChange[];
}

/**
 * The same object for scopes that the same declarations lead to, also across edits. Each part is made when first
 * asked for, from that of an earlier syntax, so that a declaration costs no more for coming late.
 */
export class InnerSyntax {
  private readonly parts: { notation?: NotationSet; grammar?: Grammar; rules?: RewriteRules } = {};

  constructor(
    private readonly scope: NameScope,
    readonly key: CacheKey,
    /** Absent for what the theory starts with. */
    private readonly extension?: Extension,
  ) {}

  get notation(): NotationSet {
    if (this.parts.notation) return this.parts.notation;
    const { base, changes } = this.since('notation') ?? {};
    return (this.parts.notation = base
      ? changed(this.scope, base.notation, changes!)
      : inheritedNotation(this.scope));
  }

  get grammar(): Grammar {
    if (this.parts.grammar) return this.parts.grammar;
    const { scope } = this;
    const { base, changes } = this.since('grammar') ?? {};
    const rules = changes?.filter(({ item }) => isRule(item));
    const added =
      rules?.every(({ removes }) => !removes) &&
      rules.flatMap(({ item }) =>
        productionsOf(scope, item as NotationRule).map(({ production }) => production),
      );
    const { common, curried, bracketed } = pureGrammar();
    return (this.parts.grammar =
      (added ? base!.grammar.with(added) : undefined) ??
      (ofTheory(scope.imports)(scope.summary).pool ??= poolOf(scope)).grammar(
        common.concat(
          hasBracketedApplication(scope) ? bracketed : curried,
          distinctProductions(scope, this.notation),
        ),
      ));
  }

  get rewriteRules(): RewriteRules {
    if (this.parts.rules) return this.parts.rules;
    const { scope } = this;
    const { base, changes } = this.since('rules') ?? {};
    const added = changes?.filter((change): change is SyntaxChange<Translation> => !isRule(change.item));
    return (this.parts.rules =
      added && added.every(({ removes }) => !removes)
        ? base!.rewriteRules.with(parsedRules(scope, added, syntaxAt))
        : RewriteRules.of(parsedRules(scope, this.notation.translations, syntaxAt)));
  }

  /** From the nearest earlier syntax that has a part already, or else from the first. */
  private since(part: keyof InnerSyntax['parts']): Extension | undefined {
    if (!this.extension) return undefined;
    const path = [this.extension];
    for (const { base } of path) if (!base.parts[part] && base.extension) path.push(base.extension);
    return { base: path.at(-1)!.base, changes: path.reverse().flatMap(({ changes }) => changes) };
  }
}

const syntaxes = new WeakMap<CacheKey, InnerSyntax>();

/** The syntaxes along a run of changes. */
class Run {
  /** After so many changes. */
  private readonly keys: CacheKey[];

  constructor(
    start: InnerSyntax,
    private readonly changes: readonly SyntaxChange[],
  ) {
    this.keys = [start.key];
  }

  after(scope: NameScope, count = this.changes.length): InnerSyntax {
    const { keys, changes } = this;
    while (keys.length <= count) {
      const change = changes[keys.length - 1];
      const productions = isRule(change.item) ? productionsOf(scope, change.item) : undefined;
      keys.push(keys.at(-1)!.with(change).with(productions));
    }
    let known = count;
    while (!syntaxes.has(keys[known])) known--;
    if (known < count) {
      const extension = { base: syntaxes.get(keys[known])!, changes: changes.slice(known, count) };
      syntaxes.set(keys[count], new InnerSyntax(scope, keys[count], extension));
    }
    return syntaxes.get(keys[count])!;
  }
}

/** What holds for one version of a theory, as one importer or the theory itself sees it. */
const ofTheory = perObject<Imports, (summary: Summary) => { run?: Run; pool?: GrammarPool }>(() =>
  perObject(() => ({})),
);
const byNotationKey = new WeakMap<CacheKey, InnerSyntax>();

function startOf(scope: NameScope): InnerSyntax {
  const key = scope.imports.keys.notation
    .with(scope.summary.theory)
    .with(selectsBracketed(scope.summary) ? pureGrammar().bracketed : undefined);
  if (!syntaxes.has(key)) syntaxes.set(key, new InnerSyntax(scope, key));
  return syntaxes.get(key)!;
}

export function syntaxAt(scope: NameScope): InnerSyntax {
  let syntax = byNotationKey.get(scope.notationKey);
  if (!syntax) {
    const timeline = timelineOf(scope);
    const run = (ofTheory(scope.imports)(scope.summary).run ??= new Run(startOf(scope), timeline.changes));
    syntax = new Run(run.after(scope, countUpTo(timeline, scope.point)), contextChanges(scope)).after(scope);
    byNotationKey.set(scope.notationKey, syntax);
  }
  return syntax;
}

const widened = perObject<CacheKey, { syntax?: InnerSyntax }>(() => ({}));

/** With all that interpretations may have brought into force. The same as `syntaxAt` if there is nothing. */
export function widestSyntaxAt(scope: NameScope): InnerSyntax {
  return (widened(scope.notationKey).syntax ??= new Run(syntaxAt(scope), possibleChanges(scope)).after(
    scope,
  ));
}

const selectsBracketed = perObject(({ directives }: Summary) =>
  directives.some(({ kind }) => kind === 'bracketed-application'),
);

/** FOL selects `f(x, y)` in ML, and ZF builds on it. */
function hasBracketedApplication(scope: NameScope): boolean {
  return [scope.summary, ...scope.imports.summaries].some(selectsBracketed);
}
