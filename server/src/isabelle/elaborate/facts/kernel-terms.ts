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
import { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import type { Entry, Link } from '../../names/summary';
import type { Binding } from '../../names/table';
import { perLatest } from '../../text/memo';
import { perItem } from '../context/cache';
import { libraryEntry } from '../context/library';
import { longNameOf } from '../context/long-names';
import { overloadedBy } from '../signature/overloading';
import { localeOf, signatureAt, termMorphismOf } from '../signature/signature';
import { writtenValueOf } from './abbreviations';
import { fixedByContext, implicitArguments, isOfContext } from './constants';
import { Instances, type LinkMeanings, type Morphism, transformed } from './instances';
import { simplifiedGenerator } from './list-comprehensions';
import type { Library } from './library';
import { compileCase, type Constructor, constructorsAt, type Datatypes } from './patterns';
import { constant, freesIn, operation, sizeOf } from './theorem';

export interface Reading {
  /** What `?x` abbreviates, as a kernel term. Without this, schematic variables stay. */
  readonly abbreviated?: (variable: Var) => Term | undefined;
  readonly keepsAbbreviations?: boolean;
}

const opaque = (type: Typ): Term => ({ kind: 'Opaque', type });

/** The qualifiers of a name that come from locales and interpretations. */
export function writtenPrefixes(written: string, { entry, path }: Binding): string[] {
  const qualifiers = written.split('.').slice(0, -1 - path.length);
  if (entry.owner && qualifiers.at(-1) === entry.owner && entry.owner !== entry.region?.locale?.name)
    qualifiers.pop();
  return qualifiers[0] === 'local' ? qualifiers.slice(1) : qualifiers;
}

export class KernelTerms implements Datatypes, LinkMeanings {
  readonly instances: Instances;
  private readonly values = new Map<Entry, Term | undefined>();

  constructor(
    readonly scope: NameScope,
    readonly library: Library | undefined,
  ) {
    this.instances = new Instances(scope, this, ({ theory }) => !!library?.covers(theory));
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

  /** Whether the theory's or a class's own view of a class is meant, in which its constants are operations. */
  isOperationView(locale: Entry, prefixes: readonly string[]): boolean {
    if (locale.kind !== 'class') return false;
    if (prefixes.at(-1) === `${locale.name}_class`) return true;
    if (prefixes.length > (prefixes[0] === locale.theory.name ? 1 : 0)) return false;
    const instance =
      prefixes.length === 0 && this.instances.mayBeOwn(locale) ? this.instances.named(locale, []) : 'none';
    return instance === 'none' || (!!instance && (instance.isGlobal || !this.instances.isOwn(instance)));
  }

  /** An abbreviation's value over its own type variables and parameters. */
  localValueOf(entry: Entry, keepsAbbreviations = false): Term | undefined {
    return (keepsAbbreviations ? abbreviatedValueOf : expandedValueOf)(this.scope, entry, this.library);
  }

  morphismOf(link: Link): Morphism | undefined {
    return link.source ? undefined : kernelMorphismOf(this.scope, link, this.library);
  }

  /** The parameters of a class are its operations. */
  ownTerms(locale: Entry): Morphism['terms'] {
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

  /** The term has no loose bound variable. What is not understood becomes opaque. */
  certify(term: Term, reading: Reading = {}): Term {
    const comprehension = simplifiedGenerator(term);
    if (comprehension) return this.certify(comprehension, reading);
    const cases = destCase(term);
    if (cases)
      return apply(this.cases(term, cases, reading), ...cases.args.map((arg) => this.certify(arg, reading)));
    const { head, args } = stripComb(term);
    const own = this.head(head, reading);
    const result = betaApply(own, ...args.map((arg) => this.certify(arg, reading)));
    const mayGrow = own.kind === 'Abs' || own.kind === 'App';
    return !mayGrow || sizeOf(result) ? result : opaque(typeOf(term));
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
    return { ...lambda(variable, this.certify(body, reading)), name };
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
    const instance = locale && this.instances.named(locale, prefixes);
    if (instance === 'none')
      return [prefixes.at(-1) === locale!.name ? this.global({ ...written, name }) : opaque(written.type)];
    const implicit = implicitArguments(scope, binding.entry);
    if (!implicit || (locale && !instance)) return [opaque(written.type)];
    const args = [...implicit.ofLocale.map((one) => transformed(one, instance!)), ...implicit.ofBlocks];
    // The variables after the `for` of an interpretation become further arguments.
    const fixed = instance?.links.length ? fixedByContext(scope) : undefined;
    if (fixed && freesIn(...args).some((one) => !fixed.has(one.name))) return [opaque(written.type)];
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
        const open = this.certify(
          values.reduceRight((rest, value) => substituteBound(rest, value), part),
          reading,
        );
        return values.reduce((rest, value) => lambda(value, rest).body, open);
      };
      return { variables, pattern: inner(pattern), body: inner(body) };
    });
    const own = this.certify(subject, reading);
    return compileCase(this, own, certified) ?? makeCase(own, certified, typeOf(stripComb(whole).head));
  }
}

function certifiedValues(
  keepsAbbreviations: boolean,
): (user: NameScope, entry: Entry, library: Library | undefined) => Term | undefined {
  return perItem((scope, entry: Entry, library: Library | undefined) => {
    const written = writtenValueOf(scope, entry);
    return written && new KernelTerms(scope, library).certify(written, { keepsAbbreviations });
  });
}

const [abbreviatedValueOf, expandedValueOf] = [certifiedValues(true), certifiedValues(false)];

const kernelMorphismOf = perItem((own, link: Link, library: Library | undefined): Morphism | undefined => {
  const morphism = termMorphismOf(own, link);
  if (!morphism || morphism.terms.size === 0) return morphism;
  // An import's arguments are read in its locale, and an interpretation's before it holds.
  const scope = new NameScope(
    own.summary,
    own.imports,
    link.isImport ? own.point : own.point - 1,
    own.region,
  );
  const kernel = new KernelTerms(scope, library);
  return {
    ...morphism,
    terms: new Map([...morphism.terms].map(([name, term]) => [name, kernel.certify(term)])),
  };
});

const kept = perLatest<CacheKey, KernelTerms>();

/** One serves all the steps of a proof: their variables are free ones. */
export function kernelTermsAt(scope: NameScope, library: Library | undefined): KernelTerms {
  return kept(scope.contextKey, [library], () => new KernelTerms(scope, library));
}

/** Whether a name, as it is, means a binding's declaration. */
export function means(scope: NameScope, name: string, { entry, space }: Binding): boolean {
  return resolve(scope, space, name).at(0)?.entry === entry;
}
