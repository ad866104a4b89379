// The macros and environments that a document defines for itself.
import type { NodeStream } from './node-stream';
import { command, group, isCommand, type TexNode, printed } from './nodes';

export interface Macro {
  readonly parameters: number;
  /** Makes the first parameter optional. */
  readonly fallback?: readonly TexNode[];
  readonly body: readonly TexNode[];
}

/** Never changed, so that prose typeset under the same table need not be typeset again. */
export type Macros = ReadonlyMap<string, Macro>;

/** The names under which an environment's two halves are kept. */
export const beginOf = (environment: string): string => `begin{${environment}}`;
export const endOf = (environment: string): string => `end{${environment}}`;

export function expansion({ parameters, fallback, body }: Macro, input: NodeStream): readonly TexNode[] {
  const args = Array.from({ length: parameters }, (_, index) =>
    index === 0 && fallback ? (input.optional() ?? fallback) : input.argument(),
  );
  return substituted(body, args, input);
}

function substituted(
  body: readonly TexNode[],
  args: readonly (readonly TexNode[])[],
  input: NodeStream,
): TexNode[] {
  return body.flatMap((node): readonly TexNode[] => {
    input.budget.spend(1);
    if (typeof node !== 'string')
      return [
        'body' in node
          ? { ...node, body: substituted(node.body, args, input) }
          : isCommand(node)
            ? command(node.name)
            : node,
      ];
    return node.split(/#([#1-9])/).flatMap((piece, index) => {
      const nodes = index % 2 === 0 || piece === '#' ? [piece] : (args[Number(piece) - 1] ?? [`#${piece}`]);
      input.budget.spend(sizeOf(nodes));
      return nodes;
    });
  });
}

/** Copies of an argument share their nodes, but whoever reads them pays for each. */
function sizeOf(nodes: readonly TexNode[]): number {
  return nodes.reduce((sum: number, node) => {
    if (typeof node === 'string') return sum + node.length;
    return sum + 1 + ('body' in node ? sizeOf(node.body) : 'text' in node ? node.text.length : 0);
  }, 0);
}

type Definer = (input: NodeStream, known: Macros) => [name: string, macro: Macro][];

function nameIn(input: NodeStream): string | undefined {
  const nodes = input.argument().filter((node) => typeof node !== 'string' || node.trim());
  return nodes.length === 1 && isCommand(nodes[0]) ? nodes[0].name : undefined;
}

function signatureAndBody(input: NodeStream): Macro {
  input.skipSpaces();
  const parameters = Math.min(9, Number(printed(input.optional() ?? [])) || 0);
  return { parameters, fallback: input.optional(), body: input.argument() };
}

const newCommand =
  (replaces: boolean): Definer =>
  (input, known) => {
    input.star();
    const name = nameIn(input);
    const macro = signatureAndBody(input);
    return name === undefined || (!replaces && known.has(name)) ? [] : [[name, macro]];
  };

/** One with delimited parameters is not simple: its uses show as source. */
const def: Definer = (input) => {
  const name = nameIn(input);
  let parameters = '';
  let body: readonly TexNode[] | undefined;
  while (!(body = input.group()) && input.peek() !== undefined) parameters += printed([input.next()!]).trim();
  const isSimple = '#1#2#3#4#5#6#7#8#9'.startsWith(parameters) && parameters.length % 2 === 0;
  return name !== undefined && body && isSimple ? [[name, { parameters: parameters.length / 2, body }]] : [];
};

/** Marks a command as meaning what it meant before any macro took its name. */
export const BUILT_IN = 'built-in ';

const alias: Definer = (input, known) => {
  const name = nameIn(input);
  input.match(/^\s*=/);
  const [target] = input.argument();
  if (name === undefined || target === undefined) return [];
  const body = [isCommand(target) ? { ...target, name: BUILT_IN + target.name } : target];
  return [[name, (isCommand(target) && known.get(target.name)) || { parameters: 0, body }]];
};

const newEnvironment: Definer = (input) => {
  input.star();
  const name = input.word();
  return [
    [beginOf(name), signatureAndBody(input)],
    [endOf(name), { parameters: 0, body: input.argument() }],
  ];
};

