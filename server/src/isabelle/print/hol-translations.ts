// What HOL translates in ML when it prints: bounded quantifiers, comprehensions, tuple patterns and records.
import type { Ast } from '../inner/ast';
import { etaContractedAtTop, isDependent } from '../logic/conversions';
import { lifted, substituteBound } from '../logic/substitution';
import {
  type Abs,
  apply,
  argumentsOf,
  type Const,
  type Free,
  stripComb,
  type Term,
  typeOf,
} from '../logic/term';
import { isFunction } from '../logic/typ';
import { namesInTerms } from '../logic/variable-names';
import { applied, folded, word } from './syntax-tree';
import type { AstBuilder, PrintTranslation } from './term-ast';

const CASE_PROD = 'Product_Type.prod.case_prod';

const isVariable = (term: Term, { name }: Free): boolean => term.kind === 'Free' && term.name === name;
const mentions = (term: Term, { name }: Free): boolean => namesInTerms([term]).has(name);

/** Keeps `\<exists>!x. P x` from becoming `Ex1 P`. The abstraction follows so many other arguments. */
function binder(syntax: string, before = 0): PrintTranslation {
  return (builder, args) => {
    const abs = args.at(before);
    if (abs?.kind !== 'Abs') return undefined;
    const { variable, body } = builder.open(abs);
    return applied(
      syntax,
      ...builder.all([variable, ...args.slice(0, before), body, ...args.slice(before + 1)]),
    );
  };
}

/** `{e |x y. P}` */
function setComprehension(builder: AstBuilder, element: Free, body: Term): Ast | undefined {
  const [abs] = argumentsOf(body, 'HOL.Ex', 1) ?? [];
  if (abs?.kind !== 'Abs') return undefined;
  const { variables, body: inner } = builder.openQuantified(stripComb(body).head as Const, abs);
  const [equation, condition] = argumentsOf(inner, 'HOL.conj', 2) ?? [];
  const [left, right] = (equation && argumentsOf(equation, 'HOL.eq', 2)) ?? [];
  if (!left || !isVariable(left, element) || mentions(condition, element) || mentions(right, element))
    return undefined;
  if (!variables.every((one) => one && mentions(right, one))) return undefined;
  const idts = folded(
    '_idts',
    variables.map((one) => builder.variable(one)),
  );
  return applied('_Setcompr', builder.of(right), idts, builder.of(condition));
}

const collect: PrintTranslation = (builder, [abs, ...others]) => {
  if (abs?.kind !== 'Abs' || others.length > 0) return undefined;
  // The element's name is not shown in a comprehension, so it must not make another name change.
  const hidden: Free = { kind: 'Free', name: ' element', type: abs.type };
  const comprehension = setComprehension(builder, hidden, substituteBound(abs.body, hidden));
  if (comprehension) return comprehension;
  const { variable, body } = builder.open(abs);
  const [first, condition] = argumentsOf(body, 'HOL.conj', 2) ?? [];
  const [element, set] = (first && argumentsOf(first, 'Set.member', 2)) ?? [];
  return element && isVariable(element, variable) && !mentions(set, variable)
    ? applied('_Collect', ...builder.all([variable, set, condition]))
    : applied('_Coll', ...builder.all([variable, body]));
};

/** `\<Sum>x | P. t` */
function qualified(syntax: string): PrintTranslation {
  return (builder, [summand, set, ...others]) => {
    const [condition] = (set && argumentsOf(set, 'Set.Collect', 1)) ?? [];
    if (summand?.kind !== 'Abs' || condition?.kind !== 'Abs') return undefined;
    if (summand.name !== condition.name || others.length > 0) return undefined;
    const { variable } = builder.open({ ...summand, body: apply(summand.body, condition.body) });
    const bodies = [condition, summand].map(({ body }) => substituteBound(body, variable));
    return applied(syntax, ...builder.all([variable, ...bodies]));
  };
}

