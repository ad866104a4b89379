// The commands for headings, references, citations, notes and files.
import { HEADINGS } from '../../outer/sections';
import { ALL_THEORIES } from '../edition';
import { escapeHtml, externalLink } from '../html';
import { CITATION_COMMANDS, type CitationForm, REFERENCE_COMMANDS, type ReferenceForm } from '../references';
import { block, PARAGRAPH_BREAK } from './flow';
import type { NodeStream } from './node-stream';
import { command, group, printed } from './nodes';
import { type CommandRule, each, theoryMark, type Typesetting } from './typesetting';

const heading: CommandRule = (input, typesetting, name) => {
  const numbered = !input.star() && name !== 'part';
  input.optional();
  typesetting.labelled = undefined;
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
  (form: ReferenceForm): CommandRule =>
  (input, typesetting, name) => {
    input.star();
    const links = keysIn(input, typesetting).map((key) => typesetting.slot({ kind: 'reference', key, form }));
    return name === 'eqref' ? `(${links.join(', ')})` : links.join(', ');
  };

const citation =
  (form: CitationForm): CommandRule =>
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
  const stem = file.replace(/^\.\/|\.tex$/g, '');
  if (stem === ALL_THEORIES || typesetting.theories.includes(stem)) return block(theoryMark(stem));
  return typesetting.source([command(name), group([file])], 'Not a document file of the session');
};

const caption: CommandRule = (input, typesetting) => {
  const isBare = input.star() || typesetting.float === 'part';
  input.optional();
  const [text, rest] = [input.argument(), input.rest()];
  input.unread(rest);
  // A float that an earlier command has begun shows its kind by its end.
  const isTable = typesetting.float ? typesetting.float === 'table' : /\\end\{table/.test(printed(rest));
  const name = isTable ? 'Table' : 'Figure';
  const head = isBare ? '' : `<b>${name} ${typesetting.number(name.toLowerCase(), name)}.</b> `;
  return block(`<figcaption>${head}${typesetting.inline(text)}</figcaption>`);
};

const setCounter: CommandRule = (input, typesetting, name) => {
  const [counter, value] = [input.word(), name === 'stepcounter' ? 1 : Number(input.word())];
  if (!Number.isSafeInteger(value)) return '';
  if (counter !== 'secnumdepth')
    return block(typesetting.slot({ kind: 'counter', counter, value, adds: name !== 'setcounter' }));
  if (name === 'setcounter') typesetting.frontMatter.numberedDepth = value;
  return '';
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
        target: typesetting.labelled,
      }),
  ],
  ...[...REFERENCE_COMMANDS].map(([name, form]): [string, CommandRule] => [name, reference(form)]),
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
  ...[...CITATION_COMMANDS].map(([name, form]): [string, CommandRule] => [name, citation(form)]),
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
  ['caption', caption],
  ...each('setcounter addtocounter stepcounter', setCounter),
  [
    'documentclass',
    (input, { frontMatter }) => {
      input.optional();
      if (/book|report|reprt/.test(input.word()))
        Object.assign(frontMatter, { numberedDepth: 2, hasChapters: true });
      return '';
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
