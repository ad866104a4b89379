// The environments of LaTeX's text mode that we know.
import { asBlocks, block, type Flow, lineAttribute, styled } from './flow';
import type { NodeStream } from './node-stream';
import { DISPLAY_ENVIRONMENTS, mathEnvironmentHtml, mathHtml } from './maths';
import { THEOREM_LIKE } from './macros';
import { isCommand, splitAt, type TexNode } from './nodes';
import { tableHtml } from './tables';
import { each, type Typesetting } from './typesetting';

/** `body` starts with the environment's arguments. */
type EnvironmentRule = (body: NodeStream, typesetting: Typesetting, name: string) => Flow;

const wrapped =
  (tag: string, className: string, signature = ''): EnvironmentRule =>
  (body, typesetting) => {
    body.skip(signature);
    return block(`<${tag} class="${className}">${typesetting.blocks(body.rest())}</${tag}>`);
  };

function restoring<T>(typesetting: Typesetting, typeset: () => T): T {
  const outer = { float: typesetting.float, labelled: typesetting.labelled };
  const result = typeset();
  Object.assign(typesetting, outer);
  return result;
}

const list =
  (tag: 'ul' | 'ol' | 'dl', signature = 'o'): EnvironmentRule =>
  (body, typesetting) => {
    body.skip(signature);
    const lines: (number | undefined)[] = [];
    const [before, ...items] = splitAt(
      body.rest(),
      (node) => isCommand(node, 'item') && lines.push(node.line) > 0,
    );
    const lead = typesetting.flow(before);
    let count = 0;
    const itemHtml = (nodes: readonly TexNode[], line: string): string => {
      const item = typesetting.stream(nodes);
      const label = item.optional();
      const term = label && typesetting.inline(label);
      if (tag === 'dl') return `<dt>${term ?? ''}</dt><dd${line}>${typesetting.blocks(item.rest())}</dd>`;
      if (term !== undefined)
        return `<li class="labelled"${line}>${asBlocks([`<span class="item-label">${term}</span> `, ...typesetting.flow(item.rest())])}</li>`;
      if (tag === 'ul') return `<li${line}>${typesetting.blocks(item.rest())}</li>`;
      const number = typesetting.tag('item', String(++count));
      return `<li value="${count}"${line}>${number}${typesetting.blocks(item.rest())}</li>`;
    };
    const html = restoring(typesetting, () =>
      items.map((nodes, at) => itemHtml(nodes, lineAttribute(lines[at]))),
    );
    return [...lead, ...block(`<${tag}>${html.join('')}</${tag}>`)];
  };

const float =
  (signature: string): EnvironmentRule =>
  (body, typesetting, name) =>
    restoring(typesetting, () => {
      typesetting.float = name.includes('table') ? 'table' : 'figure';
      return wrapped('figure', 'float', signature)(body, typesetting, name);
    });

function theorem(body: NodeStream, typesetting: Typesetting, counter: string, title: string): Flow {
  return restoring(typesetting, () => {
    const number = counter && ` ${typesetting.number(counter, title)}`;
    const note = body.optional();
    const head = `<b>${title}${number}</b>${note ? ` (${typesetting.inline(note)})` : ''}<b>.</b> `;
    return block(`<div class="theorem">${asBlocks([head, ...typesetting.flow(body.rest())])}</div>`);
  });
}

const table =
  (signature: string): EnvironmentRule =>
  (body, typesetting) => {
    if (body.match(/^\s*(to|spread)/)) body.dimension();
    body.skip(signature);
    return block(tableHtml(body.argument(), body.rest(), typesetting));
  };

const bibliography: EnvironmentRule = (body, typesetting) => {
  for (const nodes of splitAt(body.rest(), (node) => isCommand(node, 'bibitem')).slice(1)) {
    const item = typesetting.stream(nodes);
    item.optional();
    typesetting.frontMatter.references.set(item.word(), typesetting.inline(item.rest()));
  }
  return [];
};

const plain =
  (signature: string): EnvironmentRule =>
  (body, typesetting) => (body.skip(signature), [...typesetting.flow(body.rest())]);

/** Those that may begin in one command and end in another, by the signature of their arguments. */
export const SPANNING_ENVIRONMENTS: ReadonlyMap<string, string> = new Map([
  ...each(
    'isamarkuptext isamarkuptxt isapar isabellebody center flushleft flushright quote quotation small footnotesize sloppypar samepage',
    '',
  ),
  ...each('figure figure* table table* framed mdframed', 'o'),
  ['minipage', 'ooom'],
]);

export const ENVIRONMENTS: ReadonlyMap<string, EnvironmentRule> = new Map<string, EnvironmentRule>([
  ...each('itemize compactitem trivlist inparaitem', list('ul')),
  ...each('enumerate compactenum inparaenum', list('ol')),
  ...each('description compactdesc', list('dl')),
  ['list', list('ul', 'mm')],
  ...each('quote quotation verse displayquote', wrapped('blockquote', 'quote')),
  ...each('center centering', wrapped('div', 'centred')),
  ['flushleft', wrapped('div', 'flush-left')],
  ['flushright', wrapped('div', 'flush-right')],
  ...each('framed mdframed shaded tcolorbox', wrapped('div', 'framed', 'o')),
  ...each('isabelle isabellebody isabellett alltt', wrapped('div', 'formal')),
  ['minipage', wrapped('div', 'minipage', 'ooom')],
  ['abstract', wrapped('div', 'abstract')],
  ...each('figure figure* table table* sidewaysfigure sidewaystable', float('o')),
  ...each('wrapfigure wraptable', float('omom')),
  ...each<EnvironmentRule>('subfigure subtable', (body, typesetting, name) =>
    restoring(typesetting, () => {
      typesetting.float = 'part';
      return wrapped('figure', 'float', 'om')(body, typesetting, name);
    }),
  ),
  ...each(
    'isamarkuptext isamarkuptxt isapar sloppypar samepage titlepage landscape appendices normalsize',
    plain(''),
  ),
  ...each('multicols otherlanguage spacing', plain('m')),
  ...each<EnvironmentRule>('small footnotesize scriptsize tiny', (body, typesetting) =>
    styled(typesetting.flow(body.rest()), 'span', 'small'),
  ),
  ...each('tabular longtable tabu longtabu supertabular', table('o')),
  ...each('tabular* tabularx tabulary', table('mo')),
  [
    THEOREM_LIKE,
    (body, typesetting) => theorem(body, typesetting, body.word(), typesetting.inline(body.argument())),
  ],
  ...each<EnvironmentRule>(
    'theorem lemma corollary proposition definition example remark proof',
    (body, typesetting, name) =>
      theorem(body, typesetting, name === 'proof' ? '' : name, name[0].toUpperCase() + name.slice(1)),
  ),
  ['thebibliography', bibliography],
  ['math', (body, typesetting) => [mathHtml(body.rest(), false, typesetting)]],
  ...each<EnvironmentRule>(DISPLAY_ENVIRONMENTS, (body, typesetting, name) => [
    restoring(typesetting, () => mathEnvironmentHtml(name, body.rest(), typesetting)),
  ]),
]);
