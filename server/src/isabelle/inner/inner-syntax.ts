// The grammar and the translations in force at a scope.
import { CacheKey } from '../names/cache-key';
import { type NameScope } from '../names/name-scope';
import { type SyntaxChange, isRule, possibleChanges } from '../names/notation-changes';
import { contextTimelines, countUpTo, type Timeline, timelineOf } from '../names/notation-timelines';
import type { NotationRule, Summary, Translation } from '../names/summary';
import { perKey, perObject, Recent } from '../text/memo';
import type { Grammar } from './grammar';
import { changed, distinctProductions, inheritedNotation, type NotationSet } from './notation-set';
import { poolOf } from './pools';
import { pureGrammar } from './pure-grammar';
import { RewriteRules } from './rewrite';
import { productionsOf } from './rule-productions';
import { parsedRules } from './translation-rules';

/** What a syntax adds to an earlier one. */
interface Extension {
  readonly base: InnerSyntax;
  /** Those from `start` up to `end` count. */
  readonly changes: readonly SyntaxChange[];
  readonly start: number;
  readonly end: number;
}

/** Each is as large as all the notation in force, and few syntaxes need theirs twice. */
const notations = new Recent<InnerSyntax, { set?: NotationSet }>(() => ({}));
const PRODUCTIONS_PER_WEIGHT = 4;

/**
 * The same object for scopes that the same declarations lead to, also across edits. Each part is made when first
 * asked for, from that of an earlier syntax, so that a declaration costs no more for coming late.
 */
export class InnerSyntax {
  private knownGrammar: Grammar | undefined;
  private knownRules: RewriteRules | undefined;

  constructor(
    private readonly scope: NameScope,
    readonly key: CacheKey,
    /** Absent for what the theory starts with. */
    private readonly extension?: Extension,
  ) {}

  get notation(): NotationSet {
    const known = notations.get(this);
    if (known.set) return known.set;
    const { base, changes } = this.since('notation', (syntax) => notations.get(syntax).set) ?? {};
    known.set = base ? changed(this.scope, base.notation, changes!) : inheritedNotation(this.scope);
    notations.charge(known.set.productions.length / PRODUCTIONS_PER_WEIGHT);
    return known.set;
  }

  get grammar(): Grammar {
    if (this.knownGrammar) return this.knownGrammar;
    const { scope } = this;
    const { base, changes } = this.since('grammar', (syntax) => syntax.knownGrammar) ?? {};
    const rules = changes?.filter(({ item }) => isRule(item));
    const added =
      rules?.every(({ removes }) => !removes) &&
      rules.flatMap(({ item }) =>
        productionsOf(scope, item as NotationRule).map(({ production }) => production),
      );
    const { common, curried, bracketed } = pureGrammar();
    return (this.knownGrammar =
      (added ? base!.grammar.with(added) : undefined) ??
      poolOfTheory(scope).grammar(
        common.concat(
          hasBracketedApplication(scope) ? bracketed : curried,
          distinctProductions(scope, this.notation),
        ),
      ));
  }

  get rewriteRules(): RewriteRules {
    if (this.knownRules) return this.knownRules;
    const { scope } = this;
    const { base, changes } = this.since('rewriteRules', (syntax) => syntax.knownRules) ?? {};
    const added = changes?.filter((change): change is SyntaxChange<Translation> => !isRule(change.item));
    return (this.knownRules =
      added && added.every(({ removes }) => !removes)
        ? base!.rewriteRules.with(parsedRules(scope, added, syntaxAt))
        : RewriteRules.of(parsedRules(scope, this.notation.translations, syntaxAt)));
  }

  /** From the nearest earlier syntax that has a part already, or else from where this one's run starts. */
  private since(
    part: 'notation' | 'grammar' | 'rewriteRules',
    known: (syntax: InnerSyntax) => unknown,
  ): { base: InnerSyntax; changes: SyntaxChange[] } | undefined {
    if (!this.extension) return undefined;
    const path = [this.extension];
    for (const { base } of path) if (base.extension && !known(base)) path.push(base.extension);
    // Other contexts will start where these do. The earliest goes first, so that none recurses far.
    for (const { base, start } of path.toReversed()) if (start === 0) void base[part];
    const own = path.slice(0, path.findIndex(({ start }) => start === 0) + 1 || path.length).reverse();
    return {
      base: own[0].base,
      changes: own.flatMap(({ changes, start, end }) => changes.slice(start, end)),
    };
  }
}

const syntaxFor = perObject(
  (key: CacheKey, { scope, extension }: { scope: NameScope; extension?: Extension }) =>
    new InnerSyntax(scope, key, extension),
);
const NO_CHANGE = new CacheKey();

/** The syntaxes along a run of changes, from whichever syntax they start. */
class Run {
  /** Each stands for so many changes. */
  private readonly keys = [NO_CHANGE];
  private latest?: { readonly start: InnerSyntax; readonly count: number; readonly syntax: InnerSyntax };

  constructor(private readonly changes: readonly SyntaxChange[]) {}

  after(scope: NameScope, start: InnerSyntax, count = this.changes.length): InnerSyntax {
    if (count === 0) return start;
    const { keys, changes, latest } = this;
    while (keys.length <= count) {
      const change = changes[keys.length - 1];
      const productions = isRule(change.item) ? productionsOf(scope, change.item) : undefined;
      keys.push(keys.at(-1)!.with(change).with(productions));
    }
    const from = latest?.start === start && latest.count < count ? latest : { syntax: start, count: 0 };
    const extension = { base: from.syntax, changes, start: from.count, end: count };
    const syntax = syntaxFor(start.key.with(keys[count]), { scope, extension });
    this.latest = { start, count, syntax };
    return syntax;
  }
}

// For one version of a theory, as one importer or the theory itself sees it.
const runsOf = perKey(
  ({ theoryKey }: NameScope) => theoryKey,
  () => perObject(({ changes }: Timeline) => new Run(changes)),
);
const poolOfTheory = perKey(({ theoryKey }: NameScope) => theoryKey, poolOf);

function startOf(scope: NameScope): InnerSyntax {
  const key = scope.imports.keys.notation
    .with(scope.summary.theory)
    .with(selectsBracketed(scope.summary) ? pureGrammar().bracketed : undefined);
  return syntaxFor(key, { scope });
}

const notationKeyOf = ({ notationKey }: NameScope): CacheKey => notationKey;

export const syntaxAt: (scope: NameScope) => InnerSyntax = perKey(notationKeyOf, (scope) =>
  [timelineOf(scope), ...contextTimelines(scope)].reduce(
    (start, timeline) => runsOf(scope)(timeline).after(scope, start, countUpTo(timeline, scope.point)),
    startOf(scope),
  ),
);

/** With all that interpretations may have brought into force. The same as `syntaxAt` if there is nothing. */
export const widestSyntaxAt = perKey(notationKeyOf, (scope) =>
  new Run(possibleChanges(scope)).after(scope, syntaxAt(scope)),
);

const selectsBracketed = perObject(({ directives }: Summary) =>
  directives.some(({ kind }) => kind === 'bracketed-application'),
);

/** FOL selects `f(x, y)` in ML, and ZF builds on it. */
function hasBracketedApplication(scope: NameScope): boolean {
  return [scope.summary, ...scope.imports.summaries].some(selectsBracketed);
}
