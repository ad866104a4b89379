// Typesets the blocks of a session's theories, and its `root.tex`.
import { symbolMacro } from '../../symbols/latex';
import type { SymbolTable } from '../../symbols/table';
import { perLatest } from '../../text/memo';
import { GLYPHLESS_SYMBOLS } from '../formal-html';
import {
  type Aside,
  type Block,
  type FormalLine,
  normalizedLatex,
  type BlockPart,
  type Prose,
} from '../manuscript';
import { ALL_THEORIES, Edition } from '../edition';
import { type DocumentFiles, verbatimNames } from '../session-files';
import { Bibliography } from './bibliography';
import { BODY_MARK, END_MARK } from './environment-bodies';
import { asBlocks, asInline, type Flow } from './flow';
import type { Macros } from './macros';
import { typeset } from './typeset';
import type { Sources } from './typesetter';
import { type FrontMatter, type Slot, SLOT_MARKS, theoryMark } from './typesetting';

/** HTML whose numbers, references and citations are still open. */
export interface Sheet {
  readonly html: string;
  readonly slots: readonly Slot[];
  /** The slots in text that Isabelle leaves out: they take no number. */
  readonly omittedSlots?: ReadonlySet<number>;
}

export interface CitedWork {
  readonly html: string;
  readonly authors?: string;
}

interface BlockSheet extends Sheet {
  readonly before: Macros;
  readonly after: Macros;
}

export class SessionTypesetter {
  readonly frontMatter: FrontMatter;
  /** What the root file has before, between and after the theories. They and the front matter share their slots. */
  readonly opening: Sheet;
  /** The theories that it reads, in its order, each with the text that leads up to it. */
  readonly leadIns = new Map<string, Sheet>();
  readonly closing: Sheet;
  readonly bibliography: Bibliography;
  private readonly sources: Sources;
  private readonly macros: Macros;
  private lastMacros?: Macros;
  private readonly sheetOf = perLatest<Block, BlockSheet>();
  private readonly references = new Map<string, CitedWork | undefined>();
  private readonly symbols = new Map<string, string | undefined>();

  /** `theories` are the names of the session's, in the order of its ROOT file. */
  constructor(
    files: DocumentFiles,
    symbols: SymbolTable,
    hiddenText: boolean,
    theories: readonly string[] = [],
  ) {
    const verbatim = verbatimNames(files, new Edition(files).skippedEnvironments);
    this.sources = { files, symbols, theories, verbatim, hiddenText };
    this.bibliography = new Bibliography(files);
    const slots: Slot[] = [];
    const root = typeset(
      { latex: normalizedLatex(files.texts[files.root] ?? ''), inserts: [] },
      new Map(),
      this.sources,
      slots,
    );
    this.macros = root.macros;
    this.frontMatter = root.frontMatter;
    const marks = root.flow.map((piece) => (typeof piece === 'string' ? '' : piece.block));
    const start = Math.max(0, marks.indexOf(BODY_MARK));
    const end = marks.includes(END_MARK, start) ? marks.indexOf(END_MARK, start) : marks.length;
    const sheet = (from: number, to: number): Sheet => ({ html: asBlocks(root.flow.slice(from, to)), slots });
    const read = new Map([
      [theoryMark(ALL_THEORIES), theories],
      ...theories.map((name) => [theoryMark(name), [name]] as const),
    ]);
    let done: number | undefined;
    this.opening = sheet(start, end);
    for (let at = start; at < end; at++) {
      // A mark may lie within a style or an environment.
      const names = (marks[at].match(/<!--theory .*?-->/g) ?? []).flatMap((mark) => read.get(mark) ?? []);
      for (const name of names.filter((each) => !this.leadIns.has(each))) {
        if (done === undefined) this.opening = sheet(start, (done = at));
        this.leadIns.set(name, sheet(done, at));
        done = at;
      }
    }
    this.closing = sheet(done ?? end, end);
  }

  /**
   * A block is typeset again only if it is new, or the macros before it have changed. A theory that `follows` the last
   * one in the document has its macros.
   */
  theory(blocks: readonly Block[], follows = false): Sheet[] {
    let macros = (follows && this.lastMacros) || this.macros;
    const sheets = blocks.map((block) => {
      const sheet = this.sheetOf(block, [macros], () => this.block(block, macros));
      macros = sheet.after;
      return sheet;
    });
    this.lastMacros = macros;
    return sheets;
  }