const mathOperator: Definer = (input) => {
  const star = input.star() ? '*' : '';
  const name = nameIn(input);
  const body: TexNode[] = [{ kind: 'command', name: `operatorname${star}` }, group(input.argument())];
  return name === undefined ? [] : [[name, { parameters: 0, body }]];
};

const pairedDelimiter: Definer = (input) => {
  const name = nameIn(input);
  const body = [...input.argument(), group(['#1']), ...input.argument()];
  return name === undefined ? [] : [[name, { parameters: 1, body }]];
};

/** The name under which we keep the sectioning command that a counter is numbered within. */
export const parentOf = (counter: string): string => `within{${counter}}`;

const within = (counter: string, parent: string): ReturnType<Definer> => [
  [parentOf(counter), { parameters: 0, body: [parent.trim()] }],
];

const numberWithin: Definer = (input) => (input.skip('so'), within(input.word(), input.word()));

const truth = (value: boolean): Macro => ({ parameters: 0, body: [command(`if${value}`)] });

const newIf: Definer = (input) => {
  const name = nameIn(input) ?? '';
  const setter = (value: boolean): [string, Macro] => [
    name.slice('if'.length) + value,
    { parameters: 0, body: [command('let'), command(name), ...truth(value).body] },
  ];
  return [[name, truth(false)], setter(true), setter(false)];
};

/** The flags of the packages ifthen and etoolbox. With no value, the second argument gives it. */
const flag =
  (value?: boolean): Definer =>
  (input) => [[`if${input.word()}`, truth(value ?? input.word() === 'true')]];

export function flagValue(macros: Macros, name: string): boolean | undefined {
  const [meaning] = macros.get(`if${name}`)?.body ?? [];
  return isCommand(meaning) ? meaning.name.replace(BUILT_IN, '') === 'iftrue' : undefined;
}

/** Starts the definition of an environment that shows nothing. */
export const SKIPS_CONTENT = 'skips content';

const commentEnvironment =
  (...begin: TexNode[]): Definer =>
  (input) => {
    const name = input.word();
    return [
      [beginOf(name), { parameters: 0, body: begin }],
      [endOf(name), { parameters: 0, body: [] }],
    ];
  };

/** Our own environment, which takes a counter and a title. */
export const THEOREM_LIKE = 'theorem-like';

/** Makes it an abbreviation of `THEOREM_LIKE`. */
const newTheorem: Definer = (input) => {
  const numbered = !input.star();
  const name = input.word();
  const counter = input.optional() ?? [name];
  const title = input.argument();
  const parent = input.optional();
  const half = (which: string): TexNode[] => [{ kind: 'command', name: which }, group([THEOREM_LIKE])];
  return [
    [
      beginOf(name),
      { parameters: 0, body: [...half('begin'), group(numbered ? counter : []), group(title)] },
    ],
    [endOf(name), { parameters: 0, body: half('end') }],
    ...(parent ? within(name, printed(parent)) : []),
  ];
};

export const DEFINERS: ReadonlyMap<string, Definer> = new Map([
  ...['newcommand', 'renewcommand', 'DeclareRobustCommand'].map((name) => [name, newCommand(true)] as const),
  ['providecommand', newCommand(false)],
  ...['def', 'gdef', 'edef', 'xdef'].map((name) => [name, def] as const),
  ['let', alias],
  ['newenvironment', newEnvironment],
  ['renewenvironment', newEnvironment],
  ['DeclareMathOperator', mathOperator],
  ['DeclarePairedDelimiter', pairedDelimiter],
  ['newtheorem', newTheorem],
  ['numberwithin', numberWithin],
  ['counterwithin', numberWithin],
  ['counterwithout', (input) => (input.star(), within(input.word(), (input.word(), '')))],
  ['newif', newIf],
  ...['newboolean', 'newbool', 'newtoggle', 'boolfalse', 'togglefalse'].map(
    (name) => [name, flag(false)] as const,
  ),
  ...['booltrue', 'toggletrue'].map((name) => [name, flag(true)] as const),
  ...['setboolean', 'setbool', 'settoggle'].map((name) => [name, flag()] as const),
  ['includecomment', commentEnvironment()],
  ['excludecomment', commentEnvironment(command(SKIPS_CONTENT))],
]);
