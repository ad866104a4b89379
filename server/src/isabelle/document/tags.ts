// The tag of each command, as Isabelle's `Document_Output` finds it.
import { isProofRole, isTheoryRole, Role, roleOfSpan } from '../outer/roles';
import type { Theory } from '../outer/theory';
import { content, contentRange } from '../outer/token-content';
import { TokenKind, type Tokens } from '../outer/tokens';
import type { TextRange } from '../text/ranges';

export interface Tagging {
  /** By span. */
  readonly tags: readonly (string | undefined)[];
  /** The `%tag`s and markers themselves. */
  readonly annotations: readonly TextRange[];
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

const MARKER_TAG = /(?:^|,)\s*tag\b\s*(?:\(\s*(proof|command)\s*\)\s*)?(?:"([^"]*)"|([\w']+))/g;
/** The table of keywords has no tags; these are the commands that Pure declares with `% "ML"`. */
const ML_COMMAND =
  /^(S?ML(_|$)|(local_|attribute_|method_|simproc_)?setup$|(syntax_)?declaration$|oracle$)|^(parse|(typed_)?print)(_ast)?_translation$/;

export function* tokensOfKind({ kinds, count }: Tokens, kind: TokenKind): Generator<number> {
  for (let token = kinds.indexOf(kind); token >= 0 && token < count; token = kinds.indexOf(kind, token + 1))
    yield token;
}

/** `defaults` is the option `document_tags`, such as `theorem%important,%unimportant`. */
export function taggingOf(theory: Theory, defaults: string): Tagging {
  const { spans, tokens } = theory;
  const annotations: TextRange[] = [];
  const markers = markersOf(theory, annotations);
  // The first entry for a command counts. That for all commands has the empty name.
  const byCommand = new Map(
    defaults
      .split(',')
      .map((entry) => entry.split('%') as [string, string])
      .reverse(),
  );
  const tags: (string | undefined)[] = [];
  /** By level, the tag that its commands inherit. */
  const inherited: (string | undefined)[] = [];
  for (let span = 0; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    const command = spans.command(span)?.name;
    const own: Tag[] = [];
    for (
      let token = tokens.next(spans.commandToken(span));
      tokens.is(token, '%');
      token = tokens.next(token)
    ) {
      const start = tokens.start(token);
      if ((token = tokens.next(token)) > spans.lastToken(span)) break;
      annotations.push({ start, end: tokens.end(token) });
      own.push({ name: content(tokens, token), spreads: true });
    }
    own.push(...(markers.get(span) ?? []));
    const outer = inherited.at(-1);
    const isInProof = inherited.length > 0 && (!isTheoryRole(role) || role === Role.End);
    if (isTheoryRole(role)) inherited.length = 0;
    tags.push(
      own.at(0)?.name ??
        (isInProof ? outer : undefined) ??
        (command && byCommand.get(command)) ??
        keywordTag(theory, span, role) ??
        byCommand.get('') ??
        (isInProof && role <= Role.Document ? tags.at(-1) : undefined),
    );
    const passedOn = own.find(({ spreads }) => spreads)?.name ?? inherited.at(-1);
    const change = command === 'notepad' ? 1 : (LEVEL_CHANGES[role] ?? 0);
    if (change > 0) inherited.push(passedOn);
    else if (change < 0) inherited.length = Math.max(0, inherited.length + change);
    else if (inherited.length > 0) inherited[inherited.length - 1] = passedOn;
  }
  return { tags, annotations };
}

/** By span. */
function markersOf(theory: Theory, annotations: TextRange[]): Map<number, Tag[]> {
  const { spans, tokens } = theory;
  const markers = new Map<number, Tag[]>();
  for (const token of tokensOfKind(tokens, TokenKind.FormalComment)) {
    if (theory.symbols.symbolAt(theory.text, tokens.start(token)) !== '\\<^marker>') continue;
    annotations.push(tokens.range(token));
    const span = spans.indexAt(tokens.start(token));
    const { start, end } = contentRange(tokens, token);
    const tags = markers.get(span) ?? [];
    for (const [, scope, quoted, word] of theory.text.slice(start, end).matchAll(MARKER_TAG))
      tags.push({
        name: quoted ?? word,
        spreads: scope ? scope === 'proof' : roleOfSpan(spans, span) !== Role.TheoryGoal,
      });
    markers.set(span, tags);
  }
  return markers;
}

function keywordTag({ spans }: Theory, span: number, role: Role): string | undefined {
  const keyword = spans.command(span);
  if (keyword?.tags?.length) return keyword.tags[0];
  if (role === Role.TheoryBegin || (role === Role.End && span === spans.count - 1)) return 'theory';
  if (isProofRole(role)) return 'proof';
  if (ML_COMMAND.test(keyword?.name ?? '')) return 'ML';
  return keyword?.kind === 'document_heading' ? 'document' : undefined;
}
