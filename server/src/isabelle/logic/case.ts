// A `case` expression as a term, with its clauses as they were written. Isabelle has the same form before it compiles
// the patterns.
import { type Abs, apply, argumentsOf, type Const, stripComb, type Term } from './term';
import { type Typ, unknown } from './typ';

const CASE = 'Ctr_Sugar.case_guard';
const CLAUSE = 'Ctr_Sugar.case_elem';

export interface Clause {
  /** Bound in the pattern and the body, the outermost first. */
  readonly variables: readonly Pick<Abs, 'name' | 'type'>[];
  readonly pattern: Term;
  readonly body: Term;
}

function constant(name: string, type: Typ): Const {
  return { kind: 'Const', name, type };
}

/** `type` is that of the constant that takes the subject and the clauses. */
export function makeCase(subject: Term, clauses: readonly Clause[], type: Typ): Term {
  const terms = clauses.map(({ variables, pattern, body }) =>
    variables.reduceRight(
      (inner: Term, { name, type }): Term => ({ kind: 'Abs', name, type, body: inner }),
      apply(constant(CLAUSE, unknown()), pattern, body),
    ),
  );
  return apply(constant(CASE, type), subject, ...terms);
}

/** `args` are those that the whole expression is applied to. */
export function destCase(term: Term): { subject: Term; clauses: Clause[]; args: Term[] } | undefined {
  const { head, args } = stripComb(term);
  if (head.kind !== 'Const' || head.name !== CASE || args.length < 2) return undefined;
  const clauses: Clause[] = [];
  for (let inner of args.slice(1)) {
    const variables: Abs[] = [];
    for (; inner.kind === 'Abs'; inner = inner.body) variables.push(inner);
    const parts = argumentsOf(inner, CLAUSE, 2);
    if (!parts) break;
    clauses.push({ variables, pattern: parts[0], body: parts[1] });
  }
  return { subject: args[0], clauses, args: args.slice(1 + clauses.length) };
}
