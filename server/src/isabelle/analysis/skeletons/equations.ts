// The actions that write an equation for each constructor, after the head of a `fun` or `primrec`.
import { apply } from '../../logic/term';
import { type Typ, uncurried } from '../../logic/typ';
import { free } from '../../logic/variable-names';
import { parseCommand } from '../../outer/grammar';
import { child, keywordIn } from '../../outer/grammar/tree';
import type { Theory } from '../../outer/theory';
import { printTerm } from '../../print/terms';
import { typeOfBinding } from '../../semantics';
import { type Facts, kernelTermsAt } from '../../semantics/facts';
import {
  bindingsOf,
  itemsOf,
  type NameScope,
  scopeOfSpan,
  type TheoryInContext,
} from '../../semantics/names';
import { decode } from '../../symbols/codec';
import type { Fix } from '../../text/problem';
import { variableNames } from './variable-names';

/** Whether the command at an offset is the head of a function that has no equation yet. */
export function lacksEquations(theory: Theory, offset: number): boolean {
  const span = theory.spans.indexAt(offset);
  if (!/^(fun|function|primrec)$/.test(theory.spans.command(span)?.name ?? '')) return false;
  const { tokens } = theory.command(span);
  const tree = parseCommand(theory.command(span));
  const last = (keywordIn(tree, 'where') ?? child(tree, 'constants'))?.end;
  return last === tokens.end(tokens.previous(tokens.count));
}

/** One for each argument whose type has constructors. */
export function equationSkeletons(context: TheoryInContext, facts: Facts, offset: number): Fix[] {
  const { theory } = context;
  const { spans, source } = theory;
  const span = spans.indexAt(offset);
  const scope = scopeOfSpan(context, span);
  const [entry, another] = itemsOf(scope.summary.entries, scope.point).filter(
    ({ kind }) => kind === 'function',
  );
  const type = entry?.type && !another && typeOfBinding(scope, bindingsOf(entry, false)[0], entry.name);
  if (!type) return [];
  const { args } = uncurried(type);
  const { start, end } = source.margin(source.lineAt(spans.start(span)));
  const margin = source.lineBreak + source.slice(start, end);
  const where = keywordIn(parseCommand(theory.command(span)), 'where') ? '' : ' where';
  return args.flatMap((argument, position) => {
    const heads = leftSides(theory, scope, facts, { name: entry.name, args, position });
    if (!heads || argument.kind !== 'Type') return [];
    const text =
      where + heads.map((head, at) => `${margin}${at === 0 ? ' ' : '|'} "${head} = undefined"`).join('');
    const which = args.length > 1 ? `, in argument ${position + 1}` : '';
    const title = decode(
      `Write an equation for each constructor of ${argument.entry.name}${which}`,
      theory.symbols,
    );
    return { title, edits: [{ start: spans.end(span), end: spans.end(span), text }] };
  });
}

function leftSides(
  theory: Theory,
  scope: NameScope,
  facts: Facts,
  { name, args, position }: { name: string; args: readonly Typ[]; position: number },
): string[] | undefined {
  const split = args[position];
  const isRecord = split.kind === 'Type' && split.entry.definition?.form === 'record';
  const constructors = isRecord
    ? undefined
    : kernelTermsAt(scope, facts.libraryAt(scope)).constructorsOf(split);
  const others = variableNames(
    theory,
    scope,
    args.toSpliced(position, 1).map((type) => ({ type })),
    { taken: [name] },
  );
  const sides = constructors?.map(({ constant, argumentTypes }) => {
    const parts = argumentTypes.map((type) => ({ type }));
    const names = variableNames(theory, scope, parts, { taken: [name, ...others] });
    const pattern = apply(constant, ...parts.map(({ type }, at) => free(names[at], type)));
    const text = printTerm(scope, facts.libraryAt(scope), pattern, { margin: Infinity });
    const argument = text && (parts.length === 0 || /^\([^()]*\)$/.test(text) ? text : `(${text})`);
    return argument && [name, ...others.toSpliced(position, 0, argument)].join(' ');
  });
  return sides?.every((side) => side !== undefined) ? sides : undefined;
}
