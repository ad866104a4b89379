// The names that packages make for their own use. They are too many to list for each declaration, and too rarely
// used: Isabelle conceals them from completion, but lets a proof name them.
import { perKey, perObject } from '../text/memo';
import type { DeclarationKind } from './declarations/reading';
import { isLibraryTheory } from './exported';
import type { NameScope } from './name-scope';
import { baseOf, itemsOf, type Summary } from './summary';
import type { Binding } from './table';

/** With the kinds of declaration whose name may stand in the first group. */
const CONCEALED: readonly (readonly [RegExp, readonly DeclarationKind[]])[] = [
  [/(?:^|\.)(?:Abs|Rep|type_definition)_(.+?)(?:_(?:inverse|inject|cases|induct|def))?$/, ['type']],
  [
    /(?:^|\.)(?:ctor_fold|ctor_rec|dtor_corec|dtor_unfold|ctor|dtor|wit|bd|random_aux)_(.+?)(?:_def)?$/,
    ['type'],
  ],
  [/(?:^|\.)(?:pred|rel)_(.+?)(?:_def)?$/, ['registration']],
  [
    /(?:^|\.)([\w']+)\.(?:\w+_\1(?:_def)?|(?:narrowing|random)_\w+\.simps|bd_\w+|\w+_transfer_raw)$/,
    ['type'],
  ],
  [/(?:^|\.)(?:partial_)?term_of_(.+)_triv$/, ['type']],
  [/(?:^|\.)(.+)_ext(?:_Tuple_Iso)?_def$/, ['type']],
  [/(?:^|[._])(?:pre|IITN|sbdT)_(.+?)(?:_(?:def|inverse|inject|cases|induct)|\..*)?$/, ['type']],
  [
    /(?:^|\.)(?:size|rec|corec|equal|typerep|term_of|random|full_exhaustive)_(.+?)(?:_overloaded)?(?:_def|\..*)$/,
    ['type'],
  ],
  [/(?:^|\.)(.+)_(?:graph|rel|sumC)(?:\.\w+|_def)$/, ['function']],
  [/(?:^|\.)(.+)\.cong$/, ['constant', 'function', 'predicate']],
  [/(?:^|\.)(.+)_dict$/, ['constant', 'function', 'predicate']],
  [/(?:^|\.)(.+)(?:_class\.super|\.of_class\.intro)$/, ['class']],
];
const MAX_PARTS = 20;
/** An instance names its operations and its arity after the class and the type. */
const OF_INSTANCE = /(?:^|\.)(?:(?:arity|classrel)_\w+$|[\w']+_inst\.)/;

const instantiated = perObject(
  ({ directives }: Summary) =>
    new Set(directives.flatMap((one) => (one.kind === 'arity' ? baseOf(one.type) : []))),
);

/** `plus_t` and `plus_t_def`: which operation and type a definition in an `instantiation` is for, only types tell. */
function mayDefineOperation(scope: NameScope, name: string): boolean {
  const stem = name.replace(/_def$/, '');
  return (
    stem.includes('_') &&
    [...stem.matchAll(/_/g)].some(
      ({ index }) =>
        scope
          .all('bindings', stem.slice(0, index))
          .some(({ entry }) => scope.localeOf(entry)?.kind === 'class') &&
        [scope.summary, ...scope.imports.summaries].some(
          (summary) => summary.theory.id !== '' && instantiated(summary).has(stem.slice(index + 1)),
        ),
    )
  );
}

const registrations = perObject(({ entries }: Summary) =>
  entries.filter(({ kind }) => kind === 'registration'),
);

function isType(scope: NameScope, base: string): boolean {
  return scope.all('bindings', base).some(({ space }) => space === 'type');
}

/** `setup_lifting` and its kin name things after a type that may show only in the statement of their argument. */
const ofUnknownTypes = perKey(
  ({ theoryKey }: NameScope) => theoryKey,
  (scope) =>
    [
      scope.summary,
      ...scope.imports.summaries.filter(({ theory }) => !isLibraryTheory(scope.imports, theory)),
    ]
      .flatMap(registrations)
      .filter(({ name }) => !isType(scope, name))
      .map((entry) => ({
        entry,
        patterns: Object.values(entry.derived ?? {})
          .flat()
          .map((pattern) => pattern.split('%')),
      })),
);

function mayBeRegistered(scope: NameScope, name: string): boolean {
  const fits = ([before, after]: readonly string[]): boolean =>
    name.startsWith(before) &&
    name.endsWith(after) &&
    isType(scope, baseOf(name.slice(before.length, name.length - after.length)));
  return ofUnknownTypes(scope).some(({ entry, patterns }) => scope.sees(entry) && patterns.some(fits));
}

export function mayBeConcealed(scope: NameScope, name: string): boolean {
  return (
    OF_INSTANCE.test(name) ||
    mayDefineOperation(scope, baseOf(name)) ||
    mayBeRegistered(scope, name) ||
    CONCEALED.some(([pattern, kinds]) => {
      const subject = pattern.exec(name)?.[1];
      if (subject === undefined) return false;
      // What is declared together is named after all, as in `f_g_graph`.
      const parts = baseOf(subject).split('_', MAX_PARTS);
      return parts.some((_, index) =>
        scope
          .all('bindings', parts.slice(index).join('_'))
          .some(({ entry }) => entry.theory.id !== '' && kinds.includes(entry.kind) && scope.sees(entry)),
      );
    })
  );
}

const exposures = perObject(({ directives }: Summary) =>
  directives.filter(({ kind }) => kind === 'internals'),
);

/** The `_def` of a function or predicate, and the `mono` of the latter, are there only if an option exposes them. */
export function isInternalDefinition(scope: NameScope, { entry, name }: Binding): boolean {
  if (!name.endsWith('_def') && name !== 'mono') return false;
  const generates = (pattern: string): boolean => entry.derived?.fact?.includes(pattern) ?? false;
  // An inductive set, which also declares a predicate, is openly defined by that.
  const hides =
    entry.kind === 'predicate'
      ? name !== `${entry.name}_def` || !generates('%p_def')
      : name !== 'mono' && (generates('%.psimps') || generates('%.raw_induct'));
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
