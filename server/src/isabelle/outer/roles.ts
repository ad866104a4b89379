import { perObject } from '../text/memo';
import type { Keywords } from './keywords';
import type { Spans } from './spans';

/** What a command does to the nesting. */
export const enum Role {
  /** Allowed anywhere: `thm`, `value`. */
  Diagnostic,
  Document,
  Theory,
  TheoryBegin,
  TheoryGoal,
  End,
  /** `have`, `show`, `obtain` */
  Goal,
  /** `subgoal`, which may stand where a proof is expected. */
  ScriptGoal,
  /** `fix`, `assume`, `then`: never where a proof is expected. */
  Forward,
  /** `using`, `note`, `let` */
  Step,
  /** `apply`, `defer` */
  Script,
  Proof,
  Next,
  Qed,
  /** `by`, `done`, `sorry` */
  Finish,
  Oops,
  OpenBrace,
  CloseBrace,
}

const ROLES = new Map<string, Role>([
  ['thy_begin', Role.TheoryBegin],
  ['thy_end', Role.End],
  ['prf_goal', Role.Goal],
  ['prf_asm_goal', Role.Goal],
  ['prf_script_goal', Role.ScriptGoal],
  ['prf_script_asm_goal', Role.ScriptGoal],
  ['prf_asm', Role.Forward],
  ['prf_chain', Role.Forward],
  ['prf_script', Role.Script],
  ['prf_block', Role.Proof],
  ['next_block', Role.Next],
  ['qed_block', Role.Qed],
  ['qed', Role.Finish],
  ['qed_script', Role.Finish],
  ['qed_global', Role.Oops],
  ['prf_open', Role.OpenBrace],
  ['prf_close', Role.CloseBrace],
]);

export function roleOfKind(kind: string): Role {
  if (kind.startsWith('thy_goal')) return Role.TheoryGoal;
  if (kind.startsWith('document_')) return Role.Document;
  const role = ROLES.get(kind);
  if (role !== undefined) return role;
  if (kind.startsWith('prf_')) return Role.Step;
  return kind.startsWith('thy_') || kind === 'before_command' ? Role.Theory : Role.Diagnostic;
}

export function isTheoryRole(role: Role): boolean {
  return role >= Role.Theory && role <= Role.End;
}

export function isProofRole(role: Role): boolean {
  return role >= Role.Goal;
}

/** The `Role` of each keyword id. */
export const rolesOf = perObject(({ all }: Keywords) => Uint8Array.from(all, ({ kind }) => roleOfKind(kind)));

/** The role of a span's command, or of its `private` when no command follows. */
export function roleOfSpan(spans: Spans, span: number): Role {
  return span >= 0 && span < spans.count ? rolesOf(spans.keywords)[spans.keywordId(span)] : Role.Diagnostic;
}
