// The environments of LaTeX's text mode that we know.
import { asBlocks, block, type Flow, styled } from './flow';
import type { NodeStream } from './node-stream';
import { DISPLAY_ENVIRONMENTS, mathEnvironmentHtml, mathHtml } from './maths';
import { isCommand, splitAt } from './nodes';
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

function within<T>(typesetting: Typesetting, numbered: string, typeset: () => T): T {
  const outer = typesetting.numbered;
  typesetting.numbered = numbered;
  const result = typeset();
  typesetting.numbered = outer;
  return result;
}

const list =
  (tag: 'ul' | 'ol' | 'dl', signature = 'o'): EnvironmentRule =>
  (body, typesetting) => {
    body.skip(signature);
    const [before, ...items] = splitAt(body.rest(), (node) => isCommand(node, 'item'));
    const lead = typesetting.flow(before);
    let count = 0;
    const html = items.map((nodes) => {
      const item = typesetting.stream(nodes);
      const label = item.optional();
      const term = label && typesetting.inline(label);
      if (tag === 'dl') return `<dt>${term ?? ''}</dt><dd>${typesetting.blocks(item.rest())}</dd>`;
      if (term !== undefined)
        return `<li class="labelled">${asBlocks([`<span class="item-label">${term}</span> `, ...typesetting.flow(item.rest())])}</li>`;
      if (tag === 'ul') return `<li>${typesetting.blocks(item.rest())}</li>`;
      const number = typesetting.slot({
        kind: 'number',
        counter: 'item',
        name: 'item',
        value: String(++count),
      });
      return `<li value="${count}">${number}${within(typesetting, 'item', () => typesetting.blocks(item.rest()))}</li>`;
    });
    return [...lead, ...block(`<${tag}>${html.join('')}</${tag}>`)];
  };

const float =
  (signature: string): EnvironmentRule =>
  (body, typesetting, name) =>
    within(typesetting, name.includes('table') ? 'table' : 'figure', () =>
      wrapped('figure', 'float', signature)(body, typesetting, name),
    );

function theorem(body: NodeStream, typesetting: Typesetting, counter: string, title: string): Flow {
  const number = counter && ` ${typesetting.slot({ kind: 'number', counter, name: title })}`;
  const note = body.optional();
  const head = `<b>${title}${number}</b>${note ? ` (${typesetting.inline(note)})` : ''}<b>.</b> `;
  const flow = within(typesetting, counter, () => typesetting.flow(body.rest()));
  return block(`<div class="theorem">${asBlocks([head, ...flow])}</div>`);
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
  ['subfigure', float('om')],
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
    'theorem-like',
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
    within(typesetting, 'equation', () => mathEnvironmentHtml(name, body.rest(), typesetting)),
  ]),
]);
