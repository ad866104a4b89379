// Formulas as MathML, by Temml. We expand the macros, and typeset the text within formulas ourselves.
import temml from 'temml';
import { INSERT_MARKS } from '../manuscript';
import { diagramHtml } from './diagrams/xymatrix';
import type { NodeStream } from './node-stream';
import { BUILT_IN } from './macros';
import { command, type ControlSequence, group, isBlank, isCommand, type TexNode, splitAt } from './nodes';
import { columnsOf, isRowEnd } from './tables';
import { each, type Typesetting } from './typesetting';

export const DISPLAY_ENVIRONMENTS =
  'displaymath equation equation* align align* alignat alignat* flalign flalign* gather gather* multline multline* eqnarray eqnarray*';

/** Commands that are set as text, by the signature of their arguments. */
const TEXT_IN_MATH = new Map([
  ...each(
    'text mbox hbox emph textrm textit textsl textbf textsf texttt textsc textup textnormal isa isatt isatext',
    'm',
  ),
  ...each('isacommand isakeyword ref eqref autoref label url', 'm'),
  ...each('cite footnote includegraphics', 'om'),
  ...each('makebox framebox', 'oom'),
  ['parbox', 'omm'],
]);

/** What changes nothing that we show, by the signature of its arguments. */
const IGNORED = new Map([
  ...each(
    'par strut protect xspace / @ - displaybreak hfill hfil qedhere ensuremath isamath smash boldmath nonumber notag',
    '',
  ),
  ...each(
    'small footnotesize scriptsize tiny normalsize large unskip ignorespaces leavevmode noindent centering',
    '',
  ),
  ...each('vspace index', 'sm'),
  ...each('color textcolor', 'om'),
  ...each('raise lower arraycolsep', 'd'),
  ['setlength', 'mm'],
]);

/** Commands of common packages that Temml knows by another name. */
const SYNONYMS = new Map([
  ...each('mathbbm mathds', '\\mathbb'),
  ...each('nicefrac sfrac', '\\tfrac'),
  ...each('mathpzc', '\\mathcal'),
  ...each('sl em', '\\it'),
  ...each('sc', '\\rm'),
  ['sb', '_'],
  ['sp', '^'],
  ['\n', '\\ '],
  ['slash', '/'],
  ['textbackslash', '\\backslash'],
  ['bigsqcap', '\\mathop{⨅}'],
]);

/** Temml has definitions of its own, whose expansion we could not bound. */
const REFUSED = /^(futurelet|expandafter|noexpand|csname|global)$/;
const UNBOUNDED_COLUMNS = /align(ed)?at\*?\}(?<=\\begin\{[a-z*]+\})(?!\s*\{\d\d?\})/;
const HELD_HTML = /〓([\u4E00-\u9FFF])/g;
const FIRST_HELD = 0x4e00;

class Unsupported extends Error {}

class Formula {
  /** HTML that goes into the MathML where Temml has set a mark as text. */
  private readonly held: string[] = [];

  constructor(private readonly typesetting: Typesetting) {}

  html(tex: string, displayMode: boolean): string {
    if (UNBOUNDED_COLUMNS.test(tex)) throw new Unsupported('Too many columns');
    let mathMl: string;
    try {
      mathMl = temml.renderToString(tex, {
        displayMode,
        throwOnError: true,
        trust: false,
        maxSize: [30, 300],
      });
    } catch (error) {
      // Besides its ParseError, Temml throws TypeErrors on some malformed input.
      throw new Unsupported((error as Error).message.split(/ at (position|end of input)/)[0].trim());
    }
    // The pages' security policy allows no style attributes; their script applies these.
    return mathMl
      .replace(/<[^>]*>/g, (tag) => tag.replace(' style="', ' data-style="'))
      .replace(/(?<=>)[^<]+/g, (text) =>
        text.replace(HELD_HTML, (mark, index: string) => {
          const html = this.held[index.charCodeAt(0) - FIRST_HELD];
          return html === undefined ? mark : `<span class="in-math">${html}</span>`;
        }),
      );
  }

  hold(html: string): string {
    return `〓${String.fromCharCode(FIRST_HELD + this.held.push(html) - 1)}`;
  }

  /** The brackets are ours: a browser sets each child of Temml's tag on a line of its own. */
  number(html: string): string {
    return `\\tag*{${this.hold(html)}}`;
  }

  private tag(isBare: boolean, html: string): string {
    return this.number(this.typesetting.tag('Equation', html) + (isBare ? html : `(${html})`));
  }

  tex(nodes: readonly TexNode[]): string {
    const input = this.typesetting.stream(nodes);
    let tex = '';
    for (let node; (node = input.next()) !== undefined;) {
      if (typeof node === 'string') tex += node.replace(INSERT_MARKS, (mark) => this.text([mark]));
      else if (node.kind === 'command') tex += this.command(node, input);
      else if (node.kind === 'verbatim') tex += this.text([node]);
      else if (node.kind !== 'comment') tex += `{${this.typesetting.nested(() => this.tex(node.body))}}`;
    }
    return tex;
  }

  private text(nodes: readonly TexNode[]): string {
    return `{\\text{${this.hold(this.typesetting.inline(nodes))}}}`;
  }

