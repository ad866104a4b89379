// The modes of an Isar proof: a goal awaits its proof, facts are being stated, or facts are chained into a goal.
import { byName } from '../../outer/grammar/rules';
import { isTheoryRole, Role, roleOfSpan } from '../../outer/roles';
import { mainSyntax } from '../../outer/syntax';
import type { Theory } from '../../outer/theory';
import type { Fix, Problem } from '../../text/problem';
import { shifted } from '../../text/ranges';
import type { Steps } from '../../text/steps';

type Mode = 'prove' | 'state' | 'chain';

interface Transition {
  readonly from: readonly Mode[];
  /** `goal` opens one and `finish` closes one. Absent, the mode stays. */
  readonly to?: Mode | 'goal' | 'finish';
}

const TRANSITIONS = byName<Transition>({
  'have show obtain consider interpret': { from: ['state', 'chain'], to: 'goal' },
  'hence thus': { from: ['state'], to: 'goal' },
  'then from with finally ultimately': { from: ['state'], to: 'chain' },
  'fix assume presume define case let write note include apply_end { } next': { from: ['state'] },
  'also moreover': { from: ['state', 'chain'] },
  qed: { from: ['state'], to: 'finish' },
  proof: { from: ['prove'], to: 'state' },
  subgoal: { from: ['prove'], to: 'goal' },
  'apply using unfolding supply including': { from: ['prove'] },
  'by . .. done sorry \\<proof>': { from: ['prove'], to: 'finish' },
  'defer prefer': { from: ['prove', 'state'] },
  'back ML_prf': { from: ['prove', 'state', 'chain'] },
});

export interface ModeProblem {
  /** The spans of the last theory command, and of the command in the wrong mode. */
  readonly statement: number;
  readonly span: number;
  readonly problem: Problem;
}

const SPANS_PER_STEP = 2000;

/** The first command of each proof that stands in the wrong mode. */
export function* modeProblems(theory: Theory): Steps<ModeProblem[]> {
  const { spans } = theory;
  const problems: ModeProblem[] = [];
  /** Undefined outside a proof, and where we have lost track. */
  let mode: Mode | undefined;
  /** The mode to which each open goal returns. */
  let goals: Mode[] = [];
  let previous = -1;
  let statement = 0;
  for (let span = 0; span < spans.count; span++) {
    if (span % SPANS_PER_STEP === 0) yield;
    const role = roleOfSpan(spans, span);
    if (role === Role.Diagnostic || role === Role.Document) continue;
    const keyword = spans.command(span);
    const name = keyword && mainSyntax.keywords.get(keyword.name)?.kind === keyword.kind ? keyword.name : '';
    const transition = TRANSITIONS.get(name);
    if (isTheoryRole(role)) {
      statement = span;
      goals = [];
      mode = name === 'notepad' ? 'state' : name && role === Role.TheoryGoal ? 'prove' : undefined;
    } else if (!transition || !mode) mode = undefined;
    else if (!transition.from.includes(mode)) {
      const problem = wrongMode(theory, span, previous, mode);
      if (problem) problems.push({ statement, span, problem });
      mode = undefined;
    } else if (transition.to === 'goal') {
      goals.push(mode === 'prove' ? mode : 'state');
      mode = 'prove';
    } else mode = transition.to === 'finish' ? goals.pop() : (transition.to ?? mode);
    previous = span;
  }
  return problems;
}

const UNCHAINED = new Map([
  ['thus', 'show'],
  ['hence', 'have'],
]);

/** Undefined where a goal is left unproved or a proof has no goal: the check of the nesting says that better. */
function wrongMode(theory: Theory, span: number, previous: number, mode: Mode): Problem | undefined {
  const { spans } = theory;
  const nameAt = (index: number): string => spans.command(index)?.name ?? '';
  const range = shifted(theory.command(span).tokens.range(0), spans.start(span));
  const name = nameAt(span);
  const before = nameAt(previous);
  const report = (message: string, ...fixes: Fix[]): Problem => ({
    ...range,
    severity: 'error',
    code: 'proof-mode',
    message,
    fixes,
  });
  const change = (text: string): Fix => ({ title: `Change to ${text}`, edits: [{ ...range, text }] });
  const nextNeeds = (needed: Mode): boolean =>
    TRANSITIONS.get(nameAt(span + 1))?.from.includes(needed) ?? false;

  if (mode === 'chain') {
    const unchained = UNCHAINED.get(name);
    if (unchained)
      return report(`"${name}" means "then ${unchained}", so it cannot follow "${before}".`, {
        ...change(unchained),
        sure: true,
      });
    return report(`After "${before}" a goal must be stated, as by "have", "show" or "obtain".`);
  }
  const role = roleOfSpan(spans, span);
  if (mode === 'state') {
    if (role === Role.Proof || role === Role.Finish) return undefined;
    const message = `No goal is open for "${name}" here. State one first, as by "show" or "have".`;
    return report(message, ...(name === 'using' && nextNeeds('chain') ? [change('from')] : []));
  }
  if ((name === 'from' || name === 'with') && nextNeeds('prove'))
    return report(`"${name}" goes before a goal. After it, facts are added by "using".`, change('using'));
  if (role !== Role.Step && role !== Role.Script) return undefined;
  const message = `"${name}" cannot stand where a goal awaits its proof.`;
  return report(message, ...(name === 'note' && nextNeeds('prove') ? [change('supply')] : []));
}
