// The names that packages make for their own use. They are too many to list for each declaration, and too rarely
// used: Isabelle conceals them from completion, but lets a proof name them.
import { perObject } from '../text/memo';
import type { DeclarationKind } from './declarations/reading';
import { isLibraryTheory } from './exported';
import type { NameScope } from './name-scope';
import { baseOf, itemsOf, type Summary } from './summary';
import type { Binding } from './table';

/** With the kinds of declaration whose name may stand in the first group. */
const CONCEALED: readonly (readonly [RegExp, readonly DeclarationKind[]])[] = [
  [/(?:^|\.)(?:Abs|Rep|type_definition)_(.+?)(?:_(?:inverse|inject|cases|induct|def))?$/, ['type']],
  [/(?:^|\.)(?:ctor|dtor|ctor_fold|ctor_rec|dtor_corec|dtor_unfold|wit)_(.+?)(?:_def)?$/, ['type']],
  [/(?:^|\.)(?:pred|rel)_(.+?)(?:_def)?$/, ['registration']],
  [/(?:^|[._])pre_(.+?)(?:_def|\..*)?$/, ['type']],
  [
    /(?:^|\.)(?:size|rec|corec|equal|typerep|term_of|random|full_exhaustive)_(.+?)(?:_overloaded)?(?:_def|\..*)$/,
    ['type'],
  ],
  [/(?:^|\.)(.+)_(?:graph|rel)(?:\.\w+|_def)$/, ['function']],
  [/(?:^|\.)(.+)\.cong$/, ['constant', 'function', 'predicate']],
  [/(?:^|\.)(.+)_dict$/, ['constant', 'function', 'predicate']],
  [/(?:^|\.)(.+)(?:_class\.super|\.of_class\.intro)$/, ['class']],
];
/** An instance names its operations and its arity after the class and the type. */
const OF_INSTANCE = /(?:^|\.)(?:(?:arity|classrel)_\w+$|[\w']+_inst\.)/;

const instantiated = perObject(
  ({ directives }: Summary) =>
    new Set(directives.flatMap((one) => (one.kind === 'arity' ? baseOf(one.type) : []))),
);

/** `plus_t` and `plus_t_def`: which operation and type a definition in an `instantiation` is for, only types tell. */
function mayDefineOperation(scope: NameScope, name: string): boolean {
  const stem = name.replace(/_def$/, '');
  return [...stem.matchAll(/_/g)].some(
    ({ index }) =>
      scope
        .all('bindings', stem.slice(0, index))
        .some(({ entry }) => scope.localeOf(entry)?.kind === 'class') &&
      [scope.summary, ...scope.imports.summaries].some(
        (summary) => summary.theory.id !== '' && instantiated(summary).has(stem.slice(index + 1)),
      ),
  );
}

const registrations = perObject(({ entries }: Summary) =>
  entries.filter(({ kind }) => kind === 'registration'),
);

/** `setup_lifting` and its kin name things after a type that may show only in the statement of their argument. */
function mayBeRegistered(scope: NameScope, name: string): boolean {
  const isType = (base: string): boolean => scope.all('bindings', base).some(({ space }) => space === 'type');
  const fits = (pattern: string): boolean => {
    const [before, after] = pattern.split('%');
    return (
      name.startsWith(before) &&
      name.endsWith(after) &&
      isType(baseOf(name.slice(before.length, name.length - after.length)))
    );
  };
  return [
    scope.summary,
    ...scope.imports.summaries.filter(({ theory }) => !isLibraryTheory(scope.imports, theory)),
  ]
    .flatMap(registrations)
    .some(
      (entry) =>
        !isType(entry.name) &&
        scope.sees(entry) &&
        Object.values(entry.derived ?? {})
          .flat()
          .some(fits),
    );
}

export function mayBeConcealed(scope: NameScope, name: string): boolean {
  return (
    OF_INSTANCE.test(name) ||
    mayDefineOperation(scope, baseOf(name)) ||
    mayBeRegistered(scope, name) ||
    CONCEALED.some(([pattern, kinds]) => {
      const subject = pattern.exec(name)?.[1];
      return (
        subject !== undefined &&
        scope
          .all('bindings', baseOf(subject))
          .some(({ entry }) => entry.theory.id !== '' && kinds.includes(entry.kind) && scope.sees(entry))
      );
    })
  );
}

const exposures = perObject(({ directives }: Summary) =>
  directives.filter(({ kind }) => kind === 'internals'),
);

/** The `_def` of `fun`, `function` and `inductive` is not there at all, unless an option exposes it. */
export function isInternalDefinition(scope: NameScope, { entry, name }: Binding): boolean {
  if (!name.endsWith('_def')) return false;
  // An inductive set, which also declares a predicate, is openly defined by that.
  const hides =
    entry.kind === 'predicate'
      ? name !== `${entry.name}_def` || !entry.derived?.constant
      : entry.derived?.fact?.includes('%.psimps');
  if (!hides) return false;
  const { imports, summary } = scope;
  const isOwnPackage = itemsOf(scope.summaryOf(entry.theory).directives, entry.command).some(
    ({ kind }) => kind === 'ml',
  );
  return (
    !isOwnPackage &&
    ![...imports.summaries, summary]
      .flatMap(exposures)
      .some(
        ({ theory, region }) => theory === entry.theory || (!region && imports.sees(entry.theory, theory)),
      )
  );
}
