// What the methods of Pure and Main take as arguments, as their parsers in Isabelle's ML have it.
import { byName } from './rules';

export interface MethodArguments {
  /** What may stand before the first modifier, besides options in parentheses. */
  readonly leading: 'nothing' | 'facts' | 'other';
  /** Without the colon, and with single blanks: `simp add`, `intro!`. Absent if they are not checked. */
  readonly modifiers?: readonly string[];
  /** The words that may stand in parentheses right after its name. Absent if they are not checked. */
  readonly options?: readonly string[];
  /** It leaves named cases behind. */
  readonly givesCases?: boolean;
}

const list = (modifiers: string): string[] => modifiers.split(', ');

const SHARED = list('split, split!, split del, cong, cong add, cong del');
const SIMPLIFIER = [...list('add, only, del, flip'), ...SHARED];
const CLASSICAL = list('intro, intro!, elim, elim!, dest, dest!, del');
const COMBINED = [
  ...list('simp, simp add, simp only, simp del, simp flip'),
  ...CLASSICAL,
  ...SHARED,
  ...list('iff, iff add, iff?, iff del'),
];
const RULES = list('rule, type, pred, set');

export const METHOD_ARGUMENTS: ReadonlyMap<string, MethodArguments> = byName<MethodArguments>({
  'simp simp_all': {
    leading: 'nothing',
    modifiers: SIMPLIFIER,
    options: list('no_asm, no_asm_simp, no_asm_use, asm_lr'),
  },
  subst: { leading: 'facts', modifiers: [], options: ['asm'] },
  'auto force fastforce clarsimp slowsimp bestsimp': { leading: 'nothing', modifiers: COMBINED },
  'blast fast slow best deepen safe clarify iprover step safe_step inst_step slow_step clarify_step': {
    leading: 'nothing',
    modifiers: CLASSICAL,
  },
  'presburger algebra': { leading: 'other' },
  'induct induction': {
    leading: 'other',
    modifiers: [...list('arbitrary, taking'), ...RULES],
    givesCases: true,
  },
  cases: { leading: 'other', modifiers: RULES, givesCases: true },
  coinduct: { leading: 'other', modifiers: ['taking', ...RULES], givesCases: true },
  coinduction: { leading: 'other', modifiers: ['arbitrary', ...RULES], givesCases: true },
  'case_tac induct_tac': { leading: 'other', modifiers: ['rule'] },
  'rule erule drule frule intro elim unfold fold fact insert simplesubst split metis meson argo coherent': {
    leading: 'facts',
    modifiers: [],
  },
  'smt rule_tac erule_tac drule_tac frule_tac cut_tac use lifting': { leading: 'facts' },
  [`- this assumption standard fail succeed contradiction hypsubst hypsubst_thin arith linarith eval normalization
    code_simp intro_classes intro_locales atomize_elim pat_completeness`.replace(/\s+/g, ' ')]: {
    leading: 'nothing',
    modifiers: [],
  },
  'goal_cases eventually_elim unfold_locales': { leading: 'other', givesCases: true },
  'relation subgoal_tac thin_tac rename_tac rotate_tac transfer atomize subproofs': { leading: 'other' },
});
