// Hindley–Milner over terms: one walk, which unifies as it goes.
import { childrenOf } from '../../inner/occurrences';
import type {
  Abstraction,
  Application,
  Binder,
  Free,
  Literal,
  RecordTerm,
  Schematic,
  Term,
} from '../../inner/term';
import { isMissingInSomeRelease, mayBeConstant, mayMeanAnother, mayYield } from '../context/trust';
import type { Use } from './elaborator';
import { isQualified } from './typed-terms';
import { isCoercible } from './subtypes';
import { Store } from './store';
import {
  type TypeApp,
  applied,
  causeOf,
  curried,
  pureType,
  uncurried,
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

export class Constraints extends Store {
  /** `owner` is the term that expects the type. */
  check(term: Term, expected: Typ, owner?: Term): void {
    const at = this.terms.push(term) - 1;
    this.types.push(expected);
    const found = (this.types[at] = this.infer(term, expected, owner));
    const { coerces, local } = this.mode;
    if (!coerces && this.unifier.unify(found, expected, term)) return;
    if (coerces || (local && isCoercible(local, this.unifier, found, expected)))
      this.subtypings.push({ lower: found, upper: expected, term });
    else this.mismatch(term, found, expected, owner);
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
        return this.application(term);
      case 'constant':
      case 'fixed':
        return this.use(term);
      case 'bound':
        return this.binder(term.binder);
      case 'free':
        return this.declared.get(term.name) ?? this.free(term);
      case 'schematic':
        return this.schematic(term);
      case 'abstraction':
        return this.abstraction(term, expected, owner);
      case 'constraint': {
        const type = this.instance({ type: this.reader.convert(term.type) });
        this.check(term.term, type, term);
        return type;
      }
      case 'case': {
        const subject = tvar();
        this.check(term.subject, subject);
        const result = this.mode.coerces || this.mode.local ? tvar() : expected;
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
        this.reader.forgetSorts(term);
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
    return mayBeConstant(this.context.scope, term.name, this.mode.trust)
      ? this.unknown()
      : this.variable(term);
  }

  private schematic(term: Schematic): Typ {
    const { typeOfVariable } = this.context;
    if (!typeOfVariable) return this.variable(term);
    if (IMPLICIT.has(term.name)) return this.unknown();
    const scheme = typeOfVariable(term.name);
    return this.declared.get(term.binding?.entry ?? '') ?? (scheme ? this.instance(scheme) : this.unknown());
  }

  private variable(term: Term & { readonly name: string }): Typ {
    let type = this.frees.get(term.name);
    if (!type) {
      const earlier = this.context.typeOfVariable?.(term.name);
      type = earlier
        ? this.instance(earlier)
        : term.kind === 'free' || term.kind === 'schematic'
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
    if (own && !binding.entry.source && isQualified(term)) return this.unknown();
    if (this.mode.trust !== 'all' && term.kind === 'fixed' && mayYield(scope, term)) return this.unknown();
    // The operation of a superclass is a constant, which may also stand at other types.
    const isOperation =
      term.kind === 'constant' && binding?.entry.kind === 'parameter' && scope.locale?.kind === 'class';
    const declared =
      own || ((term.written || term.kind === 'fixed') && !isOperation && this.declared.get(term.name));
    if (declared) return declared;
    if (!binding) return this.unknown();
    if (binding.entry.source) return this.variable(term);
    if (this.mode.trust !== 'all' && term.written) {
      // A release that lacks the constant reads a variable.
      if (isMissingInSomeRelease(scope, binding.entry) && !term.name.includes('.'))
        return this.variable({ ...term, kind: 'free' });
      if (mayMeanAnother(scope, term.name, binding.entry)) return this.unknown();
    }
    const type = this.instance(elaborator.schemeOf(scope, term, this.morphisms));
    if (term.kind === 'fixed' && !binding.isDerived) this.declared.set(binding.entry, type);
    const variants = elaborator.variantsOf(scope, binding.entry);
    if (variants.length > 0) this.choices.push({ term, type, variants, frees: this.frees });
    return type;
  }

  private application(term: Application): Typ {
    const at = this.types.length;
    let type = this.typeOf(term.head);
    if (isTypeArgument(term.args[0])) type = this.types[at] = this.withTypeArguments(term, type);
    for (const arg of term.args) {
      let head = resolved(type);
      const applicable = head.kind === 'TVar' && functionType(tvar(), tvar());
      if (applicable && this.unifier.unify(applicable, head, term)) head = applicable;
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

  /**
   * A definition whose right side has a type variable of its own takes `TYPE('a)` first. The index does not show that
   * where the constant's type is written, so it is told from the use.
   */
  private withTypeArguments({ head, args }: Application, type: Typ): Typ {
    if (head.kind !== 'constant' || !/^(constant|abbreviation)$/.test(head.binding?.entry.kind ?? ''))
      return type;
    const parameters = uncurried(type).args.map(resolved);
    const isItself = (one: Typ): boolean => one.kind === 'Type' && one.entry === pureType('itself');
    const leading = <T>(all: readonly T[], holds: (one: T) => boolean): number =>
      all.every(holds) ? all.length : all.findIndex((one) => !holds(one));
    const hidden = leading(args, isTypeArgument) - leading(parameters, isItself);
    if (hidden <= 0) return type;
    if (parameters[0]?.kind === 'TVar') return this.mode.trust === 'all' ? type : this.unknown();
    return curried(
      Array.from({ length: hidden }, () => applied(pureType('itself'), [tvar()])),
      type,
    );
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
    const fits =
      !this.mode.coerces &&
      !this.mode.local &&
      isFunction(wanted) &&
      this.unifier.unify(from, wanted.args[0]);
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
    if (!numeral) return this.unknown();
    const small = /^(?:0[xb])?0*(1?)$/.exec(term.text);
    const own = small && libraryEntry(scope, 'class', 'Groups', small[1] ? 'one' : 'zero');
    if (own) return tvar([own]);
    return tvar(inverse ? [numeral, inverse] : [numeral]);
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
        expected.push(this.instance({ type: substituted(field, zipped(names, args)) }, copies));
      return args.map((arg) => copies.get(arg) ?? this.unknown());
    });
    term.fields.forEach(({ selector, value }, at) =>
      this.check(value, expected[at] ?? this.unknown(), selector),
    );
    return type.kind === 'Type' ? type : this.unknown();
  }
}

/** `TYPE(T)` */
function isTypeArgument(term: Term): boolean {
  return term.kind === 'constraint' && term.term.kind === 'constant' && term.term.name === 'Pure.type';
}
