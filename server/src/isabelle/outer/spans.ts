import { type Change, composeChanges } from '../text/change';
import { detach } from '../text/detach';
import { firstIndex, shifted, type TextRange } from '../text/ranges';
import type { SourceText } from '../text/source-text';
import type { SymbolTable } from '../symbols/table';
import { finish, type Steps } from '../text/steps';
import { Command } from './command';
import type { Keyword, Keywords } from './keywords';
import { type Layout, layoutOf, type Slot } from './layout';
import { type Rescan, rescan, spanAt, spliceLayout } from './relayout';
import { SlotPool } from './slot-pool';
import { commandOf } from './stock-commands';
import { retokenize, tokenize } from './tokenizer';
import type { Tokens } from './tokens';

/** The tokens of a whole text: of this version or, with the `change` since then, of an earlier one. */
interface WholeTokens {
  readonly tokens: Tokens;
  readonly change?: Change;
}

/** A stretch of a theory that tokenizes by itself. Offsets and indices in `tokens` count from its start. */
export interface Passage {
  readonly start: number;
  readonly tokens: Tokens;
}

/**
 * The command spans of a theory, addressed by index. Text before the first command is in none. Token indices are
 * those of `tokens`, but nothing here needs them made.
 */
export class Spans {
  readonly keywords: Keywords;
  readonly symbols: SymbolTable;
  private lastPassage?: Passage;

  private constructor(
    readonly source: SourceText,
    private readonly layout: Layout,
    private whole: WholeTokens,
    /** The last large run of commands that went missing. It is handed on to the next version. */
    private lost?: SlotPool,
  ) {
    this.keywords = whole.tokens.keywords;
    this.symbols = whole.tokens.symbols;
  }

  static of(source: SourceText, tokens: Tokens): Spans {
    return new Spans(source, layoutOf(tokens), { tokens });
  }

  /** The spans of `source`, which `change` has made of this text. Only the commands around it are read. */
  edit(source: SourceText, change: Change): Spans {
    const scan = rescan(this.layout, source, change, this);
    const displaced = new SlotPool();
    const slots = this.recycle(scan, source, change, displaced);
    const lost = displaced.isLarge ? displaced : this.lost;
    this.lost = undefined;
    const whole = { tokens: this.whole.tokens, change: composeChanges(this.whole.change, change) };
    return new Spans(source, spliceLayout(this.layout, scan, slots), whole, lost);
  }

  /** The run of spans outside which both versions have the very same commands, though maybe at other offsets. */
  changeSince(earlier: Spans): Change {
    const [before, after] = [earlier.layout.slots, this.layout.slots];
    let [start, oldEnd, newEnd] = [0, before.length, after.length];
    while (start < oldEnd && start < newEnd && before[start] === after[start]) start++;
    while (start < oldEnd && start < newEnd && before[oldEnd - 1] === after[newEnd - 1]) {
      oldEnd--;
      newEnd--;
    }
    return { start, oldEnd, newEnd };
  }

  /** All tokens of the text. The first use after an edit copies them: what runs at every key uses `commandAt`. */
  get tokens(): Tokens {
    if (this.whole.change) finish(this.prepareTokens());
    return this.whole.tokens;
  }

  /** Edits far apart have all the text between them read again. */
  *prepareTokens(): Steps<void> {
    const { tokens, change } = this.whole;
    const fresh = change && (yield* retokenize(tokens, this.source, change));
    if (fresh && this.whole.change) this.whole = { tokens: fresh };
  }

  get count(): number {
    return this.layout.slots.length;
  }

  /** The `begin` tokens. */
  get begins(): readonly number[] {
    return this.layout.begins;
  }

  /** The number of tokens for `count`. */
  firstToken(span: number): number {
    return this.layout.firstTokens[span];
  }

  /** Trailing blanks and `(* *)` comments are left out. */
  lastToken(span: number): number {
    return this.layout.firstTokens[span] + this.layout.slots[span].tokenCount - 1;
  }

  /** -1 for a `private` or `qualified` that no command follows. */
  commandToken(span: number): number {
    const { keywordToken } = this.layout.slots[span];
    return keywordToken < 0 ? -1 : this.layout.firstTokens[span] + keywordToken;
  }

  /** The keyword of a span's command; undefined also outside the list. */
  command(span: number): Keyword | undefined {
    const slot = span >= 0 ? this.layout.slots[span] : undefined;
    return slot && slot.keywordToken >= 0 ? this.keywords.all[this.keywordId(span)] : undefined;
  }

  /** Of a span's command, or of its `private` when no command follows. */
  keywordId(span: number): number {
    return this.layout.keywordIds[span];
  }

