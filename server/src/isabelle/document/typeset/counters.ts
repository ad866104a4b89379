// LaTeX's counters, as they run through a document.
import { HEADINGS } from '../../outer/sections';
import type { FrontMatter } from './typesetting';

/** Stands for the section in which a counter that was just set is used next. */
const ANY = '*';

export class Counters {
  /** By level, with 0 for chapters. */
  private readonly sections: number[] = [];
  /** Each with the number of the section that it counts within, as a new section resets it. */
  private readonly others = new Map<string, { prefix: string; value: number }>();
  private inAppendix = false;

  /** `isWhole` says that the count starts where the document does. */
  constructor(
    private readonly frontMatter: FrontMatter,
    private readonly isWhole: boolean,
  ) {}

  startAppendix(): void {
    this.sections.fill(0);
    this.inAppendix = true;
  }

  /** Empty for a level that is not numbered. */
  nextSection(level: number): string {
    const { sections } = this;
    if (level > (this.frontMatter.numberedDepth ?? 3)) return '';
    const kept = Array.from({ length: level }, (_, above) => sections[above] ?? 0);
    sections.splice(0, Infinity, ...kept, (sections[level] ?? 0) + 1);
    return this.section(level);
  }

  /** `within` names the sectioning command whose number comes first. */
  next(counter: string, within?: string): string {
    if (HEADINGS.includes(counter)) return this.nextSection(HEADINGS.indexOf(counter));
    const byChapter = this.frontMatter.hasChapters && /^(equation|figure|table)$/.test(counter);
    const prefix = this.section(HEADINGS.indexOf(within ?? (byChapter ? 'chapter' : '')));
    const last = this.others.get(counter);
    const value = (last && (last.prefix === prefix || last.prefix === ANY) ? last.value : 0) + 1;
    this.others.set(counter, { prefix, value });
    return prefix ? `${prefix}.${value}` : String(value);
  }

  set(counter: string, value: number, adds: boolean): void {
    const { sections, others } = this;
    const level = HEADINGS.indexOf(counter);
    if (level >= 0) sections[level] = value + (adds ? (sections[level] ?? 0) : 0);
    else others.set(counter, { prefix: ANY, value: value + (adds ? (others.get(counter)?.value ?? 0) : 0) });
  }

  /**
   * Levels above the first one in use are left out, so that a theory of subsections does not count "0.0.1". But before
   * the first chapter of a book, "0.1" keeps a section apart from that chapter.
   */
  private section(level: number): string {
    const numbers = Array.from({ length: level + 1 }, (_, at) => this.sections[at] ?? 0);
    const used = level > 0 && this.isWhole && this.frontMatter.hasChapters ? 0 : numbers.findIndex(Boolean);
    if (used < 0) return level > 0 ? '0' : '';
    const [first, ...rest] = numbers.slice(used);
    return [
      this.inAppendix && first > 0 && first <= 26 ? String.fromCharCode(64 + first) : first,
      ...rest,
    ].join('.');
  }
}
