// Turns prose into LaTeX, as Isabelle does, with a mark for each antiquotation that gives HTML.
import { readable } from '../symbols/readable';
import type { Theory } from '../outer/theory';
import { decode } from '../symbols/codec';
import type { TextRange } from '../text/ranges';
import { AntiquotationRenderer } from './antiquotations';
import { glyphHtml } from './formal-html';
import { LIST_ENVIRONMENTS, withLists } from './lists';
import { type Insert, insertMark, normalizedLatex, type Prose } from './manuscript';
import { type AntiquotationNode, citationOf, parseProse, type ProseNode } from './prose';
import type { ProseSource } from './prose-places';
import type { Semantics } from './semantics';

const WRAPPERS = new Map([
  ['emph', 'emph'],
  ['bold', 'textbf'],
  ['footnote', 'footnote'],
  ['comment', 'isamarkupcmt'],
]);
const SPACING = new Set(['noindent', 'smallskip', 'medskip', 'bigskip']);
const INVISIBLE = new Set(['marker', 'index_ref', 'index_def']);
/** A script with what it styles, or any other escape. */
const ESCAPES =
  /\\<\^bsu[bp]>.{0,200}?\\<\^esu[bp]>|(?:\\<\^(?:su[bp]|bold)>)?\\<\^?[\w']+>(?<!\^su[bp]>|\^bold>)|\\<\^\w+>[^\s{}$]?/g;

export function proseLatex(theory: Theory, source: ProseSource, semantics: Semantics): Prose {
  const writer = new LatexWriter(
    theory,
    new AntiquotationRenderer(theory, semantics),
    source.isString ?? false,
  );
  const latex = writer.range(source);
  return { latex: writer.hasLists ? withLists(latex) : latex, inserts: writer.inserts };
}

class LatexWriter {
  readonly inserts: Insert[] = [];
  hasLists = false;

  constructor(
    private readonly theory: Theory,
    private readonly antiquotations: AntiquotationRenderer,
    private readonly isString: boolean,
  ) {}

  range(range: TextRange): string {
    return this.nodes(parseProse(this.theory.text, range, this.theory.symbols));
  }

  private nodes(nodes: readonly ProseNode[]): string {
    return nodes
      .map((node) =>
        node.kind === 'latex' ? this.latex(node) : this.keepingLines(node, this.antiquotation(node)),
      )
      .join('');
  }

  private keepingLines({ start, end, children }: AntiquotationNode, latex: string): string {
    const { source } = this.theory;
    const lineBreaks = children
      ? 0
      : source.lineAt(end) - source.lineAt(start) - latex.split('\n').length + 1;
    return lineBreaks > 0 ? latex + this.insert({ html: '', text: '', lineBreaks }) : latex;
  }

  private latex({ start, end }: TextRange): string {
    const { text, symbols } = this.theory;
    const source = normalizedLatex(text.slice(start, end));
    return (this.isString ? source.replace(/\\(["\\])/g, '$1') : source).replace(
      ESCAPES,
      (escape) =>
        (!escape.includes('^') && symbols.get(escape)?.glyph) ||
        this.insert({ html: glyphHtml(escape, symbols), text: readable(escape, symbols) }),
    );
  }

  private antiquotation(node: AntiquotationNode): string {
    const { text, symbols } = this.theory;
    const { name, children } = node;
    const [argument] = node.arguments;
    if (children) return `\\${WRAPPERS.get(name)}{${this.nodes(children)}}`;
    if (INVISIBLE.has(name)) return '';
    if (SPACING.has(name)) return `\\${name}{}`;
    if (LIST_ENVIRONMENTS.has(name) && !argument && this.startsLine(node.start)) {
      this.hasLists = true;
      return `\\<^${name}>`;
    }
    if (name === 'latex' && argument) return this.latex(argument);
    if (name === 'cancel' && argument) {
      const source = text.slice(argument.start, argument.end);
      return this.insert({ html: `<s>${glyphHtml(source, symbols)}</s>`, text: decode(source, symbols) });
    }
    const citation = citationOf(text, node);
    if (!citation) return this.insert(this.antiquotations.render(node));
    const location = citation.location ? `[{${this.latex(citation.location)}}]` : '';
    return `\\${citation.command}${location}{${citation.keys.map((key) => this.latex(key)).join(',')}}`;
  }

  private startsLine(offset: number): boolean {
    return /(^|[\r\n‹"]|\\<open>|\{\*)[ \t]*$/.test(
      this.theory.text.slice(Math.max(0, offset - 200), offset),
    );
  }

  private insert(insert: Insert): string {
    return insertMark(this.inserts.push(insert) - 1);
  }
}
