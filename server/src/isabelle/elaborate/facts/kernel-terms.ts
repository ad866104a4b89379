// From a term as it is written to the term that Isabelle's kernel has: abbreviations are expanded, `case` is compiled,
// and the constants of locales and blocks get their parameters.
import { destCase, makeCase } from '../../logic/case';
import { betaApply, isDependent, opened } from '../../logic/conversions';
import { generalize } from '../../logic/fact';
import { Instantiation } from '../../logic/matching';
import { lambda, substituteBound } from '../../logic/substitution';
import {
  apply,
  type Const,
  type Free,
  type Literal,
  stripComb,
  type Term,
  typeOf,
  type Var,
} from '../../logic/term';
import { applied, curried, type Typ, unknown } from '../../logic/typ';
import { free, freshName, namesInTerms } from '../../logic/variable-names';
import type { CacheKey } from '../../names/cache-key';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import { theoryLinks } from '../../names/locale-graph';
import { contextLinks } from '../../names/routes';
import type { Entry, Link } from '../../names/summary';
import type { Binding } from '../../names/table';
import { libraryEntry } from '../context/library';
import { longNameOf } from '../context/long-names';
import { overloadedBy } from '../signature/overloading';
import { localeOf, signatureAt, termMorphismOf } from '../signature/signature';
import { writtenValueOf } from './abbreviations';
import { implicitArguments, isOfContext } from './constants';
import {
  type Instance,
  instancesOf,
  isSameMorphism,
  leadsTo,
  type Morphism,
  takesPrefixes,
  transformed,
} from './instances';
import { simplifiedGenerator } from './list-comprehensions';
import type { Library } from './library';
import { compileCase, type Constructor, constructorsAt, type Datatypes } from './patterns';
import { constant, operation } from './theorem';

export interface Reading {
  /** What `?x` abbreviates, as a kernel term. Without this, schematic variables stay. */
  readonly abbreviated?: (variable: Var) => Term | undefined;
  readonly keepsAbbreviations?: boolean;
}

/** Abbreviations can double a term at each step. */
const MAX_EXPANSIONS = 5000;
const MAX_NESTING = 40;

const opaque = (type: Typ): Term => ({ kind: 'Opaque', type });

/** The qualifiers of a name that come from locales and interpretations. */
export function writtenPrefixes(written: string, { entry, path }: Binding): string[] {
  const qualifiers = written.split('.').slice(0, -1 - path.length);
  if (entry.owner && qualifiers.at(-1) === entry.owner && entry.owner !== entry.region?.locale?.name)
    qualifiers.pop();
  return qualifiers[0] === 'local' ? qualifiers.slice(1) : qualifiers;
}

export class KernelTerms implements Datatypes {
  private readonly instances = new Map<Entry, Instance[] | undefined>();
  private readonly values = new Map<Entry, Term | undefined>();
  private expansions = 0;
  private links?: readonly Link[];

  constructor(
    readonly scope: NameScope,
    readonly library: Library | undefined,
    private readonly nesting = 0,
  ) {}

  /** The term has no loose bound variable. What is not understood becomes opaque. */
  certify(term: Term, reading: Reading = {}): Term {
    this.expansions = 0;
    return this.term(term, reading);
  }

  constructorsOf(type: Typ): Constructor[] | undefined {
    return constructorsAt(signatureAt(this.scope), type)?.map((one) => ({
      ...one,
      constant: this.global(one.constant),
    }));
  }

  caseNameOf(type: Typ): string {
    const { name, theory, command } = (type as Typ & { kind: 'Type' }).entry;
    const named = this.scope.all('bindings', `case_${name}`).filter(({ space }) => space === 'constant');
    const binding =
      named.find(({ entry }) => entry.theory === theory && entry.command === command) ?? named.at(-1);
    return binding ? this.longName(longNameOf(this.scope, binding)) : '';
  }

  longName(name: string): string {
    return this.library?.longName(name) ?? name;
  }

