// The names that Isabelle's packages generate. Where a name depends on what a proof finds, it is listed too.
import { detach } from '../../text/detach';
import { memoized } from '../../text/memo';
import type { Derived, Space } from './reading';

const words = (list: string): string[] => list.split(' ');
const under = (qualifier: string, list: string): string[] =>
  words(list).map((word) => `${qualifier}.${word}`);

/** Equal lists are one object, since a summary has thousands of them. Those with a name in them are not kept. */
const shared = memoized((json): Derived => JSON.parse(json));

/** The names of all that are given. */
export function together(...parts: (Derived | false | undefined)[]): Derived {
  const all: Partial<Record<Space, string[]>> = {};
  for (const part of parts)
    for (const [space, patterns] of Object.entries(part || {}))
      (all[space as Space] ??= []).push(...patterns);
  const isGeneral = Object.values(all).every((patterns) => patterns.every((one) => one.includes('%')));
  return isGeneral ? shared(JSON.stringify(all)) : all;
}

export const DEFINITION: Derived = { fact: ['%_def'] };
export const LIFT_DEFINITION: Derived = { fact: ['%_def', ...under('%', 'rep_eq abs_eq transfer rsp')] };

/** What a specification gives for each of its constants, and what once for all that it declares together. */
export interface Package {
  readonly each: Derived;
  readonly joint?: Derived;
  /** For each and for all, if there are several. */
  readonly mutual?: Derived;
}

/** `concealed.ts` tells when `%_def` and `%.mono` are really there. */
export const FUNCTION: Package = {
  each: { fact: ['%_def', ...under('%', 'simps cases elims pelims psimps')] },
  joint: {
    fact: [...under('%', 'induct pinduct termination'), ...under('%_rel', 'simps cases intros induct')],
    constant: words('%_dom %_rel %_graph %_sumC'),
  },
};
export const DOMAIN_RULES: Derived = { fact: ['%.domintros'] };
export const FIXREC: Package = {
  each: { fact: words('%_def %.simps %.unfold') },
  joint: { fact: ['%.induct'] },
};
export const PRIMREC: Package = { each: { fact: words('%_def %.simps') }, mutual: { fact: ['%.induct'] } };
export const TRANSFER_RULE: Derived = { fact: ['%.transfer'] };
export const PARTIAL_FUNCTION: Package = {
  each: { fact: ['%_def', ...under('%', 'simps fixp_induct raw_induct mono')] },
};
export const PRIMCOREC: Package = {
  each: { fact: ['%_def', ...under('%', 'simps code ctr disc disc_iff sel exclude exhaust collapse')] },
  mutual: { fact: under('%', 'coinduct coinduct_strong') },
};
export const COREC: Package = {
  each: together(PRIMCOREC.each, TRANSFER_RULE, {
    fact: under('%', 'unique coinduct inner_induct inner_elims inner_simps cong_intros'),
  }),
};

export function inductive(isSet: boolean, isCoinductive: boolean): Package {
  const rules = `intros mono ${isCoinductive ? 'coinduct' : 'induct inducts'}`;
  return {
    each: together(
      { fact: ['%_def', ...under('%', 'cases simps')] },
      isSet && { fact: ['%p_def', '%p_%_eq', ...under('%p', 'cases simps')], constant: ['%p'] },
    ),
    joint: { fact: [...under('%', rules), ...(isSet ? under('%p', rules) : [])] },
  };
}

