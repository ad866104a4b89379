// What a name or a piece of notation refers to.
import type { Named } from '../../outer/header';
import {
  type Binding,
  type NameScope,
  type NotationRule,
  scopeOfSpan,
  type TheoryInContext,
  type Translation,
} from '../../semantics/names';
import type { TextRange } from '../../text/ranges';

/** A command, with what is in sight of it. */
export interface Viewpoint {
  readonly context: TheoryInContext;
  readonly span: number;
  readonly scope: NameScope;
}

export function viewpointAt(context: TheoryInContext, offset: number): Viewpoint {
  const span = context.theory.spans.indexAt(offset);
  return { context, span, scope: scopeOfSpan(context, span) };
}

/** A variable that no command declares. Those of one name with the same extent and binder are the same. */
export interface Variable {
  readonly kind: 'bound' | 'free' | 'schematic' | 'type';
  /** The text that it can occur in. */
  readonly extent: TextRange;
  readonly binder?: TextRange;
}

/** One way to read a delimiter. */
export interface NotationMeaning {
  /** For Pure's own productions, the built-in rule that describes them, if there is one. */
  readonly rule?: NotationRule;
  /** The constant, variable or type that the phrase stands for. */
  readonly subject?: Binding;
  /** The syntax constant of the rule, and the translation that turns it into the subject. */
  readonly syntax?: Binding;
  readonly translation?: () => Translation | undefined;
  /** Those of the phrase, this one among them. */
  readonly delimiters: readonly TextRange[];
}

/** Ranges count from the start of the theory. */
export interface Reference extends Named {
  readonly view: Viewpoint;
  /** Best first; none for a `variable`, or when the declaration is unknown. */
  readonly targets: readonly Binding[];
  readonly variable?: Variable;
  /** For a delimiter; several if the term is ambiguous. */
  readonly notations?: readonly NotationMeaning[];
  readonly isDeclaration?: boolean;
  /** The grammar does not explain the word, which may mean something else or nothing. */
  readonly isGuess?: boolean;
}