  /** The interpretations in sight that are not the library's. */
  get ownLinks(): readonly Link[] {
    const { scope, library } = this;
    return (this.links ??= [
      ...contextLinks(scope),
      ...theoryLinks(scope).filter((link) => !link.isImport && !library?.covers(link.theory)),
    ]);
  }

  instancesOf(locale: Entry): Instance[] | undefined {
    if (!this.instances.has(locale)) {
      const { scope, library } = this;
      // Subclasses give the theory no further instance of a class, and the table has what the library's classes lend.
      const isLent = locale.kind === 'locale' && !library?.covers(locale.theory);
      const links = theoryLinks(scope).filter(
        (link) => !link.isImport || isLent || scope.targetOf(link) === locale,
      );
      const found = instancesOf(
        scope,
        locale,
        links,
        (link) => this.morphismOf(link),
        (one) => this.ownTerms(one),
      );
      this.instances.set(locale, found);
    }
    return this.instances.get(locale);
  }

  /** Through which instance a name with these qualifiers comes: none, or one that we cannot tell. */
  instanceFor(locale: Entry, prefixes: readonly string[]): Instance | 'none' | undefined {
    const all = this.instancesOf(locale)?.filter(
      (one) =>
        takesPrefixes(one, prefixes) ||
        (prefixes[0] === one.links[0]?.theory.name && takesPrefixes(one, prefixes.slice(1))),
    );
    if (!all || all.length === 0) return all && 'none';
    const rivals = all.filter(({ isGlobal }) => isGlobal === all[0].isGlobal);
    return rivals.every((one) => one === all[0] || isSameMorphism(one, all[0])) ? all[0] : undefined;
  }

  /** Whether the theory's or a class's own view of a class is meant, in which its constants are operations. */
  isOperationView(locale: Entry, prefixes: readonly string[]): boolean {
    if (locale.kind !== 'class') return false;
    if (prefixes.at(-1) === `${locale.name}_class`) return true;
    if (prefixes.length > (prefixes[0] === locale.theory.name ? 1 : 0)) return false;
    const isInLocale = this.scope.locale?.kind === 'locale' || this.scope.locals.links.length > 0;
    if (!isInLocale || prefixes.length > 0 || !leadsTo(this.scope, contextLinks(this.scope), locale))
      return true;
    return !!this.instancesOf(locale)?.every((one) => one.isGlobal || !takesPrefixes(one, []));
  }

  /** An abbreviation's value over its own type variables and parameters. */
  localValueOf(entry: Entry, keepsAbbreviations = false): Term | undefined {
    const written = this.nesting < MAX_NESTING ? writtenValueOf(this.scope, entry) : undefined;
    return written && this.at(entry).certify(written, { keepsAbbreviations });
  }

  private at(item: Entry | Link): KernelTerms {
    return new KernelTerms(scopeOf(this.scope, item), this.library, this.nesting + 1);
  }

  private morphismOf(link: Link): Morphism | undefined {
    const morphism = this.nesting < MAX_NESTING ? termMorphismOf(this.scope, link) : undefined;
    if (!morphism || morphism.terms.size === 0) return morphism;
    const { summary, imports, point, region } = scopeOf(this.scope, link);
    // An import's arguments are read in its locale, and an interpretation's before it holds.
    const scope = new NameScope(summary, imports, link.isImport ? point : point - 1, region);
    const there = new KernelTerms(scope, this.library, this.nesting + (link.isImport ? MAX_NESTING / 4 : 1));
    return {
      ...morphism,
      terms: new Map([...morphism.terms].map(([name, term]) => [name, there.certify(term)])),
    };
  }

  /** The parameters of a class are its operations. */
  private ownTerms(locale: Entry): Morphism['terms'] {
    const parameters = localeOf(this.scope, locale)?.parameters ?? [];
    return new Map(
      parameters.map((one) => [
        one.name,
        (locale.kind === 'class' && this.operation(one.name, one.type)) || one,
      ]),
    );
  }

  private operation(name: string, type: Typ): Const | undefined {
    const { scope } = this;
    const binding = scope
      .all('bindings', name)
      .findLast(
        ({ entry }) => entry.kind === 'parameter' && !entry.within && scope.localeOf(entry)?.kind === 'class',
      );
    return binding && this.global({ kind: 'Const', name: longNameOf(scope, binding), type, binding });
  }

