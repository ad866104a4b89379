// The commands for headings, references, citations, notes and files.
import { HEADINGS } from '../../outer/sections';
import { escapeHtml, externalLink } from '../html';
import { block, PARAGRAPH_BREAK } from './flow';
import type { NodeStream } from './node-stream';
import { command, group } from './nodes';
import { type CommandRule, each, type Slot, THEORIES_MARK, type Typesetting } from './typesetting';

const heading: CommandRule = (input, typesetting, name) => {
  const numbered = !input.star() && name !== 'part';
  input.optional();
  const level = Math.max(
    0,
    HEADINGS.indexOf(name.replace(/^isa(markup)?header$/, 'section').replace('isamarkup', '')),
  );
  return block(
    typesetting.slot({
      kind: 'heading',
      level,
      numbered,
      title: typesetting.inline(input.argument()).trim(),
    }),
  );
};

const keysIn = (input: NodeStream, typesetting: Typesetting): string[] =>
  typesetting
    .plain(input.argument())
    .split(',')
    .map((key) => key.trim())
    .filter(Boolean);

const reference =
  (form: Extract<Slot, { kind: 'reference' }>['form']): CommandRule =>
  (input, typesetting) => {
    input.star();
    return keysIn(input, typesetting)
      .map((key) => typesetting.slot({ kind: 'reference', key, form }))
      .join(', ');
  };

const citation =
  (form: Extract<Slot, { kind: 'citation' }>['form']): CommandRule =>
  (input, typesetting) => {
    input.star();
    const notes = [input.optional(), input.optional()].map((nodes) => typesetting.inline(nodes ?? []).trim());
    return typesetting.slot({
      kind: 'citation',
      form,
      note: notes.filter(Boolean).join(', '),
      keys: keysIn(input, typesetting),
    });
  };

const image: CommandRule = (input, typesetting) => {
  input.skip('so');
  const file = typesetting.plain(input.argument()).replace(/^\.\//, '');
  const { images } = typesetting.files;
  const found = ['', '.png', '.jpg', '.jpeg']
    .map((suffix) => file + suffix)
    .find((path) => Object.hasOwn(images, path));
  if (found === undefined)
    return `<span class="no-picture" title="Only PNG and JPEG files among the session's document files are shown">Picture: ${escapeHtml(file)}</span>`;
  input.budget.spend(1000);
  return `<img src="${escapeHtml(images[found])}" alt="${escapeHtml(file)}">`;
};

const include: CommandRule = (input, typesetting, name) => {
  const file = input.match(/^[\w./-]+/)?.[0] ?? typesetting.plain(input.argument());
  if (typesetting.include(file, input)) return '';
  const stem = file.replace(/\.tex$/, '');
  if (stem === 'session' || typesetting.theories.includes(stem)) return block(THEORIES_MARK);
  return typesetting.source([command(name), group([file])], 'Not a document file of the session');
};

/** The commands that give the document its structure. A document's own definitions do not replace them. */
export const STRUCTURE_COMMANDS: ReadonlyMap<string, CommandRule> = new Map<string, CommandRule>([
  ...each(
    `part isaheader isamarkupheader ${HEADINGS.map((name) => `${name} isamarkup${name}`).join(' ')}`,
    heading,
  ),
  ['par', () => [PARAGRAPH_BREAK]],
  ['appendix', (_, typesetting) => block(typesetting.slot({ kind: 'appendix' }))],
  [
    'label',
    (input, typesetting) =>
      typesetting.slot({
        kind: 'label',
        key: typesetting.plain(input.argument()),
        ofHeading: !typesetting.numbered,
      }),
  ],
  ...each('ref vref', reference('number')),
  ['eqref', (...args) => `(${reference('number')(...args)})`],
  ...each('autoref cref Cref', reference('named')),
  ['pageref', reference('page')],
  ['nameref', reference('title')],
  [
    'hyperref',
    (input, typesetting) => {
      const key = typesetting.plain(input.optional() ?? []);
      return typesetting.slot({
        kind: 'reference',
        key,
        form: 'title',
        text: typesetting.inline(input.argument()),
      });
    },
  ],
  ...each('cite citep citealp parencite autocite citeyear', citation('number')),
  ...each('citet citeauthor textcite Citet', citation('authors')),
  ['nocite', citation('silent')],
  ...each<CommandRule>('footnote footnotetext thanks marginpar', (input, typesetting) => {
    input.optional();
    return typesetting.slot({ kind: 'footnote', html: typesetting.blocks(input.argument()) });
  }),
  ...each<CommandRule>('url nolinkurl path', (input, typesetting) => {
    const url = typesetting.plain(input.argument());
    return externalLink(url, escapeHtml(url));
  }),
  [
    'href',
    (input, typesetting) =>
      externalLink(typesetting.plain(input.argument()), typesetting.inline(input.argument())),
  ],
  [
    'caption',
    (input, typesetting) => {
      input.skip('so');
      const name = typesetting.numbered === 'table' ? 'Table' : 'Figure';
      const number = typesetting.slot({ kind: 'number', counter: name, name });
      return block(
        `<figcaption><b>${name} ${number}.</b> ${typesetting.inline(input.argument())}</figcaption>`,
      );
    },
  ],
  ...each('input include', include),
  ['includegraphics', image],
  ...each<CommandRule>('usepackage RequirePackage', (input, typesetting) => {
    input.optional();
    for (const name of keysIn(input, typesetting).reverse()) typesetting.include(`${name}.sty`, input);
    return '';
  }),
  ...each<CommandRule>('title author date', (input, typesetting, name) => {
    input.optional();
    typesetting.frontMatter[name as 'title' | 'author' | 'date'] = typesetting
      .inline(input.argument())
      .trim();
    return '';
  }),
]);