/** The first component of a tuple pattern and the others, and what is under them. */
interface Tupled {
  readonly first: Ast;
  readonly rest: Ast;
  readonly body: Term;
}

function tupled(builder: AstBuilder, term: Term): Tupled | undefined {
  if (term.kind !== 'Abs') {
    const [inner] = argumentsOf(term, CASE_PROD, 1) ?? [];
    const left = inner && tupled(builder, inner);
    if (left?.body.kind !== 'Abs') return undefined;
    const { variable, body } = builder.open(left.body);
    return { first: applied('_pattern', left.first, left.rest), rest: word(variable.name), body };
  }
  // The last variable is named first, so a name that repeats changes in the earlier place.
  const { variable, body } = builder.open({ ...term, name: freshAgainstBinders(term) });
  const first = word(variable.name);
  if (body.kind === 'Abs') {
    const second = builder.open(body);
    return { first, rest: word(second.variable.name), body: second.body };
  }
  const [inner] = argumentsOf(body, CASE_PROD, 1) ?? [];
  const right = inner && tupled(builder, inner);
  return right && { first, rest: applied('_patterns', right.first, right.rest), body: right.body };
}

/** `\<lambda>(x, x). x` would be no pattern. */
function freshAgainstBinders({ name, body }: Abs): string {
  return body.kind === 'Abs' && body.name === name && isDependent(body.body) && !name.endsWith('_')
    ? `${name}a`
    : name;
}

/** `case_prod f` is shown as `\<lambda>(x, y). f x y`. */
function withBothVariables(term: Term): Term | undefined {
  const under = term.kind === 'Abs' ? term.body : term;
  const { head } = stripComb(under);
  const type = typeOf(term);
  if (head.kind === 'Const' && head.name === CASE_PROD) return undefined;
  if (!isFunction(type) || !isFunction(type.args[1])) return undefined;
  const firstApplied = term.kind === 'Abs' ? term.body : apply(lifted(term, 1), { kind: 'Bound', index: 0 });
  const body = apply(lifted(firstApplied, 1), { kind: 'Bound', index: 0 });
  const second: Abs = { kind: 'Abs', name: 'y', type: type.args[1].args[0], body };
  return { kind: 'Abs', name: term.kind === 'Abs' ? term.name : 'x', type: type.args[0], body: second };
}

const caseProd: PrintTranslation = (builder, args) => {
  if (args.length !== 1) return undefined;
  let found = tupled(builder, args[0]);
  const expanded = !found && withBothVariables(args[0]);
  if (expanded) found = tupled(builder, expanded);
  return found && applied('_abs', applied('_pattern', found.first, found.rest), builder.of(found.body));
};

/** The names of the fields, if the constant is the constructor of a record's extension. */
function fieldsOf({ binding }: Const): string[] | undefined {
  const definition = binding?.entry.definition;
  const isExtension = definition?.form === 'record' && binding!.name === `${binding!.entry.name}_ext`;
  return isExtension ? definition.fields.map(({ name }) => name) : undefined;
}

const record: PrintTranslation = (builder, args, constant) => {
  const fields: Ast[] = [];
  let more = apply(constant, ...args);
  for (;;) {
    const { head, args: values } = stripComb(more);
    const names = head.kind === 'Const' ? fieldsOf(head) : undefined;
    if (!names || values.length !== names.length + 1) break;
    // The first field tells the record, so it takes the qualifiers that its selector needs.
    const { name, type } = head as Const;
    const selector = builder.options.nameOf({ kind: 'Const', name: name.replace(/[^.]*$/, names[0]), type });
    fields.push(
      ...names.map((field, at) =>
        applied('_field', word(at === 0 ? selector : field), builder.of(values[at])),
      ),
    );
    more = values.at(-1)!;
  }
  if (fields.length === 0) return undefined;
  return argumentsOf(more, 'Product_Type.Unity', 0)
    ? applied('_record', folded('_fields', fields))
    : applied('_record_scheme', folded('_fields', fields), builder.of(more));
};