  private global({ name, type, binding }: Const): Const {
    return { kind: 'Const', name: this.longName(name), type, binding };
  }

  private term(term: Term, reading: Reading): Term {
    const comprehension = simplifiedGenerator(term);
    if (comprehension) return this.term(comprehension, reading);
    const cases = destCase(term);
    if (cases)
      return apply(this.cases(term, cases, reading), ...cases.args.map((arg) => this.term(arg, reading)));
    const { head, args } = stripComb(term);
    return betaApply(this.head(head, reading), ...args.map((arg) => this.term(arg, reading)));
  }

  private head(head: Term, reading: Reading): Term {
    if (head.kind === 'Const') return this.constant(head, reading);
    if (head.kind === 'Free') return this.variable(head, reading);
    if (head.kind === 'Literal') return this.literal(head);
    if (head.kind === 'Var' && reading.abbreviated) return reading.abbreviated(head) ?? opaque(head.type);
    if (head.kind !== 'Abs') return head;
    const name = head.name !== '_' ? head.name : destCase(head.body) && isDependent(head.body) ? 'x' : 'uu_';
    // No name can be the same as one that an abbreviation brings in.
    const { variable, body } = opened({ ...head, name: `${name} ` });
    return { ...lambda(variable, this.term(body, reading)), name };
  }

  /** What a command defines is a variable within it. */
  private variable(variable: Free, reading: Reading): Term {
    const { scope } = this;
    const { binding, type, name } = variable;
    if (!binding || binding.entry.source) return free(name, type);
    const { entry } = binding;
    if (entry.kind === 'parameter') {
      const isOperation = !entry.within && scope.locale?.kind === 'class';
      return (isOperation && this.operation(name, type)) || free(name, type);
    }
    return this.constant(
      { kind: 'Const', name: longNameOf(scope, binding), type, binding, access: name },
      reading,
    );
  }

  private constant(written: Const, reading: Reading): Term {
    const { scope, library } = this;
    const { binding, type } = written;
    if (!binding) return written;
    const overloaded = this.overloaded(binding, type);
    if (overloaded) return overloaded;
    const [head, ...args] = isOfContext(scope, binding)
      ? this.withParameters(written, binding)
      : [this.global(written)];
    if (head.kind !== 'Const' || binding.entry.kind !== 'abbreviation' || reading.keepsAbbreviations)
      return apply(head, ...args);
    if (this.expansions++ > MAX_EXPANSIONS) return opaque(type);
    const value = library?.covers(binding.entry.theory)
      ? library.expansionOf(head.name)
      : this.globalValueOf(binding, head);
    if (!value) return apply(head, ...args);
    const instance = new Instantiation();
    instance.matchType(typeOf(value), head.type);
    return betaApply(instance.applyTo(value), ...args);
  }

  /** In `instantiation t :: plus`, `plus_t` is `plus`; and likewise in `overloading`. */
  private overloaded({ entry, isDerived }: Binding, type: Typ): Const | undefined {
    const { scope } = this;
    const { region, name } = entry;
    if (!region || isDerived) return undefined;
    const suffix = `_${region.instantiates}`;
    if (name.endsWith(suffix)) return this.operation(name.slice(0, -suffix.length), type);
    const outside = new NameScope(scope.summary, scope.imports, scope.point);
    const binding = overloadedBy(outside, entry);
    return binding && this.global({ kind: 'Const', name: longNameOf(scope, binding), type, binding });
  }

