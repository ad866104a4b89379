// How far the names of a statement reach.
import { scopeAt, scopeRange } from '../../outer/nesting';
import type { TextRange } from '../../text/ranges';
import type { Viewpoint } from './reference';

/** The outermost statement around a command, with its proof; a `notepad` counts as one. Else the command. */
export function statementRange({
  context: { theory },
  span,
}: Viewpoint): TextRange & { readonly isGoal: boolean } {
  const { spans } = theory;
  let scope = scopeAt(theory, span);
  while (scope?.parent && scope.kind !== 'block' && scope.parent.kind !== 'block') scope = scope.parent;
  const notepad = [scope, scope?.parent].find(
    (each) => each && spans.command(each.first)?.name === 'notepad',
  );
  const goal = notepad ?? (scope?.kind === 'block' ? undefined : scope);
  const { start, end } = goal ? scopeRange(theory, goal) : { start: spans.start(span), end: spans.end(span) };
  return { start, end, isGoal: goal !== undefined };
}
