// Hindley–Milner over terms: one walk, which unifies as it goes.
import { childrenOf } from '../../inner/occurrences';
import type { Abstraction, Application, Binder, Free, Literal, RecordTerm, Term } from '../../inner/term';
import { mayLackPredicate } from '../../names/locale-parameters';
import { mayBeRedeclared, mayHaveHiddenConstants } from '../context/directives';
import type { Use } from './elaborator';
import { Store } from './store';
import {
  type TypeApp,
  causeOf,
  functionType,
  isFunction,
  resolved,
  substituted,
  type Typ,
  tvar,
  type TVar,
} from '../../logic/typ';
import { holType, libraryEntry } from '../context/library';
import { recordOfFields, zipped } from '../context/written-types';

/** Isar binds these anew at each goal and case. */
const IMPLICIT = new Set(['?thesis', '?case', '?this']);

/** A name that seems free may be a constant that ML declares. Variables tend to have short names. */
const LOOKS_CONSTANT = /(?<![<^\w])(?:[A-Za-z]\w{4}|[A-Za-z]+_\w)/;
const MAY_BE_CONSTANT = /(?<![<^\w])(?:[A-Za-z]\w{2}|[A-Z]\w)/;

/** The packages of Main declare these too, and the index does not list them. */
const GENERATED = /^(?:un|set\d+|Rep|Abs|rec|[cd]tor|(?:map|rel|pred|set\d*)_pre)_[A-Za-z]|^more_update$/;

export class Constraints extends Store {
  /** `owner` is the term that expects the type. */
  check(term: Term, expected: Typ, owner?: Term): void {
    const at = this.terms.push(term) - 1;
    this.types.push(expected);
    const found = (this.types[at] = this.infer(term, expected, owner));
    if (this.mode.coerces) this.subtypings.push({ lower: found, upper: expected, term });
    else this.equate(term, found, expected, owner);
  }

  /** The type of a term on its own. */
  typeOf(term: Term): Typ {
    const at = this.terms.push(term) - 1;
    this.types.push(tvar());
    return (this.types[at] = this.infer(term, this.types[at]));
  }

  private infer(term: Term, expected: Typ, owner?: Term): Typ {
    switch (term.kind) {
      case 'application':
        return this.application(term === this.context.trial?.[0] ? this.context.trial[1] : term);
      case 'constant':
      case 'fixed':
        return this.use(term);
      case 'bound':
        return this.binder(term.binder);
      case 'free':
        return this.declared.get(term.name) ?? this.free(term);
      case 'schematic': {
        if (IMPLICIT.has(term.name)) return this.unknown();
        const type = this.context.typeOfVariable?.(term.name);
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
        const result = this.mode.coerces ? tvar() : expected;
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
        return tvar();
      case 'ambiguous': {
        const type = tvar();
        this.choices.push({ term, type, frees: this.frees });
        return type;
      }
      case 'opaque':
        this.markVariablesUnknown(term);
        return this.unknown();
    }
  }

  /** For a term that is not inferred: it may constrain the variables in it in any way. */
  markVariablesUnknown(term: Term): void {
    if (term.kind === 'free' || term.kind === 'fixed' || term.kind === 'bound')
      this.markUnknown(this.typeOf(term));
    else for (const part of childrenOf(term)) this.markVariablesUnknown(part as Term);
  }

  private free(term: Free): Typ {
    const { lenient } = this.mode;
    if (lenient && mayBeRedeclared(this.context.scope, term.name)) return this.unknown();
    if (GENERATED.test(term.name)) return this.unknown();
    const isSuspect =
      (lenient ? MAY_BE_CONSTANT : LOOKS_CONSTANT).test(term.name) &&
      mayHaveHiddenConstants(this.context.scope);
    if (!isSuspect) return this.variable(term);
    return lenient ? this.unknown() : this.markUnknown(this.variable(term));
  }

  private variable(term: Term & { readonly name: string }): Typ {
    let type = this.frees.get(term.name);
    if (!type) {
      const earlier = this.context.typeOfVariable?.(term.name);
      type = earlier
        ? this.instance({ type: earlier }, term)
        : term.kind === 'free'
          ? tvar()
          : this.unknown();
      this.frees.set(term.name, type);
    }
    return type;
  }

  private use(term: Use): Typ {
    const { scope, elaborator } = this.context;
    const { binding } = term;
    const own = binding && !binding.isDerived && this.declared.get(binding.entry);
    const declared = own || ((term.written || term.kind === 'fixed') && this.declared.get(term.name));
    if (declared) return declared;
    if (!binding) return this.unknown();
    if (binding.entry.source) return this.variable(term);
    // We may also have taken `hide_const` to hide a namesake.
    const isDoubtful = (): boolean =>
      mayBeRedeclared(scope, term.name) ||
      mayLackPredicate(scope, binding.entry) ||
      (binding.entry.kind === 'parameter' && scope.all('hidings', term.name).length > 0);
    if (this.mode.lenient && term.written && isDoubtful()) return this.unknown();
    const type = this.instance(elaborator.schemeOf(scope, term, this.morphisms), term);
    if (term.kind === 'fixed' && !binding.isDerived) this.declared.set(binding.entry, type);
    const variants = elaborator.variantsOf(scope, binding.entry);
    if (variants.length > 0) this.choices.push({ term, type, variants });
    return type;
  }

  private application(term: Application): Typ {
    let type = this.typeOf(term.head);
    for (const arg of term.args) {
      let head = resolved(type);
      if (head.kind === 'TVar') this.unifier.unify(head, (head = functionType(tvar(), tvar())), term);
      if (isFunction(head)) {
        this.check(arg, head.args[0], term);
        type = head.args[1];
        continue;
      }
      if (!this.mode.tolerates?.(head, functionType(tvar(), tvar())))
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
      this.binders.set(binder, (type = tvar()));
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
    const to = fits ? (wanted as TypeApp).args[1] : tvar();
    this.check(term.body, to, owner?.kind === 'application' ? owner.head : owner);
    return fits ? wanted : functionType(from, to);
  }

  private literal(term: Literal): Typ {
    const { scope } = this.context;
    if (term.form === 'char') return holType(scope, 'char');
    if (term.form === 'string') return holType(scope, 'list', holType(scope, 'char'));
    if (term.form === 'stringLiteral') return holType(scope, 'literal');
    const numeral = libraryEntry(scope, 'class', 'Num', 'numeral');
    const inverse = term.form === 'float' && libraryEntry(scope, 'class', 'Fields', 'inverse');
    if (!numeral || /^0+1?$/.test(term.text)) return this.unknown();
    return this.instance({ type: tvar(inverse ? [numeral, inverse] : [numeral]) }, term);
  }

  private record(term: RecordTerm): Typ {
    const { scope } = this.context;
    const expected: Typ[] = [];
    const more = term.more ? this.typeOf(term.more) : holType(scope, 'unit');
    const type = recordOfFields(scope, term.fields, more, ({ parameters, fields }) => {
      const args = parameters.map(({ sort }) => tvar(sort));
      const names = parameters.map(({ name }) => name);
      const copies = new Map<Typ, TVar>();
      for (const field of fields)
        expected.push(this.instance({ type: substituted(field, zipped(names, args)) }, term, copies));
      return args.map((arg) => copies.get(arg) ?? this.unknown());
    });
    term.fields.forEach(({ selector, value }, at) =>
      this.check(value, expected[at] ?? this.unknown(), selector),
    );
    return type.kind === 'Type' ? type : this.unknown();
  }
}
