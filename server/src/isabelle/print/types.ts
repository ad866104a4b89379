// Types as Isabelle prints them: with the notation in force, the least brackets, and the rules of `translations`.
import { type InnerSyntax, syntaxAt } from '../inner/inner-syntax';
import { read } from '../inner/read';
import { ownBinding, subjectOf } from '../inner/rule-productions';
import type { Type } from '../inner/term';
import { builtinSummaries } from '../names/builtin';
import type { Imports } from '../names/imports';
import type { NameScope } from '../names/name-scope';
import { resolve } from '../names/resolve';
import type { Entry, NotationRule, Translation } from '../names/summary';
import { productionOfRule } from '../names/table';
import { MAX_PRIORITY, readableTemplate } from '../outer/mixfix';
import { builtinSymbols } from '../symbols/builtin';
import { perKey, perObject } from '../text/memo';
import { minimalSort } from '../elaborate/context/classes';
import { perItem } from '../elaborate/context/cache';
import {
  applied,
  type TypeApp,
  type Sort,
  inventedName,
  leavesOf,
  mapLeaves,
  matching,
  tfree,
  resolved,
  sameType,
  substituted,
  type Typ,
  type TVar,
} from '../logic/typ';
import { holType } from '../elaborate/context/library';
import { MORE, recordOf, typeDefinitionOf, TypeReader } from '../elaborate/context/written-types';

/** How an unknown type is shown. */
export const UNKNOWN = '?';
/** Rules may undo each other. */
const MAX_REWRITES = 20;

const notations = perObject<InnerSyntax, Map<Entry, NotationRule>>(() => new Map());

/** For each type, its latest notation in the default mode. */
function notationAt(scope: NameScope): ReadonlyMap<Entry, NotationRule> {
  const syntax = syntaxAt(scope);
  const found = notations(syntax);
  if (found.size > 0) return found;
  const note = (rule: NotationRule | undefined): void => {
    const subject = rule?.space === 'type' && !rule.isSyntax && rule.mode === '' && subjectOf(scope, rule);
    if (subject) found.set(subject.entry, rule);
  };
  builtinSummaries('core')[0].rules.forEach(note);
  for (const { production } of syntax.notation.productions) note(production.rule);
  return found;
}

/** With its synonyms as they are. */
function literally(type: Type): Typ | undefined {
  if (type.kind === 'typeVariable') return tfree(type.name);
  if (type.kind !== 'typeApplication' || !type.constructor.binding) return undefined;
  const args = type.args.map(literally);
  const { entry, isDerived } = type.constructor.binding;
  const isPlain = !isDerived && entry.definition?.form !== 'record';
  return isPlain && args.every((arg) => arg !== undefined) ? applied(entry, args) : undefined;
}

const printingRuleOf = perItem((scope, { left, right }: Translation) => {
  const shown = read(scope, 'type', left.pattern);
  const to = shown.failure ? undefined : literally(shown.root);
  return to && { from: new TypeReader(scope).text(right.pattern), to };
});

const typeTranslations = perObject(({ translations }: { translations: readonly Translation[] }) =>
  translations.filter(({ prints, left, right }) => prints && left.root === 'type' && right.root === 'type'),
);

const importedTranslations = perObject(({ summaries }: Imports) => summaries.flatMap(typeTranslations));
const translationsInForce = perKey(({ notationKey }: NameScope) => notationKey, typeTranslationsAt);

function printingRulesAt(scope: NameScope): { from: Typ; to: Typ }[] {
  return translationsInForce(scope).flatMap((rule) => printingRuleOf(scope, rule) ?? []);
}

/** The latest first. */
function typeTranslationsAt(scope: NameScope): Translation[] {
  let rules: Translation[] = [];
  const own = scope.imports.summaryOf(scope.summary.theory) ? [] : typeTranslations(scope.summary);
  for (const rule of importedTranslations(scope.imports).concat(own)) {
    if (!scope.sees(rule)) continue;
    rules = rules.filter(
      ({ left, right }) => left.pattern !== rule.left.pattern || right.pattern !== rule.right.pattern,
    );
    if (!rule.removes) rules.unshift(rule);
  }
  return rules;
}

export interface PrintOptions {
  /** Each type variable shows its sort where it first stands. */
  readonly sorts?: boolean;
  /** For a type that is to be read again: no rule of `translations` is applied. */
  readonly plain?: boolean;
}

/** Prints, in encoded form, types that share their variables. */
export class TypePrinter {
  private readonly names = new Map<TVar, string>();
  private readonly used = new Set<string>();
  private readonly rules: readonly { from: Typ; to: Typ }[];
  private sorted = new Set<string>();

  /** The variables of `all` get names that none of them has. */
  constructor(
    private readonly scope: NameScope,
    all: readonly Typ[],
    private readonly options: PrintOptions = {},
  ) {
    for (const type of all)
      for (const leaf of leavesOf(type)) if (leaf.kind === 'TFree') this.used.add(leaf.name);
    this.rules = options.plain ? [] : printingRulesAt(scope);
  }

