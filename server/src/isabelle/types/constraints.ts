// Hindley–Milner over terms: one walk, which unifies as it goes and notes what must wait for the whole statement.
import { Budget } from '../inner/bounds';
import { childrenOf } from '../inner/occurrences';
import type {
  Abstraction,
  Ambiguous,
  Application,
  Binder,
  Free,
  Literal,
  RecordTerm,
  Term,
} from '../inner/term';
import type { NameScope } from '../names/name-scope';
import type { Entry } from '../names/summary';
import type { Subtyping } from './coercions';
import { mayHaveHiddenConstants } from './directives';
import type { Clash, Morphisms, Scheme, Signature, Use } from './signature';
import {
  type Applied,
  functionType,
  holType,
  isFunction,
  libraryEntry,
  mapLeaves,
  type Named,
  resolved,
  substituted,
  type Typ,
  unknown,
  variable,
  type Variable,
} from './typ';
import { Unifier } from './unifier';
import { recordOfFields, TypeReader, zipped } from './written-types';

/** Steps of unification for one statement. Beyond them its types are unknown. */
const MAX_STEPS = 1_000_000;
/** Isar binds these anew at each goal and case. */
const IMPLICIT = new Set(['?thesis', '?case', '?this']);

/** A name that seems free may be a constant that ML declares. Variables tend to have short names. */
const LOOKS_CONSTANT = /(?<![<^\w])(?:[A-Za-z]\w{4}|[A-Za-z]+_\w)/;
const MAY_BE_CONSTANT = /(?<![<^\w])(?:[A-Za-z]\w{2}|[A-Z]\w)/;

export interface Setting {
  readonly scope: NameScope;
  readonly signature: Signature;
  readonly typeVariables: ReadonlyMap<string, Named>;
  /** What the commands before say of a variable or of an abbreviation such as `?x`. */
  readonly typeOfVariable?: (name: string) => Typ | undefined;
  /** Of the `interpret` commands before. */
  readonly morphisms?: Morphisms;
  /** To try a statement with one application in the place of another. */
  readonly trial?: readonly [Application, Application];
}

export interface Mode {
  readonly tolerates?: (a: Typ, b: Typ) => boolean;
  /** Subtypings are collected rather than unified. */
  readonly coerces?: boolean;
  /** Trusts neither that a suspect name is a variable, nor that an invented type variable is arbitrary. */
  readonly lenient?: boolean;
}

/** A phrase with several parses, or a constant with several variants. */
export type Choice =
  | {
      readonly term: Ambiguous<Term>;
      readonly type: Typ;
      readonly frees: Map<string, Typ>;
      readonly variants?: undefined;
    }
  | { readonly term: Use; readonly type: Typ; readonly variants: readonly Typ[] };

export class Constraints {
  readonly unifier: Unifier;
  readonly reader: TypeReader;
  /** What the statement declares itself, by entry or, where a term is read apart from its command, by name. */
  readonly declared = new Map<Entry | string, Typ>();
  /** The other variables. Each equation of a specification has its own. */
  frees = new Map<string, Typ>();
  morphisms?: Morphisms;
  clash?: Clash;
  /** The subterms, each before its parts, and their types. */
  readonly terms: Term[] = [];
  readonly types: Typ[] = [];
  readonly binders = new Map<Binder, Typ>();
  readonly sorted: { readonly type: Variable; readonly term: Term }[] = [];
  readonly unknowns: Typ[] = [];
  readonly classVariables: Typ[] = [];
  readonly subtypings: Subtyping[] = [];
  readonly choices: Choice[] = [];

  constructor(
    readonly setting: Setting,
    readonly mode: Mode,
  ) {
    this.unifier = new Unifier(new Budget(MAX_STEPS), mode.tolerates);
    this.morphisms = setting.morphisms;
    this.reader = new TypeReader(setting.scope, setting.typeVariables);
  }

  unknown(): Typ {
    return this.doubt(unknown());
  }

  /** Whatever stays open in this type is unknown, and not arbitrary. */
  doubt(type: Typ): Typ {
    this.unknowns.push(type);
    return type;
  }