const CONSTRUCTORS: Derived = {
  fact: [
    ...under('%', 'simps exhaust nchotomy case case_cong case_cong_weak case_distrib case_transfer'),
    ...under('%', 'split split_asm splits eq.simps eq.refl'),
  ],
  constant: ['case_%'],
};
const INJECTIVE: Derived = { fact: ['%.inject'] };
const DISTINCT: Derived = { fact: ['%.distinct'] };
const SELECTORS: Derived = {
  fact: [
    ...under('%', 'case_eq_if split_sel split_sel_asm split_sels disc discI disc_eq_case distinct_disc'),
    ...under('%', 'sel collapse exhaust_disc exhaust_sel expand'),
  ],
};
export const FREE_CONSTRUCTORS: Derived = together(CONSTRUCTORS, INJECTIVE, DISTINCT, SELECTORS);
export const FUNCTOR: Derived = { fact: under('%', 'id identity comp compositionality') };
export const BNF: Derived = {
  fact: under(
    '%',
    'map_comp map_cong map_cong0 map_cong_simp map_cong_pred map_id map_id0 map_ident map_ident_strong ' +
      'map_transfer inj_map inj_map_strong set_map set_bd set_finite set_transfer rel_eq rel_eq_onp rel_map ' +
      'rel_mono rel_mono_strong rel_cong rel_cong_simp rel_compp rel_compp_Grp rel_conversep rel_flip rel_Grp ' +
      'rel_refl rel_refl_strong rel_reflp rel_symp rel_transp rel_transfer in_rel pred_set pred_map pred_rel ' +
      'pred_True pred_cong pred_cong_simp pred_mono pred_mono_strong pred_transfer bi_total_rel bi_unique_rel ' +
      'left_total_rel left_unique_rel right_total_rel right_unique_rel Domainp_rel Quotient',
  ),
};
const LIVE: Derived = {
  fact: under(
    '%',
    'map set set_cases set_intros rel_inject rel_distinct rel_intros rel_cases pred_inject ctr_transfer',
  ),
};
const LIVE_SELECTORS: Derived = {
  fact: under('%', 'map_disc_iff map_sel set_sel rel_sel disc_transfer sel_transfer'),
};
const RECURSION: Derived = {
  fact: under('%', 'induct rec rec_transfer size size_gen size_neq'),
  constant: words('rec_% size_%'),
};
const LIVE_RECURSION: Derived = { fact: under('%', 'rel_induct rec_o_map size_gen_o_map') };
const CORECURSION: Derived = {
  fact: under(
    '%',
    'coinduct coinduct_strong corec corec_code corec_disc corec_disc_iff corec_sel corec_transfer',
  ),
  constant: ['corec_%'],
};
const LIVE_CORECURSION: Derived = { fact: under('%', 'rel_coinduct set_induct map_o_corec') };

/** The constants with these names, and their definitions. */
export function defined(patterns: readonly string[]): Derived {
  return { constant: patterns, fact: patterns.map((pattern) => `${pattern}_def`) };
}

export interface DatatypeShape {
  readonly isCodatatype: boolean;
  /** It has a type parameter that is not `dead`. */
  readonly isLive: boolean;
  readonly hasSelectors: boolean;
  readonly hasArguments: boolean;
  readonly hasAlternatives: boolean;
  /** Its map and set functions, relator and predicator, as far as they have their default names. */
  readonly functions: readonly string[];
}

export function datatype(shape: DatatypeShape): Derived {
  return ofShape(JSON.stringify(shape));
}

const ofShape = memoized((json): Derived => {
  const shape: DatatypeShape = JSON.parse(json);
  const { isCodatatype, isLive, hasSelectors } = shape;
  return together(
    CONSTRUCTORS,
    { fact: words('equal_%_def case_%_def') },
    shape.hasArguments && INJECTIVE,
    shape.hasAlternatives && DISTINCT,
    hasSelectors && SELECTORS,
    isCodatatype ? CORECURSION : RECURSION,
    ...(isLive ? [BNF, LIVE, hasSelectors && LIVE_SELECTORS, defined(shape.functions)] : []),
    isLive && (isCodatatype ? LIVE_CORECURSION : LIVE_RECURSION),
  );
});

export const MUTUAL_TYPES: Derived = {
  fact: under('%', 'induct coinduct coinduct_strong rel_induct rel_coinduct'),
};

