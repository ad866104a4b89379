// What one theory contributes to the index. Names in here stand as written: they are resolved on demand,
// so a summary depends on nothing but its theory's text and keywords.
import type { DeclarationKind, Derived, Space } from './declarations/reading';
import type { Named } from '../outer/header';
import type { Mixfix } from '../outer/mixfix';
import type { TextRange } from '../text/ranges';

/** A block, or a command with a target of its own. */
export interface Region extends TextRange {
  readonly parent?: Region;
  readonly locale?: Named;
  readonly bundle?: string;
  /** The type of an `instantiation`. */
  readonly instantiates?: string;
}

export interface Item extends TextRange {
  readonly theory: Summary;
  readonly region?: Region;
  /** The offset from which its own theory sees it. */
  readonly from: number;
  /** Nothing outside this range of its own theory sees it. */
  readonly within?: TextRange;
}

/** A declared name; its range is that of the name. */
export interface Entry extends Item {
  readonly name: string;
  readonly kind: DeclarationKind;
  /** What a hover shows. */
  readonly statement: TextRange;
  /** Outside this range the name needs a qualifier. */
  readonly qualifiedOutside?: TextRange;
  /** A qualifier that may be left out, and one that may not. */
  readonly owner?: string;
  readonly path?: string;
  readonly derived?: Derived;
  /** Encoded. */
  readonly type?: string;
}

/** Brings a locale's names into another locale, a block, a proof or, with no locale around, the theory. */
export interface Link extends Item {
  readonly locale: string;
  readonly prefix?: string;
  readonly optionalPrefix: boolean;
  readonly keepsParameters: boolean;
}

/** Adds or removes a piece of notation; its range is that of the annotation. */
export interface Rule extends Item {
  readonly subject: string;
  readonly space: 'constant' | 'type';
  readonly mixfix: Mixfix;
  readonly mode: string;
  readonly removes: boolean;
  /** When the annotation is part of the subject's declaration. */
  readonly entry?: Entry;
}

export interface Unbundling extends Item {
  readonly bundle: string;
  readonly reversed: boolean;
}

export interface Hiding extends Item {
  readonly name: string;
  readonly space: Space;
  /** Only the unqualified name is hidden. */
  readonly open: boolean;
}

export interface Translation {
  /** A pattern or, from `syntax_consts`, the name of a syntax constant. */
  readonly left: string;
  readonly right: string;
  readonly isDependency: boolean;
}

export class Summary {
  readonly entries: Entry[] = [];
  readonly links: Link[] = [];
  readonly rules: Rule[] = [];
  readonly unbundlings: Unbundling[] = [];
  readonly hidings: Hiding[] = [];
  readonly translations: Translation[] = [];
  /** In order of their starts. */
  readonly regions: Region[] = [];

  constructor(
    readonly name: string,
    /** Tells where the theory is; empty for a built-in one. */
    readonly id: string,
  ) {}
}

export function baseOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
