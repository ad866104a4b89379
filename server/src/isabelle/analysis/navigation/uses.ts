// Looks up many words in turn, without parsing the terms that cannot change what a word means.
import { parseCommand } from '../../outer/grammar';
import { leafAt } from '../../outer/grammar/tree';
import { resolve, type TheoryInContext } from '../../semantics/names';
import { fragmentAt } from './fragments';
import { referenceAt } from './lookup';
import { type Reference, viewpointAt } from './reference';

const MAX_NAME = 80;
/** The two halves of a word in ASCII, between characters that cannot be part of a name. */
const BEFORE = /[\s("[{,]([\w'.]*)$/;
const AFTER = /^[\w'.]+(?=[\s)"\]},])/;
const QUALIFIED = /^([A-Za-z][\w']*\.)+[A-Za-z][\w']*$/;
const OPENS_LITERAL = /''|["‹]|\\<open>/;

/** As `referenceAt`, for an offset within a word. */
export function useAt(context: TheoryInContext, offset: number): Reference | undefined {
  return qualifiedConstantAt(context, offset) ?? referenceAt(context, offset);
}

/** No binder binds a qualified name. So it is the constant, unless it may be a type's name or stand in a literal. */
function qualifiedConstantAt(context: TheoryInContext, offset: number): Reference | undefined {
  const { source } = context.theory;
  const before = BEFORE.exec(source.slice(Math.max(0, offset - MAX_NAME), offset))?.[1];
  const after = AFTER.exec(source.slice(offset, offset + MAX_NAME))?.[0];
  if (before === undefined || !after || !QUALIFIED.test(before + after)) return undefined;
  const fragment = fragmentAt(context.theory, offset);
  const leaf = fragment && leafAt(parseCommand(fragment.command), offset - fragment.base)?.leaf;
  const isTerm = leaf?.kind === 'term' || leaf?.kind === 'proposition' || leaf?.kind === 'literalFact';
  if (!isTerm || OPENS_LITERAL.test(source.slice(fragment!.base + leaf.start, offset))) return undefined;
  const [name, view] = [before + after, viewpointAt(context, offset)];
  const [targets, ...rivals] = (['constant', 'type', 'locale'] as const).map((space) =>
    resolve(view.scope, space, name),
  );
  if (targets.length === 0 || rivals.flat().length > 0) return undefined;
  return { name, start: offset - before.length, end: offset + after.length, view, targets };
}