  private withParameters(written: Const, binding: Binding): Term[] {
    const { scope } = this;
    const locale = scope.localeOf(binding.entry);
    const prefixes = writtenPrefixes(written.access ?? '', binding);
    if (locale && this.isOperationView(locale, prefixes))
      return [this.global({ ...written, name: longNameOf(scope, binding) })];
    const name = longNameOf(scope, binding, `${locale?.name}.${binding.name}`);
    const instance = locale && this.instanceFor(locale, prefixes);
    if (instance === 'none')
      return [prefixes.at(-1) === locale!.name ? this.global({ ...written, name }) : opaque(written.type)];
    const implicit = implicitArguments(scope, binding.entry);
    if (!implicit || (locale && !instance)) return [opaque(written.type)];
    const args = [...implicit.ofLocale.map((one) => transformed(one, instance!)), ...implicit.ofBlocks];
    return [
      this.global({
        ...written,
        name,
        type: curried(
          args.map((arg) => typeOf(arg)),
          written.type,
        ),
      }),
      ...args,
    ];
  }

  /** As a function of the parameters that it takes. */
  private globalValueOf(binding: Binding, { name }: Const): Term | undefined {
    const { entry } = binding;
    const locale = this.scope.localeOf(entry);
    // The value is in terms of the operations of the class.
    if (locale?.kind === 'class' && name.split('.')[1] === locale.name) return undefined;
    if (!this.values.has(entry)) {
      const takesAny = locale?.kind !== 'class' && isOfContext(this.scope, binding);
      const implicit = takesAny ? implicitArguments(this.scope, entry) : undefined;
      const parameters = implicit
        ? [...implicit.ofLocale, ...implicit.ofBlocks, ...implicit.ofClosedBlocks]
        : [];
      const body = takesAny && !implicit ? undefined : this.localValueOf(entry);
      const value =
        body &&
        parameters.reduceRight(
          (inner, one) => lambda(one.kind === 'Free' ? one : free(' ', typeOf(one)), inner),
          body,
        );
      this.values.set(entry, value && generalize(value, () => false));
    }
    return this.values.get(entry);
  }

  private literal(literal: Literal): Term {
    const { form, text, type } = literal;
    const numeral = (value: bigint | number, own = type): Term =>
      value > 1
        ? { ...literal, form: 'numeral', text: String(value), type: own }
        : constant(value > 0 ? 'Groups.one_class.one' : 'Groups.zero_class.zero', own);
    if (form === 'numeral') return numeral(BigInt(text));
    if (form === 'string' && text === "''''") return constant('List.list.Nil', type);
    if (form !== 'float') return literal;
    const places = text.length - text.indexOf('.') - 1;
    const nat = libraryEntry(this.scope, 'type', 'Nat', 'nat');
    const power = operation(
      'Power.power_class.power',
      type,
      numeral(10),
      numeral(places, nat ? applied(nat) : unknown()),
    );
    return operation(
      'Rings.divide_class.divide',
      type,
      numeral(BigInt(text.replace('.', ''))),
      places === 1 ? numeral(10) : power,
    );
  }

  private cases(
    whole: Term,
    { subject, clauses }: NonNullable<ReturnType<typeof destCase>>,
    reading: Reading,
  ): Term {
    const certified = clauses.map(({ variables, pattern, body }) => {
      const used = namesInTerms([pattern, body]);
      const values = variables.map(({ name, type }) => free(freshName(`${name} `, used), type));
      const inner = (part: Term): Term => {
        const open = this.term(
          values.reduceRight((rest, value) => substituteBound(rest, value), part),
          reading,
        );
        return values.reduce((rest, value) => lambda(value, rest).body, open);
      };
      return { variables, pattern: inner(pattern), body: inner(body) };
    });
    const own = this.term(subject, reading);
    return compileCase(this, own, certified) ?? makeCase(own, certified, typeOf(stripComb(whole).head));
  }
}

const kept = new WeakMap<CacheKey, KernelTerms>();

/** One serves all the steps of a proof: their variables are free ones. */
export function kernelTermsAt(scope: NameScope, library: Library | undefined): KernelTerms {
  const known = kept.get(scope.contextKey);
  return known && known.library === library
    ? known
    : kept.set(scope.contextKey, new KernelTerms(scope, library)).get(scope.contextKey)!;
}

/** Whether a name, as it is, means a binding's declaration. */
export function means(scope: NameScope, name: string, { entry, space }: Binding): boolean {
  return resolve(scope, space, name).at(0)?.entry === entry;
}