function isUpdate({ binding }: Const): boolean {
  return !!binding?.isDerived && binding.name.endsWith('_update') && binding.entry.kind === 'field';
}

const recordUpdate: PrintTranslation = (builder, args, constant) => {
  const updates: Ast[] = [];
  let subject = apply(constant, ...args);
  for (;;) {
    const { head, args: parts } = stripComb(subject);
    const change =
      head.kind === 'Const' && isUpdate(head) && parts.length === 2 && etaContractedAtTop(parts[0]);
    if (!change || change.kind !== 'Abs' || isDependent(change.body)) break;
    const field = builder.options.nameOf(head as Const).slice(0, -'_update'.length);
    updates.unshift(applied('_field_update', word(field), builder.of(lifted(change.body, -1))));
    subject = parts[1];
  }
  return updates.length === 0
    ? undefined
    : applied('_record_update', builder.of(subject), folded('_field_updates', updates));
};

/** `CHAR('a)` */
function ofType(syntax: string): PrintTranslation {
  return (builder, [type, ...others]) =>
    type?.kind === 'Const' && type.name === 'Pure.type'
      ? applied(syntax, builder.reflectedType(type), ...builder.all(others))
      : undefined;
}

const TRANSLATIONS = new Map<string, PrintTranslation>([
  ['HOL.Uniq', binder('_Uniq')],
  ['HOL.Ex1', binder('_Ex1')],
  [
    'HOL.The',
    (builder, args, constant) => (args.length === 1 ? binder('_The')(builder, args, constant) : undefined),
  ],
  [
    'Hilbert_Choice.Eps',
    (builder, args, constant) => (args.length === 1 ? binder('_Eps')(builder, args, constant) : undefined),
  ],
  ['Set.Ball', binder('_Ball', 1)],
  ['Set.Bex', binder('_Bex', 1)],
  ['Set.Collect', collect],
  ['Groups_Big.comm_monoid_add_class.sum', qualified('_qsum')],
  ['Groups_Big.comm_monoid_mult_class.prod', qualified('_qprod')],
  [CASE_PROD, caseProd],
  ['GCD.semiring_1_class.semiring_char', ofType('_type_char')],
  ['Typerep.typerep_class.typerep', ofType('_TYPEREP')],
]);

export function holTranslationOf(constant: Const): PrintTranslation | undefined {
  return (
    TRANSLATIONS.get(constant.name) ??
    (fieldsOf(constant) ? record : isUpdate(constant) ? recordUpdate : undefined)
  );
}

const QUANTIFIERS = new Map([
  ['HOL.All', { name: 'All', connective: 'HOL.implies' }],
  ['HOL.Ex', { name: 'Ex', connective: 'HOL.conj' }],
]);

/** The syntax constants for a variable on the left of the relation and on its right, with `%` for the quantifier. */
const BOUNDS = new Map([
  ['Orderings.ord_class.less', ['_%_less', '_%_greater']],
  ['Orderings.ord_class.less_eq', ['_%_less_eq', '_%_greater_eq']],
  ['Set.subset', ['_setless%']],
  ['Set.subset_eq', ['_setle%']],
]);

export function boundedQuantifier(
  builder: AstBuilder,
  { name }: Const,
  variable: Free,
  body: Term,
): Ast | undefined {
  const quantifier = QUANTIFIERS.get(name);
  const [bound, rest] = (quantifier && argumentsOf(body, quantifier.connective, 2)) ?? [];
  if (!bound) return undefined;
  const { head, args } = stripComb(bound);
  const syntaxes = head.kind === 'Const' && args.length === 2 ? (BOUNDS.get(head.name) ?? []) : [];
  const side = syntaxes.findIndex(
    (_, at) => isVariable(args[at], variable) && !mentions(args[1 - at], variable),
  );
  if (side < 0) return undefined;
  return applied(
    syntaxes[side].replace('%', quantifier!.name),
    ...builder.all([variable, args[1 - side], rest]),
  );
}
