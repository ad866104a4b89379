// What one theory contributes to the index. Names stand as written and are resolved on demand, and positions
// count from a command's start. So a summary depends only on its theory's declarations, not on where they are.
import type { Command } from '../outer/command';
import type { Mixfix } from '../outer/mixfix';
import { firstIndex, type TextRange } from '../text/ranges';
import type { Definition, Effect, TranslationRule } from './declarations/definitions';
import type { DeclarationKind, Derived, Instance, Space } from './declarations/reading';

/** Stays the same object as a theory is edited. */
export interface TheoryId {
  readonly name: string;
  /** Tells where the theory is; empty for a built-in one. */
  readonly id: string;
}

/**
 * Identifies a command outside proofs. Keys are even and increase along the theory, with gaps, so that a new
 * command leaves the others theirs. The odd number after a key is the point after that command and its proof.
 */
export type CommandKey = number;

/** A locale as a command names it. */
export interface LocaleName {
  readonly name: string;
  readonly command: CommandKey;
}

/** A block, or a single command with a target of its own. */
export interface Region {
  readonly command: CommandKey;
  readonly parent?: Region;
  readonly isBlock: boolean;
  readonly locale?: LocaleName;
  readonly bundle?: string;
  /** The type of an `instantiation`. */
  readonly instantiates?: string;
  readonly isExperiment?: boolean;
}

export interface Item {
  readonly theory: TheoryId;
  readonly command: CommandKey;
  /** From the start of its command. */
  readonly offset: number;
  readonly length: number;
  readonly region?: Region;
  /** The point from which its own theory sees it. */
  readonly from: CommandKey;
  /** Nothing outside this region sees it. */
  readonly within?: Region;
  /** Only for what a statement or proof declares for itself: such an item is in no summary and has no key. */
  readonly source?: Command;
}

/** A declared name; its position is that of the name. */
export interface Entry extends Item {
  readonly name: string;
  readonly kind: DeclarationKind;
  /** The piece of its command that declares it, unless that is the whole command. */
  readonly part?: TextRange;
  /** Outside this region the name needs a qualifier. */
  readonly qualifiedOutside?: Region;
  /** A qualifier that may be left out, and one that may not. */
  readonly owner?: string;
  readonly path?: string;
  readonly derived?: Derived;
  /** Encoded. */
  readonly type?: string;
  readonly definition?: Definition;
}

/** Brings a locale's names into another locale, a block, a proof or, with no locale around, the theory. */
export interface Link extends Item, Pick<Instance, 'arguments' | 'named'> {
  readonly locale: string;
  readonly prefix?: string;
  readonly optionalPrefix: boolean;
  /** It is part of the declaration of a locale or class, and not proved. */
  readonly isImport: boolean;
}

/** Adds or removes a piece of notation, or marks a `(structure)`; its position is that of the annotation. */
export interface NotationRule extends Item {
  /** Empty for a production that makes no node. */
  readonly subject: string;
  readonly space: 'constant' | 'type';
  readonly mixfix: Mixfix;
  readonly mode: string;
  readonly removes: boolean;
  /** From `syntax` or `no_syntax`: the subject is taken as written, and `type` is set. */
  readonly isSyntax: boolean;
  /** Encoded; as written beside the annotation. */
  readonly type?: string;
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

export type Translation = Item & TranslationRule;

export type Directive = Item & Effect;

/** Each list is in order of commands. */
export interface Contents {
  readonly entries: readonly Entry[];
  readonly links: readonly Link[];
  readonly rules: readonly NotationRule[];
  readonly unbundlings: readonly Unbundling[];
  readonly hidings: readonly Hiding[];
  readonly translations: readonly Translation[];
  readonly directives: readonly Directive[];
  readonly regions: readonly Region[];
}

/** Both ends are included. */
export interface KeyRange {
  readonly first: CommandKey;
  readonly last: CommandKey;
}

export interface Summary extends Contents {
  readonly theory: TheoryId;
  /** Only a built-in theory knows what it imports. */
  readonly parents?: readonly Summary[];
  /** An earlier summary that differs in these commands only, and whose tables serve for the others. */
  readonly revises?: KeyRange & { readonly base: Summary };
}

/** An item refers only to items of its own list and of earlier ones. */
export const LISTS = [
  'regions',
  'entries',
  'links',
  'rules',
  'unbundlings',
  'hidings',
  'translations',
  'directives',
] as const;

export function contentsFrom(list: (name: keyof Contents) => readonly unknown[]): Contents {
  return Object.fromEntries(LISTS.map((name) => [name, list(name)])) as Record<keyof Contents, never>;
}

/** Where the items of these commands start and end in a list. */
export function boundsOf(items: readonly { command: CommandKey }[], keys: KeyRange): [number, number] {
  return [
    firstIndex(items.length, (index) => items[index].command >= keys.first),
    firstIndex(items.length, (index) => items[index].command > keys.last),
  ];
}

export function itemsOf<T extends { command: CommandKey }>(
  items: readonly T[],
  first: CommandKey,
  last = first,
): T[] {
  return items.slice(...boundsOf(items, { first, last }));
}

export function baseOf(name: string): string {
  // `lastIndexOf` is several times slower.
  return name.includes('.') ? name.slice(name.lastIndexOf('.') + 1) : name;
}
