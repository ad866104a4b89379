// The LaTeX commands that decide what a document shows, found without expanding macros.
import { type DocumentFiles, texFileNamed, withoutComments } from './session-files';

/** Isabelle prints `⟨tag⟩` for what is folded, and nothing for what is dropped. A kept tag is absent. */
export type HiddenTags = ReadonlyMap<string, 'drop' | 'fold'>;

/** By conditional, such as `iffalse` or `ifdefined\a`, its value; undefined if we cannot decide it. */
export type Flags = ReadonlyMap<string, boolean | undefined>;

/** What `\isadroptag`, `\excludecomment`, `\input` and their kin say. */
export interface Directive {
  readonly action: 'keep' | 'drop' | 'fold' | 'exclude' | 'include' | 'input';
  readonly name: string;
}

/** The tags after a directive. */
export function applied(hidden: HiddenTags, { action, name }: Directive): HiddenTags {
  if (action === 'drop' || action === 'fold') return new Map(hidden).set(name, action);
  return action === 'keep' ? new Map([...hidden].filter(([tag]) => tag !== name)) : hidden;
}

const TOKENS = /\\([A-Za-z@]+|[^])|[{}]/g;
const ARGUMENT = /\s*(?:\[[^\]]{0,500}\]\s*)?(?:\{([^{}]*)\}|([\w./-]+))/y;
const ALIAS = /\s*\\([A-Za-z@]+)\s*=?\s*\\([A-Za-z@]+)/y;
const DEFINES = /^(g?def|(new|provide)command)$/;
const DEFINED = /\*?\s*\{?(\\[A-Za-z@]+)/y;
/** As far as a conditional's argument reaches. */
export const LOOKAHEAD = 60;
const NEW_CONDITION = /\s*\\(if[A-Za-z@]+)/y;
const ACTIONS =
  /^(?:isa(keep|drop|fold)tag|(exclude|include)comment|(input|include)|(usepackage|RequirePackage))$/;

/** Whether a command opens what `\fi` closes. `rest` is the text after it. */
export const isConditional = (command: string, rest: string): boolean =>
  command.startsWith('if') && command !== 'iff' && !rest.startsWith('{') && command !== 'ifthenelse';

export function valueOf(flags: Flags, conditional: string, rest: string): boolean | undefined {
  if (conditional !== 'ifdefined') return flags.get(conditional);
  const key = conditional + (/\\[A-Za-z@]+/.exec(rest)?.[0] ?? '');
  return flags.has(key) && flags.get(key);
}

/** Goes through LaTeX and the document files that it reads, following `\newif` and its conditionals. */
export class DirectiveReader {
  readonly flags = new Map<string, boolean | undefined>([
    ['iftrue', true],
    ['iffalse', false],
  ]);
  /** Those around the text being read; undefined for one that we cannot decide. */
  private readonly conditions: (boolean | undefined)[] = [];
  private readonly entered = new Set<string>();

  constructor(private readonly texts: DocumentFiles['texts'] = {}) {}

  /** What would show more counts only where it is sure to be carried out: not in a definition, say. */
  *read(source: string, depth = 0): Generator<Directive> {
    const { conditions, flags } = this;
    const latex = withoutComments(source);
    const tokens = new RegExp(TOKENS);
    const take = (pattern: RegExp, consume = true): string[] => {
      pattern.lastIndex = tokens.lastIndex;
      const found = pattern.exec(latex);
      if (found && consume) tokens.lastIndex = pattern.lastIndex;
      return found?.slice(1) ?? [];
    };
    for (let match; (match = tokens.exec(latex));) {
      const [found, command = ''] = match;
      const isSure = depth === 0 && !conditions.includes(undefined);
      const set = (flag: string, value: boolean | undefined): void => {
        if (!conditions.includes(false)) flags.set(flag, isSure ? value : undefined);
      };
      const [, flag, value] = /^(.+?)(true|false)$/.exec(command) ?? [];
      const rest = command.startsWith('if')
        ? latex.slice(tokens.lastIndex, tokens.lastIndex + LOOKAHEAD)
        : '';
      if (command === '') depth += found === '{' ? 1 : -1;
      else if (command === 'newif') set(take(NEW_CONDITION)[0], false);
      else if (DEFINES.test(command)) set(`ifdefined${take(DEFINED, false)[0]}`, true);
      else if (command === 'let') {
        const [name, meaning] = take(ALIAS);
        if (name?.startsWith('if')) set(name, flags.get(meaning));
      } else if (isConditional(command, rest)) conditions.push(valueOf(flags, command, rest));
      else if (command === 'fi') conditions.pop();
      else if (command === 'else' && conditions.at(-1) !== undefined) conditions.push(!conditions.pop());
      else if (flags.has(`if${flag}`)) set(`if${flag}`, value === 'true');
      else if (ACTIONS.test(command) && !conditions.includes(false)) {
        const [braced, bare = ''] = take(ARGUMENT, false);
        yield* this.directive(command, (braced ?? bare).trim(), depth, isSure);
      }
    }
  }

  private *directive(command: string, name: string, depth: number, isSure: boolean): Generator<Directive> {
    const [, tag, comment, input] = ACTIONS.exec(command)!;
    const action = (tag ?? comment) as Directive['action'] | undefined;
    if (action) {
      if (isSure || (action !== 'keep' && action !== 'include')) yield { action, name };
      return;
    }
    for (const wanted of input ? [name] : name.split(',').map((each) => `${each.trim()}.sty`)) {
      const file = texFileNamed(this.texts, wanted);
      if (file === undefined && input) yield { action: 'input', name: name.replace(/^\.\/|\.tex$/g, '') };
      if (file === undefined || this.entered.has(file)) continue;
      this.entered.add(file);
      yield* this.read(this.texts[file], depth);
    }
  }
}
