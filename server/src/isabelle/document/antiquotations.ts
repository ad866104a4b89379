// What the antiquotations that show formal or verbatim text give, as far as that is known without the prover.
import type { Theory } from '../outer/theory';
import { tokenize } from '../outer/tokenizer';
import { readable } from '../symbols/readable';
import { TokenKind } from '../outer/tokens';
import { decode } from '../symbols/codec';
import type { TextRange } from '../text/ranges';
import { excerptHtml, glyphHtml } from './formal-html';
import { escapeHtml, externalLink, sourceHtml } from './html';
import type { Insert } from './manuscript';
import type { AntiquotationNode, AntiquotationArgument } from './prose';
import type { ArgumentKind, Mark, Semantics } from './semantics';

const words = (list: string): string[] => list.split(' ');

/** Those that show their argument as it is written. */
const ARGUMENT_KINDS = new Map<string, ArgumentKind | 'text'>([
  ...words('term prop const abbrev lemma const_name').map((name) => [name, 'term'] as const),
  ...words('typ datatype codatatype').map((name) => [name, 'typ'] as const),
  ...words('class locale').map((name) => [name, 'locale'] as const),
  ...(['type', 'method', 'attribute', 'bundle'] as const).map((name) => [name, name] as const),
  ...words('text cartouche theory session syntax element fact variable case').map(
    (name) => [name, 'text'] as const,
  ),
]);
const KEYWORDS = /^(theory_text|(command|keyword)(_def|_ref)?)$/;
const VERBATIM = /^(verbatim|file|dir|path|doc|tool|bash_function|system_option|rail|(define_)?ML(_\w+)?)$/;
const SHOWS_TYPE = new Set(['term_type', 'const_typ', 'typeof']);

export class AntiquotationRenderer {
  constructor(
    private readonly theory: Theory,
    private readonly semantics: Semantics,
  ) {}

  render(node: AntiquotationNode): Insert {
    const { text, symbols } = this.theory;
    const [argument] = node.arguments;
    const display = isSet(node, 'display');
    if (node.name === 'url' && argument) {
      const url = this.source(argument);
      return { html: externalLink(url, escapeHtml(url)), text: url };
    }
    const html = argument && this.content(node, argument);
    if (html === undefined) {
      const source = decode(text.slice(node.start, node.end), symbols);
      return { html: sourceHtml(source, 'Only Isabelle can fill in this antiquotation'), text: source };
    }
    const quoted = isSet(node, 'quotes') ? `“${html}”` : html;
    const kind = VERBATIM.test(node.name) ? 'verbatim' : 'formal';
    return {
      html: display
        ? `<pre class="${kind}">${dedented(quoted)}</pre>`
        : `<code class="${kind}">${quoted}</code>`,
      text: readable(this.source(node.arguments.at(-1)!).replace(/\s+/g, ' '), symbols),
      display,
    };
  }

  private content(node: AntiquotationNode, argument: AntiquotationArgument): string | undefined {
    const { name } = node;
    if (name === 'thm') return this.theorems(node);
    // A style, such as `(lhs)`, picks a part of what follows.
    if (argument.kind === 'parentheses') return undefined;
    if (VERBATIM.test(name)) return escapeHtml(this.source(argument));
    if (KEYWORDS.test(name)) return this.theoryText(this.source(argument));
    if (SHOWS_TYPE.has(name)) return this.typed(name, argument);
    const declaration = isSet(node, 'source') ? undefined : this.declaration(name, argument);
    if (declaration !== undefined) return declaration;
    const kind = ARGUMENT_KINDS.get(name.replace(/_(def|ref)$/, ''));
    if (kind === 'text') return glyphHtml(this.source(argument), this.theory.symbols);
    return kind && this.marked(kind, argument);
  }

