// One pass over the LaTeX of a command's prose, for the checks. It expands nothing and builds no tree.
import { type AntiquotationNode, citationOf, parseProse, type ProseNode } from '../../document/prose';
import { type ProsePlace, prosePlacesOf } from '../../document/prose-places';
import type { VerbatimNames } from '../../document/session-files';
import { verbatimAfter } from '../../document/verbatim';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import type { Named } from '../../outer/header';
import { builtinSymbols } from '../../symbols/builtin';
import type { TextRange } from '../../text/ranges';

/** A brace, `$`, `$$`, `\[` or `\(` or its partner, a `\begin{…}` or `\end{…}`, or a blank line. */
export interface Delimiter extends TextRange {
  readonly text: string;
}

export interface CitedKey extends Named {
  /** Then Isabelle itself looks the key up. */
  readonly inAntiquotation: boolean;
}

export interface ScannedProse {
  readonly place: ProsePlace;
  readonly delimiters: readonly Delimiter[];
  readonly commands: ReadonlySet<string>;
}

/** Offsets count from the start of the command. */
export interface LatexScan {
  readonly prose: readonly ScannedProse[];
  readonly keys: readonly CitedKey[];
  /** Those that are not in Isabelle's table, and would be written as `\isasym…`. */
  readonly symbols: readonly Named[];
}

const NOTHING: LatexScan = { prose: [], keys: [], symbols: [] };
const SYMBOL = /\\<([A-Za-z][\w']*)>/g;
/** A column type such as `>{$}` is skipped: it opens what another one closes. */
const SIGNIFICANT =
  /\\<\^?[\w']+>|\\(?:begin|end)\s*\{[^{}\\]*\}|\\([A-Za-z]+|[^])|%.*|[<>]\{[^{}]*\}|[{}]|\$\$?|\n[ \t\r]*(?=\n)/g;
/** A `$` in a file's name starts no formula. */
const TAKES_FILE = /^(input|include|includegraphics|verbatiminput|VerbatimInput|lstinputlisting)$/;
const FILE_ARGUMENTS = /\s*(?:\[[^\]]{0,500}\])?\{(?:[^{}\n]|\{\w*\})*\}/y;
const CITE = /^(no)?cite([tp]|alp|author|year)?$/;
const CITE_ARGUMENTS = /\*?\s*(?:\[[^\]]{0,500}\]\s*){0,2}\{([^{}\\%#\0]*)\}/y;
/** These print their argument as formal text, whatever notation is in force. */
const PRINTS_ARGUMENT = new Set(['text', 'cartouche', 'theory_text']);

const scans = new WeakMap<Command, { verbatim: VerbatimNames; scan: LatexScan }>();

export function scanLatex(command: Command, verbatim: VerbatimNames): LatexScan {
  let known = scans.get(command);
  if (known?.verbatim !== verbatim)
    scans.set(command, (known = { verbatim, scan: new Scanner(command, verbatim).scan() }));
  return known.scan;
}

class Scanner {
  private readonly keys: CitedKey[] = [];
  private readonly symbols: Named[] = [];

  constructor(
    private readonly command: Command,
    private readonly verbatim: VerbatimNames,
  ) {}

  scan(): LatexScan {
    const { command, keys, symbols } = this;
    // What a theory's own document command makes of its text is up to its ML.
    if (command.keyword?.kind.startsWith('document_') && !parseCommand(command).known) return NOTHING;
    let done = 0;
    const prose = prosePlacesOf(command).flatMap((place) => {
      if (place.kind === 'cancel') return [];
      this.findSymbols(command.text.slice(done, place.start), done);
      done = place.end;
      return this.prose(place);
    });
    this.findSymbols(command.text.slice(done), done);
    return prose.length + symbols.length === 0 ? NOTHING : { prose, keys, symbols };
  }

  private findSymbols(text: string, base: number): void {
    for (const { 0: symbol, 1: name, index } of text.matchAll(SYMBOL))
      // The command `\<proof>` has a macro, though it has no glyph.
      if (!builtinSymbols.get(symbol) && name !== 'proof')
        this.symbols.push({ name, start: base + index, end: base + index + symbol.length });
  }

  private prose(place: ProsePlace): ScannedProse {
    const { text, symbols } = this.command.tokens;
    const { source } = place;
    const masked = this.masked(
      place.kind === 'latex' ? [{ ...source, kind: 'latex' }] : parseProse(text, source, symbols),
    );
    // The same length, with each escaped backslash as one.
    const latex = source.isString ? masked.replaceAll('\\\\', '\0\\') : masked;
    const delimiters: Delimiter[] = [];
    const commands = new Set<string>();
    const pattern = new RegExp(SIGNIFICANT);
    for (let match; (match = pattern.exec(latex));) {
      const { 0: found, 1: name, index } = match;
      const start = source.start + index;
      const isBegin = name === undefined && found.startsWith('\\begin');
      const verbatim =
        isBegin || name
          ? verbatimAfter(latex, name ?? 'begin', index + 1 + (name ?? 'begin').length, this.verbatim)
          : undefined;
      if (verbatim) pattern.lastIndex = verbatim.next;
      else if (found.startsWith('\\<')) {
        if (place.kind !== 'latex') this.findSymbols(found, start);
      } else if (name !== undefined && !/^[[\]()]$/.test(name)) {
        commands.add(name);
        FILE_ARGUMENTS.lastIndex = pattern.lastIndex;
        if (TAKES_FILE.test(name) && FILE_ARGUMENTS.test(latex)) pattern.lastIndex = FILE_ARGUMENTS.lastIndex;
        if (CITE.test(name)) this.findKeys(latex, pattern.lastIndex, source.start);
      } else if (!/^[%<>]/.test(found))
        delimiters.push({ text: found.replace(/\s+/, ''), start, end: start + found.length });
    }
    return { place, delimiters, commands };
  }

  /** The text of the nodes, with what is not LaTeX blanked out. */
  private masked(nodes: readonly ProseNode[]): string {
    return nodes
      .map((node) =>
        node.kind === 'latex' ? this.command.text.slice(node.start, node.end) : this.antiquotation(node),
      )
      .join('');
  }

  private antiquotation(node: AntiquotationNode): string {
    const { text } = this.command;
    const blank = (start: number, end: number): string => '\0'.repeat(end - start);
    for (const { start, end } of citationOf(text, node)?.keys ?? [])
      this.addKeys(text.slice(start, end), start, true);
    const [argument] = node.arguments;
    if (!argument) return blank(node.start, node.end);
    const source = text.slice(argument.start, argument.end);
    const inside = node.children
      ? this.masked(node.children)
      : node.name === 'latex'
        ? source
        : source.replace(/(\\<[\w']+>)|[^]/g, (_, symbol?: string) =>
            symbol && PRINTS_ARGUMENT.has(node.name) ? symbol : '\0'.repeat(symbol?.length ?? 1),
          );
    return blank(node.start, argument.start) + inside + blank(argument.end, node.end);
  }

  private findKeys(latex: string, offset: number, base: number): void {
    CITE_ARGUMENTS.lastIndex = offset;
    const list = CITE_ARGUMENTS.exec(latex)?.[1];
    if (list) this.addKeys(list, base + CITE_ARGUMENTS.lastIndex - 1 - list.length, false);
  }

  private addKeys(list: string, start: number, inAntiquotation: boolean): void {
    for (const { 0: name, index } of list.matchAll(/[^\s,]+/g))
      this.keys.push({ name, start: start + index, end: start + index + name.length, inAntiquotation });
  }
}
