// Hindley–Milner over terms: one walk, which unifies as it goes.
import { childrenOf } from '../../inner/occurrences';
import type { Abstraction, Application, Binder, RecordTerm, Term } from '../../inner/term';
import {
  causeOf,
  functionType,
  isFunction,
  resolved,
  substituted,
  tvar,
  type Typ,
  type TypeApp,
  unknown,
} from '../../logic/typ';
import { holType } from '../context/library';
import { recordOfFields, zipped } from '../context/written-types';
import { typeOfFree, typeOfLiteral, typeOfSchematic, typeOfUse, withTypeArguments } from './atoms';
import type { Coercions } from './elaborator';
import { Store } from './store';
import { isCoercible } from './subtypes';

/** Holds the place of a subterm's type while that is being inferred. */
const PENDING = unknown();

export class Constraints extends Store {
  /** For a variable with a written type, the type at which its body uses it. */
  private inferred?: Map<Binder, Typ>;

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
    this.types.push(PENDING);
    return (this.types[at] = this.infer(term));
  }

  private infer(term: Term, expected?: Typ, owner?: Term): Typ {
    switch (term.kind) {
      case 'application':
        return this.application(term);
      case 'constant':
      case 'fixed':
        return typeOfUse(this, term);
      case 'bound':
        return this.inferred?.get(term.binder) ?? this.binder(term.binder);
      case 'free':
        return typeOfFree(this, term);
      case 'schematic':
        return typeOfSchematic(this, term);
      case 'abstraction':
        return this.abstraction(term, expected ?? tvar(), owner);
      case 'constraint': {
        const type = this.instance({ type: this.reader.convert(term.type) });
        this.check(term.term, type, term);
        return type;
      }
      case 'case': {
        const subject = tvar();
        this.check(term.subject, subject);
        const result = !expected || this.mode.coerces || this.mode.local ? tvar() : expected;
        for (const { pattern } of term.clauses)
          this.equate(pattern, this.typeOf(pattern), subject, term.subject);
        for (const { body } of term.clauses) this.check(body, result, owner);
        return result;
      }
      case 'literal':
        return typeOfLiteral(this, term);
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

  private application(term: Application): Typ {
    const at = this.types.length;
    let type = withTypeArguments(this, term, this.typeOf(term.head));
    this.types[at] = type;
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
    if (this.mode.local && term.binder.types.length > 0)
      return this.coercedAbstraction(term, from, this.mode.local);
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

  /** Isabelle infers the body first, and then coerces the variable from its written type at each use. */
  private coercedAbstraction(term: Abstraction, written: Typ, coercions: Coercions): Typ {
    const { binder, body } = term;
    const [used, first, earlier] = [tvar(), this.terms.length, this.subtypings.length];
    (this.inferred ??= new Map()).set(binder, used);
    const result = this.typeOf(body);
    if (!isCoercible(coercions, this.unifier, written, used)) this.mismatch(term, written, used);
    const coerced = new Set(this.subtypings.slice(earlier).map((one) => one.term));
    for (const use of this.terms.slice(first))
      if (use.kind === 'bound' && use.binder === binder && !coerced.has(use))
        this.subtypings.push({ lower: written, upper: used, term: use });
    return functionType(written, result);
  }

  private record(term: RecordTerm): Typ {
    const { scope } = this.context;
    const expected: Typ[] = [];
    const more = term.more ? this.typeOf(term.more) : holType(scope, 'unit');
    const type = recordOfFields(scope, term.fields, more, ({ parameters, fields }) => {
      const args = parameters.map(({ sort }) => tvar(sort));
      const names = parameters.map(({ name }) => name);
      const [values, shared] = [zipped(names, args), new Set(args)];
      for (const field of fields) expected.push(this.instance({ type: substituted(field, values), shared }));
      return args;
    });
    term.fields.forEach(({ selector, value }, at) =>
      this.check(value, expected[at] ?? this.unknown(), selector),
    );
    return type.kind === 'Type' ? type : this.unknown();
  }
}
