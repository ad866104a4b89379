// The productions that Pure declares in ML. The table is Isabelle's; its notice is in symbols/LICENSE.
import { MAX_PRIORITY } from '../outer/mixfix';
import { CONST } from './ast';
import { productionFrom } from './mixfix-productions';
import type { Production } from './production';

type Row = readonly [
  head: string,
  signature: string,
  template: string,
  priorities?: number[],
  priority?: number,
];

const COMMON: readonly Row[] = [
  ['', 'logic logic', "'(_')"],
  ['', "prop' prop'", "'(_')"],
  ['_constrain', 'logic type logic', '_::_', [4, 0], 3],
  ['_constrain', "prop' type prop'", '_::_', [4, 0], 3],
  ['', 'tid type', '_'],
  ['', 'tvar type', '_'],
  ['', 'type_name type', '_'],
  ['_type_name', 'id type_name', '_'],
  ['_type_name', 'longid type_name', '_'],
  ['_ofsort', 'tid sort type', '_::_', [1000, 0]],
  ['_ofsort', 'tvar sort type', '_::_', [1000, 0]],
  ['_dummy_ofsort', 'sort type', "'_' ::_", [0]],
  ['', 'class_name sort', '_'],
  ['_class_name', 'id class_name', '_'],
  ['_class_name', 'longid class_name', '_'],
  ['_dummy_sort', 'sort', "'_"],
  ['_topsort', 'sort', '{}'],
  ['_sort', 'classes sort', '{_}'],
  ['', 'class_name classes', '_'],
  ['_classes', 'class_name classes classes', '_,_'],
  ['_tapp', 'type type_name type', '_ _', [1000, 0]],
  ['_tappl', 'type types type_name type', "((1'(_,/ _')) _)"],
  ['', 'type types', '_'],
  ['_types', 'type types types', '_,/ _'],
  ['\\<^type>fun', 'type type type', '(_/ \\<Rightarrow> _)', [1, 0], 0],
  ['_bracket', 'types type type', '([_]/ \\<Rightarrow> _)', [0, 0], 0],
  ['', 'type type', "'(_')"],
  ['\\<^type>dummy', 'type', "'_"],
  ['_lambda', 'pttrns any logic', '(3\\<lambda>_./ _)', [0, 3], 3],
  ['', 'any args', '_'],
  ['_args', 'any args args', '_,/ _'],
  ['', 'id idt', '_'],
  ['_idtdummy', 'idt', "'_"],
  ['_idtyp', 'id type idt', '_::_', [], 0],
  ['_idtypdummy', 'type idt', "'_' ::_", [], 0],
  ['', 'idt idt', "'(_')"],
  ['', 'idt idts', '_'],
  ['_idts', 'idt idts idts', '_/ _', [1, 0], 0],
  ['', 'idt pttrn', '_'],
  ['', 'pttrn pttrns', '_'],
  ['_pttrns', 'pttrn pttrns pttrns', '_/ _', [1, 0], 0],
  ['', 'aprop aprop', "'(_')"],
  ['', 'id aprop', '_'],
  ['', 'longid aprop', '_'],
  ['', 'var aprop', '_'],
  ['_DDDOT', 'aprop', '\\<dots>'],
  ['_aprop', 'aprop prop', 'PROP _'],
  ['_asm', 'prop asms', '_'],
  ['_asms', 'prop asms asms', '_;/ _'],
  ['_bigimpl', 'asms prop prop', '((1\\<lbrakk>_\\<rbrakk>)/ \\<Longrightarrow> _)', [0, 1], 1],
  ['_ofclass', 'type logic prop', "(1OFCLASS/(1'(_,/ _')))"],
  ['_TYPE', 'type logic', "(1TYPE/(1'(_')))"],
  ['', 'id logic', '_'],
  ['', 'longid logic', '_'],
  ['', 'var logic', '_'],
  ['_DDDOT', 'logic', '\\<dots>'],
  ['_constify', 'num_token num_const', '_'],
  ['_constify', 'float_token float_const', '_'],
  ['_index', 'logic index', '(\\<open>unbreakable\\<close>\\<^bsub>_\\<^esub>)'],
  ['_indexdefault', 'index', ''],
  ['_indexvar', 'index', "'\\<index>"],
  ['_context_const', 'id logic', 'CONST _'],
  ['_context_const', 'id aprop', 'CONST _'],
  ['_context_const', 'longid logic', 'CONST _'],
  ['_context_const', 'longid aprop', 'CONST _'],
  ['_context_xconst', 'id logic', 'XCONST _'],
  ['_context_xconst', 'id aprop', 'XCONST _'],
  ['_context_xconst', 'longid logic', 'XCONST _'],
  ['_context_xconst', 'longid aprop', 'XCONST _'],
  ['Pure.dummy_pattern', 'aprop', "'_"],
  ['Pure.dummy_pattern', 'any', "'_"],
  ['_sort_constraint', 'type prop', "(1SORT'_CONSTRAINT/(1'(_')))"],
  ['Pure.term', 'logic prop', 'TERM _'],
  ['Pure.conjunction', 'prop prop prop', "'(&&&')"],
  ['Pure.conjunction', 'prop prop prop', '(_ &&&/ _)', [3, 2], 2],
  ['Pure.eq', 'any any prop', "'(\\<equiv>')"],
  ['Pure.eq', 'any any prop', '(_ \\<equiv>/ _)', [3, 3], 2],
  ['Pure.imp', 'prop prop prop', "'(\\<Longrightarrow>')"],
  ['Pure.imp', 'prop prop prop', '(_ \\<Longrightarrow>/ _)', [2, 1], 1],
  ['Pure.all_binder', 'idts prop prop', '(3\\<And>_./ _)', [0, 0], 0],
  ['\\<^type>fun', 'type type type', '(_/ => _)', [1, 0], 0],
  ['_bracket', 'types type type', '([_]/ => _)', [0, 0], 0],
  ['_lambda', 'pttrns any logic', '(3%_./ _)', [0, 3], 3],
  ['Pure.eq', 'any any prop', "'(==')"],
  ['Pure.eq', 'any any prop', '(_ ==/ _)', [3, 3], 2],
  ['Pure.all_binder', 'idts prop prop', '(3!!_./ _)', [0, 0], 0],
  ['Pure.imp', 'prop prop prop', "'(==>')"],
  ['Pure.imp', 'prop prop prop', '(_ ==>/ _)', [2, 1], 1],
  ['_DDDOT', 'aprop', '...'],
  ['_DDDOT', 'logic', '...'],
  ['_bigimpl', 'asms prop prop', '((3[| _ |])/ ==> _)', [0, 1], 1],
];

