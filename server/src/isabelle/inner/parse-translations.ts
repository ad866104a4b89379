// What Pure and HOL translate in ML. Any other syntax constant that rewriting leaves is opaque.
import type { TextRange } from '../text/ranges';
import { argumentsOf, type Ast, CONST, unfold } from './ast';
import { application, type ParseTranslation, type TermResolver } from './resolve-term';
import type { Binder, Clause, Literal, RecordTerm, Term, Type } from './term';

function rule(arity: number, translate: ParseTranslation['translate']): ParseTranslation {
  return { arity, translate };
}

function constraint(term: Term, type: Type, { start, end }: TextRange): Term {
  return { kind: 'constraint', start, end, term, type };
}

function opaque(name: string, parts: Term[], { start, end }: TextRange): Term {
  return { kind: 'opaque', start, end, name, parts };
}

/** `TYPE(T)` */
function typeAsTerm(resolver: TermResolver, type: Ast, range: TextRange): Term {
  return constraint(
    resolver.library('Pure.type', range),
    resolver.pureType('itself', range, [resolver.type(type)]),
    range,
  );
}

/** Tells the function that a generator of a list comprehension gives from one that is written. */
export const GENERATOR_VARIABLE = '__';

/** An abstraction over a variable that no name can capture. */
function freshAbstraction({ start, end }: TextRange, body: (variable: Term) => Term, name = '_'): Term {
  const binder: Binder = { start, end, name, written: false, types: [] };
  const variable: Term = { kind: 'bound', start, end, name, written: false, binder };
  return { kind: 'abstraction', start, end, binder, body: body(variable) };
}

const PURE: Record<string, ParseTranslation> = {
  _abs: rule(2, (resolver, [variable, body], _, range) =>
    resolver.abstraction([variable], () => resolver.term(body), range),
  ),
  _constrain: rule(2, (resolver, [term, type], _, range) =>
    constraint(resolver.term(term), resolver.type(type), range),
  ),
  _aprop: rule(1, (resolver, [term], _, range) =>
    constraint(resolver.term(term), resolver.pureType('prop', range), range),
  ),
  _TYPE: rule(1, (resolver, [type], _, range) => typeAsTerm(resolver, type, range)),
  _ofclass: rule(2, (resolver, [type, predicate], _, range) =>
    constraint(
      opaque(
        '_ofclass',
        [typeAsTerm(resolver, type, range), resolver.field(predicate) ?? resolver.term(predicate)],
        range,
      ),
      resolver.pureType('prop', range),
      range,
    ),
  ),
  _sort_constraint: rule(1, (resolver, [type], _, range) =>
    application(resolver.library('Pure.sort_constraint', range), [typeAsTerm(resolver, type, range)], range),
  ),
  _update_name: rule(1, (resolver, [name]) => resolver.field(name, '_update')),
  _index: rule(1, (resolver, [term]) => resolver.term(term)),
  _struct: rule(1, (resolver, _, __, range) => resolver.defaultStructure(range)),
  _idtdummy: rule(0, (_, __, { start, end }) => ({ kind: 'dummy', start, end })),
  [`${CONST}dummy_pattern`]: rule(0, (_, __, { start, end }) => ({ kind: 'dummy', start, end })),
};

function literal(form: Literal['form']): ParseTranslation {
  return rule(1, (_, [token], __, { start, end }) =>
    token.kind === 'list' || token.kind === 'choice'
      ? undefined
      : { kind: 'literal', start, end, form, text: token.name },
  );
}

function clause(resolver: TermResolver, pattern: Ast, body: () => Term): Clause {
  const binders = resolver.patternVariables(pattern);
  return resolver.under(binders, () => ({ binders, pattern: resolver.term(pattern), body: body() }));
}

function caseOf(resolver: TermResolver, subject: Term, cases: Ast, { start, end }: TextRange): Term {
  const clauses = unfold('_case2', cases).map((one) => argumentsOf(one, '_case1', 2));
  if (!clauses.every((parts) => parts !== undefined))
    return opaque('_case_syntax', [subject, resolver.term(cases)], { start, end });
  return {
    kind: 'case',
    start,
    end,
    subject,
    clauses: clauses.map(([pattern, body]) => clause(resolver, pattern, () => resolver.term(body))),
  };
}

