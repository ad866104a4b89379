// The cases that `induct`, `induction` and `cases` give, as far as the rule that they take is known.
import { type Command, perCommand } from '../outer/command';
import { sectionsOf } from '../outer/grammar/method-calls';
import { type Branch, child, type Leaf, textOf } from '../outer/grammar/tree';
import { perObject } from '../text/memo';
import { caseMethodOf } from './case-variables';
import { caseNamesIn } from './declarations/rules';
import { isLibraryTheory } from './exported';
import type { NameScope } from './name-scope';
import { provenanceOf } from './openness';
import { resolve } from './resolve';
import { baseOf, type Directive, type Entry, itemsOf, type Summary } from './summary';

/** The named cases of a rule, each with the number of its variables if that is known. Others have numbers. */
export type Cases = ReadonlyMap<string, number | undefined>;

export interface CaseSplit {
  readonly method: 'induct' | 'induction' | 'cases';
  /** The terms that it goes by. */
  readonly subjects: readonly Leaf[];
  readonly arbitrary: readonly Leaf[];
  /** The modifier that chooses its rule, if any, and the facts after it. */
  readonly chosenBy?: string;
  readonly rules: readonly Branch[];
}

type DefaultRule = Extract<Directive, { kind: 'default-rule' }>;

/** The one call in a command's method that gives cases, if it is of these three. */
export const caseSplitOf = perCommand((command): { readonly split?: CaseSplit } => {
  const { name: method, call } = caseMethodOf(command);
  if (!call || (method !== 'induct' && method !== 'induction' && method !== 'cases')) return {};
  const sections = sectionsOf(call);
  const termsAfter = (word: string): Leaf[] =>
    sections
      .flatMap(({ modifier, items }) => (modifier === word ? items : []))
      .flatMap((node) => (node.kind === 'inductionTerm' ? node.children : node))
      .filter((node): node is Leaf => node.kind === 'term' || (node.kind === 'keyword' && node.word === '_'));
  const choice = sections.find(({ modifier }) => !['', 'arbitrary', 'taking'].includes(modifier));
  const rules = choice?.items.filter((node): node is Branch => node.kind === 'factReference') ?? [];
  return {
    split: {
      method,
      subjects: termsAfter(''),
      arbitrary: termsAfter('arbitrary'),
      chosenBy: choice?.modifier,
      rules,
    },
  };
});

const unnumbered = (names: readonly string[]): Cases => new Map(names.map((name) => [name, undefined]));

/** Those of the facts after `rule:`; undefined if one has cases that we do not see. */
export function casesOfRules(
  scope: NameScope,
  command: Command,
  rules: readonly Branch[],
): Cases | undefined {
  const all = rules.map((rule) => casesOfRule(scope, command, rule));
  return all.length > 0 && all.every(Boolean) ? new Map(all.flatMap((cases) => [...cases!])) : undefined;
}

function casesOfRule(scope: NameScope, command: Command, reference: Branch): Cases | undefined {
  const written = caseNamesIn({ command }, reference);
  const fact = child(reference, 'fact');
  if (written || !fact || child(reference, 'attributes')) return written && unnumbered(written);
  const [binding, rival] = resolve(scope, 'fact', textOf(command, fact));
  if (!binding || rival || provenanceOf(scope, binding.entry) === 'assumed') return undefined;
  const { entry, name, isDerived } = binding;
  if (!isDerived)
    return entry.definition?.form === 'rule' ? unnumbered(entry.definition.caseNames) : undefined;
  if (!/^(p?induct|inducts|cases|exhaust)$/.test(name)) return undefined;
  const siblings = itemsOf(scope.summaryOf(entry.theory).entries, entry.command);
  if (entry.kind === 'function') return entry.derived?.fact?.includes('%.psimps') ? new Map() : undefined;
  if (entry.kind === 'predicate')
    return unnumbered(siblings.flatMap((one) => (one.kind === 'fact' ? one.name : [])));
  return entry.definition?.form === 'datatype' ? new Map(siblings.flatMap(constructorCases)) : undefined;
}

function constructorCases({ definition }: Entry): [string, number][] {
  return definition?.form === 'datatype' || definition?.form === 'free-constructors'
    ? definition.constructors.map(({ name, arguments: { length } }) => [
        baseOf(name.split(/\s*::/)[0]),
        length,
      ])
    : [];
}

const defaultRules = perObject(({ directives }: Summary) =>
  directives.filter((one): one is DefaultRule => one.kind === 'default-rule'),
);

/**
 * The rules beyond the library's that `[induct type: t]` or `[cases type: t]` may have put in the place of a type's
 * own.
 */
export function declaredRules(scope: NameScope, method: CaseSplit['method'], type: string): DefaultRule[] {
  const { imports, summary } = scope;
  return [...imports.summaries, summary]
    .filter(({ theory }) => !isLibraryTheory(imports, theory))
    .flatMap(defaultRules)
    .filter((rule) => rule.method === (method === 'cases' ? method : 'induct') && scope.sees(rule))
    .filter((rule) => baseOf(rule.type) === type || !isOtherType(scope, rule.type));
}

const predicateRule = perObject(({ directives }: Summary) =>
  directives.filter(({ kind }) => kind === 'predicate-rule').slice(0, 1),
);

/** Whether a theory beyond the library may have given a predicate or a set another rule. */
export function hasPredicateRules(scope: NameScope): boolean {
  const { imports, summary } = scope;
  return [...imports.summaries, summary].some(
    (one) => !isLibraryTheory(imports, one.theory) && predicateRule(one).some((rule) => scope.sees(rule)),
  );
}

/** Isabelle goes by the rule's own type, so the name in the attribute may also be a synonym, or be left out. */
function isOtherType(scope: NameScope, name: string): boolean {
  const entry = resolve(scope, 'type', name).at(0)?.entry;
  return entry !== undefined && entry.definition?.form !== 'synonym';
}

/** Those of the rule that a method takes for a term of a datatype. */
export function casesOfType(scope: NameScope, method: CaseSplit['method'], type: Entry): Cases | undefined {
  const [free] = resolve(scope, 'constant', `case_${type.name}`);
  // The induction of types that are declared together has the cases of all.
  const group = method === 'cases' ? [type] : itemsOf(scope.summaryOf(type.theory).entries, type.command);
  const own = [group, free ? [free.entry] : []]
    .map((entries) => entries.flatMap(constructorCases))
    .find(({ length }) => length > 0);
  const declared = declaredRules(scope, method, type.name);
  // The library has further rules for tuples.
  if (!own || type.name === 'prod' || declared.some(({ caseNames }) => !caseNames)) return undefined;
  return declared.length === 0
    ? new Map(own)
    : unnumbered([...own.map(([name]) => name), ...declared.flatMap(({ caseNames }) => caseNames!)]);
}
