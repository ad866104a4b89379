// One variant of a session's document: which theories its root file reads, and which tags it shows where.
// It is found without expanding macros. Where that leaves a doubt, text counts as left out.
import { type DocumentFiles, texFileNamed, withoutComments } from './session-files';

/** Isabelle prints `⟨tag⟩` for what is folded, and nothing for what is dropped. A kept tag is absent. */
export type HiddenTags = ReadonlyMap<string, 'drop' | 'fold'>;

/** What decides the fate of a theory's commands. Plain data. */
export interface TagRules {
  /** At the start of the theory. */
  readonly hidden: HiddenTags;
  /** The option `document_tags`. */
  readonly defaults: string;
  /** Those whose content LaTeX skips. */
  readonly skippedEnvironments: ReadonlySet<string>;
  /** The conditionals whose value is known, such as `iffalse`. */
  readonly flags: ReadonlyMap<string, boolean | undefined>;
}

export interface Variant {
  readonly name: string;
  /** Such as `-solution,/proof`. */
  readonly tags: string;
}

/** From the option `document_variants`. The one named `document`, or else the first, comes first: pages follow it. */
export function variantsIn(option = 'document'): Variant[] {
  const variants = option.split(':').map((variant) => {
    const [name, tags = ''] = variant.split('=');
    return { name, tags };
  });
  return variants.sort((a, b) => Number(b.name === 'document') - Number(a.name === 'document'));
}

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
const NEW_CONDITION = /\s*\\(if[A-Za-z@]+)/y;
const ACTIONS =
  /^(?:isa(keep|drop|fold)tag|(exclude|include)comment|(input|include)|(usepackage|RequirePackage))$/;

/** Whether a command opens what `\fi` closes. `rest` is the text after it. */
export const isConditional = (command: string, rest: string): boolean =>
  command.startsWith('if') && command !== 'iff' && !rest.startsWith('{');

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
      if (command === '') depth += found === '{' ? 1 : -1;
      else if (command === 'newif') set(take(NEW_CONDITION)[0], false);
      else if (command === 'let') {
        const [name, meaning] = take(ALIAS);
        if (name?.startsWith('if')) set(name, flags.get(meaning));
      } else if (isConditional(command, latex.charAt(tokens.lastIndex))) conditions.push(flags.get(command));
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

/** The file through which a root file reads all theories. */
export const ALL_THEORIES = 'session';
const SKIPS_CONTENT = /\\(?:re)?newenvironment\s*\{([^{}]*)\}[^\n]{0,80}\\comment\b/g;

export class Edition {
  readonly skippedEnvironments = new Set(['comment']);
  private readonly flags: TagRules['flags'];
  /** By the name of each file that is read and is no document file. */
  private readonly inputs = new Map<string, HiddenTags>();
  /** For a theory whose place we do not know. */
  private readonly hiddenAnywhere: HiddenTags;
  /** If a macro reads theories: all the names that it may be given. */
  private readonly arguments?: ReadonlySet<string>;

  constructor({ texts, root }: DocumentFiles, variantTags = '') {
    let hidden: HiddenTags = new Map([['invisible', 'drop']]);
    for (const tag of variantTags.split(',')) {
      const action = tag.startsWith('-') ? 'drop' : tag.startsWith('/') ? 'fold' : 'keep';
      hidden = applied(hidden, { action, name: tag.replace(/^[-/+]/, '') });
    }
    const reader = new DirectiveReader(texts);
    this.flags = reader.flags;
    for (const directive of reader.read(`\\input{${root}}`)) {
      const { action, name } = directive;
      hidden = applied(hidden, directive);
      if (action === 'exclude') this.skippedEnvironments.add(name);
      if (action === 'include') this.skippedEnvironments.delete(name);
      if (action === 'input' && !this.inputs.has(name)) this.inputs.set(name, hidden);
    }
    this.hiddenAnywhere = new Map([...this.inputs.values(), hidden].flatMap((tags) => [...tags]));
    const latex = withoutComments(Object.values(texts).join('\n'));
    for (const [, name] of latex.matchAll(SKIPS_CONTENT)) this.skippedEnvironments.add(name);
    if ([...this.inputs.keys()].some((name) => /^$|[#\\]/.test(name)))
      this.arguments = new Set(
        latex.replace(/\\string\s*|\\(?=_)/g, '').match(/(?<=[{,\s])[\w'-]+(?=(\.tex)?[},])/g),
      );
  }

  reads(theory: string): boolean {
    return this.inputs.has(ALL_THEORIES) || this.inputs.has(theory) || this.arguments?.has(theory) === true;
  }

  /** `defaults` is the theory's option `document_tags`. */
  rulesFor(theory: string, defaults = ''): TagRules {
    const hidden = this.inputs.get(theory) ?? this.inputs.get(ALL_THEORIES) ?? this.hiddenAnywhere;
    return { hidden, defaults, skippedEnvironments: this.skippedEnvironments, flags: this.flags };
  }
}
