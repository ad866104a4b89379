// The commands for styles, characters, boxes and spacing.
import { escapeHtml, externalLink } from '../html';
import { ACCENTS, CHARACTERS } from './characters';
import { block, type Flow, PARAGRAPH_BREAK, styled } from './flow';
import { flagValue } from './macros';
import { mathHtml } from './maths';
import { command, group, printed, type TexNode } from './nodes';
import { type CommandRule, each, type Typesetting } from './typesetting';

/** Each style with its commands that take an argument, and its declarations, which hold to the end of the group. */
const STYLES: [tag: string, className: string | undefined, commands: string, declarations: string][] = [
  ['em', undefined, 'emph', 'em'],
  ['i', undefined, 'textit textsl', 'it sl itshape slshape'],
  ['strong', undefined, 'textbf', 'bf bfseries'],
  ['code', 'verbatim', 'texttt isatt', 'tt ttfamily'],
  ['code', 'formal', 'isa', 'isastyle isastyleminor'],
  ['code', 'formal theoryCommand', 'isacommand isakeyword isakeywordONE isakeywordTWO isakeywordTHREE', ''],
  ['span', 'small-caps', 'textsc', 'sc scshape'],
  ['span', 'sans', 'textsf', 'sf sffamily'],
  [
    'span',
    'roman',
    'textrm textup textnormal textmd',
    'rm rmfamily upshape normalfont mdseries isastyletext',
  ],
  ['span', 'small', '', 'small footnotesize scriptsize tiny'],
  ['span', 'large', '', 'large Large LARGE huge Huge'],
  ['span', 'framed', 'fbox', ''],
  ['u', undefined, 'underline uline', ''],
  ['s', undefined, 'sout isamarkupcancel', ''],
  ['sup', undefined, 'textsuperscript isactrlsup', ''],
  ['sub', undefined, 'textsubscript isactrlsub', ''],
  ['q', undefined, 'enquote', ''],
];

function inStyle(typesetting: Typesetting, nodes: readonly TexNode[], tag: string, className?: string): Flow {
  const outer = typesetting.typewriter;
  typesetting.typewriter ||= tag === 'code';
  const flow = styled(typesetting.flow(nodes), tag, className);
  typesetting.typewriter = outer;
  return flow;
}

const styleRules = STYLES.flatMap(([tag, className, commands, declarations]) => [
  ...each<CommandRule>(commands, (input, typesetting) =>
    inStyle(typesetting, input.argument(), tag, className),
  ),
  ...each<CommandRule>(declarations, (input, typesetting) =>
    inStyle(typesetting, input.rest(), tag, className),
  ),
]);

/** What only arranges the printed page, by the signature of its arguments. */
const LAYOUT_COMMANDS: ReadonlyMap<string, string> = new Map([
  ...each(
    '/ @ ! relax protect noindent indent null strut xspace unskip ignorespaces leavevmode nobreak allowbreak ' +
      'sloppy sloppypar fussy centering raggedright raggedleft raggedbottom normalsize selectfont boldmath unboldmath ' +
      'frenchspacing makeatletter makeatother global long begingroup endgroup bgroup egroup phantomsection ' +
      'FloatBarrier tableofcontents listoffigures listoftables maketitle frontmatter mainmatter backmatter ' +
      'restoregeometry isamarkuptrue isamarkupfalse isasep isaspacing qedhere onecolumn twocolumn samepage',
    '',
  ),
  ...each('linebreak nolinebreak pagebreak nopagebreak printbibliography', 'o'),
  ...each(
    'index pagestyle thispagestyle pagenumbering markright bibliographystyle bibliography addbibresource urlstyle ' +
      'isabellestyle isakeeptag isadroptag isafoldtag setisabellecontext hyphenation hypersetup newgeometry ' +
      'selectlanguage linespread newlength newcounter lstset phantom vphantom hphantom isaindent',
    'm',
  ),
  ...each('vspace enlargethispage', 'sm'),
  ...each('setlength addtolength markboth fontsize addtocontents', 'mm'),
  ...each('addcontentsline definecolor', 'mmm'),
  ...each(
    'parindent parskip leftskip rightskip baselineskip itemsep topsep parsep leftmargin tabcolsep arraycolsep penalty',
    'd',
  ),
  ['rule', 'omm'],
]);

