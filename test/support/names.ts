import { builtinSummaries, type LibraryPart } from '../../server/src/isabelle/names/builtin';
import { Imports } from '../../server/src/isabelle/names/imports';
import { resummarize, summarize } from '../../server/src/isabelle/names/summarize';
import type { TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { Theory } from '../../server/src/isabelle/outer/theory';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';

const PARTS: LibraryPart[] = ['core', 'Pure', 'Main', 'Complex_Main'];

/** Shared, so that the grammar of `Main` is built once. */
const importsOf = new Map<LibraryPart, Imports>();

/** A theory `A` with this body, on top of the built-in table. */
export function contextOf(body: string, base: LibraryPart = 'Main'): TheoryInContext {
  const theory = Theory.parse(`theory A imports ${base} begin ${body}`, builtinSymbols);
  const summaries = PARTS.slice(0, PARTS.indexOf(base) + 1).flatMap(builtinSummaries);
  if (!importsOf.has(base)) importsOf.set(base, new Imports(summaries, new Map(), true));
  return { theory, ...summarize(theory, 'A', 'A'), imports: importsOf.get(base)! };
}

/** The same theory with another text, as an open document has it after an edit. */
export function edited(context: TheoryInContext, text: string): TheoryInContext {
  const theory = context.theory.update(text, context.theory.symbols, context.theory.inherited);
  return { ...context, theory, ...resummarize(context, context.theory, theory) };
}