const CURRIED_APPLICATION: readonly Row[] = [
  ['', 'any cargs', '_'],
  ['_cargs', 'any cargs cargs', '_/ _', [1000, 1000]],
  ['_applC', 'logic cargs logic', '(1_/ _)', [1000, 1000], 999],
  ['_applC', 'logic cargs aprop', '(1_/ _)', [1000, 1000], 999],
];

const BRACKETED_APPLICATION: readonly Row[] = [
  ['_appl', 'logic args logic', "(1_/(1'(_')))", [1000, 0]],
  ['_appl', 'logic args aprop', "(1_/(1'(_')))", [1000, 0]],
];

function productionsOf(rows: readonly Row[]): Production[] {
  return rows.map(([head, signature, text, priorities = [], priority = MAX_PRIORITY]) =>
    productionFrom(head.replace(/^Pure\./, CONST), signature.split(' '), { text, priorities, priority })!,
  );
}

function chain(category: string, argument: string): Production {
  return {
    head: '',
    category,
    priority: MAX_PRIORITY,
    items: [{ category: argument, priority: 0 }],
    template: '_',
  };
}

export interface PureGrammar {
  readonly common: readonly Production[];
  /** `f x y` */
  readonly curried: readonly Production[];
  /** `f(x, y)`, which FOL and ZF have in its place. */
  readonly bracketed: readonly Production[];
}

let built: PureGrammar | undefined;

export function pureGrammar(): PureGrammar {
  return (built ??= {
    common: [chain('prop', "prop'"), chain('any', 'logic'), chain('any', "prop'"), ...productionsOf(COMMON)],
    curried: productionsOf(CURRIED_APPLICATION),
    bracketed: productionsOf(BRACKETED_APPLICATION),
  });
}
