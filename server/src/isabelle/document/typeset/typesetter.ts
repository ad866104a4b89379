// Reads LaTeX and writes HTML. What it does not understand, it shows as source.
import type { SymbolTable } from '../../symbols/table';
import { escapeHtml, sourceHtml } from '../html';
import { INSERT_MARKS, normalizedLatex, type Prose } from '../manuscript';
import { type DocumentFiles, texFileNamed } from '../session-files';
import { withLigatures } from './characters';
import { environment } from './environment-bodies';
import { asBlocks, asInline, block, type Flow, paragraphBreakTo, type Piece } from './flow';
import { TexBudget, NodeStream } from './node-stream';
import { BUILT_IN, DEFINERS, expansion, type Macro, type Macros, parentOf } from './macros';
import { mathHtml } from './maths';
import {
  command,
  type ControlSequence,
  group,
  isCommand,
  LimitExceeded,
  type TexNode,
  parseLatex,
  type ParseOptions,
  printed,
} from './nodes';
import { STRUCTURE_COMMANDS } from './structure-commands';
import { TEXT_COMMANDS } from './text-commands';
import { type FrontMatter, type Slot, slotMark, type Typesetting } from './typesetting';

/** What is the same for all the prose of a session. */
export interface Sources extends ParseOptions {
  readonly files: DocumentFiles;
  readonly theories: readonly string[];
  readonly symbols: SymbolTable;
}

/** In characters and nodes read: a base, and a share for each character of the source. */
const BUDGET = { base: 10_000, perCharacter: 60 };
/** What Isabelle writes around tagged commands; some theories write it by hand. */
const TAG_DELIMITER = /^(end)?isa(tag|delim|fold)[A-Za-z]+$/;
const MAX_DEPTH = 100;
/** After these, spaces count. */
const KEEPS_SPACES = /^[^A-Za-z]|^xspace$/;

export class Typesetter implements Typesetting {
  readonly frontMatter: FrontMatter = { references: new Map() };
  float?: Typesetting['float'];
  labelled?: Slot;
  typewriter = false;
  private readonly budget: TexBudget;
  private readonly included = new Map<string, TexNode[]>();
  private defined?: Map<string, Macro>;
  private depth = 0;

  constructor(
    private readonly prose: Prose,
    private readonly inherited: Macros,
    private readonly sources: Sources,
    private readonly slots: Slot[],
  ) {
    const inserted = prose.inserts.reduce((sum, { html }) => sum + html.length, 0);
    this.budget = new TexBudget(BUDGET.base + BUDGET.perCharacter * prose.latex.length + 4 * inserted);
  }

  get files(): DocumentFiles {
    return this.sources.files;
  }

  get theories(): readonly string[] {
    return this.sources.theories;
  }

  get macros(): Macros {
    return this.defined ?? this.inherited;
  }

  stream(nodes: readonly TexNode[]): NodeStream {
    return new NodeStream(nodes, this.budget);
  }

  nested<T>(step: () => T): T {
    if (++this.depth > MAX_DEPTH) throw new LimitExceeded();
    try {
      return step();
    } finally {
      this.depth--;
    }
  }

  flow(nodes: readonly TexNode[]): Flow {
    return this.nested(() => {
      const input = this.stream(nodes);
      const flow: Piece[] = [];
      for (let node; (node = input.next()) !== undefined;) {
        const result = this.node(node, input);
        if (typeof result === 'string') flow.push(result);
        else for (const piece of result) flow.push(piece);
      }
      return flow;
    });
  }

  inline(nodes: readonly TexNode[]): string {
    return asInline(this.flow(nodes));
  }

  blocks(nodes: readonly TexNode[]): string {
    return asBlocks(this.flow(nodes));
  }

  plain(nodes: readonly TexNode[]): string {
    const input = this.stream(nodes);
    let text = '';
    for (let node; (node = input.next()) !== undefined;) {
      if (typeof node === 'string') text += node;
      else if (node.kind === 'group') input.unread(node.body);
      else if (node.kind === 'comment' || (isCommand(node) && this.expand(node, input))) continue;
      else text += printed([node]).replace(/^\\(?=\W|_)/, '');
    }
    return this.withInsertTexts(text).trim();
  }

