import type { Command } from '../../outer/command';
import {
  type Branch,
  child,
  children,
  type CommandTree,
  forEachLeaf,
  isQuoted,
  keywordIn,
  type Leaf,
  textOf,
} from '../../outer/grammar/tree';
import type { Named } from '../../outer/header';
import type { Annotation, Mixfix } from '../../outer/mixfix';
import { TokenKind } from '../../outer/tokens';
import { encode } from '../../symbols/codec';
import { detach } from '../../text/detach';
import type { TextRange } from '../../text/ranges';
import type { Equations, TypedName } from './definitions';
import { type Declaration, type DeclarationKind, type CommandReading, SPACES } from './reading';

const MIXFIX_FORMS: readonly Mixfix['form'][] = ['infix', 'infixl', 'infixr', 'binder', 'structure'];
export const DUMMY_TYPE = /(?<![\w'>])_(?![\w'])/;

/** It does not parse, so it fits anything. With no type at all, one would be inferred. */
const UNKNOWN_TYPE = '?';

export type Details = Omit<Declaration, keyof Named | 'kind'>;

/** Turns the nodes of one command's tree into values, and collects what the command declares. */
export class Reader {
  readonly reading: CommandReading;
  /** For `defineUntyped`. */
  readonly fixes: TypedName[] = [];
  /** `ASCII`, `input`, `latex output` */
  private readonly printMode: string;

  constructor(
    readonly command: Command,
    readonly tree: CommandTree,
    /** Leaves out what only the command's own text and proof need. */
    readonly brief: boolean,
    private readonly inBlock: boolean,
  ) {
    const { tokens, keywordToken, keyword } = command;
    const mode = child(tree, 'mode');
    const modeName = this.name(child(mode, 'name')) ?? '';
    this.printMode = keywordIn(mode, 'output') ? `${modeName} output`.trim() : modeName;
    this.reading = {
      command: keyword?.name ?? '',
      visibility: keywordToken === 0 ? undefined : tokens.is(0, 'private') ? 'private' : 'qualified',
      declarations: [],
      annotations: [],
      instances: [],
      notations: [],
      bundles: [],
      translations: [],
      effects: [],
    };
  }

  /** Whether the command is the `no_` form of another. */
  get removes(): boolean {
    return this.tree.grammar.startsWith('no_');
  }

  /** Whether a word stands among the options in parentheses after the keyword. */
  hasOption(word: string): boolean {
    const options = child(this.tree, 'options')?.children ?? [];
    return options.some(({ start, end }) => this.command.text.slice(start, end) === word);
  }

  named(leaf: Leaf): Named {
    return { name: textOf(this.command, leaf), start: leaf.start, end: leaf.end };
  }

  /** A name as a summary keeps it: apart from the theory's text. */
  name(leaf: Leaf): string;
  name(leaf: Leaf | undefined): string | undefined;
  name(leaf: Leaf | undefined): string | undefined {
    return leaf && detach(textOf(this.command, leaf));
  }

  /** A term or type as a summary keeps it: encoded, on one line, and apart from the theory's text. */
  source(leaf: Leaf): string;
  source(leaf: Leaf | undefined): string | undefined;
  source(leaf: Leaf | undefined): string | undefined {
    if (!leaf) return undefined;
    const { text, symbols } = this.command.tokens;
    const source = encode(text.slice(leaf.start, leaf.end), symbols).replace(/\s{2,}|[\t\n\r]/g, ' ');
    return detach((leaf.token === TokenKind.String ? source.replace(/\\(["\\])/g, '$1') : source).trim());
  }

  /** A leaf with its quotes. */
  extent(leaf: Leaf): TextRange {
    const { tokens } = this.command;
    return tokens.range(tokens.indexAt(leaf.start - Number(isQuoted(leaf))));
  }

  declare(subject: Leaf | Named | undefined, kind: DeclarationKind, details: Details = {}): void {
    if (!subject || (this.brief && details.inner)) return;
    const { start, end } = subject;
    const name = 'name' in subject ? subject.name : textOf(this.command, subject);
    if (name === '' || name === '_') return;
    const { part, inner, owner, derived, type, mixfix, definition } = details;
    this.reading.declarations.push({
      name,
      start,
      end,
      kind,
      part,
      inner,
      owner,
      derived,
      type,
      mixfix,
      definition,
    });
  }

  /** The type and the mixfix annotation among the children of a branch. */
  signature(parent: Branch): Pick<Details, 'type' | 'mixfix'> {
    const type = child(parent, 'type');
    return {
      type: type && this.isCutShort(type) ? UNKNOWN_TYPE : this.source(type),
      mixfix: this.mixfix(parent),
    };
  }

  /** Whether the grammar stops right after it, as after the first word of a type that lacks its quotes. */
  private isCutShort(leaf: Leaf): boolean {
    const { known, stop } = this.tree;
    const { tokens } = this.command;
    return (
      known && stop !== undefined && !isQuoted(leaf) && tokens.start(tokens.previous(stop)) === leaf.start
    );
  }

  /** The mixfix annotation among the children of a branch. */
  mixfix(parent: Branch): Annotation | undefined {
    const node = child(parent, 'mixfix');
    if (!node) return undefined;
    const form = MIXFIX_FORMS.find((word) => keywordIn(node, word)) ?? 'template';
    const quoted = child(node, 'template');
    if (!quoted && form !== 'structure') return undefined;
    const numbers = (branch: Branch | undefined): number[] =>
      children(branch, 'number').map((leaf) => Number(textOf(this.command, leaf)));
    const { start, end } = node;
    const annotation: Annotation = {
      form,
      template: quoted ? textOf(this.command, quoted) : '',
      priorities: numbers(child(node, 'priorities')),
      priority: numbers(node).at(0),
      start,
      end,
      templateRange: { start: quoted?.start ?? end, end: quoted?.end ?? end },
      mode: this.printMode,
    };
    this.reading.annotations.push(annotation);
    return annotation;
  }

  /**
   * Gives the constants and parameters whose types are not written out the propositions that determine them:
   * `equations`, or else all of the command's. In a context all get them, to tell which parameters they depend on,
   * and so does an abbreviation, which statements expand.
   */
  defineUntyped(equations?: readonly string[]): void {
    const { declarations } = this.reading;
    const inContext = this.inBlock || this.reading.target !== undefined;
    let definition: Equations | undefined;
    declarations.forEach((declaration, index) => {
      const { kind, type, inner } = declaration;
      const isTyped = type && !inContext && !DUMMY_TYPE.test(type);
      if (inner || SPACES[kind] !== 'constant' || (isTyped && kind !== 'abbreviation')) return;
      definition ??= {
        form: 'equations',
        equations: equations ?? this.propositions(),
        fixes: this.fixes,
        ...(!/^(output)?$/.test(this.printMode) && { inputOnly: true }),
      };
      declarations[index] = { ...declaration, definition };
    });
  }

  private propositions(): string[] {
    const found: string[] = [];
    forEachLeaf(this.tree, (leaf) => leaf.kind === 'proposition' && found.push(this.source(leaf)));
    return found;
  }
}