  /** A copy of a scheme for one use. */
  instance({ type, classVariable, shared }: Scheme, term?: Term, copies = new Map<Typ, Variable>()): Typ {
    if (type.kind === 'applied' && type.ground) return type;
    const result = mapLeaves(type, (leaf) => {
      const isDoubted = leaf.kind === 'named' && leaf.invented && this.mode.lenient;
      if ((leaf.kind === 'named' && !isDoubted) || shared?.has(leaf)) return leaf;
      let copy = copies.get(leaf);
      if (!copy) {
        copies.set(leaf, (copy = variable(leaf.sort)));
        if (leaf.kind === 'named' || leaf.unknown) this.doubt(copy);
        if (term && leaf.sort.length > 0) this.sorted.push({ type: copy, term });
        if (leaf === classVariable) this.classVariables.push(copy);
      }
      return copy;
    });
    return result.kind === 'variable' && result.unknown ? this.doubt(result) : result;
  }

  /** `owner` is the term that expects the type. */
  check(term: Term, expected: Typ, owner?: Term): void {
    const at = this.terms.push(term) - 1;
    this.types.push(expected);
    const found = (this.types[at] = this.infer(term, expected, owner));
    if (this.mode.coerces) this.subtypings.push({ lower: found, upper: expected, term });
    else this.equate(term, found, expected, owner);
  }

  equate(term: Term, found: Typ, expected: Typ, owner?: Term): void {
    if (this.unifier.unify(found, expected, term)) return;
    const isArgument = owner?.kind === 'application';
    this.fail({
      term,
      found,
      expected,
      application: isArgument ? owner : undefined,
      expectedFrom: (expected.kind === 'variable' && expected.cause) || (isArgument ? owner.head : owner),
      foundFrom: found.kind === 'variable' ? found.cause : undefined,
    });
  }

  /** Keeps the first clash, with its types as they are now. */
  fail(clash: Clash): void {
    if (this.clash) return;
    const copies = new Map<Typ, Typ>();
    const frozen = (type: Typ): Typ =>
      mapLeaves(type, (leaf) => copies.get(leaf) ?? copies.set(leaf, { ...leaf }).get(leaf)!);
    this.clash = { ...clash, found: frozen(clash.found), expected: clash.expected && frozen(clash.expected) };
  }

  /** The type of a term on its own. */
  typeOf(term: Term): Typ {
    const at = this.terms.push(term) - 1;
    this.types.push(variable());
    return (this.types[at] = this.infer(term, this.types[at]));
  }

  private infer(term: Term, expected: Typ, owner?: Term): Typ {
    switch (term.kind) {
      case 'application':
        return this.application(term === this.setting.trial?.[0] ? this.setting.trial[1] : term);
      case 'constant':
      case 'fixed':
        return this.use(term);
      case 'bound':
        return this.binder(term.binder);
      case 'free':
        return this.declared.get(term.name) ?? this.free(term);
      case 'schematic': {
        if (IMPLICIT.has(term.name)) return this.unknown();
        const type = this.setting.typeOfVariable?.(term.name);
        return (
          this.declared.get(term.binding?.entry ?? '') ??
          (type ? this.instance({ type }, term) : this.unknown())
        );
      }
      case 'abstraction':
        return this.abstraction(term, expected, owner);
      case 'constraint': {
        const type = this.instance({ type: this.reader.convert(term.type) }, term);
        this.check(term.term, type, term);
        return type;
      }
      case 'case': {
        const subject = this.typeOf(term.subject);
        const result = this.mode.coerces ? variable() : expected;
        for (const { pattern } of term.clauses)
          this.equate(pattern, this.typeOf(pattern), subject, term.subject);
        for (const { body } of term.clauses) this.check(body, result, owner);
        return result;
      }
      case 'literal':
        return this.literal(term);
      case 'record':
        return this.record(term);
      case 'dummy':
        return variable();
      case 'ambiguous': {
        const type = variable();
        this.choices.push({ term, type, frees: this.frees });
        return type;
      }
      case 'opaque':
        this.doubtVariablesIn(term);
        return this.unknown();
    }
  }

  /** For a term that is not inferred: it may constrain the variables in it in any way. */
  doubtVariablesIn(term: Term): void {
    if (term.kind === 'free' || term.kind === 'fixed' || term.kind === 'bound') this.doubt(this.typeOf(term));
    else for (const part of childrenOf(term)) this.doubtVariablesIn(part as Term);
  }

  private free(term: Free): Typ {
    const { lenient } = this.mode;
    const isSuspect =
      (lenient ? MAY_BE_CONSTANT : LOOKS_CONSTANT).test(term.name) &&
      mayHaveHiddenConstants(this.setting.scope);
    if (!isSuspect) return this.variable(term);
    return lenient ? this.unknown() : this.doubt(this.variable(term));
  }

