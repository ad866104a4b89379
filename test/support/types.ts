import { fixesOf } from '../../server/src/isabelle/analysis/fixes';
import { typeAt } from '../../server/src/isabelle/analysis/types/type-at';
import type { LibraryPart } from '../../server/src/isabelle/names/builtin';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { decode, encode } from '../../server/src/isabelle/symbols/codec';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { finish } from '../../server/src/isabelle/text/steps';
import { contextOf } from './names';
import { type Statement, statementsOf } from '../../server/src/isabelle/inner/command-terms';
import { embeddedIn } from '../../server/src/isabelle/inner/statements';
import { scopeOfSpan, type TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { elaborate, type Elaboration } from '../../server/src/isabelle/semantics';
import { hasUnknown } from '../../server/src/isabelle/logic/typ';
import { typeProblems } from './checks';

/** Each lemma, assumption, proof step and specification of a theory, with its types. */
export function* typedStatements(context: TheoryInContext) {
  for (let span = 0; span < context.theory.spans.count; span++) {
    const command = context.theory.command(span);
    if (embeddedIn(command).length === 0) continue;
    const scope = scopeOfSpan(context, span);
    for (const statement of statementsOf(scope, command))
      if (states(statement))
        yield { span, scope, command, statement, inference: elaborate(scope, command, statement) };
  }
}

function states({ kind, certain, parts }: Statement): boolean {
  const isOwn = kind === 'statement' || kind === 'specification' || kind === 'axioms';
  return isOwn && certain && parts.some(({ category }) => category === 'proposition');
}

/** The subterms with an unknown part in their type. */
export function unknownParts(inference: Elaboration) {
  return inference.subterms.filter((term) => hasUnknown(inference.typeOf(term)));
}

/** The theory with this body, in glyphs, and the offset of its `▸`. */
export function marked(body: string, base: LibraryPart = 'Main') {
  const [before, after = ''] = body.split('▸').map((part) => encode(part, builtinSymbols));
  const context = contextOf(before + after, base);
  return { context, offset: context.theory.text.length - after.length };
}

/** What a hover says of the type at the `▸`. */
export function typingAt(body: string, base?: LibraryPart) {
  const { context, offset } = marked(body, base);
  const typing = typeAt(context, offset);
  const shown = (text?: string) => text && decode(text, builtinSymbols);
  return (
    typing && { subject: shown(typing.subject), type: shown(typing.type), general: shown(typing.general) }
  );
}

export function typeErrorsIn(body: string, base?: LibraryPart) {
  const { context } = marked(body, base);
  const { text } = context.theory;
  return finish(typeProblems(context)).map((problem) => ({
    ...problem,
    at: decode(text.slice(problem.start, problem.end), builtinSymbols),
    mended: finish(fixesOf(problem)).map(
      ({ edits }) => decode(applyReplacements(text, edits), builtinSymbols).split('"')[1],
    ),
  }));
}
