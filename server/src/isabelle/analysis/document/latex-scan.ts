// One pass over the LaTeX of a command's prose, for the checks. It expands nothing and builds no tree.
import { type AntiquotationNode, citationOf, parseProse, type ProseNode } from '../../document/prose';
import { type ProsePlace, prosePlacesOf } from '../../document/prose-places';
import { CITATION_COMMANDS, REFERENCE_COMMANDS } from '../../document/references';
import type { VerbatimNames } from '../../document/session-files';
import { verbatimAfter } from '../../document/verbatim';
import { type Command, lastingPerCommand } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import type { Named } from '../../outer/header';
import { HEADINGS } from '../../outer/sections';
import { builtinSymbols } from '../../symbols/builtin';
import type { TextRange } from '../../text/ranges';

/**
 * A brace, `$`, `$$`, `\[` or `\(` or its partner, a `\begin{…}` or `\end{…}`, a blank line, or one of `_ ^ & #`.
 */
export interface Delimiter extends TextRange {
  readonly text: string;
  /** Set for a `{` or `\begin` whose content is sure to be read as ordinary text, if what is around it is. */
  readonly opensText?: boolean;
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
  /** The labels that are referred to. */
  readonly references: readonly Named[];
  /** Those that are not in Isabelle's table, and would be written as `\isasym…`. */
  readonly symbols: readonly Named[];
}

const NOTHING: LatexScan = { prose: [], keys: [], references: [], symbols: [] };
/** These mean something else than themselves, and stop LaTeX in ordinary text. */
export const SPECIAL = /^[_^&#]$/;
const SYMBOL = /\\<([A-Za-z][\w']*)>/g;
/** A column type such as `>{$}` is skipped: it opens what another one closes. */
const SIGNIFICANT =
  /\\<\^?[\w']+>|\\(?:begin|end)\s*\{[^{}\\]*\}|\\([A-Za-z]+|[^])|%.*|[<>]\{[^{}]*\}|\^\^|[{}_^&#]|\$\$?|\n[ \t\r]*(?=\n)/g;
/** A `$` in a file's name starts no formula. */
const TAKES_FILE = /^(input|include|includegraphics|verbatiminput|VerbatimInput|lstinputlisting)$/;
const FILE_ARGUMENTS = /\s*(?:\[[^\]]{0,500}\])?\{(?:[^{}\n]|\{\w*\})*\}/y;
const HYPERREF_KEY = /\[([^\]{}\\%#\0]{1,500})\]/y;
const OPTION = /\*?\s*\[[^\]{}$]{0,500}\]/y;
const TAKES_TEXT = new RegExp(
  String.raw`\\(?:emph|text(?:it|bf|tt|sf|sc|sl|rm)|underline|mbox|footnote|caption|${HEADINGS.join('|')})\*?\s*$`,
);
const FONT_DECLARATION = /^\{\s*\\(em|it|bf|tt|sf|sc|sl|rm)\b/;
const TEXT_ENVIRONMENT =
  /\{(itemize|enumerate|description|quote|quotation|center|flushleft|flushright|abstract|figure|table|minipage)\*?\}/;
const KEY_ARGUMENTS = /\*?\s*(?:\[[^\]]{0,500}\]\s*){0,2}\{([^{}\\%#\0]*)\}/y;
/** These print their argument as formal text, whatever notation is in force. */
const PRINTS_ARGUMENT = new Set(['text', 'cartouche', 'theory_text']);

const latest = lastingPerCommand((): { verbatim?: VerbatimNames; scan: LatexScan } => ({
  verbatim: undefined,
  scan: NOTHING,
}));

export function scanLatex(command: Command, verbatim: VerbatimNames): LatexScan {
  const known = latest(command);
  if (known.verbatim !== verbatim)
    [known.verbatim, known.scan] = [verbatim, new Scanner(command, verbatim).scan()];
  return known.scan;
}

class Scanner {
  private readonly keys: CitedKey[] = [];
  private readonly references: Named[] = [];
  private readonly symbols: Named[] = [];

  constructor(
    private readonly command: Command,
    private readonly verbatim: VerbatimNames,
  ) {}

  scan(): LatexScan {
    const { command, keys, references, symbols } = this;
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
    return prose.length + symbols.length === 0 ? NOTHING : { prose, keys, references, symbols };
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
    let optionEnd = 0;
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
        if (CITATION_COMMANDS.has(name))
          for (const key of keysAfter(latex, pattern.lastIndex, source.start, true))
            this.keys.push({ ...key, inAntiquotation: false });
        if (REFERENCE_COMMANDS.has(name))
          this.references.push(...keysAfter(latex, pattern.lastIndex, source.start, /^cref$/i.test(name)));
        HYPERREF_KEY.lastIndex = pattern.lastIndex;
        const key = name === 'hyperref' && HYPERREF_KEY.exec(latex)?.[1];
        if (key) this.references.push(...keysIn(key, source.start + pattern.lastIndex + 1, false));
        // An option may be a key or a setting.
        OPTION.lastIndex = pattern.lastIndex;
        if (name !== 'item' && /^[A-Za-z]/.test(name) && OPTION.test(latex)) optionEnd = OPTION.lastIndex;
      } else if (!/^[%<>]|\^\^/.test(found) && !(SPECIAL.test(found) && index < optionEnd))
        delimiters.push({
          text: found.replace(/\s+/, ''),
          start,
          end: start + found.length,
          opensText: opensText(latex, index, found),
        });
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
      for (const key of keysIn(text.slice(start, end), start, true))
        this.keys.push({ ...key, inAntiquotation: true });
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
}

function opensText(latex: string, at: number, delimiter: string): boolean {
  if (delimiter !== '{') return TEXT_ENVIRONMENT.test(delimiter);
  const before = latex.slice(Math.max(0, at - 30), at);
  // Any other group may be an argument, of any meaning.
  return (
    TAKES_TEXT.test(before) ||
    (!/[A-Za-z*}\]]$/.test(before) && FONT_DECLARATION.test(latex.slice(at, at + 10)))
  );
}

/** `offset` is just after the name of a command that takes keys. */
function keysAfter(latex: string, offset: number, base: number, isList: boolean): Named[] {
  KEY_ARGUMENTS.lastIndex = offset;
  const list = KEY_ARGUMENTS.exec(latex)?.[1];
  return list ? keysIn(list, base + KEY_ARGUMENTS.lastIndex - 1 - list.length, isList) : [];
}

function keysIn(text: string, start: number, isList: boolean): Named[] {
  return Array.from(
    text.matchAll(isList ? /[^\s,]([^,]*[^\s,])?/g : /\S([^]*\S)?/g),
    ({ 0: name, index }) => ({
      name: name.replace(/\s+/g, ' '),
      start: start + index,
      end: start + index + name.length,
    }),
  );
}