/** What shows its last argument, by the signature of those before it. */
const BOXES: ReadonlyMap<string, string> = new Map([
  ...each('mbox text isatext isadigit smash rlap llap centerline', ''),
  ...each('makebox framebox', 'oo'),
  ['parbox', 'ooom'],
  ['raisebox', 'moo'],
  ['scalebox', 'mo'],
  ['resizebox', 'smm'],
  ['rotatebox', 'om'],
  ['colorbox', 'om'],
  ['shortstack', 'o'],
  ['foreignlanguage', 'm'],
  ['hypertarget', 'm'],
  ['hyperlink', 'm'],
]);

const COLOUR = /red|green|blue|gr[ae]y|orange|purple|violet|brown/;

/** Only as a hue of the page's own palette, so that it reads in light and dark. */
function coloured(typesetting: Typesetting, colour: string, nodes: readonly TexNode[]): Flow {
  const hue = COLOUR.exec(colour.toLowerCase())?.[0];
  return hue ? styled(typesetting.flow(nodes), 'span', `hue-${hue}`) : typesetting.flow(nodes);
}

export const TEXT_COMMANDS: ReadonlyMap<string, CommandRule> = new Map<string, CommandRule>([
  ...[...CHARACTERS].map(([name, text]): [string, CommandRule] => [name, () => escapeHtml(text)]),
  ...[...ACCENTS].map(([name, accent]): [string, CommandRule] => [
    name,
    (input, typesetting) => {
      const letter = typesetting.inline(input.argument()).replace('ı', 'i');
      return letter ? (letter + accent).normalize() : escapeHtml(name);
    },
  ]),
  ...[...LAYOUT_COMMANDS].map(([name, signature]): [string, CommandRule] => [
    name,
    (input) => (input.skip(signature), ''),
  ]),
  ...[...BOXES].map(([name, signature]): [string, CommandRule] => [
    name,
    (input, typesetting) => (input.skip(signature), typesetting.flow(input.argument())),
  ]),
  ...styleRules,
  ...each<CommandRule>('hbox vbox vtop', (input, typesetting) => {
    if (input.match(/^\s*(to|spread)/)) input.dimension();
    return typesetting.flow(input.argument());
  }),
  ...each<CommandRule>('\\ newline isanewline', (input) => (input.skip('so'), '<br>')),
  ...each<CommandRule>('smallskip medskip bigskip newpage clearpage cleardoublepage vfill', () => [
    PARAGRAPH_BREAK,
  ]),
  ['vskip', (input) => (input.dimension(), [PARAGRAPH_BREAK])],
  ...each<CommandRule>('hrule hrulefill', () => block('<hr>')),
  ['hspace', (input) => (input.star(), input.word().startsWith('-') ? '' : '\u2002')],
  ['hskip', (input) => (input.dimension(), '\u2002')],
  ...each<CommandRule>('kern raise lower', (input) => (input.dimension(), '')),
  ...each<CommandRule>('ensuremath isamath', (input, typesetting) =>
    mathHtml(input.argument(), false, typesetting),
  ),
  ['texorpdfstring', (input, typesetting) => typesetting.flow([input.argument(), input.argument()][0])],
  [
    'textcolor',
    (input, typesetting) => (input.optional(), coloured(typesetting, input.word(), input.argument())),
  ],
  ['color', (input, typesetting) => (input.optional(), coloured(typesetting, input.word(), input.rest()))],
  ['isamarkupcmt', (input, typesetting) => `— ${typesetting.inline(input.argument())}`],
  ['doi', (input, typesetting) => doiLink(typesetting.plain(input.argument()))],
  ...each<CommandRule>(
    'ifmmode iffalse iftrue',
    (input, _, name) => (input.conditional(name === 'iftrue'), ''),
  ),
  ...each<CommandRule>('ifthenelse iftoggle ifbool', (input, typesetting, name) => {
    const parts = [input.argument(), input.argument(), input.argument()];
    const test = printed(parts[0]).trim();
    const value = flagValue(
      typesetting.macros,
      name === 'ifthenelse' ? (/^\\boolean\{(.*)\}$/.exec(test)?.[1] ?? '') : test,
    );
    if (value === undefined)
      return typesetting.source([command(name), ...parts.map(group)], 'This test is not followed');
    input.unread(parts[value ? 1 : 2]);
    return '';
  }),
  // The end of a conditional that an earlier command has begun.
  ['fi', () => ''],
  ['today', () => ''],
]);

function doiLink(doi: string): string {
  const name = doi.replace(/^https?:\/\/(dx\.)?doi\.org\//, '');
  return externalLink(`https://doi.org/${name}`, `doi:${escapeHtml(name)}`);
}
