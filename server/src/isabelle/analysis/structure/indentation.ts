// The rules of Isabelle/jEdit, applied in one forward pass.
import { Char } from '../../text/chars';
import type { Replacement, TextRange } from '../../text/ranges';
import type { SourceText } from '../../text/source-text';
import type { Passage } from '../../outer/spans';
import type { Theory } from '../../outer/theory';
import { TokenKind } from '../../outer/tokens';
import { isProofRole, isTheoryRole, Role, roleOfSpan, rolesOf } from '../../outer/roles';

export interface IndentOptions {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
}

/** Changes to the margins of the lines `first` to `last`. A blank `caretLine` is indented for what may come. */
export function indentLines(
  theory: Theory,
  first: number,
  last: number,
  options: IndentOptions,
  caretLine = -1,
): Replacement[] {
  const { source } = theory;
  const unit = unitOf(options);
  const anchor = anchorLine(theory, first);
  const passage = theory.passageAt(source.lineStart(anchor) - 1, source.lineStart(last + 1));
  const indenter = new Indenter(source, passage, unit);
  const edits: Replacement[] = [];
  for (let line = anchor; line <= Math.min(last, source.lineCount - 1); line++) {
    const margin = source.margin(line);
    const actual = theory.source.slice(margin.start, margin.end);
    const wanted = line < first ? undefined : indenter.wanted(line, line === caretLine);
    const width =
      wanted === undefined ? widthOf(source, margin, unit) : Math.min(Math.max(0, wanted), MAX_WIDTH);
    const text = wanted === undefined ? actual : marginText(width, options);
    if (text !== actual) edits.push({ start: margin.start, end: margin.end, text });
    indenter.pass(line, width);
  }
  return edits;
}

/** Keeps the edits linear in the text, however deep it nests. */
export const MAX_WIDTH = 160;

export function unitOf({ tabSize }: IndentOptions): number {
  return Math.min(Math.max(1, Math.floor(tabSize) || 2), 16);
}

export function widthOf(text: string | SourceText, { start, end }: TextRange, tabSize: number): number {
  let width = 0;
  for (let offset = start; offset < end; offset++)
    width += text.charCodeAt(offset) === Char.Tab ? tabSize - (width % tabSize) : 1;
  return width;
}

export function marginText(width: number, options: IndentOptions): string {
  const unit = unitOf(options);
  const tabs = options.insertSpaces ? 0 : Math.floor(width / unit);
  return '\t'.repeat(tabs) + ' '.repeat(width - tabs * unit);
}

/** Nothing before a line that starts with a command, other than a script's, bears on later lines. */
function anchorLine(theory: Theory, line: number): number {
  const { spans, source } = theory;
  for (let span = spans.indexAt(source.lineStart(line) - 1); span >= 0; span--) {
    const { tokens, keywordToken } = theory.command(span);
    const start = spans.start(span) + tokens.start(keywordToken);
    if (start < source.lineStart(line) && roleOfSpan(spans, span) !== Role.Script && source.startsLine(start))
      return source.lineAt(start);
  }
  return 0;
}

function delta(role: Role): number {
  if (role === Role.TheoryGoal || role === Role.Goal || role === Role.ScriptGoal || role === Role.OpenBrace)
    return 1;
  return role === Role.Finish || role === Role.Qed || role === Role.CloseBrace ? -1 : 0;
}

function encloses(role: Role): number {
  return Number(role === Role.Proof || role === Role.Next || role === Role.Qed || role === Role.CloseBrace);
}

/** A line that starts outside quoted text and is more than a comment. */
interface PreviousLine {
  width: number;
  blank: boolean;
  startsWithClause: boolean;
  /** Of its last command or `begin`. */
  role?: Role;
  /** Opened after that command. */
  brackets: number;
}

class Indenter {
  /** The width at which the next command stands, enclosers aside. */
  private structure = 0;
  private previous: PreviousLine = { width: 0, blank: true, startsWithClause: false, brackets: 0 };
  /** The command that is being continued, if one is. */
  private current?: Role;
  private hasClause = false;
  private openBrackets = 0;
  private scriptWidth = 0;
  private readonly roles: Uint8Array;

  constructor(
    private readonly source: SourceText,
    private readonly passage: Passage,
    private readonly unit: number,
  ) {
    this.roles = rolesOf(passage.tokens.keywords);
  }

