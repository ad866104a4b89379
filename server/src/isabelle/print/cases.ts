// From case combinators back to `case` with clauses: nested patterns are joined, and like branches become `_`.
import type { Datatypes } from '../elaborate/facts/patterns';
import { constant, freesIn, substituteFrees } from '../elaborate/facts/theorem';
import { type Clause, makeCase } from '../logic/case';
import { betaApply, opened } from '../logic/conversions';
import { lambda } from '../logic/substitution';
import {
  alphaEquivalent,
  apply,
  argumentsOf,
  DUMMY_PATTERN,
  stripComb,
  type Term,
  typeOf,
} from '../logic/term';
import { curried } from '../logic/typ';
import { free, freshName, namesInTerms } from '../logic/variable-names';

interface Branch {
  readonly pattern: Term;
  readonly body: Term;
}

/** One level, with no variable named as in `taken`. */
function branchesOf(
  datatypes: Datatypes,
  term: Term,
  taken: ReadonlySet<string>,
): { subject: Term; branches: Branch[] } | undefined {
  const { head, args } = stripComb(term);
  if (head.kind !== 'Const' || !head.name.includes('.case_') || args.length < 2) return undefined;
  const subject = args.at(-1)!;
  const type = typeOf(subject);
  const constructors = datatypes.constructorsOf(type);
  if (constructors?.length !== args.length - 1 || datatypes.caseNameOf(type) !== head.name) return undefined;
  const all = constructors.map(({ constant, argumentTypes }, at) => {
    const used = new Set([...taken, ...namesInTerms([args[at]], true)]);
    let inner: Term | undefined = args[at];
    const variables = argumentTypes.map((own) => {
      const name = inner?.kind === 'Abs' ? inner.name : 'x';
      inner = inner?.kind === 'Abs' ? inner.body : undefined;
      return free(freshName(name, used), own);
    });
    const body = betaApply(args[at], ...variables);
    const mentioned = namesInTerms([body]);
    return {
      pattern: apply(constant, ...variables),
      body,
      isFixed: !variables.some(({ name }) => mentioned.has(name)),
    };
  });
  const isUndefined = ({ body }: Branch): boolean => !!argumentsOf(body, 'HOL.undefined', 0);
  if (all.some(isUndefined))
    return { subject, branches: all.every(isUndefined) ? [all[0]] : all.filter((one) => !isUndefined(one)) };
  const fixed = all.filter(({ isFixed }) => isFixed);
  const [alike = []] = fixed
    .map(({ body }) => fixed.filter((other) => alphaEquivalent(body, other.body)))
    .sort((a, b) => b.length - a.length);
  if (alike.length < 2) return { subject, branches: all };
  const others = alike.length === all.length ? [all[0]] : all.filter((one) => !alike.includes(one));
  return { subject, branches: [...others, { pattern: constant(DUMMY_PATTERN, type), body: alike[0].body }] };
}

function flattened(datatypes: Datatypes, { pattern, body }: Branch): Branch[] {
  const names = namesInTerms([pattern]);
  const inner = branchesOf(datatypes, body, names);
  const variable = inner?.subject.kind === 'Free' ? inner.subject.name : '';
  if (!names.has(variable) || namesInTerms(inner!.branches.map((one) => one.body)).has(variable))
    return [{ pattern, body }];
  return inner!.branches.flatMap((one) =>
    flattened(datatypes, {
      pattern: substituteFrees(pattern, new Map([[variable, one.pattern]])),
      body: one.body,
    }),
  );
}

/** The term has no loose bound variable. */
export function withClauses(datatypes: Datatypes, term: Term): Term {
  const found = branchesOf(datatypes, term, new Set());
  if (found) {
    const clauses = found.branches
      .flatMap((branch) => flattened(datatypes, branch))
      .map(({ pattern, body }): Clause => {
        const variables = freesIn(pattern);
        const closed = (part: Term): Term => variables.reduce((inner, one) => lambda(one, inner).body, part);
        return { variables, pattern: closed(pattern), body: closed(withClauses(datatypes, body)) };
      });
    const types = [typeOf(found.subject), ...clauses.map(() => typeOf(term))];
    return makeCase(withClauses(datatypes, found.subject), clauses, curried(types, typeOf(term)));
  }
  if (term.kind === 'App') return apply(withClauses(datatypes, term.fun), withClauses(datatypes, term.arg));
  if (term.kind !== 'Abs') return term;
  const { variable, body } = opened(term);
  return lambda(variable, withClauses(datatypes, body));
}