/** `{e | x y. P}` is `{u. \<exists>x y. u = e \<and> P}`. */
const setComprehension = rule(3, (resolver, [element, variables, condition], { notation }, range) => {
  const apply = (name: string, ...args: Term[]): Term =>
    application(resolver.library(name, range), args, range);
  const predicate = freshAbstraction(range, (member) => {
    const body = (): Term =>
      apply('HOL.conj', apply('HOL.eq', member, resolver.term(element)), resolver.term(condition));
    const exists = resolver.abstraction(unfold('_idts', variables), body, range, (term) =>
      apply('HOL.Ex', term),
    );
    return exists ?? opaque('_Setcompr', [body()], range);
  });
  return application(resolver.library('Set.Collect', range, notation), [predicate], range);
});

/** A generator is `concat (map (\<lambda>p \<Rightarrow> rest) xs)`, and a test `if b then rest else []`. */
const listComprehension = rule(3, (resolver, [element, first, others], _, range) => {
  const { start, end } = range;
  const apply = (name: string, ...args: Term[]): Term =>
    application(resolver.library(name, range), args, range);
  const from = (qualifier: Ast, following: Ast): Term => {
    const next = argumentsOf(following, '_lc_quals', 2);
    const rest = (): Term =>
      resolver.deeper(() =>
        next ? from(next[0], next[1]) : apply('List.Cons', resolver.term(element), apply('List.Nil')),
      );
    const test = argumentsOf(qualifier, '_lc_test', 1);
    if (test) return apply('HOL.If', resolver.term(test[0]), rest(), apply('List.Nil'));
    const generator = argumentsOf(qualifier, '_lc_gen', 2);
    if (!generator) return opaque('_listcompr', [resolver.term(qualifier), rest()], range);
    const each = freshAbstraction(
      range,
      (subject) => ({
        kind: 'case',
        start,
        end,
        subject,
        clauses: [clause(resolver, generator[0], rest)],
      }),
      GENERATOR_VARIABLE,
    );
    return apply('List.concat', apply('List.map', each, resolver.term(generator[1])));
  };
  return from(first, others);
});

function record(
  resolver: TermResolver,
  all: Ast,
  more: Ast | undefined,
  { start, end }: TextRange,
): Term | undefined {
  const fields: RecordTerm['fields'][number][] = [];
  for (const field of unfold('_fields', all)) {
    const parts = argumentsOf(field, '_field', 2);
    const selector = parts && resolver.field(parts[0]);
    if (!selector) return undefined;
    fields.push({ selector, value: resolver.term(parts[1]) });
  }
  return { kind: 'record', start, end, fields, more: more && resolver.term(more) };
}

/** `r\<lparr>a := t\<rparr>` is `a_update (\<lambda>_. t) r`. */
const recordUpdate = rule(2, (resolver, [subject, all], _, range) => {
  const updates = unfold('_field_updates', all);
  return resolver.deeper(() => {
    let term = resolver.term(subject);
    for (const update of updates) {
      const parts = argumentsOf(update, '_field_update', 2);
      const updater = parts && resolver.field(parts[0], '_update');
      if (!updater) return undefined;
      term = application(updater, [freshAbstraction(parts[1], () => resolver.term(parts[1])), term], range);
    }
    return term;
  }, updates.length);
});

const HOL: Record<string, ParseTranslation> = {
  _Numeral: literal('numeral'),
  _Float: literal('float'),
  _String: literal('string'),
  _Char: literal('char'),
  _Char_ord: literal('char'),
  _Literal: literal('stringLiteral'),
  _Ascii: literal('stringLiteral'),
  _case_syntax: rule(2, (resolver, [subject, cases], _, range) =>
    caseOf(resolver, resolver.term(subject), cases, range),
  ),
  _lam_pats_syntax: rule(1, (resolver, [cases], _, range) =>
    freshAbstraction(range, (subject) => caseOf(resolver, subject, cases, range)),
  ),
  _Setcompr: setComprehension,
  _listcompr: listComprehension,
  _record: rule(1, (resolver, [fields], _, range) => record(resolver, fields, undefined, range)),
  _record_scheme: rule(2, (resolver, [fields, more], _, range) => record(resolver, fields, more, range)),
  _record_update: recordUpdate,
  _TYPEREP: rule(1, (resolver, [type], { notation }, range) =>
    application(
      resolver.library('Typerep.typerep', range, notation),
      [typeAsTerm(resolver, type, range)],
      range,
    ),
  ),
};

export const PARSE_TRANSLATIONS: ReadonlyMap<string, ParseTranslation> = new Map(
  Object.entries({ ...PURE, ...HOL }),
);
