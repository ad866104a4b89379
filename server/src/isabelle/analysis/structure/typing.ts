import type { Replacement } from '../../text/ranges';
import type { Theory } from '../../outer/theory';
import { type IndentOptions, indentLines } from './indentation';

/** These move as soon as they are typed, since often nothing follows them. Other keywords wait for a blank. */
const EAGER = new Set(['qed', 'next', 'end', 'begin', 'proof', '}']);

/** The characters at which `TypingIndenter` wants to be asked: any that starts or continues a word. */
export const INDENT_TRIGGERS = [..."\n }_'.\\0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** Indents one document while it is typed. */
export class TypingIndenter {
  /** The line that an eager keyword moved, and where it was: `end` may grow into `endo`. */
  private moved?: { line: number; word: string; margin: string };
  /** By line, the margins that we asked to change. An editor drops the change when another key comes first. */
  private readonly pending = new Map<number, string>();
  private lastLine = -1;

  get waiting(): boolean {
    return this.pending.size > 0;
  }

  /** While `waiting`, call this after each change, so that a margin that the user puts back stays. */
  observe(theory: Theory): void {
    for (const [line, margin] of this.pending)
      if (marginOf(theory, line) !== margin) this.pending.delete(line);
  }

  /** The edits for the character that was typed just before `caret`. */
  typed(theory: Theory, caret: number, character: string, options: IndentOptions): Replacement[] {
    const { source } = theory;
    const line = source.lineAt(caret);
    const newLine = character === '\n';
    if (line !== this.lastLine + Number(newLine)) this.pending.clear();
    this.lastLine = line;
    this.observe(theory);

    const restored = newLine ? undefined : this.restore(theory, line);
    if (restored) return [restored];
    const due = newLine ? this.afterEnter(theory, line) : this.withinLine(theory, line, caret);
    const first = Math.min(due, ...this.pending.keys());
    if (first > line) return [];
    const edits = indentLines(theory, first, line, options, line);
    this.pending.clear();
    for (const { start, end } of edits)
      this.pending.set(source.lineAt(start), theory.source.slice(start, end));
    return edits;
  }

  /** The first line to indent: the one just left too, if a keyword starts it or it is blank. */
  private afterEnter(theory: Theory, line: number): number {
    this.moved = undefined;
    if (line === 0) return line;
    const { source } = theory;
    const head = source.margin(line - 1).end;
    return head === source.lineEnd(line - 1) || clauseAt(theory, head) ? line - 1 : line;
  }

  private withinLine(theory: Theory, line: number, caret: number): number {
    const { source } = theory;
    const head = source.margin(line).end;
    const word = clauseAt(theory, head);
    if (word === undefined) return Infinity;
    const end = head + word.length;
    if (caret === end + 1 && source.slice(end, caret) === ' ') return line;
    if (caret !== end || !EAGER.has(word)) return Infinity;
    this.moved = { line, word, margin: marginOf(theory, line) };
    return line;
  }

  private restore(theory: Theory, line: number): Replacement | undefined {
    const { moved } = this;
    const margin = theory.source.margin(line);
    const grew =
      moved?.line === line &&
      theory.source.slice(margin.end, margin.end + moved.word.length) === moved.word &&
      !clauseAt(theory, margin.end);
    // The margin is back, or never left.
    if (grew && marginOf(theory, line) === moved.margin) this.pending.delete(line);
    else if (grew) return { ...margin, text: moved.margin };
    if (grew || moved?.line !== line) this.moved = undefined;
    return undefined;
  }
}

function marginOf(theory: Theory, line: number): string {
  const { start, end } = theory.source.margin(line);
  return theory.source.slice(start, end);
}

/** The command, or the word such as `shows` or `private`, that starts at the offset. */
function clauseAt(theory: Theory, offset: number): string | undefined {
  const { tokens, start } = theory.passageAt(offset);
  const token = tokens.indexAt(offset - start);
  const isClause = tokens.is(token, 'and') || (tokens.keyword(token)?.kind ?? 'minor') !== 'minor';
  return isClause && start + tokens.start(token) === offset ? tokens.source(token) : undefined;
}
