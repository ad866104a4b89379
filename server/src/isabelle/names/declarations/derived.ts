// The names that Isabelle's packages generate. A package leaves out those that do not apply.
import { detach } from '../../text/detach';
import type { Derived } from './reading';

const words = (list: string): string[] => list.split(' ');
const under = (qualifier: string, list: string): string[] =>
  words(list).map((word) => `${qualifier}.${word}`);

const FUNCTION_FACTS = 'simps induct cases elims pelims psimps pinduct domintros termination';
const INDUCTIVE_FACTS = 'intros cases induct inducts simps coinduct mono';
const COREC_FACTS = 'simps code ctr disc disc_iff sel exclude collapse transfer coinduct unique';
const CONSTRUCTOR_FACTS =
  'simps inject distinct exhaust nchotomy case cases case_cong case_cong_weak case_distrib case_eq_if split ' +
  'split_asm splits split_sel split_sel_asm split_sels disc discI disc_eq_case distinct_disc sel collapse ' +
  'exhaust_disc exhaust_sel expand case_transfer ctr_transfer disc_transfer sel_transfer induct inducts rec ' +
  'size size_gen size_gen_o_map size_neq eq.simps eq.refl';
const FUNCTOR_FACTS =
  'map map_comp map_cong map_cong0 map_cong_simp map_cong_pred map_id map_id0 map_ident map_ident_strong ' +
  'map_disc_iff map_sel map_transfer inj_map inj_map_strong set set_map set_cases set_intros set_sel set_bd ' +
  'set_induct set_transfer rel_inject rel_distinct rel_intros rel_cases rel_sel rel_induct rel_coinduct rel_eq ' +
  'rel_eq_onp rel_map rel_mono rel_mono_strong rel_cong rel_cong_simp rel_compp rel_compp_Grp rel_conversep ' +
  'rel_flip rel_Grp rel_refl rel_refl_strong rel_reflp rel_symp rel_transp rel_transfer in_rel pred_inject ' +
  'pred_set pred_map pred_rel pred_True pred_cong pred_cong_simp pred_mono pred_mono_strong pred_transfer ' +
  'bi_total_rel bi_unique_rel left_total_rel left_unique_rel right_total_rel right_unique_rel Domainp_rel';
const RECURSOR_FACTS =
  'rec_transfer rec_o_map coinduct coinduct_strong corec corec_code corec_disc corec_disc_iff corec_sel ' +
  'corec_transfer map_o_corec';

export const DEFINITION: Derived = { fact: ['%_def'] };
export const LIFT_DEFINITION: Derived = { fact: ['%_def', ...under('%', 'rep_eq abs_eq transfer rsp')] };
export const FUNCTION: Derived = {
  fact: [
    ...words('%_def %_sumC_def %_rel.simps %_rel.cases %_rel.intros %_rel.induct %_graph.simps'),
    ...under('%', FUNCTION_FACTS),
  ],
  constant: words('%_dom %_rel %_graph %_sumC'),
};
export const FIXREC: Derived = { fact: words('%_def %.simps %.induct %.unfold') };
export const PRIMREC: Derived = { fact: words('%_def %.simps %.induct %.transfer') };
export const PARTIAL_FUNCTION: Derived = {
  fact: ['%_def', ...under('%', 'simps fixp_induct raw_induct mono')],
};
export const COREC: Derived = { fact: ['%_def', ...under('%', COREC_FACTS)] };
export const INDUCTIVE: Derived = { fact: ['%_def', ...under('%', INDUCTIVE_FACTS)] };
export const INDUCTIVE_SET: Derived = {
  fact: [...INDUCTIVE.fact!, '%p_def', '%p_%_eq', ...under('%p', INDUCTIVE_FACTS)],
  constant: ['%p'],
};

export const FREE_CONSTRUCTORS: Derived = { fact: under('%', CONSTRUCTOR_FACTS), constant: ['case_%'] };
export const FUNCTOR: Derived = { fact: under('%', 'id identity comp compositionality') };
export const BNF: Derived = { fact: under('%', FUNCTOR_FACTS) };
export const DATATYPE: Derived = {
  fact: [
    ...FREE_CONSTRUCTORS.fact!,
    ...BNF.fact!,
    ...under('%', RECURSOR_FACTS),
    'equal_%_def',
    'case_%_def',
  ],
  constant: words('case_% rec_% corec_% map_% set_% rel_% pred_% size_%'),
};
export const CONSTRUCTOR: Derived = { fact: words('%_def is_%_def'), constant: words('is_% un_%') };
export const RECORD: Derived = {
  fact: under(
    '%',
    'defs simps select_convs update_convs select_defs update_defs iffs equality surjective splits cases ' +
      'cases_scheme induct induct_scheme inducts ext_inject fold_congs unfold_congs make_def fields_def ' +
      'extend_def truncate_def',
  ),
  constant: ['%_ext', ...under('%', 'make fields extend truncate more')],
  type: words('%_scheme %_ext'),
};
export const FIELD: Derived = { fact: words('%_def %_update_def'), constant: ['%_update'] };

const morphismFacts = (name: string): string[] =>
  words('_inverse _inject _cases _induct').map((suffix) => name + suffix);
export const REP: Derived = { fact: ['%', '%_def', ...morphismFacts('%')] };
export const ABS: Derived = { fact: ['%_def', ...morphismFacts('%')] };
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

export const LOCALE_FACTS: Derived = {
  fact: words('%_def %_axioms_def %_axioms %.intro %.axioms %_axioms.intro'),
};
export const LOCALE: Derived = { ...LOCALE_FACTS, constant: words('% %_axioms') };
export const CLASS: Derived = {
  fact: [
    ...under('class', '%_def %_axioms_def %.intro %.axioms %_axioms.intro'),
    ...words('%_axioms %_class.%_axioms %_class.axioms %_class.intro %.intro_of_class %_class_def'),
  ],
  constant: ['%_class', ...under('class', '% %_axioms')],
};

/** The names that `name` would give, for a declaration that has another name. */
export function namedAfter(derived: Derived, name: string): Derived {
  return { fact: derived.fact?.map((pattern) => pattern.split('%').join(name)) };
}

/** Nobody spells out a longer one. */
export function jointName(names: readonly string[]): string {
  return detach(names.slice(0, 30).join('_'));
}

/** For `f` and `g` that are declared together, `f_g.induct` and the like. */
export function jointly(derived: Derived, names: readonly string[]): Derived {
  const joint = jointName(names);
  const shared = (derived.fact ?? []).filter((pattern) => pattern.startsWith('%.'));
  return {
    ...derived,
    fact: [...(derived.fact ?? []), ...shared.map((pattern) => joint + pattern.slice(1))],
  };
}
