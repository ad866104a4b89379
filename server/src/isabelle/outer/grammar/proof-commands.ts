// The commands of Isar proofs ("Proofs" and "Proof scripts" in the Isar reference manual).
import { binding, caseName, nat, pattern, term } from './leaves';
import { method, thms } from './methods';
import { andList, byName, either, many, node, optional, parens, seq, some } from './rules';
import {
  bundles,
  factBindings,
  label,
  obtainCases,
  obtained,
  structuredStatement,
  thmBinding,
} from './statements';
import { vars } from './variables';

export const PROOF_COMMANDS = byName({
  'have show hence thus assume presume': structuredStatement,
  'fix guess': node('fixes', vars),
  define: seq(node('fixes', vars), 'where', structuredStatement),
  obtain: seq(optional(parens(binding)), obtained, structuredStatement),
  consider: node('obtains', obtainCases),
  let: andList(node('letBinding', andList(pattern), '=', term)),
  case: seq(label, either(parens(caseName, many(either('_', binding))), caseName)),
  'include including': node('includes', bundles),

  'note supply': factBindings,
  'from with using unfolding': andList(thms),
  'also finally': optional(parens(thms)),

  'proof qed': optional(method),
  by: seq(method, optional(method)),
  'apply apply_end': method,
  defer: optional(nat),
  prefer: nat,
  subgoal: seq(
    optional(node('label', thmBinding)),
    optional(node('premises', 'premises', optional(thmBinding))),
    optional(node('for', 'for', optional('\\<dots>'), node('variables', some(either('_', binding))))),
  ),
  'then moreover ultimately { } next . .. done sorry \\<proof> oops back': seq(),
});
