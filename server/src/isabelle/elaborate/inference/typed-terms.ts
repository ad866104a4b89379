// From a parsed term and its inferred types to a term of the logic.
import type { Binder, Case, Constant, Fixed, Term as PreTerm, RecordTerm } from '../../inner/term';
import { makeCase } from '../../logic/case';
import { apply, DUMMY_PATTERN, type Term, typeOf } from '../../logic/term';
import { curried, sameType, type Typ } from '../../logic/typ';
import type { NameScope } from '../../names/name-scope';
import { baseOf } from '../../names/summary';
import { libraryConstant } from '../context/library';
import { longNameOf } from '../context/long-names';
import { recordOf } from '../context/written-types';
import type { Coercions } from './elaborator';

export interface Solved {
  readonly scope: NameScope;
  readonly chosen: ReadonlyMap<PreTerm, readonly number[]>;
  readonly coercions?: Coercions;
  typeOf(node: PreTerm | Binder): Typ;
  /** Set only where a coercion may stand. */
  expectedOf(node: PreTerm): Typ | undefined;
}

/** With the qualifiers that `notation` gave it. */
export function writtenName({ name, written, notation }: Constant | Fixed): string {
  const rule = written ? undefined : notation?.production.rule;
  return rule && !rule.isSyntax && baseOf(rule.subject) === name ? rule.subject : name;
}

/** Within its own definition a constant has no qualifier yet, so such a name means an earlier namesake. */
export function isQualified({ name, written }: Constant | Fixed): boolean {
  return written && name.includes('.') && !name.startsWith('local.');
}

/** The `Trueprop` that makes a proposition of a formula, and that nobody writes. */
export function isJudgment(term: PreTerm): boolean {
  if (term.kind === 'application') return isJudgment(term.head);
  return term.kind === 'constant' && term.name === 'Trueprop' && !term.written;
}

export class TermBuilder {
  readonly sources = new Map<Term, PreTerm>();
  private readonly roots = new Map<PreTerm, Term>();
  /** Those around the subterm at hand, the innermost last. */
  private readonly binders: Binder[] = [];

  constructor(private readonly solved: Solved) {}

  build(root: PreTerm): Term {
    if (!this.roots.has(root)) this.roots.set(root, this.term(root));
    return this.roots.get(root)!;
  }

  private term(node: PreTerm): Term {
    const term = this.convert(node);
    if (!this.sources.has(term)) this.sources.set(term, node);
    const expected = this.solved.expectedOf(node);
    return expected ? this.coerced(term, this.solved.typeOf(node), expected) : term;
  }

  private convert(node: PreTerm): Term {
    const { solved } = this;
    if (node.kind === 'application')
      return apply(this.term(node.head), ...node.args.map((arg) => this.term(arg)));
    if (node.kind === 'constraint') return this.term(node.term);
    if (node.kind === 'bound')
      return { kind: 'Bound', index: this.binders.length - 1 - this.binders.lastIndexOf(node.binder) };
    if (node.kind === 'abstraction') {
      const body = this.under([node.binder], () => this.term(node.body));
      return { kind: 'Abs', name: node.binder.name, type: solved.typeOf(node.binder), body };
    }
    const type = solved.typeOf(node);
    switch (node.kind) {
      case 'constant': {
        const { binding } = node;
        if (!binding) return { kind: 'Opaque', type };
        const access = binding.entry.region?.locale && writtenName(node);
        return { kind: 'Const', name: longNameOf(solved.scope, binding, access), type, binding, access };
      }
      case 'fixed':
        if (isQualified(node) && node.binding.entry.kind !== 'parameter') return { kind: 'Opaque', type };
        return { kind: 'Free', name: node.binding.name, type, binding: node.binding };
      case 'free':
        return { kind: 'Free', name: node.name, type };
      case 'schematic': {
        const [, name, dotted, plain] = /^\?(.*?)(?:\.(\d+)|(?<!\\<\^sub>\d*)(\d*))$/.exec(node.name) ?? [];
        return { kind: 'Var', name: name ?? node.name.slice(1), index: Number(dotted ?? plain ?? 0), type };
      }
      case 'dummy':
        return { kind: 'Const', name: DUMMY_PATTERN, type };
      case 'literal':
        return { kind: 'Literal', form: node.form, text: node.text, type };
      case 'case':
        return this.cases(node, type);
      case 'record':
        return this.record(node, 0, type);
      case 'ambiguous': {
        const chosen = solved.chosen.get(node);
        return chosen?.length === 1 ? this.term(node.alternatives[chosen[0]]) : { kind: 'Opaque', type };
      }
      case 'opaque':
        return { kind: 'Opaque', type };
    }
  }

  private under<T>(binders: readonly Binder[], build: () => T): T {
    this.binders.push(...binders);
    const result = build();
    this.binders.length -= binders.length;
    return result;
  }

  private cases({ subject, clauses }: Case, type: Typ): Term {
    const { solved } = this;
    const built = clauses.map(({ binders, pattern, body }) =>
      this.under(binders, () => ({
        variables: binders.map((binder) => ({ name: binder.name, type: solved.typeOf(binder) })),
        pattern: this.term(pattern),
        body: this.term(body),
      })),
    );
    const args = [subject, ...clauses.map(({ body }) => body)].map((one) => solved.typeOf(one));
    return makeCase(this.term(subject), built, curried(args, type));
  }

  /** From the field `first` on, one extension after the other. */
  private record(node: RecordTerm, first: number, type: Typ): Term {
    const { scope } = this.solved;
    if (first === node.fields.length)
      return node.more ? this.term(node.more) : libraryConstant(scope, 'Product_Type.Unity', type);
    const record = type.kind === 'Type' && recordOf(scope, type.entry);
    if (!record) return { kind: 'Opaque', type };
    const { entry, args } = type;
    const end = first + record.names.length;
    const parts = [
      ...node.fields.slice(first, end).map(({ value }) => this.term(value)),
      this.record(node, end, args.at(-1)!),
    ];
    const binding = scope
      .all('bindings', `${entry.name}_ext`)
      .find((one) => one.entry === entry && one.space === 'constant');
    if (!binding) return { kind: 'Opaque', type };
    const bounds = this.binders.map((binder) => this.solved.typeOf(binder)).reverse();
    const types = parts.map((part) => typeOf(part, bounds));
    return apply(
      { kind: 'Const', name: longNameOf(scope, binding), type: curried(types, type), binding },
      ...parts,
    );
  }

  /** One under a map function is opaque. */
  private coerced(term: Term, from: Typ, to: Typ): Term {
    if (from.kind !== 'Type' || to.kind !== 'Type' || isSameOrUnknown(from, to)) return term;
    const steps = this.solved.coercions?.supertypes.get(from.entry)?.get(to.entry);
    return steps ? steps.reduce((inner, step) => apply(step, inner), term) : { kind: 'Opaque', type: to };
  }
}

function isSameOrUnknown(a: Typ, b: Typ): boolean {
  if (a.kind !== 'Type' || b.kind !== 'Type') return a.kind === 'TVar' || b.kind === 'TVar' || sameType(a, b);
  return a.entry === b.entry && a.args.every((arg, at) => isSameOrUnknown(arg, b.args[at]));
}
