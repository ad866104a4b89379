// What Isabelle leaves out of a document.
import { Role, roleOfSpan, isProofRole } from '../outer/roles';
import type { Theory } from '../outer/theory';
import { content, contentRange } from '../outer/token-content';
import { TokenKind, type Tokens } from '../outer/tokens';
import { firstIndex, type TextRange } from '../text/ranges';

export const DEFAULT_DROPPED_TAGS: ReadonlySet<string> = new Set(['invisible']);

/** Ranges in order, no two of which touch. */
export class Omissions {
  private readonly ranges: TextRange[] = [];

  constructor(theory: Theory, droppedTags: ReadonlySet<string>) {
    const all = [...comments(theory.tokens), ...tagged(theory, droppedTags)];
    for (const range of all.sort((a, b) => a.start - b.start)) {
      const last = this.ranges.at(-1);
      if (!last || last.end < range.start) this.ranges.push(range);
      else if (last.end < range.end)
        this.ranges[this.ranges.length - 1] = { start: last.start, end: range.end };
    }
  }

  has(offset: number): boolean {
    return this.within({ start: offset, end: offset + 1 }).length > 0;
  }

  /** Cut to the range. */
  within({ start, end }: TextRange): TextRange[] {
    const { ranges } = this;
    const found: TextRange[] = [];
    for (
      let at = firstIndex(ranges.length, (index) => ranges[index].end > start);
      ranges[at]?.start < end;
      at++
    )
      found.push({ start: Math.max(start, ranges[at].start), end: Math.min(end, ranges[at].end) });
    return found;
  }
}

function* tokensOfKind({ kinds, count }: Tokens, kind: TokenKind): Generator<number> {
  for (let token = kinds.indexOf(kind); token >= 0 && token < count; token = kinds.indexOf(kind, token + 1))
    yield token;
}

/** Every `(* *)`, and all between `(*<*)` and `(*>*)`, which nest. */
function comments(tokens: Tokens): TextRange[] {
  const ranges: TextRange[] = [];
  const opened: number[] = [];
  for (const token of tokensOfKind(tokens, TokenKind.InformalComment)) {
    const { start, end } = tokens.range(token);
    const source = end - start === '(*<*)'.length ? tokens.source(token) : '';
    if (source === '(*<*)') opened.push(start);
    else ranges.push({ start: (source === '(*>*)' ? opened.pop() : undefined) ?? start, end });
  }
  return opened.length > 0 ? [...ranges, { start: opened[0], end: tokens.text.length }] : ranges;
}

interface Tag {
  readonly name: string;
  /** Whether the proof that follows has it too. */
  readonly spreads: boolean;
}

/** How much deeper in proofs the text is after a command. */
const LEVEL_CHANGES: Partial<Record<Role, number>> = {
  [Role.TheoryGoal]: 1,
  [Role.Goal]: 1,
  [Role.ScriptGoal]: 1,
  [Role.Proof]: 1,
  [Role.OpenBrace]: 1,
  [Role.CloseBrace]: -1,
  [Role.Finish]: -1,
  [Role.Qed]: -2,
  [Role.Oops]: -Infinity,
};

/** The commands whose tag is dropped, and the tags and markers themselves. */
function tagged(theory: Theory, dropped: ReadonlySet<string>): TextRange[] {
  const { spans, tokens } = theory;
  const ranges: TextRange[] = [];
  const markers = new Map<number, Tag>();
  for (const token of tokensOfKind(tokens, TokenKind.FormalComment)) {
    if (theory.symbols.symbolAt(theory.text, tokens.start(token)) !== '\\<^marker>') continue;
    ranges.push(tokens.range(token));
    const span = spans.indexAt(tokens.start(token));
    const { start, end } = contentRange(tokens, token);
    const [, scope, name] = [...theory.text.slice(start, end).matchAll(MARKER_TAG)].at(-1) ?? [];
    if (name && span >= 0)
      markers.set(span, {
        name,
        spreads: scope ? scope === 'proof' : roleOfSpan(spans, span) !== Role.TheoryGoal,
      });
  }
  const dropsDefaults = [...dropped].some((tag) => DEFAULT_TAGS.has(tag));
  /** By level, the tag that its commands inherit. */
  const inherited: (string | undefined)[] = [];
  for (let span = 0; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    let own: Tag | undefined;
    for (
      let token = tokens.next(spans.commandToken(span));
      tokens.is(token, '%');
      token = tokens.next(token)
    ) {
      const start = tokens.start(token);
      if ((token = tokens.next(token)) > spans.lastToken(span)) break;
      ranges.push({ start, end: tokens.end(token) });
      own = { name: content(tokens, token), spreads: true };
    }
    own = markers.get(span) ?? own;
    if (role >= Role.Theory && role <= Role.End) inherited.length = 0;
    const tag = own?.name ?? inherited.at(-1) ?? (dropsDefaults ? defaultTag(theory, span, role) : undefined);
    if (tag !== undefined && dropped.has(tag))
      ranges.push({ start: spans.start(span), end: spans.end(span) });
    const passedOn = own?.spreads ? own.name : inherited.at(-1);
    const change = LEVEL_CHANGES[role] ?? 0;
    if (change > 0) inherited.push(passedOn);
    else if (change < 0) inherited.length = Math.max(0, inherited.length + change);
    else if (inherited.length > 0) inherited[inherited.length - 1] = passedOn;
  }
  return ranges;
}

const MARKER_TAG = /\btag\s+(?:\((proof|command)\)\s*)?"?([\w']+)/g;
const DEFAULT_TAGS = new Set(['theory', 'proof', 'ML', 'document']);
const ML_COMMAND =
  /^(S?ML(_|$)|(local_|attribute_|method_|simproc_)?setup$|(syntax_)?declaration$|oracle$)|_translation$/;

function defaultTag({ spans }: Theory, span: number, role: Role): string | undefined {
  const keyword = spans.command(span);
  if (keyword?.tags?.length) return keyword.tags[0];
  if (role === Role.TheoryBegin || (role === Role.End && span === spans.count - 1)) return 'theory';
  if (ML_COMMAND.test(keyword?.name ?? '')) return 'ML';
  if (keyword?.kind === 'document_heading') return 'document';
  return isProofRole(role) ? 'proof' : undefined;
}
