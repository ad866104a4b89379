// What is to be renamed: from the word at the caret to the place where its author chose the name.
import { parseCommand } from '../../../outer/grammar';
import { child, leafAt, textOf } from '../../../outer/grammar/tree';
import type { Named } from '../../../outer/header';
import { isTheoryRole, roleOfSpan } from '../../../outer/roles';
import {
  type Entry,
  type Item,
  type Link,
  overloadingOf,
  rangeOf,
  resolve,
  SPACES,
  type TheoryInContext,
} from '../../../semantics/names';
import { encode } from '../../../symbols/codec';
import { readable } from '../../../symbols/readable';
import { shifted, type TextRange } from '../../../text/ranges';
import { type Entity, entityOf } from '../entity';
import { statementRange } from '../extents';
import { referenceAt } from '../lookup';
import { extentOf } from '../occurrences';
import type { Reference } from '../reference';
import { isListedCase } from './case-proofs';
import { commandAt, partsWithin, Refusal, viewOf } from './sources';
import { checkTypeVariable, declarationOfType, typeVariableAt } from './type-subject';

/** Its range is that of the name where it is declared; for a free variable, of any occurrence. */
export interface Subject extends Named {
  readonly kind: 'variable' | 'type variable' | 'declaration' | 'case' | 'prefix' | 'theory';
  readonly context: TheoryInContext;
  /** Absent for a theory, a type variable, the prefix of an interpretation, and a case that names no fact. */
  readonly entity?: Entity;
  /** For a name that no other theory sees, the text that it can occur in. */
  readonly extent?: TextRange;
  /** Whether other theories may depend on it, if only as the name of a fact's variable. */
  readonly isExported: boolean;
}

/** The name at a caret, between its dots. */
export interface Pointer extends TextRange {
  readonly theory: string;
  /** Where it is declared in that theory; absent for the theory's own name. */
  offsetIn?(home: TheoryInContext): number;
}

const NOTHING = 'There is no name here whose declaration is known.';

export function pointerAt(context: TheoryInContext, offset: number): Pointer {
  const theory = context.summary.theory.id;
  const { name: header } = context.theory.header;
  if (header && header.start <= offset && offset <= header.end) return { ...header, theory };
  const typeVariable = typeVariableAt(context, offset);
  if (typeVariable)
    return { start: typeVariable.start, end: typeVariable.end, ...declarationOfType(typeVariable) };
  const reference = referenceAt(context, offset);
  if (reference?.notations) throw new Refusal('This is notation. Only names can be renamed.');
  const entry = reference?.targets.at(0)?.entry;
  if (!reference || !entry) {
    const { start, end } = subjectAt(context, offset);
    return { start, end, theory, offsetIn: () => offset };
  }
  const segment = segmentAt(reference, offset);
  const isLast = segment.end === reference.end;
  const isNamed = partsWithin(context, entry.name, segment).length > 0;
  const found = isNamed || isLast ? entry : (qualifierOf(reference, entry, segment.name) ?? entry);
  if (!('offset' in found)) return { ...segment, theory: found.id };
  const isWhole = found === entry && !isNamed;
  const { start, end } = isWhole ? reference : segment;
  const offsetIn = (home: TheoryInContext): number => {
    const { start: declared } = rangeOf(home, found, reference.view.span);
    return 'locale' in found ? (prefixBefore(home, declared) ?? declared) : declared;
  };
  return { start, end, theory: found.theory.id, offsetIn };
}

function segmentAt({ view, start, end }: Reference, offset: number): Named {
  const { source, symbols } = view.context.theory;
  const from = start + source.slice(start, offset).lastIndexOf('.') + 1;
  const [text] = source.slice(from, end).split('.');
  return { name: encode(text, symbols), start: from, end: from + text.length };
}

/** What gives a name one of its qualifiers. */
function qualifierOf(
  { view }: Reference,
  entry: Entry,
  name: string,
): Entry | Link | Item['theory'] | undefined {
  const { scope } = view;
  const links = [...scope.imports.summaries, scope.summary]
    .flatMap((summary) => summary.links)
    .concat(scope.locals.links)
    .filter((link) => link.prefix === name && (link.source || scope.sees(link)));
  const locale = scope.localeOf(entry);
  if (locale?.name === name) return locale;
  if (links.length > 1)
    throw new Refusal('Several interpretations have this prefix. Rename it where it is declared.');
  const owner = [...resolve(scope, 'type', name), ...resolve(scope, 'constant', name)].find(
    (other) => other.entry.theory === entry.theory && other.entry.command === entry.command,
  );
  return links.at(0) ?? owner?.entry ?? (entry.theory.name === name ? entry.theory : undefined);
}

