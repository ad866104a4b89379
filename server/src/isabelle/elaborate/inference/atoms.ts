// The types of names and literals where they are used.
import type { Application, Free, Literal, Term as PreTerm, Schematic } from '../../inner/term';
import {
  applied,
  curried,
  generalized,
  mapLeaves,
  pureType,
  resolved,
  tvar,
  type Typ,
  uncurried,
} from '../../logic/typ';
import type { Binding } from '../../names/table';
import { holType, libraryEntry } from '../context/library';
import {
  isMissingInSomeRelease,
  mayBeConstant,
  mayHaveOtherSorts,
  mayMeanAnother,
  mayYield,
} from '../context/trust';
import type { Use } from './elaborator';
import type { Store } from './store';
import { isQualified } from './typed-terms';

/** Isar binds these anew at each goal and case. */
const IMPLICIT = new Set(['?thesis', '?case', '?this']);

/** `isArbitrary` says that nothing before has decided its type. */
function typeOfVariable(store: Store, name: string, isArbitrary: boolean): Typ {
  let type = store.frees.get(name);
  if (!type) {
    const { context } = store;
    let earlier = context.typeOfVariable?.(name);
    const parameter = !earlier && isArbitrary && context.typeOfParameter?.(name);
    if (parameter) earlier = { type: parameter, isPresumed: true };
    store.frees.set(
      name,
      (type = earlier ? store.instance(earlier) : isArbitrary ? tvar() : store.unknown()),
    );
  }
  return type;
}

export function typeOfFree(store: Store, { name }: Free): Typ {
  const declared = store.declared.get(name);
  if (declared) return declared;
  return mayBeConstant(store.context.scope, name, store.mode.trust)
    ? store.unknown()
    : typeOfVariable(store, name, true);
}

export function typeOfSchematic(store: Store, { name, binding }: Schematic): Typ {
  if (!store.context.typeOfVariable) return typeOfVariable(store, name, true);
  if (IMPLICIT.has(name)) return store.unknown();
  const scheme = store.context.typeOfVariable(name);
  // Outside proofs nothing can have bound it.
  if (!binding && !store.context.scope.locals.outer?.step) return typeOfVariable(store, name, true);
  // A pattern binds it anew only for what follows.
  const isOwn = !scheme || store.terms.length > store.firstPattern;
  return (
    (isOwn ? binding && store.declared.get(binding.entry) : undefined) ??
    (scheme ? store.instance(scheme) : store.unknown())
  );
}

/** If the statement declares it itself. */
function declaredType(store: Store, term: Use): Typ | undefined {
  if (store.declared.size === 0) return undefined;
  const { binding, kind, name, written } = term;
  const own = binding && !binding.isDerived && store.declared.get(binding.entry);
  if (own) return !binding.entry.source && isQualified(term) ? store.unknown() : own;
  // The operation of a superclass is a constant, which may also stand at other types.
  const isOperation = binding?.entry.kind === 'parameter' && store.context.scope.locale?.kind === 'class';
  return kind === 'fixed' || (written && !isOperation) ? store.declared.get(name) : undefined;
}

export function typeOfUse(store: Store, term: Use): Typ {
  const { scope, elaborator } = store.context;
  const { binding, kind, name } = term;
  const isWary = store.mode.trust !== 'all';
  if (isWary && kind === 'fixed' && mayYield(scope, term)) return store.unknown();
  const declared = declaredType(store, term);
  if (declared || !binding) return declared ?? store.unknown();
  if (binding.entry.source) return typeOfVariable(store, name, false);
  const type = isWary
    ? sureType(store, term, binding)
    : store.instance(elaborator.schemeOf(scope, term, store.morphisms));
  if (kind === 'fixed' && !binding.isDerived) store.declared.set(binding.entry, type);
  const variants = elaborator.variantsOf(scope, binding.entry);
  if (variants.length > 0) store.choices.push({ term, type, variants, frees: store.frees });
  return type;
}

/** No more of its type than Isabelle surely gives it too. */
function sureType(store: Store, term: Use, { entry }: Binding): Typ {
  const { scope, elaborator } = store.context;
  const { name, written } = term;
  // A release that lacks the constant reads a variable.
  if (written && !name.includes('.') && isMissingInSomeRelease(scope, entry))
    return typeOfVariable(store, name, true);
  if (written && mayMeanAnother(scope, name, entry)) return store.unknown();
  const scheme = elaborator.schemeOf(scope, term, store.morphisms);
  // A constant that takes no parameter of its context may be used at other types than the context's.
  const isGeneral =
    term.kind === 'constant' && entry.region && elaborator.dependenciesOf(scope, [term])?.size === 0;
  const type = isGeneral ? generalized(scheme.type) : scheme.type;
  return store.instance({ ...scheme, type: mayHaveOtherSorts(scope, entry) ? withoutSorts(type) : type });
}

function withoutSorts(type: Typ): Typ {
  const copies = new Map<Typ, Typ>();
  return mapLeaves(type, (leaf) =>
    leaf.kind === 'TFree' ? leaf : (copies.get(leaf) ?? copies.set(leaf, tvar([], leaf.unknown)).get(leaf)!),
  );
}

/** `TYPE(T)` */
function isTypeArgument(term: PreTerm): boolean {
  return term.kind === 'constraint' && term.term.kind === 'constant' && term.term.name === 'Pure.type';
}

/**
 * A definition whose right side has a type variable of its own takes `TYPE('a)` first. The index does not show that
 * where the constant's type is written, so it is told from the use. `type` is that of the head.
 */
export function withTypeArguments(store: Store, { head, args }: Application, type: Typ): Typ {
  if (!isTypeArgument(args[0]) && args[0].kind !== 'dummy') return type;
  if (head.kind !== 'constant' || !/^(constant|abbreviation)$/.test(head.binding?.entry.kind ?? ''))
    return type;
  const parameters = uncurried(type).args.map(resolved);
  const isItself = (one: Typ): boolean => one.kind === 'Type' && one.entry === pureType('itself');
  const leading = <T>(all: readonly T[], holds: (one: T) => boolean): number =>
    all.every(holds) ? all.length : all.findIndex((one) => !holds(one));
  const hidden = leading(args, isTypeArgument) - leading(parameters, isItself);
  // `_` may stand for such an argument, and a parameter of any type may take one.
  if (args[0].kind === 'dummy' || (hidden > 0 && parameters[0]?.kind === 'TVar'))
    return store.mode.trust === 'all' ? type : store.unknown();
  return curried(
    Array.from({ length: hidden }, () => applied(pureType('itself'), [tvar()])),
    type,
  );
}

export function typeOfLiteral(store: Store, { form, text }: Literal): Typ {
  const { scope } = store.context;
  if (form === 'char') return holType(scope, 'char');
  if (form === 'string') return holType(scope, 'list', holType(scope, 'char'));
  if (form === 'stringLiteral') return holType(scope, 'literal');
  const numeral = libraryEntry(scope, 'class', 'Num', 'numeral');
  const inverse = form === 'float' && libraryEntry(scope, 'class', 'Fields', 'inverse');
  if (!numeral) return store.unknown();
  const small = /^(?:0[xb])?0*(1?)$/.exec(text);
  const own = small && libraryEntry(scope, 'class', 'Groups', small[1] ? 'one' : 'zero');
  return tvar(own ? [own] : inverse ? [numeral, inverse] : [numeral]);
}
