// A command as a tree. Offsets count from the start of the command.
import { CharClass, skipClass } from '../../text/chars';
import { firstIndex, type TextRange } from '../../text/ranges';
import { wordAt } from '../../text/words';
import type { Command } from '../command';
import { tokenValue } from '../token-content';
import { TokenKind } from '../tokens';

export type LeafKind =
  /** Punctuation and fixed words: the command's own, `where`, `(`, the `add` of `simp add:`. */
  | 'keyword'
  /** A name that is declared here. Its parent says as what. */
  | 'binding'
  // Names that refer to something.
  | 'fact'
  | 'case'
  | 'method'
  | 'attribute'
  | 'locale'
  | 'class'
  | 'bundle'
  | 'constant'
  | 'typeName'
  | 'typeVariable'
  /** The `x` of `x = "t"` in an instantiation, and of `constrains x :: T`. */
  | 'variableName'
  /** Any other name: a print mode, a tag, a syntax category, a theory. */
  | 'name'
  // Inner syntax, quoted or not.
  | 'term'
  | 'proposition'
  /** A proposition that stands for a fact. */
  | 'literalFact'
  /** A term whose schematic variables get bound: in `(is …)`, `let`, `simproc_setup` and `match`. */
  | 'pattern'
  /** A side of a translation rule. */
  | 'astPattern'
  | 'type'
  | 'sort'
  // Other text.
  | 'template'
  | 'number'
  | 'ml'
  | 'prose'
  | 'path'
  /** Descriptions, and code in other languages. */
  | 'verbatim'
  /** What the grammar does not explain: an argument of unknown meaning, or the text after an error. */
  | 'unknown';

/** Each with its children, keywords apart. */
export type BranchKind =
  | 'command'
  /** `(in` locale `)` */
  | 'target'
  /** Options in brackets, or a print mode: name? */
  | 'options'
  | 'mode'
  /** template priorities? number? */
  | 'mixfix'
  | 'priorities'
  /** binding+ type? mixfix? */
  | 'variables'
  /** variables+: what a specification declares; what `fixes`, `fix`, `obtain` and `define` fix; what `for` binds. */
  | 'constants'
  | 'fixes'
  | 'for'
  /** binding? attributes? before `:` or `=`. It names a fact. */
  | 'label'
  /** label? (proposition patterns?)+ */
  | 'clause'
  /** `(is` pattern … `)`, about the proposition or term before it. */
  | 'patterns'
  /** clause+. Conclusions are `shows` with or without that word, also in `have`, `assume` and `obtain`. */
  | 'shows'
  | 'assumes'
  | 'defines'
  | 'if'
  | 'rewrites'
  /** (variableName type)+ */
  | 'constrains'
  /** obtainCase+, each: binding? fixes? clause+ */
  | 'obtains'
  | 'obtainCase'
  /** clause if? for?: one equation or rule of a specification. Its `if` and `for` hold for it alone. */
  | 'equation'
  /** factBinding+, each: label? factReference+ */
  | 'notes'
  | 'factBinding'
  /** (fact selection? | literalFact)? attributes? */
  | 'factReference'
  | 'selection'
  /** attributeCall*, each: attribute and its arguments, which may end in `for`. */
  | 'attributes'
  | 'attributeCall'
  /** method and its arguments. Terms in there may mention parameters of the goal. */
  | 'methodCall'
  /** Method text in parentheses or in a cartouche. */
  | 'methods'
  /** variableName or typeVariable, then term or type: in `where` and `rule_tac`, and in an instance. */
  | 'instantiation'
  /** binding? term: `xs ≡ "t"` in `induct`. */
  | 'inductionTerm'
  /** pattern+ term */
  | 'letBinding'
  /** binding? attributes?, in `subgoal`. */
  | 'premises'
  /** bundleUse+, each: bundle, maybe after the keyword `no`. */
  | 'includes'
  | 'bundleUse'
  /** qualifier? locale (term* | instantiation*) rewrites?; an omitted argument is the keyword `_`. */
  | 'instance'
  /** binding, maybe before the keyword `?`. */
  | 'qualifier'
  /** label? variables term: after the `defines` of an interpretation. */
  | 'definedConstant'
  /** typeName+ sort+ */
  | 'arity'
  /** typeParameter* binding mixfix?, each parameter: binding? typeVariable sort? */
  | 'typeHead'
  | 'typeParameter'
  /** typeHead constructor+ functions? equation*; of a quotient: typeHead type term functions? */
  | 'typeSpecification'
  /** discriminator? binding argument* mixfix?; in `free_constructors`, a term for the binding. */
  | 'constructor'
  /** binding */
  | 'discriminator'
  /** binding? type: the selector, and what it selects. `free_constructors` gives no type. */
  | 'argument'
  /** binding+: after `morphisms`, or after the `for` of a datatype. */
  | 'functions'
  /** (constant | typeName) type? mixfix */
  | 'notation'
  /** name? astPattern, an arrow, name? astPattern */
  | 'translation'
  /** constant+, an arrow, (constant | typeName)+ */
  | 'dependency'
  /** In `overloading`: binding term. In `adhoc_overloading`: constant term*. */
  | 'overloaded'
  /** binding+: after the `methods` or `uses` of an Eisbach method. */
  | 'methodParameters'
  | 'factParameters';

