// Carries a theorem from where it is stated to where it is named: out of blocks and locales, or through an instance.
import { apply, stripComb, type Term, typeOf } from '../../logic/term';
import { curried } from '../../logic/typ';
import { importsOf } from '../../names/locale-parameters';
import type { NameScope } from '../../names/name-scope';
import type { Entry, Item, Link } from '../../names/summary';
import { type Binding, bindingsOf } from '../../names/table';
import { child, children, forEachLeaf } from '../../outer/grammar/tree';
import { holType } from '../context/library';
import { longNameOf } from '../context/long-names';
import type { CommandTerms } from './command-terms';
import { fixedByContext, predicateArguments } from './constants';
import { type Instance, transformed } from './instances';
import { type KernelTerms, writtenPrefixes } from './kernel-terms';
import type { Library } from './library';
import { instantiated, variablesIn } from './rules';
import {
  exported,
  forAll,
  formulaOf,
  freesIn,
  holds,
  implies,
  splitImplication,
  type Theorem,
} from './theorem';

/** The command of an item, if its theory's text is at hand. */
export type TermsOfItem = (item: Item) => CommandTerms | undefined;

const mapProps = (theorems: readonly Theorem[], change: (prop: Term) => Term): Theorem[] =>
  theorems.map((one) => ({ ...one, prop: change(one.prop) }));

/** An assumption of the context comes before the premises that the chained facts fill. */
const withPremises = (theorems: readonly Theorem[], premises: readonly Term[]): Theorem[] =>
  theorems.map((one) => ({
    ...one,
    prop: implies(premises, one.prop),
    consumes: one.caseNames && (one.consumes ?? 0) + premises.length,
  }));

export class Exporter {
  /** `kernel` is that of the scope in which the name is used. */
  constructor(
    private readonly scope: NameScope,
    private readonly kernel: KernelTerms,
    private readonly termsOf: TermsOfItem,
  ) {}

  /** The theorems are as they hold where they are stated. */
  export(theorems: readonly Theorem[], binding: Binding, written: string): Theorem[] | undefined {
    const { scope, kernel } = this;
    const { entry } = binding;
    const locale = scope.localeOf(entry);
    // Within its own block, the theory's name before a fact asks for it as it is outside.
    const isGlobal = written.startsWith(`${entry.theory.name}.`) && binding.path[0] !== entry.theory.name;
    if (!locale) return entry.region?.locale ? undefined : this.outOfBlocks(theorems, entry, !isGlobal);
    const prefixes = writtenPrefixes(written, binding);
    if (locale.kind === 'class') {
      const isInside = scope.locale?.kind === 'class';
      const own = kernel.isOperationView(locale, prefixes)
        ? this.outOfBlocks(theorems, entry, prefixes.length === 0)
        : undefined;
      return own && !isInside ? mapProps(own, (prop) => exported(prop, (name) => name[0] !== "'")) : own;
    }
    const instance = kernel.instances.named(locale, prefixes);
    const own =
      instance && this.outOfBlocks(theorems, entry, instance !== 'none' && instance.links.length === 0);
    if (!own) return undefined;
    if (instance !== 'none') return this.through(instance, own, (prop) => transformed(prop, instance));
    const premises = prefixes.at(-1) === locale.name ? this.predicateOf(locale) : undefined;
    return premises && mapProps(withPremises(own, premises), (prop) => exported(prop, () => false));
  }

  /** A fact of the library, which an interpretation or a locale of the user's may lend. */
  fromLibrary(library: Library, binding: Binding | undefined, written: string): Theorem[] | undefined {
    const { scope, kernel } = this;
    const named = (name: string): Theorem[] | undefined => {
      const fact = library.factNamed(name);
      return fact && library.theoremsOf(fact);
    };
    const locale = binding && scope.localeOf(binding.entry);
    if (!locale || !kernel.instances.mayBeOwn(locale)) return named(written);
    const prefixes = writtenPrefixes(written, binding);
    const instance = kernel.instances.named(locale, prefixes);
    if (!instance) return undefined;
    if (instance === 'none' || !kernel.instances.isOwn(instance)) return named(written);
    const theorems = named([binding.entry.theory.name, locale.name, ...binding.path, binding.name].join('.'));
    const predicate = this.predicateName(locale);
    const results = theorems?.map((one) => {
      const parameters = variablesIn(one.prop).filter(({ name }) => instance.terms.has(name));
      const prop = instantiated(
        one.prop,
        parameters.map((variable) => [variable, instance.terms.get(variable.name)!]),
      );
      const { premises, conclusion } = splitImplication(prop ?? one.prop);
      const head = premises[0] && stripComb(formulaOf(premises[0]) ?? premises[0]).head;
      const count = Number(head?.kind === 'Const' && head.name === predicate);
      return (
        prop && {
          ...one,
          prop: implies(premises.slice(count), conclusion),
          consumes: one.consumes && one.consumes - count,
        }
      );
    });
    return results?.every((one) => one !== undefined)
      ? this.through(instance, results, (prop) => prop)
      : undefined;
  }

