theory Tour
  imports Main
begin

section \<open>Reading\<close>

text \<open>
  This file is ASCII on disk. Hover over a glyph to see its name and how to type it;
  the status bar switches between \<^emph>\<open>glyphs\<close> and raw text.
\<close>

lemma conj_swap: "A \<and> B \<longrightarrow> B \<and> A"
proof
  assume "A \<and> B"
  then obtain B and A ..
  then show "B \<and> A" ..
qed

section \<open>Notation\<close>

datatype 'a tree = Leaf | Node "'a tree" 'a "'a tree"

fun elements :: "'a tree \<Rightarrow> 'a set" where
  "elements Leaf = {}"
| "elements (Node l x r) = elements l \<union> {x} \<union> elements r"

definition within :: "'a tree \<Rightarrow> 'a tree \<Rightarrow> bool"  (infix "\<sqsubseteq>" 50)
  where "t\<^sub>1 \<sqsubseteq> t\<^sub>2 \<longleftrightarrow> (\<forall>x \<in> elements t\<^sub>1. x \<in> elements t\<^sub>2)"

lemma within_trans: "\<lbrakk>\<alpha> \<sqsubseteq> \<beta>; \<beta> \<sqsubseteq> \<gamma>\<rbrakk> \<Longrightarrow> \<alpha> \<sqsubseteq> \<gamma>"
  unfolding within_def by blast

section \<open>Terms and types\<close>

text \<open>
  Free variables are blue, bound ones green and fixed ones brown. Hover over a name for
  its type, or over an operator to see how the term is read. Then delete a bracket, or
  change \<^term>\<open>size t\<close> to \<^term>\<open>elements t\<close>.
\<close>

lemma size_positive: "\<forall>x \<in> elements t. 0 < size t"
  by (cases t) auto

section \<open>Documents\<close>

text \<open>
  The button at the top right shows this theory typeset, with

    \<^item> formulas: a tree of height $h$ has at most $2^h - 1$ nodes;

    \<^item> theorems, such as @{thm within_trans}.
\<close>

section \<open>Typing\<close>

(* Below, type:  lemma "[| P; Q |] ==> P /\ Q" by simp *)

end
