// One variant of a session's document: which theories its root file reads, and which tags it shows where.
// It is found without expanding macros. Where that leaves a doubt, text counts as left out.
import { applied, DirectiveReader, type Flags, type HiddenTags } from './directives';
import { type DocumentFiles, withoutComments } from './session-files';

/** What decides the fate of a theory's commands. Plain data. */
export interface TagRules {
  /** At the start of the theory. */
  readonly hidden: HiddenTags;
  /** The option `document_tags`. */
  readonly defaults: string;
  /** Those whose content LaTeX skips. */
  readonly skippedEnvironments: ReadonlySet<string>;
  readonly flags: Flags;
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

/** The file through which a root file reads all theories. */
export const ALL_THEORIES = 'session';
const SKIPS_CONTENT = /\\(?:re)?newenvironment\s*\{([^{}]*)\}[^\n]{0,80}\\comment\b/g;

export class Edition {
  readonly skippedEnvironments = new Set(['comment']);
  private readonly flags: Flags;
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
