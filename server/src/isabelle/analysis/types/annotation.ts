// Writes the inferred type into a specification that has none.
import { statementsOf } from '../../inner/command-terms';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, children, isQuoted } from '../../outer/grammar/tree';
import { type Entry, scopeOfSpan, type TheoryInContext } from '../../semantics/names';
import { decode } from '../../symbols/codec';
import type { Fix } from '../../text/problem';
import type { Replacement } from '../../text/ranges';
import { elaborate, isChecked } from '../../semantics';
import { printType } from '../../print/types';
import { hasUnknown, leavesOf, tfree, substituted } from '../../logic/typ';

/** One for each constant of the specification at an offset whose type is not written, and is known in full. */
export function typeAnnotations(context: TheoryInContext, offset: number): Fix[] {
  const { spans } = context.theory;
  const span = spans.indexAt(offset);
  if (span < 0 || !context.imports.complete) return [];
  const command = context.theory.command(span);
  const scope = scopeOfSpan(context, span);
  const statement = statementsOf(scope, command).find(({ kind }) => kind === 'specification');
  const elaboration = statement && isChecked(command, statement) && elaborate(scope, command, statement);
  if (!elaboration || elaboration.clash) return [];
  const fixed = elaboration.contextTypeVariables;
  // The context gives these their sorts, and a class allows no other.
  const withoutSorts = new Map([...fixed.keys()].map((name) => [name, tfree(name)]));
  return [...elaboration.declared].flatMap(([entry, type]) => {
    const isGuess = leavesOf(type).some((leaf) => leaf.kind === 'TFree' && fixed.get(leaf.name)?.invented);
    if (entry.source || entry.type !== undefined || hasUnknown(type) || isGuess) return [];
    const text = printType(scope, substituted(type, withoutSorts), { sorts: true, plain: true });
    const edit = insertion(parseCommand(command), entry, `"${text}"`);
    if (!edit) return [];
    const start = spans.start(span) + edit.start;
    const title = decode(`Declare the type: ${entry.name} :: ${text}`, command.tokens.symbols);
    return { title, edits: [{ start, end: start, text: edit.text }] };
  });
}

function insertion(tree: Branch, entry: Entry, type: string): Omit<Replacement, 'end'> | undefined {
  const constants = child(tree, 'constants');
  const equation = child(tree, 'equation');
  if (!constants) return equation && { start: equation.start, text: `${entry.name} :: ${type} where ` };
  const [binding, ...others] =
    children(constants, 'variables')
      .map((group) => children(group, 'binding'))
      .find((bindings) => bindings.some(({ start }) => start === entry.offset)) ?? [];
  // In `f g`, a type would be that of both.
  if (!binding || others.length > 0) return undefined;
  const quote = isQuoted(binding) ? 1 : 0;
  return { start: binding.end + quote, text: ` :: ${type}` };
}