  private source({ kind, start, end }: AntiquotationArgument): string {
    const source = this.theory.text.slice(start, end);
    return kind === 'string' ? source.replace(/\\(["\\])/g, '$1') : source;
  }

  private marked(kind: ArgumentKind, { start, end }: TextRange): string {
    const { text, symbols } = this.theory;
    return excerptHtml(
      { text, start, end, marks: this.semantics.argumentMarks(kind, { start, end }) },
      symbols,
    );
  }

  private declaration(name: string, argument: TextRange): string | undefined {
    if (!/^(abbrev|(co)?datatype)$/.test(name)) return undefined;
    const excerpt = this.semantics.declaration(name === 'abbrev' ? 'constant' : 'type', argument);
    const keyword = name === 'abbrev' ? '' : `<span class="theoryCommand">${name}</span> `;
    return excerpt && keyword + excerptHtml(excerpt, this.theory.symbols);
  }

  private typed(name: string, term: AntiquotationArgument): string | undefined {
    const type = this.semantics.typeOf(term);
    const typeHtml = type && `<span class="type">${glyphHtml(type, this.theory.symbols)}</span>`;
    if (name === 'typeof' || !typeHtml) return typeHtml;
    return `${this.marked('term', term)} :: ${typeHtml}`;
  }

  private theoryText(text: string): string {
    const { symbols, syntax } = this.theory;
    const tokens = tokenize(text, syntax.keywords, symbols);
    const marks: Mark[] = [];
    for (let token = 0; token < tokens.count; token++) {
      const keyword = tokens.keyword(token);
      if (!keyword || !/^[a-z]/i.test(keyword.name)) continue;
      const isCommand = tokens.kind(token) === TokenKind.Command;
      const colour = !isCommand
        ? 'minorKeyword'
        : keyword.kind.startsWith('thy')
          ? 'theoryCommand'
          : 'proofCommand';
      marks.push({ ...tokens.range(token), colour });
    }
    return excerptHtml({ text, start: 0, end: text.length, marks }, symbols);
  }

  /** The statements if they are known, else the names, linked. */
  private theorems(node: AntiquotationNode): string {
    const args = [...node.arguments];
    const take = (kind: AntiquotationArgument['kind']): AntiquotationArgument | undefined =>
      args[0]?.kind === kind ? args.shift() : undefined;
    const written = (part: AntiquotationArgument | undefined): string =>
      part ? glyphHtml(this.delimited(part), this.theory.symbols) : '';
    const style = take('parentheses');
    const shown: string[] = [];
    for (let name; (name = args.shift());) {
      const [selection, attributes] = [take('parentheses'), take('brackets')];
      const parts = [name, selection, attributes].map((part) => (part ? this.delimited(part) : ''));
      const { options } = node;
      const quotation = {
        expression: parts.join(''),
        offset: name.start,
        style: style && this.source(style),
        options,
      };
      const theorems = isSet(node, 'source') ? [] : this.semantics.theorems(quotation);
      if (theorems.length > 0) shown.push(...theorems.map((one) => excerptHtml(one, this.theory.symbols)));
      else
        shown.push(
          `${written(style)} ${this.marked('fact', name)}${written(selection)}${written(attributes)}`.trim(),
        );
    }
    return shown.join(isSet(node, 'display') ? '\n' : isSet(node, 'source') ? ' ' : '<br>');
  }

  /** With its quotes or brackets. */
  private delimited({ kind, start, end }: AntiquotationArgument): string {
    const extra = Number(kind === 'string' || kind === 'parentheses' || kind === 'brackets');
    return this.theory.text.slice(start - extra, end + extra);
  }
}

function isSet({ options }: AntiquotationNode, option: string): boolean {
  return options.get(option) === 'true';
}

/** Without the blank lines around it and the margin that its later lines share. */
function dedented(html: string): string {
  const [first, ...rest] = html.trimEnd().split(/\r\n?|\n/);
  const startsBlank = first.trim() === '';
  const margin = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const keep = startsBlank ? 0 : Math.min(margin, 2);
  return [...(startsBlank ? [] : [first]), ...rest.map((line) => line.slice(margin - keep))].join('\n');
}