  reference(key: string): CitedWork | undefined {
    if (!this.references.has(key)) {
      const entry = this.bibliography.entry(key);
      const html = entry
        ? this.snippet(entry.latex)
        : this.frontMatter.references.get(key)?.replace(SLOT_MARKS, '');
      this.references.set(
        key,
        html === undefined ? undefined : { html, authors: entry?.authors && this.snippet(entry.authors) },
      );
    }
    return this.references.get(key);
  }

  /** A theory may hold a `thebibliography` too. */
  private addReferences({ references }: FrontMatter): void {
    for (const [key, html] of references) {
      this.frontMatter.references.set(key, html);
      this.references.delete(key);
    }
  }

  private snippet(latex: string): string {
    const { flow } = typeset({ latex: normalizedLatex(latex), inserts: [] }, this.macros, this.sources, []);
    return asInline(flow).replace(SLOT_MARKS, '');
  }

  /** What the session's macro makes of a symbol that has no glyph, if we understand it. */
  private symbol(name: string): string | undefined {
    if (!this.symbols.has(name)) {
      const html = this.macros.has(symbolMacro(name)) ? this.snippet(`\\${symbolMacro(name)}`) : '';
      this.symbols.set(name, html.trim() && !html.includes('class="source"') ? html : undefined);
    }
    return this.symbols.get(name);
  }

  private block({ parts, proof }: Block, before: Macros): BlockSheet {
    const slots: Slot[] = [];
    const omittedSlots = new Set<number>();
    let macros = before;
    const flowOf = (prose: Prose & { omitted: boolean }): Flow => {
      const first = slots.length;
      const result = typeset(prose, macros, this.sources, slots);
      if (prose.omitted) for (let slot = first; slot < slots.length; slot++) omittedSlots.add(slot);
      else {
        macros = result.macros;
        this.addReferences(result.frontMatter);
      }
      return result.flow;
    };
    const html = parts.map((part) =>
      part.kind === 'line'
        ? lineHtml(part, (aside) => asInline(flowOf(aside)))
        : `<div class="${classes('prose', part)}" data-line="${part.line}" data-last-line="${part.lastLine}">${asBlocks(flowOf(part))}</div>`,
    );
    const whole = folded(parts, html, proof).replace(
      GLYPHLESS_SYMBOLS,
      (escape, name: string) => this.symbol(name) ?? escape,
    );
    return { html: whole, slots, omittedSlots, before, after: macros };
  }
}

const classes = (name: string, { omitted }: { omitted: boolean }): string =>
  omitted ? `${name} omitted` : name;

function lineHtml(line: FormalLine, asideHtml: (aside: Aside) => string): string {
  const content = line.content.map((piece) =>
    typeof piece === 'string'
      ? piece
      : `<span class="${classes(`aside aside-${piece.kind}`, piece)}">${asideHtml(piece).trim()}</span>`,
  );
  const indent = line.indent > 0 ? ` data-indent="${line.indent}"` : '';
  const kind = classes(content.length > 0 ? 'line' : 'blank', line);
  return `<div class="${kind}" data-line="${line.line}"${indent}>${' '.repeat(line.indent)}${content.join('')}</div>`;
}

/** A proof's first line stays in sight, and folds the others. */
function folded(parts: readonly BlockPart[], html: readonly string[], proof: Block['proof']): string {
  const isShown = (part: BlockPart): boolean =>
    !part.omitted && (part.kind !== 'line' || part.content.length > 0);
  const first = proof
    ? parts.findIndex((part, index) => index >= proof.start && part.kind === 'line' && isShown(part))
    : -1;
  if (!proof || first < 0 || !parts.slice(first + 1, proof.end).some(isShown)) return html.join('');
  const rest = html.slice(first + 1, proof.end).join('');
  const details = `<details class="proof" open><summary>${html[first]}</summary>${rest}</details>`;
  return html.slice(0, first).join('') + details + html.slice(proof.end).join('');
}
