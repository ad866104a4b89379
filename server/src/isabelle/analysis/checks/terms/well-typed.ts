import { partAt, statementsOf } from '../../../inner/command-terms';
import { resummarize, scopeOfSpan, type TheoryInContext } from '../../../semantics/names';
import { changeOf } from '../../../text/change';
import type { Replacement } from '../../../text/ranges';
import { elaborate } from '../../../semantics';

/** Whether the statement that an edit of the theory falls in has no type error after it. */
export function wellTyped(context: TheoryInContext, edit: Replacement): boolean {
  const before = context.theory;
  const theory = before.edit(before.source.replace(edit), changeOf(edit), before.symbols, before.inherited);
  const span = theory.spans.indexAt(edit.start);
  const scope = scopeOfSpan({ ...context, theory, ...resummarize(context, before, theory) }, span);
  const command = theory.command(span);
  const found = partAt(statementsOf(scope, command), edit.start - theory.spans.start(span));
  return found !== undefined && !elaborate(scope, command, found.statement)?.clash;
}
