// What Isabelle leaves out of a document.
import { lastingPerCommand } from '../outer/command';
import { Role, roleOfSpan } from '../outer/roles';
import type { Theory } from '../outer/theory';
import { TokenKind, type Tokens } from '../outer/tokens';
import { firstIndex, type TextRange } from '../text/ranges';
import { applied, DirectiveReader, isConditional, LOOKAHEAD, valueOf } from './directives';
import type { TagRules } from './edition';
import { parseProse } from './prose';
import { prosePlacesOf } from './prose-places';
import { withoutComments } from './session-files';
import { taggingOf, tokensOfKind } from './tags';

/** Where Isabelle prints `⟨tag⟩` for a run of commands. */
export interface Fold {
  readonly offset: number;
  readonly tag: string;
}

export class Omissions {
  /** In order, and no two touch. */
  private ranges: TextRange[];
  private readonly folds: Fold[] = [];

  constructor(theory: Theory, rules: TagRules) {
    const { spans } = theory;
    const { tags, annotations } = taggingOf(theory, rules.defaults);
    const found = [...annotations];
    let { hidden } = rules;
    const skips = new Skips(rules);
    this.ranges = merged(comments(theory.tokens));
    for (const [span, tag] of tags.entries()) {
      const range = { start: spans.start(span), end: spans.end(span) };
      const treatment = tag === undefined ? undefined : hidden.get(tag);
      if (treatment || skips.isOpen) found.push(range);
      if (this.has(range.start)) continue;
      if (treatment === 'fold' && !skips.isOpen && tags[span - 1] !== tag)
        this.folds.push({ offset: range.start, tag: tag! });
      if (treatment || roleOfSpan(spans, span) !== Role.Document) continue;
      const latex = steeringLatex(theory.command(span));
      skips.read(latex);
      for (const directive of new DirectiveReader().read(latex)) hidden = applied(hidden, directive);
    }
    this.ranges = merged([...this.ranges, ...found]);
  }

  foldsWithin({ start, end }: TextRange): Fold[] {
    const { folds } = this;
    const from = (limit: number): number => firstIndex(folds.length, (at) => folds[at].offset >= limit);
    return folds.slice(from(start), from(end));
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

const SKIP_DELIMITERS =
  /\\(?:(?:newif|let)\s*\\if[A-Za-z]*(?:\s*=?\s*\\[A-Za-z]+(?<=true|false))?|(begin|end)\s*\{([^{}]*)\}|(if[A-Za-z]*|else|fi)\b|[^A-Za-z])|[{}]/g;

const MAY_STEER = /\\(isa(keep|drop|fold)tag|if|else|fi\b|begin|end)/;

/** The LaTeX of a command's prose, if it may bear on later commands. Verbatim text and antiquotations do not. */
const steeringLatex = lastingPerCommand((command): string => {
  const { text, symbols } = command.tokens;
  const [place] = MAY_STEER.test(text) ? prosePlacesOf(command) : [];
  const nodes = place ? parseProse(text, place.source, symbols) : [];
  const latex = nodes
    .map(({ kind, start, end }) => (kind === 'latex' ? text.slice(start, end) : ' '))
    .join('');
  return withoutComments(
    latex.replace(/\\verb(\W).*?\1|\\begin\{(verbatim|lstlisting)\}[^]*?(\\end\{\2\}|$)/g, ''),
  );
});

/** Follows a conditional or a `\begin{comment}` that one command opens and a later one closes. */
class Skips {
  private environment?: string;
  /** Undefined for one that we cannot decide. */
  private readonly conditions: (boolean | undefined)[] = [];

  constructor(private readonly rules: TagRules) {}

  get isOpen(): boolean {
    return this.environment !== undefined || this.conditions.includes(false);
  }

  read(latex: string): void {
    const { conditions, rules } = this;
    let depth = 0;
    for (const { 0: found, 1: half, 2: name, 3: command = '', index } of latex.matchAll(SKIP_DELIMITERS)) {
      const rest = latex.slice(index + found.length, index + LOOKAHEAD);
      depth = Math.max(0, depth + (found === '{' ? 1 : found === '}' ? -1 : 0));
      // A group may be the body of a definition.
      if (depth > 0 && !this.isOpen) continue;
      if (this.environment !== undefined) {
        if (half === 'end' && name === this.environment) this.environment = undefined;
      } else if (half === 'begin' && !this.isOpen && rules.skippedEnvironments.has(name))
        this.environment = name;
      else if (command === 'fi') conditions.pop();
      else if (command === 'else' && conditions.at(-1) !== undefined) conditions.push(!conditions.pop());
      else if (isConditional(command, rest)) conditions.push(valueOf(rules.flags, command, rest));
    }
  }
}

function merged(all: TextRange[]): TextRange[] {
  const ranges: TextRange[] = [];
  for (const range of all.sort((a, b) => a.start - b.start)) {
    const last = ranges.at(-1);
    if (!last || last.end < range.start) ranges.push(range);
    else if (last.end < range.end) ranges[ranges.length - 1] = { start: last.start, end: range.end };
  }
  return ranges;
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