  print(type: Typ): string {
    this.sorted = new Set();
    return this.text(
      mapLeaves(type, (leaf) => leaf),
      0,
    );
  }

  private text(part: Typ, priority: number, rewrites = 0): string {
    const type = resolved(part);
    if (type.kind === 'TFree') return this.variable(type.name, type.sort);
    if (type.kind === 'TVar') {
      if (type.unknown) return UNKNOWN;
      if (!this.names.has(type))
        this.names.set(
          type,
          inventedName((name) => this.used.has(name)),
        );
      this.used.add(this.names.get(type)!);
      return this.variable(this.names.get(type)!, type.sort);
    }
    for (const { from, to } of rewrites < MAX_REWRITES ? this.rules : []) {
      const values = from.kind === 'Type' && matching(from, type);
      if (values) return this.text(substituted(to, values), priority, rewrites + 1);
    }
    const argument = (arg: Typ, least: number): string => this.text(arg, least, rewrites);
    if (type.entry.definition?.form === 'record') return this.record(type, argument);
    const rule = notationAt(this.scope).get(type.entry);
    return rule
      ? withNotation(rule, type.args, priority, argument)
      : postfix(this.nameOf(type.entry), type.args, argument);
  }

  private variable(name: string, sort: Sort): string {
    if (!this.options.sorts || sort.length === 0 || this.sorted.has(name)) return name;
    this.sorted.add(name);
    const classes = minimalSort(this.scope, sort).map((entry) => this.nameOf(entry));
    return `${name}::${classes.length > 1 ? `{${classes.join(',')}}` : classes[0]}`;
  }

  /** The shortest that means it here. */
  private nameOf(entry: Entry, suffix = ''): string {
    const { space, path } = ownBinding(entry);
    const own = path.length === 0 ? entry.name + suffix : [...path, entry.name + suffix].join('.');
    const means = (name: string): boolean => resolve(this.scope, space, name).at(0)?.entry === entry;
    if (means(own)) return own;
    const locale = entry.region?.locale?.name;
    return [...(locale ? [`${locale}.${own}`] : []), `${entry.theory.name}.${own}`].find(means) ?? own;
  }

  /** By the name of its last extension if it is that record, and else by its first. */
  private record(type: TypeApp, argument: Argument): string {
    const chain: TypeApp[] = [];
    for (
      let part: Typ = type;
      part.kind === 'Type' && part.entry.definition?.form === 'record';
      part = resolved(part.args.at(-1)!)
    )
      chain.unshift(part);
    for (const { entry } of chain) {
      const scheme = recordOf(this.scope, entry)?.scheme;
      const values = scheme && matching(scheme, type);
      const args = typeDefinitionOf(entry)!.parameters.map(({ name }) => values?.get(name));
      if (!values || !args.every((arg) => arg !== undefined)) continue;
      const more = values.get(MORE)!;
      return sameType(more, holType(this.scope, 'unit'))
        ? postfix(this.nameOf(entry), args, argument)
        : postfix(this.nameOf(entry, '_scheme'), [...args, more], argument);
    }
    return postfix(this.nameOf(type.entry, '_ext'), type.args, argument);
  }
}

type Argument = (type: Typ, priority: number) => string;

function postfix(name: string, args: readonly Typ[], argument: Argument): string {
  if (args.length < 2) return args.length === 0 ? name : `${argument(args[0], MAX_PRIORITY)} ${name}`;
  return `(${args.map((arg) => argument(arg, 0)).join(', ')}) ${name}`;
}

const templateOf = perObject(({ mixfix }: NotationRule): string => {
  const template = readableTemplate(mixfix, builtinSymbols);
  return mixfix.form === 'template' ? template : `_ ${template} _`;
});

function withNotation(rule: NotationRule, args: readonly Typ[], least: number, argument: Argument): string {
  const { items, priority } = productionOfRule(rule);
  let rest = templateOf(rule);
  let next = 0;
  let text = '';
  for (const item of items) {
    const blanks = rest.length - rest.trimStart().length;
    const isDelimiter = typeof item === 'string';
    text +=
      rest.slice(0, blanks) +
      (isDelimiter ? item : next < args.length ? argument(args[next++], item) : UNKNOWN);
    rest = rest.slice(blanks + (isDelimiter ? item.length : 1));
  }
  return priority < least ? `(${text})` : text;
}

export function printType(scope: NameScope, type: Typ, options?: PrintOptions): string {
  return new TypePrinter(scope, [type], options).print(type);
}

/** With its sorts. Nothing for a type that is not known at all. */
export function shownType(scope: NameScope, type: Typ): string | undefined {
  const printed = printType(scope, type, { sorts: true });
  return printed === UNKNOWN ? undefined : printed;
}