/** One token. Its range leaves out quotes and cartouche delimiters. */
export interface Leaf extends TextRange {
  readonly kind: LeafKind;
  /** For a string or cartouche that is still unclosed, the kind that it will have. */
  readonly token: TokenKind;
  /** Set for a keyword: encoded, and the same for all its spellings. */
  readonly word: string | undefined;
  readonly children?: undefined;
}

/** Never empty. Its range covers its tokens whole. */
export interface Branch extends TextRange {
  readonly kind: BranchKind;
  readonly children: readonly SyntaxNode[];
}

export type SyntaxNode = Leaf | Branch;

/** What could stand at some point. */
export interface Expectation {
  readonly kind: LeafKind;
  readonly word?: string;
}

/** Where a command first departs from its grammar. */
export interface ParseError {
  /** The index of the offending token; the count of tokens if the command ends too early. */
  readonly token: number;
  readonly expected: readonly Expectation[];
  /** The command could have ended before the token. */
  readonly complete: boolean;
}

export interface CommandTree extends Branch {
  /** The command whose grammar was used: its own or, if not `known`, one that it resembles. Empty for none. */
  readonly grammar: string;
  /** False for a command that some theory defines in ML: its tree is a guess, and no ground for a diagnostic. */
  readonly known: boolean;
  /** Set only if `known`. */
  readonly error: ParseError | undefined;
  /** The token at which the grammar stops, if any is left. */
  readonly stop: number | undefined;
  /** Its brackets nest too deep to be read. */
  readonly isTooDeep: boolean;
}

type NodeOf<Kind> = Kind extends LeafKind ? Leaf : Branch;

/** The first child of a kind. */
export function child<Kind extends LeafKind | BranchKind>(
  parent: Branch | undefined,
  kind: Kind,
): NodeOf<Kind> | undefined {
  if (parent) for (const node of parent.children) if (node.kind === kind) return node as NodeOf<Kind>;
  return undefined;
}

export function children<Kind extends LeafKind | BranchKind>(
  parent: Branch | undefined,
  kind: Kind,
): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  if (parent) for (const node of parent.children) if (node.kind === kind) found.push(node as NodeOf<Kind>);
  return found;
}

/** The first child that is this keyword. */
export function keywordIn(parent: Branch | undefined, word: string): Leaf | undefined {
  return parent?.children.find((node): node is Leaf => !node.children && node.word === word);
}

/** Visits the leaves in order. `ancestors` starts at `root`, and is valid during the call only. */
export function forEachLeaf(root: Branch, visit: (leaf: Leaf, ancestors: readonly Branch[]) => void): void {
  const ancestors: Branch[] = [];
  const enter = (branch: Branch): void => {
    ancestors.push(branch);
    for (const node of branch.children) {
      if (node.children) enter(node);
      else visit(node, ancestors);
    }
    ancestors.pop();
  };
  enter(root);
}

/** The leaf that holds or touches a caret; of two, the one that is no keyword. */
export function leafAt(root: Branch, offset: number): { leaf: Leaf; ancestors: Branch[] } | undefined {
  let found: ReturnType<typeof leafAt>;
  const { children: nodes } = root;
  let index = firstIndex(nodes.length, (at) => nodes[at].end >= offset);
  for (; index < nodes.length && nodes[index].start <= offset; index++) {
    const node = nodes[index];
    const inner = node.children ? leafAt(node, offset) : { leaf: node, ancestors: [] };
    if (inner && (!found || inner.leaf.kind !== 'keyword')) found = inner;
  }
  found?.ancestors.unshift(root);
  return found;
}

export function isQuoted({ token }: Leaf): boolean {
  return token >= TokenKind.String;
}

/** A leaf's value: with literal glyphs encoded and string escapes resolved. */
export function textOf({ tokens: { text, symbols } }: Command, { start, end, token }: Leaf): string {
  // Most names have no glyph to encode and no escape to resolve.
  const isPlain = skipClass(text, start, CharClass.Name) >= end;
  return isPlain ? wordAt(text, start, end) : tokenValue(text.slice(start, end), token, symbols);
}
