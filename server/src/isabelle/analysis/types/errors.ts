// Statements whose types clash, or whose shape Isabelle rejects.
import { partAt, type Statement, statementsOf } from '../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../inner/occurrences';
import { embeddedIn } from '../../inner/statements';
import type { Term } from '../../inner/term';
import type { Command } from '../../outer/command';
import { isExplained, severityOf } from '../../semantics/names';
import { decode } from '../../symbols/codec';
import { type Problem, type Related, shiftProblem } from '../../text/problem';
import { shifted } from '../../text/ranges';
import { type Clash, elaborate, isJudgment, mayClash } from '../../semantics';
import { type CommandCheck, NO_PROBLEMS } from '../checks/command-check';
import { linkTo } from '../checks/related';
import type { Site } from '../checks/site';
import { clashFixes } from '../checks/terms/theory-site';
import { balanced } from './brackets';
import { declarationProblems, shapeProblems } from '../specifications';
import { clashMessage, culpritOf, placeOf } from './message';

export const typeCheck: CommandCheck = ({ imports }) => ({
  visit: (site) => (imports.complete && mayBeFlawed(site.command) ? problemsAt(site) : NO_PROBLEMS),
});

/** A declaration can be wrong with no term or type in it. */
function mayBeFlawed(command: Command): boolean {
  return embeddedIn(command).length > 0 || !!command.keyword?.kind.startsWith('thy_');
}

function problemsAt(site: Site): Problem[] {
  const { context, span, command, scope } = site;
  const problems = declarationProblems(scope, command).map((one) =>
    shiftProblem(one, context.theory.spans.start(span)),
  );
  for (const statement of statementsOf(scope, command)) {
    const shapes = shapeProblems(scope, command, statement);
    for (const problem of shapes) problems.push(shiftProblem(problem, context.theory.spans.start(span)));
    const clash =
      shapes.length === 0 && mayClash(command, statement) && elaborate(scope, command, statement)?.clash;
    if (
      clash &&
      severityOf(clash.opening, true) &&
      !followsLoad(site, clash) &&
      !isMistakenConstraint(statement)
    )
      problems.push(problemOf(site, statement, culpritOf(clash)));
  }
  return problems;
}

/** An unknown command of this theory that loads a file, as `spark_open` does, may declare any name anew. */
function followsLoad({ scope, context }: Site, { opening }: Clash): boolean {
  return (
    isExplained(scope, opening) &&
    context.theory.syntax.keywords.get(opening!.cause!.keyword)?.kind === 'thy_load'
  );
}

/** `n :: stk` for `n # stk` has its report at the type. */
function isMistakenConstraint({ parts }: Statement): boolean {
  const isCause = (node: InnerNode): boolean =>
    (node.kind === 'constraint' && node.type.kind === 'typeApplication' && !node.type.constructor.binding) ||
    childrenOf(node).some(isCause);
  return parts.some(({ read }) => isCause(read.root));
}

function problemOf({ context, span, command, scope }: Site, statement: Statement, clash: Clash): Problem {
  const base = context.theory.spans.start(span);
  const { term, surplus, expectedFrom, foundFrom } = clash;
  const tokens = partAt([statement], term.start)?.part.read.tokens ?? [];
  const range = surplus ? balanced(tokens, { start: term.start, end: surplus.end }) : placeOf(term);
  const own: Problem = {
    ...range,
    severity: clash.opening ? 'warning' : 'error',
    code: 'type-error',
    message:
      clashMessage(scope, command.tokens, clash) +
      (clash.opening ? ' ML or an unknown command in sight may declare something that mends this.' : ''),
    searchFixes: () => clashFixes(context, span, range),
  };
  const pointAt = (cause: Term | undefined, message: string): Related[] =>
    cause && cause !== term && !isJudgment(cause) ? [{ ...shifted(placeOf(cause), base), message }] : [];
  const declarationOf = (cause: Term | undefined): Related[] => {
    while (cause?.kind === 'application') cause = cause.head;
    const binding =
      (cause?.kind === 'constant' || cause?.kind === 'fixed') && !isJudgment(cause) && cause.binding;
    const name = binding && decode(binding.name, command.tokens.symbols);
    return binding ? linkTo(context, span, binding.entry, `\`${name}\` is declared here.`) : [];
  };
  const related = [
    ...pointAt(expectedFrom, 'The expected type comes from here.'),
    ...declarationOf(expectedFrom ?? term),
    ...pointAt(foundFrom, 'The type that was found comes from here.'),
  ];
  return { ...shiftProblem(own, base), related };
}