  private variable(term: Term & { readonly name: string }): Typ {
    let type = this.frees.get(term.name);
    if (!type) {
      const earlier = this.setting.typeOfVariable?.(term.name);
      type = earlier
        ? this.instance({ type: earlier }, term)
        : term.kind === 'free'
          ? variable()
          : this.unknown();
      this.frees.set(term.name, type);
    }
    return type;
  }

  private use(term: Use): Typ {
    const { scope, signature } = this.setting;
    const { binding } = term;
    const own = binding && !binding.isDerived && this.declared.get(binding.entry);
    const declared = own || ((term.written || term.kind === 'fixed') && this.declared.get(term.name));
    if (declared) return declared;
    if (!binding) return this.unknown();
    if (binding.entry.source) return this.variable(term);
    const type = this.instance(signature.schemeOf(scope, term, this.morphisms), term);
    if (term.kind === 'fixed' && !binding.isDerived) this.declared.set(binding.entry, type);
    const variants = signature.variantsOf(scope, binding.entry);
    if (variants.length > 0) this.choices.push({ term, type, variants });
    return type;
  }

  private application(term: Application): Typ {
    let type = this.typeOf(term.head);
    for (const arg of term.args) {
      let head = resolved(type);
      if (head.kind === 'variable')
        this.unifier.unify(head, (head = functionType(variable(), variable())), term);
      if (isFunction(head)) {
        this.check(arg, head.args[0], term);
        type = head.args[1];
        continue;
      }
      if (!this.mode.tolerates?.(head, functionType(variable(), variable())))
        this.fail({
          term: term.head,
          found: head,
          application: term,
          surplus: arg,
          foundFrom: causeOf(type),
        });
      this.check(arg, this.unknown());
      type = this.unknown();
    }
    return type;
  }

  private binder(binder: Binder): Typ {
    let type = this.binders.get(binder);
    if (!type) {
      this.binders.set(binder, (type = variable()));
      for (const written of binder.types)
        this.unifier.unify(type, this.instance({ type: this.reader.convert(written) }));
    }
    return type;
  }

  /** What is expected goes inward, so that a clash is found at the body rather than at the whole. */
  private abstraction(term: Abstraction, expected: Typ, owner?: Term): Typ {
    const from = this.binder(term.binder);
    const wanted = resolved(expected);
    const fits = !this.mode.coerces && isFunction(wanted) && this.unifier.unify(from, wanted.args[0]);
    const to = fits ? (wanted as Applied).args[1] : variable();
    this.check(term.body, to, owner?.kind === 'application' ? owner.head : owner);
    return fits ? wanted : functionType(from, to);
  }

  private literal(term: Literal): Typ {
    const { scope } = this.setting;
    if (term.form === 'char') return holType(scope, 'char');
    if (term.form === 'string') return holType(scope, 'list', holType(scope, 'char'));
    if (term.form === 'stringLiteral') return holType(scope, 'literal');
    const numeral = libraryEntry(scope, 'class', 'Num', 'numeral');
    const inverse = term.form === 'float' && libraryEntry(scope, 'class', 'Fields', 'inverse');
    if (!numeral || /^0+1?$/.test(term.text)) return this.unknown();
    return this.instance({ type: variable(inverse ? [numeral, inverse] : [numeral]) }, term);
  }

  private record(term: RecordTerm): Typ {
    const { scope } = this.setting;
    const expected: Typ[] = [];
    const more = term.more ? this.typeOf(term.more) : holType(scope, 'unit');
    const type = recordOfFields(scope, term.fields, more, ({ parameters, fields }) => {
      const args = parameters.map(({ sort }) => variable(sort));
      const names = parameters.map(({ name }) => name);
      const copies = new Map<Typ, Variable>();
      for (const field of fields)
        expected.push(this.instance({ type: substituted(field, zipped(names, args)) }, term, copies));
      return args.map((arg) => copies.get(arg) ?? this.unknown());
    });
    term.fields.forEach(({ selector, value }, at) =>
      this.check(value, expected[at] ?? this.unknown(), selector),
    );
    return type.kind === 'applied' ? type : this.unknown();
  }
}

function causeOf(type: Typ): Term | undefined {
  return type.kind === 'variable' ? type.cause : undefined;
}
