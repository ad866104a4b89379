// The fixes of a term: of all edits that might mend it, those after which it parses and has a type.
import { type Ast, formatAst } from '../../../inner/ast';
import type { InnerSource, InnerToken } from '../../../inner/lexer';
import type { ParseTree } from '../../../inner/parse-tree';
import { type Parsed, tryParse } from '../../../inner/read';
import { astOf } from '../../../inner/tree-to-ast';
import type { NameScope } from '../../../semantics/names';
import { decode } from '../../../symbols/codec';
import type { Fix } from '../../../text/problem';
import { applyReplacements, type Replacement, type TextRange } from '../../../text/ranges';
import type { Steps } from '../../../text/steps';
import { balancings, groupings, unmatchedBrackets } from './bracket-places';
import { Neighbourhood, oddnessOfEdit, oddnessOfTree } from './oddness';
import type { Repair } from './repairs';
import type { Failed } from './slips';

/** Tokens parsed, and repairs typed, in one search. One that is cut short has no sure fix. */
const MAX_PARSED = 100_000;
const MAX_TYPED = 30;
const MAX_FIXES = 4;
/** Tokens on either side of an edit that its title shows, and characters of a group. */
const TITLE_REACH = 4;
const TITLE_LENGTH = 60;

/** Where a term stands. Offsets count in the text of its source. */
export interface Site {
  readonly scope: NameScope;
  readonly source: InnerSource;
  /** The text around it. */
  readonly nearby: string;
  hasType(edits: readonly Replacement[]): boolean;
}

interface Candidate extends Fix {
  /** The same for those that mean the same. */
  readonly meaning: string;
}

/** Of a term that does not parse, given the repairs of the usual slips. */
export function* syntaxFixes(site: Site, failed: Failed, repairs: readonly Repair[]): Steps<Fix[]> {
  const { tokens, failure } = failed;
  const nearby = new Neighbourhood(site.nearby);
  const unmatched = unmatchedBrackets(failed);
  const isWord = (word: string, times: number): boolean => nearby.count(word) >= times;
  const places =
    unmatched.length === 1
      ? balancings(tokens, unmatched[0], failure.token, isWord)
      : unmatched.length === 0 && !failure.lexical
        ? groupings(tokens, failure.token)
        : [];
  const { candidates, isComplete } = yield* parsing(site, failed, places, nearby);
  const usual = repairs.flatMap((repair) => {
    const tree = repair.parses && parseEdited(site, failed, repair.edits).tree;
    return tree ? { ...repair, meaning: meaningOf(tree) } : [];
  });
  const all = unmatched.length === 1 ? [...candidates, ...usual] : [...usual, ...candidates];
  const fixes = yield* typed(site, all, isComplete);
  if (fixes.length > 0) return fixes;
  // A term with several mistakes is mended one at a time.
  return repairs.filter(({ parses, sure }) => sure || !parses).map(({ title, edits }) => ({ title, edits }));
}

/** Of a term whose types clash at a place. It may as well lack an argument or be misspelt, so none is sure. */
export function* groupingFixes(site: Site, parsed: Parsed, place: TextRange): Steps<Fix[]> {
  const nearby = new Neighbourhood(site.nearby);
  const { candidates } = yield* parsing(site, parsed, groupings(parsed.tokens, place), nearby);
  const present = parsed.tree && meaningOf(parsed.tree);
  return yield* typed(
    site,
    candidates.filter(({ meaning }) => meaning !== present),
    false,
  );
}

function parseEdited(
  { scope, source }: Site,
  { category }: Parsed,
  edits: readonly Replacement[],
): Pick<Parsed, 'tokens' | 'tree'> & { text: string } {
  const text = applyReplacements(source.text, edits);
  const end = source.end + text.length - source.text.length;
  return { text, ...tryParse(scope, category, { ...source, text, end }) };
}

/** The likeliest first. */
function* parsing(
  site: Site,
  parsed: Parsed,
  places: readonly Replacement[][],
  nearby: Neighbourhood,
): Steps<{ candidates: Candidate[]; isComplete: boolean }> {
  const tried = places.slice(0, MAX_PARSED / parsed.tokens.length);
  const found: (Candidate & { oddness: number })[] = [];
  for (const edits of tried) {
    yield;
    const { text, tokens, tree } = parseEdited(site, parsed, edits);
    if (!tree) continue;
    const oddness = edits.reduce(
      (sum, edit) => sum + oddnessOfEdit(site.source.text, edit, nearby),
      oddnessOfTree(tree, text, nearby),
    );
    const title = titleOf(site.source, edits, text, tokens);
    found.push({ title, edits, sure: edits[0].text !== '', meaning: meaningOf(tree), oddness });
  }
  return {
    candidates: found.sort((a, b) => a.oddness - b.oddness),
    isComplete: tried.length === places.length,
  };
}

/** Each meaning is offered once with a bracket more, and once with one less. */
function* typed(site: Site, candidates: readonly Candidate[], isComplete: boolean): Steps<Fix[]> {
  const hasType = new Map<string, boolean>();
  const kept = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { meaning, edits } = candidate;
    if (!hasType.has(meaning)) {
      if (hasType.size === MAX_TYPED || kept.size >= MAX_FIXES) {
        isComplete = false;
        break;
      }
      yield;
      hasType.set(meaning, site.hasType(edits));
    }
    const key = `${edits[0].text === ''} ${meaning}`;
    if (hasType.get(meaning) && !kept.has(key)) kept.set(key, candidate);
  }
  const isOnly = isComplete && [...hasType.values()].filter(Boolean).length === 1;
  return [...kept.values()].map(({ title, edits, sure }, index) => ({
    title,
    edits,
    sure: sure && isOnly && index === 0,
  }));
}

/** `(f x) y` means `f x y`. */
function meaningOf(tree: ParseTree): string {
  const flat = (ast: Ast): Ast => {
    if (ast.kind !== 'list') return ast;
    const [head, ...rest] = ast.items.map(flat);
    return { ...ast, items: head.kind === 'list' ? [...head.items, ...rest] : [head, ...rest] };
  };
  return formatAst(flat(astOf(tree)));
}

function titleOf(
  source: InnerSource,
  [edit, closing]: readonly Replacement[],
  mended: string,
  tokens: readonly InnerToken[],
): string {
  const shown = (text: string): string => {
    const characters = [...decode(text, source.symbols).replace(/\s+/g, ' ')];
    if (characters.length > TITLE_LENGTH)
      characters.splice(TITLE_LENGTH / 2, characters.length - TITLE_LENGTH, ' … ');
    return characters.join('');
  };
  if (closing) return `Put brackets around ${shown(source.text.slice(edit.start, closing.end))}`;
  const at = tokens.findLastIndex(({ start }) => start <= edit.start);
  const [first, last] = [Math.max(0, at - TITLE_REACH), Math.min(tokens.length - 2, at + TITLE_REACH)];
  const excerpt = `${first > 0 ? '… ' : ''}${mended.slice(tokens[first].start, tokens[last].end)}${last < tokens.length - 2 ? ' …' : ''}`;
  const action = edit.text ? `Insert ${edit.text}` : `Remove ${source.text.slice(edit.start, edit.end)}`;
  return `${shown(action)} to get ${shown(excerpt)}`;
}
