// Finds the declared names that hold what is typed, at their start or inside.
import {
  type Binding,
  bindingsIn,
  exportedInSight,
  fullName,
  type Imports,
  type NameScope,
  type Space,
  type Summary,
} from '../../semantics/names';
import { perObject } from '../../text/memo';
import { firstIndex } from '../../text/ranges';

/** Fewer letters than this are looked for at the start of a name only: inside, they are in most names. */
const MIN_INSIDE = 3;
/** The nearest so many are ranked. */
const MAX_MATCHES = 4000;

/** Names in one text, since a search in that is far quicker than one for each name. */
class NameList {
  private readonly text: string;
  private readonly starts: number[] = [];

  constructor(private readonly bindings: readonly Binding[]) {
    let length = 0;
    const lines = bindings.map(
      (binding) => `\n${binding.path.length > 0 ? fullName(binding) : binding.name}`,
    );
    for (const line of lines) this.starts.push((length += line.length) - line.length);
    this.text = lines.join('').toLowerCase();
  }

  /** The latest first. */
  *holding(part: string): Generator<Binding> {
    const { text, starts, bindings } = this;
    const found: Binding[] = [];
    for (let at = text.indexOf(part); at >= 0;) {
      const index = firstIndex(starts.length, (line) => starts[line] > at) - 1;
      found.push(bindings[index]);
      at = text.indexOf(part, starts[index + 1] ?? Infinity);
    }
    yield* found.reverse();
  }
}

const declaredLists = perObject<Summary, Partial<Record<Space, NameList>>>(() => ({}));
const exportedLists = perObject<Imports, Partial<Record<Space, NameList>>>(() => ({}));

function* listsIn(scope: NameScope, space: Space): Generator<NameList> {
  const isOffered = (binding: Binding): boolean => binding.space === space && binding.entry.kind !== 'syntax';
  for (const summary of [scope.summary, ...scope.imports.summaries.toReversed()])
    yield (declaredLists(summary)[space] ??= new NameList(bindingsIn(summary, space).filter(isOffered)));
  yield (exportedLists(scope.imports)[space] ??= new NameList([...exportedInSight(scope, space)]));
}

/** Whether they are in sight is not yet asked. After a qualifier, `typed` may start any part of a name. */
export function namesHolding(
  scope: NameScope,
  space: Space,
  typed: string,
  options: { readonly inside: boolean; readonly keeps: (binding: Binding) => boolean },
): Binding[] {
  const part = (options.inside && typed !== '' ? '' : '\n') + typed.toLowerCase();
  const found: Binding[] = [];
  for (const list of listsIn(scope, space))
    for (const binding of list.holding(part))
      if (options.keeps(binding) && found.push(binding) === MAX_MATCHES) return found;
  return found;
}

export function mayLieInside(space: Space, typed: string): boolean {
  // In a term, a new variable would bring up every constant that holds it.
  return typed.length >= MIN_INSIDE && space !== 'constant' && space !== 'type';
}
