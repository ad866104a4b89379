// What Isabelle's own theories declare, for when their sources are not there. `scripts/library.mjs` makes the table.
import table from '../../../../symbols/library.txt?raw';
import { Theory } from '../outer/theory';
import { builtinSymbols } from '../symbols/builtin';
import { readSummaries } from './library-format';
import { summarize } from './summarize';
import type { Summary } from './summary';

/** Each part holds the theories that the one before it lacks. */
export const LIBRARY_PARTS = ['Pure', 'Main', 'Complex_Main'] as const;

/** `core` is what Pure declares in ML, which no theory file shows. */
export type LibraryPart = 'core' | (typeof LIBRARY_PARTS)[number];

const PURE_FACTS = `reflexive symmetric transitive equal_intr equal_elim abstract_rule combination asm_rl cut_rl
  revcut_rl thin_rl equal_intr_rule equal_elim_rule1 equal_elim_rule2 conjunctionI conjunctionD1 conjunctionD2
  protectI protectD termI prop_def term_def conjunction_def sort_constraint_def triv_forall_equality norm_hhf_eq
  swap_prems_eq nothing`;

/** The notation here is for hovers; the grammar has Pure's productions by itself. */
const CORE = `theory Pure begin
typedecl ('a, 'b) "fun" (infixr "⇒" 0)
type_notation (ASCII) "fun" (infixr "=>" 0)
typedecl "prop"
typedecl 'a itself
typedecl dummy
context begin
qualified consts
  imp :: "prop ⇒ prop ⇒ prop" (infixr "⟹" 1)
  eq :: "'a ⇒ 'a ⇒ prop" (infix "≡" 2)
  all :: "('a ⇒ prop) ⇒ prop" (binder "⋀" 0)
  conjunction :: "prop ⇒ prop ⇒ prop" (infixr "&&&" 2)
  "prop" :: "prop ⇒ prop"
  "term" :: "'a ⇒ prop"
  type :: "'a itself"
  sort_constraint :: "'a itself ⇒ prop"
  dummy_pattern :: "'a"
notation (ASCII) imp (infixr "==>" 1) and eq (infix "==" 2) and all (binder "!!" 0)
end
syntax
  "_lambda" :: "pttrns ⇒ 'a ⇒ logic" ("λ_. _" [0, 3] 3)
  "_bigimpl" :: "asms ⇒ prop ⇒ prop" ("⟦_⟧ ⟹ _" [0, 1] 1)
syntax (ASCII)
  "_lambda" :: "pttrns ⇒ 'a ⇒ logic" ("%_. _" [0, 3] 3)
  "_bigimpl" :: "asms ⇒ prop ⇒ prop" ("[| _ |] ==> _" [0, 1] 1)
syntax_consts "_bigimpl" ⇌ Pure.imp
lemmas ${PURE_FACTS.replace(/\s+/g, ' = _ and ')} = _
end`;

const parts = new Map<LibraryPart, readonly Summary[]>();

/** Read when first asked for. */
export function builtinSummaries(part: LibraryPart): readonly Summary[] {
  if (!parts.has(part)) parts.set(part, read(part));
  return parts.get(part)!;
}

function read(part: LibraryPart): Summary[] {
  if (part === 'core') return [summarize(Theory.parse(CORE, builtinSymbols), 'Pure', '').summary];
  const heading = table.indexOf(`\npart ${part}\n`);
  const next = table.indexOf('\npart ', heading + 1);
  const earlier = LIBRARY_PARTS.slice(1, LIBRARY_PARTS.indexOf(part)).flatMap(builtinSummaries);
  return readSummaries(table.slice(heading, next < 0 ? undefined : next), earlier);
}