  private command(node: ControlSequence, input: NodeStream): string {
    const { typesetting } = this;
    if (typesetting.expand(node, input)) return '';
    const name = node.name.replace(BUILT_IN, '');
    if (REFUSED.test(name)) throw new Unsupported(`\\${name} is not followed`);
    if (name === 'begin' || name === 'end') return this.environment(name, input);
    if (name === 'xy' || name === 'endxy') return (input.optional(/^\s*\//, '/'), '');
    if (name.startsWith('xymatrix')) {
      const html = diagramHtml(name, input, typesetting, (nodes) => this.part(nodes));
      if (html === undefined) throw new Unsupported('This diagram uses more of XY-pic than is drawn here');
      return `{\\text{${this.hold(html)}}}`;
    }
    if (name === 'tag') return this.tag(input.star(), typesetting.inline(input.argument()));
    if (name === '\\') return (input.match(/^\*/), input.optional(/^\[/), '\\\\ ');
    if (/^if(mmode|true|false)$/.test(name)) return (input.conditional(name !== 'iffalse'), '');
    // Isabelle's own macros for letters in blackboard bold.
    if (/^bbb[A-Z]$/.test(name)) return `{\\mathbb{${name.at(-1)}}}`;
    if (name === 'hspace') input.star();
    if (name === 'hbox' && input.match(/^\s*(to|spread)/)) input.dimension();
    const signature = TEXT_IN_MATH.get(name) ?? (/^isa(sym|char)/.test(name) ? '' : undefined);
    if (signature !== undefined) {
      const args = [...signature].flatMap((kind) => {
        const optional = kind === 'o' ? input.optional() : undefined;
        return kind === 'm' ? [group(input.argument())] : optional ? ['[', ...optional, ']'] : [];
      });
      return this.text([node, ...args]);
    }
    if (IGNORED.has(name)) return (input.skip(IGNORED.get(name)!), '');
    return `${SYNONYMS.get(name) ?? `\\${name}`}${/^[A-Za-z]/.test(name) ? ' ' : ''}`;
  }

  private part(nodes: readonly TexNode[]): string {
    return this.html(
      this.typesetting.nested(() => this.tex(nodes)),
      false,
    );
  }

  private environment(half: string, input: NodeStream): string {
    const name = input.word();
    if (this.typesetting.expand(command(`${half}{${name}}`), input)) return '';
    const target = name === 'tabular' ? 'array' : name;
    if (half === 'end' || target !== 'array') return `\\${half}{${target}}`;
    input.optional();
    const columns = columnsOf(input.argument(), this.typesetting).map(
      ({ align, ruledBefore, ruledAfter }) => `${ruledBefore ? '|' : ''}${align}${ruledAfter ? '|' : ''}`,
    );
    return `\\begin{array}{${columns.join('')}}`;
  }
}

function formulaHtml(
  source: readonly TexNode[],
  display: boolean,
  typesetting: Typesetting,
  tex: (formula: Formula) => string,
): string {
  const formula = new Formula(typesetting);
  let html: string;
  try {
    html = formula.html(tex(formula), display);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    html = typesetting.source(source, error.message);
  }
  return `<span class="formula${display ? ' display' : ''}">${html}</span>`;
}

export function mathHtml(body: readonly TexNode[], display: boolean, typesetting: Typesetting): string {
  if (display && body.some((node) => isCommand(node, 'tag')))
    return mathEnvironmentHtml('displaymath', body, typesetting);
  return formulaHtml([{ kind: 'math', display, body }], display, typesetting, (formula) => formula.tex(body));
}

/** One of `DISPLAY_ENVIRONMENTS`. Its numbers are ours, so that they run through the document. */
export function mathEnvironmentHtml(
  name: string,
  body: readonly TexNode[],
  typesetting: Typesetting,
): string {
  const base = name.replace('*', '');
  const isSingle = base === 'equation' || base === 'displaymath' || base === 'multline';
  const rows = isSingle ? [[...body]] : splitAt(body, isRowEnd);
  if (rows.length > 1 && isBlank(rows.at(-1)!)) rows.pop();
  const source = [command('begin'), group([name]), ...body, command('end'), group([name])];
  return formulaHtml(source, true, typesetting, (formula) => {
    const lines = rows.map((row, index) => {
      const input = typesetting.stream(row);
      if (index > 0) input.optional(/^\*?\[/);
      const { nodes, labels } = withoutLabels(input.rest());
      // The middle column of an `eqnarray` joins its right side.
      const [left, ...right] = base === 'eqnarray' ? splitAt(nodes, '&') : [nodes];
      const tex = formula.tex(left) + (right.length > 0 ? `&${formula.tex(right.flat())}` : '');
      const isNumbered =
        name === base &&
        base !== 'displaymath' &&
        !row.some((node) => isCommand(node, 'nonumber', 'notag', 'tag'));
      if (isNumbered)
        return (
          tex + formula.number(`(${typesetting.number('equation', 'Equation')})${typesetting.inline(labels)}`)
        );
      return labels.length > 0 ? `\\text{${formula.hold(typesetting.inline(labels))}}${tex}` : tex;
    });
    const environment =
      base === 'eqnarray' || base === 'flalign' ? 'align' : base === 'multline' ? 'gather' : base;
    return isSingle && base !== 'multline'
      ? lines[0]
      : `\\begin{${environment}*}${lines.join('\\\\ ')}\\end{${environment}*}`;
  });
}

function withoutLabels(row: readonly TexNode[]): { nodes: TexNode[]; labels: TexNode[] } {
  const isLabel = (_: TexNode, index: number): boolean =>
    isCommand(row[index], 'label') || isCommand(row[index - 1], 'label');
  return { nodes: row.filter((node, index) => !isLabel(node, index)), labels: row.filter(isLabel) };
}