  private through(
    instance: Instance,
    theorems: readonly Theorem[],
    transform: (prop: Term) => Term,
  ): Theorem[] | undefined {
    if (instance.links.some((link) => this.mayRewrite(link))) return undefined;
    // The variables after the `for` of an interpretation are arbitrary.
    const fixed = instance.isGlobal ? new Set() : fixedByContext(this.scope);
    return mapProps(theorems, (prop) => exported(transform(prop), (name) => fixed.has(name)));
  }

  /** `rewrites` and `defines` change the facts that an instance lends, by the simplifier. */
  private mayRewrite(link: Link): boolean {
    if (link.source || this.kernel.library?.covers(link.theory)) return !link.isImport;
    const terms = this.termsOf(link);
    let rewrites = !terms;
    if (terms)
      forEachLeaf(
        terms.tree,
        (_, ancestors) =>
          (rewrites ||= ancestors.some(({ kind }) => kind === 'rewrites' || kind === 'definedConstant')),
      );
    return rewrites;
  }

  /** With `staysInOpen`, it leaves only the blocks that have ended. */
  private outOfBlocks(all: readonly Theorem[], entry: Entry, staysInOpen: boolean): Theorem[] | undefined {
    const { scope } = this;
    let theorems = [...all];
    for (let block = entry.region; block; block = block.parent) {
      const isOpen = staysInOpen && entry.theory === scope.summary.theory && scope.isIn(block);
      if (isOpen || !block.isBlock || block.instantiates || block.locale?.command === block.command) continue;
      const terms = this.termsOf({ ...entry, command: block.command, region: block });
      if (
        !terms ||
        block.isExperiment ||
        terms.tree.grammar === 'overloading' ||
        child(terms.tree, 'defines')
      )
        return undefined;
      const inside = fixedByContext(terms.place.scope);
      const own = new Set(children(terms.tree, 'fixes').flatMap((one) => terms.namesIn(one)));
      const premises = children(terms.tree, 'assumes')
        .flatMap((element) => terms.allPropositions(element))
        .map((prop) =>
          forAll(
            freesIn(prop).filter(({ name }) => !inside.has(name) && !own.has(name)),
            prop,
          ),
        );
      // `fixedByContext` leaves out the type variables of the block that a command opens.
      const isFixed = (name: string): boolean => (name[0] === "'" ? inside.has(name) : !own.has(name));
      theorems = mapProps(withPremises(theorems, premises), (prop) => exported(prop, isFixed));
    }
    return theorems;
  }

  private predicateName({ theory, name, kind }: Entry): string {
    return `${theory.name}.${kind === 'class' ? 'class.' : ''}${name}`;
  }

  /** Empty if the locale assumes nothing. */
  private predicateOf(locale: Entry): Term[] | undefined {
    const { scope, kernel } = this;
    const reached = new Set([locale]);
    let assumes = false;
    for (const one of reached) {
      const body = one.definition?.form === 'locale' ? one.definition : undefined;
      if (body?.definitions.length) return undefined;
      if (kernel.library?.covers(one.theory))
        assumes ||= kernel.library.table.constants.has(this.predicateName(one));
      else {
        assumes ||= !!body?.assumptions.length;
        const targets = importsOf(scope, one).map((link) => scope.targetOf(link));
        if (!targets.every((target) => target !== undefined)) return undefined;
        for (const target of targets) reached.add(target);
      }
    }
    const args = assumes ? predicateArguments(scope, locale) : [];
    const binding = bindingsOf(locale).find(
      ({ space, name }) => space === 'constant' && name === locale.name,
    );
    if (!assumes || !args || !binding) return assumes ? undefined : [];
    const type = curried(
      args.map((arg) => typeOf(arg)),
      holType(scope, 'bool'),
    );
    return [holds(apply({ kind: 'Const', name: longNameOf(scope, binding), type, binding }, ...args))];
  }
}
