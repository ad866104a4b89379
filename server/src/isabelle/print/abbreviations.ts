// The abbreviations with which a scope prints, and the short names that it has for the constants of its contexts.
import { printedAbbreviations } from '../elaborate/facts/abbreviations';
import { implicitArguments, isOfContext } from '../elaborate/facts/constants';
import { type Instance, prefixesOf, transformed } from '../elaborate/facts/instances';
import { type KernelTerms, means } from '../elaborate/facts/kernel-terms';
import type { Contraction } from '../elaborate/facts/library';
import { isWhollyKnown } from '../elaborate/facts/theorem';
import { longNameOf } from '../elaborate/context/long-names';
import { ELABORATOR } from '../elaborate/signature/constants';
import { ownBinding } from '../inner/rule-productions';
import { etaContracted, isDependent } from '../logic/conversions';
import { generalize } from '../logic/fact';
import { Instantiation } from '../logic/matching';
import { betaNormal, substituteBound } from '../logic/substitution';
import { alphaEquivalent, apply, type Const, stripComb, type Term, typeOf, type Var } from '../logic/term';
import { curried, isFunction, uncurried } from '../logic/typ';
import type { Entry } from '../names/summary';
import { fullName } from '../names/table';
import { isUniqueName } from './constant-names';

/** In a vast hierarchy of locales, the abbreviations of the earliest stay unfolded. */
const MAX_STEPS = 3000;

const UNCHANGED: Instance = { links: [], isGlobal: false, types: new Map(), terms: new Map() };

/** For each instance of its context in sight, the arguments that a constant leaves out. */
function instancesWithArguments(
  kernel: KernelTerms,
  entry: Entry,
): { instance: Instance; args: Term[]; isWhole: boolean }[] {
  const { scope, library } = kernel;
  const locale = scope.localeOf(entry);
  // The library's own instances define their constants anew.
  const isLibrary = !!locale && !!library?.covers(locale.theory);
  const instances = !locale
    ? [UNCHANGED]
    : isLibrary && !kernel.instances.mayBeOwn(locale)
      ? []
      : kernel.instances.all(locale);
  const implicit = instances.length > 0 && implicitArguments(scope, entry);
  if (!implicit) return [];
  return instances
    .filter((one) => !isLibrary || kernel.instances.isOwn(one))
    .map((instance) => ({
      instance,
      args: [...implicit.ofLocale.map((one) => transformed(one, instance)), ...implicit.ofBlocks],
      isWhole: implicit.ofClosedBlocks.length === 0,
    }));
}

/** The value of an abbreviation of the library is a function of its parameters. */
function appliedTo(value: Term, args: readonly Term[]): Term | undefined {
  const instantiation = new Instantiation();
  const types = uncurried(typeOf(value)).args;
  const fits = args.every((arg, at) => types[at] && instantiation.matchType(types[at], typeOf(arg)));
  return fits ? betaNormal(apply(instantiation.applyTo(value), ...args)) : undefined;
}

function contractionsOf(kernel: KernelTerms, entry: Entry): Contraction[] {
  const { scope } = kernel;
  const binding = ownBinding(entry);
  const isLocal = isOfContext(scope, binding) && scope.localeOf(entry)?.kind !== 'class';
  if (isLocal && kernel.instances.steps > MAX_STEPS) return [];
  const uses = isLocal
    ? instancesWithArguments(kernel, entry).filter(({ isWhole }) => isWhole)
    : [{ instance: UNCHANGED, args: [] }];
  const isLibrary = kernel.library?.covers(entry.theory);
  const value =
    uses.length > 0 &&
    (isLibrary ? kernel.library!.expansionOf(longNameOf(scope, binding)) : kernel.localValueOf(entry, true));
  if (!value || !isWhollyKnown(value)) return [];
  const fixedTypes = isLocal ? ELABORATOR.typeVariablesAt(scope) : new Map();
  return uses.flatMap(({ instance, args }) => {
    const instantiated = isLibrary ? appliedTo(value, args) : transformed(value, instance);
    if (!instantiated) return [];
    let pattern = etaContracted(instantiated);
    const type = curried(
      args.map((arg) => typeOf(arg)),
      typeOf(pattern),
    );
    let short = apply({ kind: 'Const', name: longNameOf(scope, binding), type, binding }, ...args);
    for (let index = 0; pattern.kind === 'Abs' && isDependent(pattern.body); index++) {
      const variable: Var = { kind: 'Var', name: pattern.name, index, type: pattern.type };
      [pattern, short] = [substituteBound(pattern.body, variable), apply(short, variable)];
    }
    // As one term, so that both have the same schematic type variables.
    const both = generalize(apply(short, pattern), (name) => name[0] !== "'" || fixedTypes.has(name));
    return both.kind === 'App' && stripComb(pattern).head.kind !== 'Var'
      ? { pattern: both.arg, short: both.fun }
      : [];
  });
}

/** In the order in which they are tried. */
export function contractionsAt(kernel: KernelTerms): Contraction[] {
  const { scope, library } = kernel;
  const own = printedAbbreviations(scope, ({ theory }) => !library?.covers(theory));
  // Of the library's, the table lacks only those that the user's instances of its locales lend.
  if (library) own.push(...library.localAbbreviations);
  return [...own.flatMap((entry) => contractionsOf(kernel, entry)), ...(library?.contractions ?? [])];
}

/** `l.c x y` as `c y` where `x` is the parameter of `l`. `contract` is what has been done to the term. */
export function withLocalNames(kernel: KernelTerms, term: Term, contract: (term: Term) => Term): Term {
  if (term.kind === 'Abs') return { ...term, body: withLocalNames(kernel, term.body, contract) };
  const { head, args } = stripComb(term);
  const [first, ...rest] = (head.kind === 'Const' && shortened(kernel, head, args, contract)) || [
    head,
    ...args,
  ];
  const inner = (part: Term): Term => withLocalNames(kernel, part, contract);
  return apply(first.kind === 'Abs' ? inner(first) : first, ...rest.map(inner));
}

function shortened(
  kernel: KernelTerms,
  head: Const,
  args: readonly Term[],
  contract: (term: Term) => Term,
): Term[] | undefined {
  const { scope } = kernel;
  const { binding } = head;
  if (!binding || !isOfContext(scope, binding)) return undefined;
  const locale = scope.localeOf(binding.entry);
  if (locale?.kind === 'class' && head.name.split('.')[1] !== locale.name) return undefined;
  for (const { instance, args: implicit } of instancesWithArguments(kernel, binding.entry)) {
    const isSame = (one: Term, at: number): boolean =>
      at < args.length && alphaEquivalent(etaContracted(contract(one)), etaContracted(args[at]), () => true);
    if (!implicit.every(isSame)) continue;
    const names = [true, false].map((shortest) =>
      [...prefixesOf(instance, shortest), fullName(binding)].join('.'),
    );
    const all = [...names, `${instance.isGlobal ? instance.links[0].theory.name : 'local'}.${names[1]}`];
    const access =
      all.find((name) => isUniqueName(scope, name, binding)) ??
      all.findLast((name) => means(scope, name, binding));
    if (locale && access === undefined) continue;
    const type = implicit.reduce((rest) => (isFunction(rest) ? rest.args[1] : rest), head.type);
    return [{ ...head, type, access: locale && access }, ...args.slice(implicit.length)];
  }
  return undefined;
}