/** Where the prefix stands, given where the name of its locale does. */
export function prefixBefore(context: TheoryInContext, locale: number): number | undefined {
  const { command, start } = commandAt(context, locale);
  const instance = leafAt(parseCommand(command), locale - start)?.ancestors.at(-1);
  const prefix = child(child(instance, 'qualifier'), 'binding');
  return prefix && start + prefix.start;
}

export function theoryAsSubject(context: TheoryInContext): Subject {
  const { name } = context.theory.header;
  if (name?.name !== context.summary.theory.name)
    throw new Refusal('The name in the header is not that of the file.');
  return { ...name, kind: 'theory', context, isExported: true };
}

/** `offset` is in a declared name, or in a variable. */
export function subjectAt(context: TheoryInContext, offset: number): Subject {
  if (offset < context.theory.header.end && !context.theory.header.error) throw new Refusal(NOTHING);
  const typeVariable = typeVariableAt(context, offset);
  if (typeVariable) {
    checkTypeVariable(typeVariable);
    const { name, start, end } = typeVariable;
    return { kind: 'type variable', name, start, end, context, isExported: true };
  }
  const { command, start: base } = commandAt(context, offset);
  const found = leafAt(parseCommand(command), offset - base);
  const parent = found?.ancestors.at(-1)?.kind;
  if (found && parent === 'qualifier' && found.leaf.kind === 'binding') {
    const { start, end } = shifted(found.leaf, base);
    return {
      kind: 'prefix',
      name: textOf(command, found.leaf),
      start,
      end,
      context,
      isExported: !isInProof(context, start),
    };
  }
  const reference = referenceAt(context, offset);
  const entity = reference && !reference.notations && entityOf(reference);
  if (found && isListedCase(command, found.leaf, found.ancestors)) {
    const { start, end } = shifted(found.leaf, base);
    const isExported = !isInProof(context, start);
    const extent = isExported ? undefined : statementRange(viewOf({ context, start }));
    const name = textOf(command, found.leaf);
    return { kind: 'case', name, start, end, context, entity: entity || undefined, extent, isExported };
  }
  if (!entity) throw new Refusal(NOTHING);
  const { start, end, view } = reference;
  if (entity.variable) {
    const { extent } = entity.variable;
    const isExported = !isInProof(context, extent.start);
    return { kind: 'variable', name: entity.name, start, end, context, entity, extent, isExported };
  }
  const { entry } = entity.binding;
  const isOwn = entry.theory === context.summary.theory;
  const declared = isOwn ? rangeOf(context, entry, view.span).start : undefined;
  // The `x` in `defines "x ≡ …"` leads on to `fixes x`.
  if (declared !== undefined && declared < start) return subjectAt(context, declared);
  const { source, symbols } = context.theory;
  const isChosen =
    declared === start &&
    encode(source.slice(start, end), symbols) === entry.name &&
    found?.leaf.kind !== 'keyword';
  const shown = readable(entry.name, symbols);
  if (found?.leaf.kind === 'case')
    throw new Refusal(
      `The case ${shown} is named by its rule. Rename it, or its constructor, where that is declared.`,
    );
  if (!isChosen)
    throw new Refusal(`The name ${shown} is given by Isabelle or by a rule, and cannot be changed here.`);
  if (found?.leaf.kind === 'ml') throw new Refusal(`${shown} is declared in ML, and cannot be renamed.`);
  const isFixed =
    SPACES[entry.kind] === 'constant' &&
    (!!entry.source || (entry.kind === 'parameter' && !overloadingOf(context.summary, entry)));
  const kind = isFixed ? 'variable' : 'declaration';
  // A private name is hidden from other theories, but the cases and instances that it names are not.
  const extent = entry.source || isFixed ? extentOf(view, entry) : undefined;
  const isExported = !extent || parent === 'factParameters' || (isFixed && !isInProof(context, start));
  return { kind, name: entry.name, start, end, context, entity, extent, isExported };
}

/** A diagnostic command or a text declares as little as a proof does. */
function isInProof({ theory: { spans } }: TheoryInContext, offset: number): boolean {
  return !isTheoryRole(roleOfSpan(spans, spans.indexAt(offset)));
}

/** The part of the word at the caret that is the subject's name. */
export function rangeAt(context: TheoryInContext, pointer: TextRange, { name }: Subject): TextRange {
  const part = partsWithin(context, name, pointer).at(-1);
  if (!part) throw new Refusal('This name is made from another. Rename that where it is declared.');
  return { start: part.start, end: part.end };
}
