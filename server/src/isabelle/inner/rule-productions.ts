// The productions that a piece of declared notation stands for.
import { templateParts, templatesOf } from '../outer/mixfix';
import { builtinSummaries } from '../names/builtin';
import type { CacheKey } from '../names/cache-key';
import type { Space } from '../names/declarations/reading';
import { type NameScope, scopeOf } from '../names/name-scope';
import { resolve, searchSummaries } from '../names/resolve';
import { baseOf, type Entry, type Item, type NotationRule } from '../names/summary';
import { type Binding, bindingsOf, productionOfRule } from '../names/table';
import { builtinSymbols } from '../symbols/builtin';
import { perObject } from '../text/memo';
import { sameItems } from '../text/same-items';
import { CONST, TYPE, unmarked } from './ast';
import {
  headOf,
  isPureCategory,
  logicalSignature,
  productionFrom,
  type Categories,
  syntaxSignature,
} from './mixfix-productions';
import type { Production } from './production';

export interface RuleProduction {
  readonly production: Production;
  /** The same for productions that parse alike. */
  readonly shape: string;
}

/** What the notation of a constant, variable or type stands for. */
export function subjectOf(scope: NameScope, rule: NotationRule): Binding | undefined {
  const { entry, space, subject } = rule;
  return entry ? ownBinding(entry) : meaningAt(scope, rule, space, subject);
}

/** By the version of an imported theory, or else by the imports: an item outlives the contexts that it is read in. */
const meanings = perObject<
  CacheKey,
  (item: Item) => Map<string, { causes: readonly unknown[]; binding?: Binding }>
>(() => perObject(() => new Map()));

/** What a name meant in a declaration. */
export function meaningAt(scope: NameScope, origin: Item, space: Space, name: string): Binding | undefined {
  const isLogical = (binding: Binding): boolean => binding.space === space && binding.entry.kind !== 'syntax';
  if (origin.source) return resolve(scope, space, name).find(isLogical);
  // A scope in an import is costly to set up, and a name without a namesake needs none.
  const named = scope.all('bindings', baseOf(name)).filter(isLogical);
  if (named.length === 1) return named[0];
  // An edit makes a new summary, but seldom changes what decides between the namesakes.
  const { links, hidings, regions } = scope.summaryOf(origin.theory);
  const version = scope.imports.versionOf(origin.theory);
  const causes = version ? [] : [links, hidings, regions, ...named];
  const key = `${space} ${name}`;
  const ofItem = meanings(version ?? scope.imports.keys.names)(origin);
  let known = ofItem.get(key);
  if (!known || !sameItems(known.causes, causes))
    ofItem.set(
      key,
      (known = { causes, binding: resolve(scopeOf(scope, origin), space, name).find(isLogical) }),
    );
  return known.binding;
}

export const ownBinding = perObject((entry: Entry): Binding => bindingsOf(entry, false)[0]);

/** Whether a name in the type of a syntax constant is a nonterminal; undefined if it is no declared type at all. */
function isNonterminal(scope: NameScope, rule: NotationRule, name: string): boolean | undefined {
  const kinds = scope
    .all('bindings', name)
    .flatMap(({ space, entry }) => (space === 'type' ? entry.kind : []));
  if (kinds.length === 0) return undefined;
  if (!isPureCategory(name) && new Set(kinds).size === 1) return kinds[0] === 'nonterminal';
  // The prover's export has Pure's nonterminals among the types.
  const entry = searchSummaries(scopeOf(scope, rule), 'type', name).at(0)?.entry;
  return entry && entry.kind === 'nonterminal';
}