  expand({ name }: ControlSequence, input: NodeStream): boolean {
    const definer = DEFINERS.get(name);
    if (definer) {
      for (const [defined, macro] of definer(input, this.macros))
        (this.defined ??= new Map(this.inherited)).set(defined, macro);
      return true;
    }
    const macro =
      STRUCTURE_COMMANDS.has(name) || name === 'begin' || name === 'end' ? undefined : this.macros.get(name);
    if (!macro) return false;
    this.budget.spend(1);
    if (!KEEPS_SPACES.test(name) && !isCommand(macro.body.at(-1), 'xspace')) input.match(/^ +/);
    input.unread(expansion(macro, input));
    return true;
  }

  include(name: string, input: NodeStream): boolean {
    const { texts } = this.files;
    const file = texFileNamed(texts, name);
    if (file === undefined) return false;
    if (!this.included.has(file)) {
      this.budget.grant(BUDGET.perCharacter * texts[file].length);
      this.included.set(file, parseLatex(normalizedLatex(texts[file]), this.sources));
    }
    input.unread(this.included.get(file)!);
    return true;
  }

  slot(slot: Slot): string {
    return slotMark(this.slots.push(slot) - 1);
  }

  number(counter: string, name: string): string {
    const parent = this.macros.get(parentOf(counter));
    return this.slot(
      (this.labelled = { kind: 'number', counter, name, within: parent && printed(parent.body) }),
    );
  }

  tag(name: string, value: string): string {
    return this.slot((this.labelled = { kind: 'tag', name, value }));
  }

  source(nodes: readonly TexNode[], reason: string): string {
    const source = printed(nodes).trim();
    this.budget.spend(source.length);
    return sourceHtml(this.withInsertTexts(source), reason);
  }

  private withInsertTexts(latex: string): string {
    return latex.replace(INSERT_MARKS, (_, index: string) => {
      const text = this.prose.inserts[Number(index)]?.text ?? '';
      this.budget.spend(text.length);
      return text;
    });
  }

  private node(node: TexNode, input: NodeStream): Flow | string {
    if (typeof node === 'string') return this.text(node);
    if (node.kind === 'command') return this.command(node, input);
    if (node.kind === 'group') return this.flow(node.body);
    if (node.kind === 'math') return mathHtml(node.body, node.display, this);
    const html = escapeHtml(this.withInsertTexts(node.text));
    if (node.kind === 'comment') return `<span class="omitted comment">${html} </span>`;
    if (!node.display) return `<code class="verbatim">${html}</code>`;
    return block(`<pre class="verbatim">${html.replace(/^[ \t]*\n/, '').trimEnd()}</pre>`);
  }

  private text(text: string): Flow {
    return text.split(/\uE000(\d+)\uE001|([{}$])/).flatMap((piece, index): Flow => {
      if (!piece) return [];
      if (index % 3 === 2) return [this.source([piece], `This ${piece} has no partner`)];
      if (index % 3 === 0)
        return [escapeHtml(this.typewriter ? piece : withLigatures(piece)).replaceAll('~', '\u00A0')];
      const { html = '', display } = this.prose.inserts[Number(piece)] ?? {};
      this.budget.spend(html.length);
      return display ? block(html) : [html];
    });
  }

  private command(node: ControlSequence, input: NodeStream): Flow | string {
    if (this.expand(node, input)) return '';
    const name = node.name.replace(BUILT_IN, '');
    if (name === 'par' && node.line !== undefined) return [paragraphBreakTo(node.line)];
    if (name === 'begin' || name === 'end') return environment(name, input, this);
    if (name === 'ifdefined') return (input.conditional(this.isDefined(input.argument()[0])), '');
    const rule = STRUCTURE_COMMANDS.get(name) ?? TEXT_COMMANDS.get(name);
    const glyph =
      name.startsWith('isasym') && this.sources.symbols.get(`\\<${name.slice('isasym'.length)}>`)?.glyph;
    if ((rule || glyph) && !KEEPS_SPACES.test(name)) input.match(/^ +/);
    if (rule) return rule(input, this, name);
    if (glyph) return escapeHtml(glyph);
    if (TAG_DELIMITER.test(name)) return '';
    const nodes: TexNode[] = [command(name)];
    for (let more = true; more;) {
      const [optional, body] = [input.optional(/^\[/), input.group()];
      if (optional) nodes.push('[', ...optional, ']');
      if (body) nodes.push(group(body));
      more = optional !== undefined || body !== undefined;
    }
    return this.source(nodes, `\\${name} is not known here`);
  }

  private isDefined(node: TexNode | undefined): boolean {
    return (
      isCommand(node) &&
      [this.macros, STRUCTURE_COMMANDS, TEXT_COMMANDS].some((known) => known.has(node.name))
    );
  }
}
