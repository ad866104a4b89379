// The attributes of a fact: those that leave it as it is, and those whose result takes no prover.
import { DUMMY_PATTERN, subtermsOf, type Term, type Var } from '../../logic/term';
import { spellingOf } from '../../logic/variable-names';
import { resolve } from '../../names/resolve';
import { type Branch, child, children, type SyntaxNode } from '../../outer/grammar/tree';
import type { CommandTerms } from './command-terms';
import {
  eliminationFormat,
  instantiated,
  resolved,
  rotated,
  ruleFormat,
  symmetric,
  variablesIn,
  withoutSchematics,
} from './rules';
import { exported, greatestIndex, splitImplication, type Theorem } from './theorem';

/** These hand a theorem to some tool, and give it back unchanged. */
const DECLARATIONS = new Set(
  `simp intro elim dest rule iff cong split trans sym induct coinduct cases induct_simp mono mono_set atomize rulify
   defn code code_unfold code_post code_abbrev code_pred_intro code_pred_def code_pred_inline code_pred_simp
   code_computation_unfold fundef_cong recdef_simp recdef_cong recdef_wf arith arith_split linarith_split presburger
   algebra order_trans_rules transfer_rule transfer_domain_rule relator_eq relator_mono relator_distr relator_domain
   relator_eq_onp reflexivity_rule quot_map quot_del quot_respect quot_preserve quot_thm pred_set_conv measurable
   measurable_dest measurable_cong case_conclusion extraction_expand extraction_expand_def tagged untagged kind`.split(
    /\s+/,
  ),
);

interface Call {
  readonly terms: CommandTerms;
  /** After the attribute's name. */
  readonly args: readonly SyntaxNode[];
  readonly branch: Branch;
  /** Their values, without brackets and other punctuation. */
  readonly words: readonly string[];
  theoremsAt(reference: Branch): Theorem[] | undefined;
}

type Attribute = (theorem: Theorem, call: Call) => Theorem | undefined;

const isPlaceholder = (node: SyntaxNode): boolean => !node.children && node.word === '_';

function changing(change: (prop: Term, call: Call) => Term | undefined): Attribute {
  return (theorem, call) => {
    const prop = change(theorem.prop, call);
    return prop && { ...theorem, prop };
  };
}

function withValues(
  prop: Term,
  values: readonly (readonly [Var | undefined, Term])[],
  { terms, branch }: Call,
): Term | undefined {
  if (values.some(([, value]) => subtermsOf(value, 'Const').some(({ name }) => name === DUMMY_PATTERN)))
    return undefined;
  const result = instantiated(prop, values);
  const general = new Set(terms.namesIn(child(branch, 'for')));
  return result && general.size > 0 ? exported(result, (name) => !general.has(name)) : result;
}

const of = changing((prop, call) => {
  const values: [Var | undefined, Term][] = [];
  let variables = variablesIn(prop);
  for (const node of call.args) {
    if (isPlaceholder(node)) variables.shift();
    else if (node.kind === 'term') values.push([variables.shift(), call.terms.termAt(node)]);
    else if (node.kind === 'keyword' && node.word === 'concl')
      variables = variablesIn(splitImplication(prop).conclusion);
    else if (node.kind !== 'keyword' && node.kind !== 'for') return undefined;
  }
  return withValues(prop, values, call);
});

const where = changing((prop, call) => {
  const { terms, branch } = call;
  const all = variablesIn(prop);
  const values = children(branch, 'instantiation').map((one): [Var | undefined, Term] | undefined => {
    const [name, value] = [child(one, 'variableName'), child(one, 'term')];
    const written = name && terms.text(name).replace(/^\?/, '');
    const variable =
      all.find((each) => spellingOf(each) === written) ??
      all.find((each) => each.name === written && each.index === 0);
    return value && [variable, terms.termAt(value)];
  });
  return values.length > 0 && values.every((one) => one !== undefined)
    ? withValues(prop, values, call)
    : undefined;
});

const OF: Attribute = ({ prop, caseNames, consumes }, { args, theoremsAt }) => {
  const facts = args.map((node) =>
    isPlaceholder(node) ? [undefined] : node.kind === 'factReference' ? theoremsAt(node) : undefined,
  );
  if (!facts.every((one) => one !== undefined)) return undefined;
  let result: Term | undefined = prop;
  let offset = greatestIndex(prop) + 1;
  for (const [at, fact] of [...facts.flat().entries()].reverse()) {
    if (!fact) continue;
    result &&= resolved(fact.prop, at, result, offset);
    offset += greatestIndex(fact.prop) + 1;
  }
  return (
    result && {
      prop: result,
      ...(caseNames && consumes === facts.flat().length && { caseNames, consumes: 0 }),
    }
  );
};

const THEN: Attribute = ({ prop }, { branch, words, theoremsAt }) => {
  const reference = child(branch, 'factReference');
  const rules = reference && theoremsAt(reference);
  const result =
    rules?.length === 1 &&
    resolved(prop, Number(words.find((word) => /^\d+$/.test(word)) ?? 1) - 1, rules[0].prop);
  return result ? { prop: result } : undefined;
};

const ATTRIBUTES = new Map<string, Attribute>(
  Object.entries({
    of,
    where,
    OF,
    THEN,
    symmetric: changing(symmetric),
    rule_format: changing((prop, { words }) => ruleFormat(prop, !words.includes('no_asm'))),
    elim_format: changing(eliminationFormat),
    no_vars: changing(withoutSchematics),
    rotated: changing((prop, { words }) =>
      Number.isInteger(Number(words.join('') || 1)) ? rotated(prop, Number(words.join('') || 1)) : undefined,
    ),
    case_names: (theorem, { words }) => ({ ...theorem, caseNames: words }),
    consumes: (theorem, { words }) => ({ ...theorem, consumes: Number(words[0] ?? 1) }),
  } satisfies Record<string, Attribute>),
);

/** Undefined if one of them takes the prover, or does not apply. */
export function withAttributes(
  theorems: Theorem[] | undefined,
  attributes: Branch | undefined,
  terms: CommandTerms,
  theoremsAt: Call['theoremsAt'],
): Theorem[] | undefined {
  for (const branch of children(attributes, 'attributeCall')) {
    const [head, ...args] = branch.children;
    const name = head.children ? '' : terms.text(head);
    const entry = resolve(terms.place.scope, 'attribute', name).at(0)?.entry;
    // `named_theorems` declares a fact and its attribute.
    if (DECLARATIONS.has(name) || entry?.derived?.attribute) continue;
    const words = args.flatMap((node) =>
      node.children || /^[()[\]]$/.test(terms.text(node)) ? [] : terms.text(node),
    );
    const results = theorems?.map((theorem) =>
      ATTRIBUTES.get(name)?.(theorem, { terms, args, branch, words, theoremsAt }),
    );
    theorems = results?.every((one) => one !== undefined) ? results : undefined;
  }
  return theorems;
}