const TYPE_NAME = /(?<![\w'.>]|\\<\^?)[A-Za-z][\w'.]*/g;
const MAX_SYNONYM_NESTING = 8;
const MAX_EXPANDED_LENGTH = 2000;

/** A synonym without parameters may stand for nonterminals, as `two_seqe` does for `[seq, seq] \<Rightarrow> prop`. */
function withoutSynonyms(scope: NameScope, rule: NotationRule, type: string): string {
  for (
    let round = 0, before;
    type !== before && round < MAX_SYNONYM_NESTING && type.length < MAX_EXPANDED_LENGTH;
    round++
  )
    type = (before = type).replace(TYPE_NAME, (name) => {
      const definition = isPureCategory(name)
        ? undefined
        : meaningAt(scope, rule, 'type', name)?.entry.definition;
      return definition?.form === 'synonym' && definition.parameters.length === 0
        ? `(${definition.type})`
        : name;
    });
  return type;
}

const META_LOGIC = /\b(PROP|prop|Pure)\b/;
/** An equation whose right side starts with `PROP` or `\<And>`, or has `\<Longrightarrow>` outside any abstraction. */
const DEFINES_PROPOSITION =
  /^[^=]*?(?:\\<equiv>|==)[\s(]*(?:PROP\b|\\<And>|!!|(?:(?!\\<lambda>|%).)*?(?:\\<Longrightarrow>|==>))/;

function signatureOf(scope: NameScope, rule: NotationRule): Categories | undefined {
  if (rule.isSyntax)
    return syntaxSignature(withoutSynonyms(scope, rule, rule.type ?? ''), (name) =>
      isNonterminal(scope, rule, name),
    );
  if (rule.space === 'type') return undefined;
  const subject = subjectOf(scope, rule);
  const type = subject && !subject.isDerived ? subject.entry.type : undefined;
  if (type) return logicalSignature(type, rule.mixfix);
  // With `any` for every untyped argument, `\<turnstile> a \<Longrightarrow> b` would have a second parse.
  const definition = subject?.entry.definition;
  const mayTakeProp =
    definition?.form === 'equations' && definition.equations.some((text) => META_LOGIC.test(text));
  const argument = mayTakeProp ? 'any' : 'logic';
  if (rule.mixfix.form === 'binder') return ['idts', argument, 'logic'];
  const isProposition =
    definition?.form === 'equations' &&
    definition.equations.length === 1 &&
    DEFINES_PROPOSITION.test(definition.equations[0]);
  const slots = productionOfRule(rule).items.filter((item) => typeof item !== 'string');
  return isProposition ? [...slots.map(() => argument), 'prop'] : [argument];
}

/** A template with its blocks, breaks and blanks, whichever way its delimiters are escaped. */
export function templateLayout(template: string): string {
  let layout = '';
  let end = 0;
  for (const part of templateParts(template, { start: 0, end: template.length }, builtinSymbols)) {
    if (part.kind !== 'comment')
      layout += template.slice(end, part.start) + (part.text || template.slice(part.start, part.end));
    end = part.end;
  }
  return layout + template.slice(end);
}

function headName({ isSyntax, subject, space }: NotationRule): string {
  if (!isSyntax) return (space === 'type' ? TYPE : CONST) + baseOf(subject);
  const name = unmarked(subject);
  return name === subject ? name : subject.slice(0, -name.length) + baseOf(name);
}

function build(rule: NotationRule, signature: Categories | undefined): RuleProduction[] {
  // These rules repeat Pure's own productions, for hovers.
  if (rule.theory === builtinSummaries('core')[0].theory) return [];
  const head = headOf(headName(rule), rule.mixfix);
  return templatesOf(rule.mixfix, !signature).flatMap((template) => {
    const production = productionFrom(head, signature, template, rule);
    if (!production) return [];
    // A logical constant's type may be known to one rule and not to another.
    const category = (name: string): string => (rule.isSyntax ? name : '');
    const items = production.items.map((item) =>
      typeof item === 'string' ? item : `\t${category(item.category)}${item.priority}`,
    );
    const shape = [head, category(production.category), production.priority, ...items].join(' ');
    return { production, shape };
  });
}

const bySignature = perObject<NotationRule, Map<string, RuleProduction[]>>(() => new Map());
const known = perObject<object, WeakMap<NotationRule, RuleProduction[]>>(() => new WeakMap());

/** The same values for as long as the rule and what its type means stay the same. */
export function productionsOf(scope: NameScope, rule: NotationRule): readonly RuleProduction[] {
  const memo = known(scope.imports.versionOf(rule.theory) ?? scope.summary);
  let found = memo.get(rule);
  if (!found) {
    const signature = signatureOf(scope, rule);
    const key = String(signature);
    found = bySignature(rule).get(key) ?? build(rule, signature);
    bySignature(rule).set(key, found);
    memo.set(rule, found);
  }
  return found;
}