export const RECORD: Derived = {
  fact: under(
    '%',
    'defs simps select_convs update_convs select_defs update_defs iffs equality surjective splits cases ' +
      'cases_scheme induct induct_scheme ext_inject ext_induct ext_surjective ext_split fold_congs ' +
      'unfold_congs make_def fields_def extend_def truncate_def more_def more_update_def',
  ).concat('%_ext_def'),
  constant: ['%_ext', ...under('%', 'make fields extend truncate more more_update')],
  type: words('%_scheme %_ext'),
};
export const DATATYPE_RECORD: Derived = together(RECORD, FREE_CONSTRUCTORS);
export const FIELD: Derived = { fact: words('%_def %_update_def'), constant: ['%_update'] };

const morphismFacts = (name: string): string[] =>
  words('_inverse _inject _cases _induct').map((suffix) => name + suffix);
export const REP: Derived = { fact: ['%', ...morphismFacts('%')] };
export const ABS: Derived = { fact: morphismFacts('%') };
export const TYPEDEF_WITH_MORPHISMS: Derived = {
  fact: words('type_definition_%'),
};
export const TYPEDEF: Derived = {
  fact: [...TYPEDEF_WITH_MORPHISMS.fact!, 'Rep_%', ...morphismFacts('Rep_%'), ...morphismFacts('Abs_%')],
  constant: words('Rep_% Abs_%'),
};
export const LIFTING: Derived = {
  fact: [
    ...words('Quotient_% cr_%_def pcr_%_def'),
    ...under(
      '%',
      'pcr_cr_eq domain domain_eq domain_par domain_par_left_total left_unique right_unique right_total',
    ),
    ...under(
      '%',
      'left_total bi_unique bi_total rep_transfer id_abs_transfer rel_eq_transfer abs_eq_iff abs_induct',
    ),
  ],
  constant: words('cr_% pcr_%'),
  bundle: ['%.lifting'],
};
export const QUOTIENT: Derived = {
  fact: [...TYPEDEF.fact!, ...words('Quotient3_% %_equivp abs_%_def rep_%_def'), ...LIFTING.fact!],
  constant: [...TYPEDEF.constant!, ...LIFTING.constant!, 'abs_%', 'rep_%'],
  bundle: LIFTING.bundle,
};

export const OLD_DATATYPE: Derived = {
  fact: under(
    '%',
    'simps inject distinct exhaust nchotomy induct inducts rec case case_cong case_cong_weak split split_asm splits',
  ),
  constant: ['rec_%'],
};
export const NAMED_THEOREMS: Derived = { attribute: ['%'] };

/** A locale that assumes something has a predicate; one that also imports some has a second for its own part. */
function predicates(qualifier: string, assumes: boolean, imports: boolean): Derived {
  const named = (list: string): string[] => words(list).map((word) => qualifier + word);
  return together(
    (assumes || imports) && { fact: [...named('%_def %.intro'), '%_axioms'], constant: named('%') },
    imports && { fact: named('%.axioms') },
    assumes && imports && { fact: named('%_axioms_def %_axioms.intro'), constant: named('%_axioms') },
  );
}

export const locale = (assumes: boolean, imports: boolean): Derived => predicates('', assumes, imports);

export function typeClass(assumes: boolean, imports: boolean): Derived {
  return together(predicates('class.', assumes, imports), {
    fact: words('%_class.%_axioms %_class.axioms %_class.intro %.intro_of_class %_class_def'),
    constant: ['%_class'],
  });
}

/** The names that `name` would give, for a declaration that has another name. */
export function namedAfter(derived: Derived, name: string): Derived {
  const lists = Object.entries(derived).map(([space, patterns]) => [
    space,
    patterns.map((one) => one.split('%').join(name)),
  ]);
  return Object.fromEntries(lists);
}

/** Nobody spells out a longer one. */
export function jointName(names: readonly string[]): string {
  return detach(names.slice(0, 30).join('_'));
}

/** The joint names that are left if the first or the last ones of an `inductive` are abbreviations. */
export function partialNames(names: readonly string[]): string[] {
  const counts = [1, 2, 3, 4, 5, 6].filter((count) => count < names.length);
  const parts = counts.flatMap((count) => [names.slice(0, count), names.slice(-count)]);
  return [...parts, names].map(jointName);
}