  /** Undefined for a line that is left alone. */
  wanted(line: number, atCaret: boolean): number | undefined {
    const { tokens } = this.passage;
    const { structure, unit } = this;
    const head = this.head(line);
    if (head === 'quoted') return undefined;
    if (head === 'blank') return atCaret ? this.expected() : 0;
    const kind = tokens.kind(head);
    if (kind === TokenKind.InformalComment || kind === TokenKind.FormalComment) return undefined;
    const keyword = tokens.keyword(head);
    if (keyword?.name === 'begin' || keyword?.kind === 'before_command') return 0;
    // The depth of a script shows its subgoals, which only the prover can count.
    if (kind !== TokenKind.Command)
      return this.current === Role.Script ? undefined : this.continued(keyword?.kind === 'quasi_command');
    const role = this.roles[tokens.keywordIds[head]];
    if (role === Role.Script) return undefined;
    if (isTheoryRole(role)) return 0;
    if (encloses(role)) return structure - unit;
    return isProofRole(role) ? Math.max(structure, unit) : structure;
  }

  /** Takes in a line, given the width that it ends up with. */
  pass(line: number, width: number): void {
    const { tokens } = this.passage;
    const head = this.head(line);
    const startsWithClause = typeof head === 'number' && tokens.keyword(head)?.kind === 'quasi_command';
    const passed: PreviousLine = { width, blank: head === 'blank', startsWithClause, brackets: 0 };
    let proper = head === 'blank';
    const start = this.source.lineStart(line) - this.passage.start;
    const end = this.source.lineStart(line + 1) - this.passage.start;
    for (
      let token = Math.max(0, tokens.indexAt(start));
      token < tokens.count && tokens.start(token) < end;
      token++
    ) {
      if (tokens.start(token) < start || tokens.isIgnored(token)) continue;
      proper = true;
      this.passToken(token, token === head, passed);
    }
    if (proper && head !== 'quoted') this.previous = passed;
  }

  private passToken(token: number, isHead: boolean, line: PreviousLine): void {
    const { tokens } = this.passage;
    const keyword = tokens.keyword(token);
    if (!keyword) return;
    const begins = keyword.name === 'begin';
    if (begins || tokens.kind(token) === TokenKind.Command) {
      const role = begins ? Role.Diagnostic : this.roles[tokens.keywordIds[token]];
      if (isHead && role === Role.Script) this.scriptWidth = line.width;
      else if (isHead) this.structure = line.width + encloses(role) * this.unit;
      this.structure += delta(role) * this.unit;
      // jEdit looks further back here, and may find the proof before a `private lemma`.
      if (!isHead && isTheoryRole(role)) this.structure = line.width + delta(role) * this.unit;
      if (!isHead && role === Role.Script) this.scriptWidth = Math.max(this.structure, this.unit);
      this.current = line.role = role;
      this.hasClause = false;
      this.openBrackets = line.brackets = 0;
      return;
    }
    const opened = Number(/^[([]$/.test(keyword.name)) - Number(/^[)\]]$/.test(keyword.name));
    line.brackets += opened;
    this.openBrackets += opened;
    this.hasClause ||= keyword.kind === 'quasi_command';
  }

  /** For a line that goes on with the command before it. */
  private continued(isClause: boolean): number {
    const { width, role, brackets, startsWithClause } = this.previous;
    if (role !== undefined) return this.structure + (brackets + 1 - delta(role) - encloses(role)) * this.unit;
    const extra = this.hasClause ? Number(startsWithClause) - Number(isClause) : 0;
    return width + (brackets + extra) * this.unit;
  }

  /** For an empty line: declarations and open brackets are continued; otherwise a command comes next. */
  private expected(): number {
    const { current, previous } = this;
    if (current === Role.Script)
      return this.openBrackets > 0 ? previous.width + previous.brackets * this.unit : this.scriptWidth;
    if (current === Role.Oops) return 0;
    const declares = current === Role.Theory || current === Role.TheoryBegin;
    return !previous.blank && (declares || this.openBrackets > 0)
      ? this.continued(previous.startsWithClause)
      : this.structure;
  }

  /** A line's first token. */
  private head(line: number): number | 'blank' | 'quoted' {
    const { tokens, start: base } = this.passage;
    const { start, end } = this.source.margin(line);
    const before = tokens.indexAt(start - 1 - base);
    if (start > 0 && tokens.kind(before) !== TokenKind.Space) return 'quoted';
    if (end === this.source.lineEnd(line)) return 'blank';
    const head = tokens.indexAt(end - base);
    // A form feed or a byte-order mark is no margin.
    return tokens.kind(head) === TokenKind.Space && end < this.source.length ? 'quoted' : head;
  }
}