  /** The spans whose `keywordId` passes the test, which is asked once for each id. */
  where(test: (keywordId: number) => boolean): number[] {
    const { keywordIds } = this.layout;
    const verdicts = new Int8Array(this.keywords.all.length);
    const found: number[] = [];
    for (let span = 0; span < keywordIds.length; span++) {
      const id = keywordIds[span];
      if (verdicts[id] >= 0 && (verdicts[id] ||= test(id) ? 1 : -1) > 0) found.push(span);
    }
    return found;
  }

  /** The length of the text for `count`. */
  start(span: number): number {
    return this.layout.starts[span];
  }

  end(span: number): number {
    return this.layout.starts[span] + this.layout.slots[span].length;
  }

  /** The last span that starts at or before `offset`, or -1. */
  indexAt(offset: number): number {
    return spanAt(this.layout, offset);
  }

  /** The last span that starts at or before a token, or -1. */
  indexOfToken(token: number): number {
    return firstIndex(this.count, (span) => this.firstToken(span) > token) - 1;
  }

  /** Like `tokens.range`, from the token's own command. */
  rangeOfToken(token: number): TextRange {
    const span = this.indexOfToken(token);
    if (span < 0 || token > this.lastToken(span)) return this.tokens.range(token);
    return shifted(this.commandAt(span).tokens.range(token - this.firstToken(span)), this.start(span));
  }

  commandAt(span: number): Command {
    const slot = this.layout.slots[span];
    if (slot.command) return slot.command;
    const { tokens, change } = this.whole;
    return (slot.command = change
      ? new Command(this.scan(this.start(span), this.end(span)), slot.keywordToken)
      : commandOf(tokens, this.firstToken(span), this.lastToken(span) + 1, slot.keywordToken));
  }

  /** For a caller that reads one command after the other, and keeps nothing of them. */
  borrowCommand(span: number): Command {
    const { command, keywordToken } = this.layout.slots[span];
    const { tokens, change } = this.whole;
    if (command || change) return this.commandAt(span);
    return new Command(tokens.borrow(this.firstToken(span), this.lastToken(span) + 1), keywordToken);
  }

  /** The command that holds the range, else all that meet it, each with the blanks and comments after it. */
  passage({ start, end }: TextRange): Passage {
    const [first, next] = [this.indexAt(start), this.indexAt(Math.max(start, end - 1)) + 1];
    if (first >= 0 && start < this.end(first) && end <= this.end(first))
      return { start: this.start(first), tokens: this.commandAt(first).tokens };
    const [from, to] = [first < 0 ? 0 : this.start(first), this.start(next)];
    if (from === 0 && to === this.source.length) return { start: 0, tokens: this.tokens };
    if (this.lastPassage?.start !== from || this.lastPassage.tokens.text.length !== to - from) {
      const tokens = this.whole.change
        ? this.scan(from, to)
        : this.whole.tokens.copy(first < 0 ? 0 : this.firstToken(first), this.firstToken(next));
      this.lastPassage = { start: from, tokens };
    }
    return this.lastPassage;
  }

  private scan(start: number, end: number): Tokens {
    return tokenize(detach(this.source.slice(start, end)), this.keywords, this.symbols);
  }

  private textOf(span: number): string {
    return this.source.slice(this.start(span), this.end(span));
  }

  /** The slots of the spans that were read again, with the old one wherever the text is the same. */
  private recycle(scan: Rescan, source: SourceText, change: Change, displaced: SlotPool): Slot[] {
    const { start, first, resumed, layout, count } = scan;
    const slots = layout.slots.slice(0, count);
    const kept = new Set<number>();
    // Commands that the change has not reached come first, so that none is taken for another of the same text.
    for (let old = resumed - 1; old >= first; old--) {
      const slot = this.layout.slots[old];
      const shift = this.start(old) >= change.oldEnd ? change.newEnd - change.oldEnd : 0;
      const offset = this.start(old) + shift - start;
      const span = spanAt(layout, offset);
      const untouched = this.end(old) <= change.start || this.start(old) >= change.oldEnd;
      if (untouched && layout.starts[span] === offset && slots[span]?.length === slot.length) {
        slots[span] = slot;
        kept.add(span);
      } else displaced.add(this.textOf(old), slot);
    }
    return slots.map((slot, span) => {
      if (kept.has(span)) return slot;
      const text = source.slice(start + layout.starts[span], start + layout.starts[span] + slot.length);
      return displaced.take(text) ?? this.lost?.take(text) ?? slot;
    });
  }
}
