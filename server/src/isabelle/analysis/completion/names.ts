import type { DeclarationKind, Space } from '../../names/declarations/reading';
import { InnerKind } from '../../outer/rough-term-tokens';
import { type Candidate, candidatesAt } from '../../names/candidates';
import { boundBinding, termAt, type Viewpoint, viewpointAt } from '../navigation/reference';
import { type NameSite, siteAt } from '../navigation/sites';
import { decode, encode } from '../../symbols/codec';
import type { Theory } from '../../outer/theory';
import { isName } from '../../outer/token-content';
import { tokenize } from '../../outer/tokenizer';
import type { CandidateKind, CompletionCandidate } from './candidate';
import type { CompletionContext } from './context';

const MAX_ITEMS = 100;

const ITEM_KINDS: Partial<Record<DeclarationKind | Space, CandidateKind>> = {
  fact: 'Property',
  case: 'Property',
  function: 'Function',
  predicate: 'Function',
  constructor: 'Constructor',
  field: 'Field',
  parameter: 'Variable',
  variable: 'Variable',
  skolem: 'Variable',
  bound: 'Variable',
  type: 'Class',
  locale: 'Module',
  class: 'Interface',
  method: 'Method',
  attribute: 'Method',
  bundle: 'Module',
};

export async function nameCandidates(caret: CompletionContext): Promise<CompletionCandidate[]> {
  const { offset } = caret;
  const start = caret.name?.start;
  const site = start === undefined ? undefined : siteAt(caret.theory, start);
  if (start === undefined || !site || site.kind === 'declaration') return [];
  const context = await caret.withImports();
  if (!context) return [];
  const { source, symbols } = context.theory;
  const quoted =
    site.kind === 'name' && site.name && source.slice(site.name.start - 1, site.name.start) === '"'
      ? site.name
      : undefined;
  const range = { start: quoted?.start ?? start, end: offset };
  const typed = encode(source.slice(range.start, offset), symbols);
  return candidates(viewpointAt(context, site.kind === 'inner' ? offset : start), site, typed, caret).map(
    ({ name, binding }, index): CompletionCandidate => {
      const { entry, isDerived, space } = binding;
      const bare = quoted || site.kind === 'inner' || isOneName(context.theory, name);
      return {
        label: decode(name, symbols),
        kind: ITEM_KINDS[isDerived ? space : entry.kind] ?? 'Constant',
        detail: decode(
          entry.type && !isDerived ? `${entry.type} (${entry.theory.name})` : entry.theory.name,
          symbols,
        ),
        filterText: source.slice(range.start, offset) + name.slice(typed.length),
        sortText: `n${String(index).padStart(3, '0')}`,
        range,
        text: bare ? name : `"${name.replace(/["\\](?!<)/g, '\\$&')}"`,
      };
    },
  );
}

function candidates(
  view: Viewpoint,
  site: NameSite,
  typed: string,
  { trigger }: CompletionContext,
): Candidate[] {
  const inSpaces = (spaces: readonly Space[]): Candidate[] =>
    spaces.flatMap((space) => candidatesAt(view.scope, space, typed, MAX_ITEMS)).slice(0, MAX_ITEMS);
  if (site.kind === 'name') {
    // A word after `lemma` or `have` is a label that is being typed, far more often than a term.
    const statement = /goal|asm/.test(view.context.theory.spans.command(view.span)?.kind ?? '');
    return statement && !site.role && site.spaces[0] === 'constant' ? [] : inSpaces(site.spaces);
  }
  // One letter in a term is a variable; a list would only be in the way.
  if (site.kind !== 'inner' || (trigger && /^(.|\\<\w+>)$/.test(typed))) return [];
  const term = termAt(view, site);
  const token = term.tokens.findLast(({ start }) => start < view.offset);
  const opaque = token?.kind === InnerKind.Literal || token?.kind === InnerKind.Comment;
  if (opaque && token.end > view.offset) return [];
  if (token?.constraint ?? site.isType) return inSpaces(token?.constraint === 'sort' ? ['locale'] : ['type']);
  if (term.bound.some((variable) => variable.token === token && !variable.unlessConstant) && typed !== '')
    return [];
  const bound = term.bound
    .filter(
      ({ token, scope: reach }) =>
        token.text.startsWith(typed) && reach.start <= view.offset && view.offset <= reach.end,
    )
    .map((variable) => [variable.token.text, boundBinding(view, variable)] as const);
  const byName = new Map(bound.slice(-MAX_ITEMS));
  const own = [...byName].map(([name, binding]) => ({ name, binding }));
  return [...own, ...inSpaces(['constant']).filter(({ name }) => !byName.has(name))].slice(0, MAX_ITEMS);
}

function isOneName({ syntax, symbols }: Theory, name: string): boolean {
  const tokens = tokenize(name, syntax.keywords, symbols);
  return tokens.count === 1 && isName(tokens, 0);
}
