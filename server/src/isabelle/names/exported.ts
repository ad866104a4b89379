// The names of the prover's export as bindings, for the theories of the library that a scope imports.
import { perObject } from '../text/memo';
import type { DeclarationKind, Space } from './declarations/reading';
import type { Imports } from './imports';
import { entryOf } from './items';
import { type ExportedName, exportedNames } from './library-export';
import type { NameScope } from './name-scope';
import { baseOf, type Entry, type TheoryId } from './summary';
import type { Binding } from './table';

/** No command has this key: the entries come after all that their theory declares. */
const EXPORTED = 2 ** 32;
const BASE_THEORY = /^(.*\/src\/)(?:Pure\/Pure|HOL\/HOL|FOL\/IFOL)\.thy$/i;
const IN_BASE_SESSION = /^(?:Pure|Tools|HOL)\/[^/]+$/i;

/** The `src` folder of an Isabelle, if the theory is where one of its logics begins. */
export function distributionAround({ id }: TheoryId): string | undefined {
  return BASE_THEORY.exec(id)?.[1];
}

/** That of the Isabelle which is imported, if its sources are there. */
export const distributionOf = perObject(({ summaries }: Imports): { readonly folder?: string } => ({
  folder: summaries.map(({ theory }) => distributionAround(theory)).find(Boolean),
}));

/** Whether it is one of the theories up to `Complex_Main`, of which the export tells what their ML declares. */
export function isLibraryTheory(imports: Imports, { id }: TheoryId): boolean {
  const { folder } = distributionOf(imports);
  return id === '' || (!!folder && id.startsWith(folder) && IN_BASE_SESSION.test(id.slice(folder.length)));
}

const libraryTheories = perObject((imports: Imports) => {
  const theories = imports.summaries
    .map(({ theory }) => theory)
    .filter((one) => isLibraryTheory(imports, one));
  const byName = new Map(theories.map((theory) => [theory.name, theory]));
  // The built-in table lacks the first import of `HOL`, which declares its names in ML only.
  const hol = byName.get('HOL');
  return hol && !byName.has('Code_Generator') ? byName.set('Code_Generator', hol) : byName;
});

export function isExported({ command }: Entry): boolean {
  return command === EXPORTED;
}

function isSubsequence(some: readonly string[], all: readonly string[]): boolean {
  let at = 0;
  return some.every((part) => (at = all.indexOf(part, at) + 1) > 0);
}

/** The names of the library's theories in sight that no summary has. */
export function* exportedInSight(scope: NameScope, space: Space, base?: string): Generator<Binding> {
  const all = exportedNames(space);
  for (const names of base === undefined ? all.values() : [all.get(base) ?? []])
    for (const name of names) {
      const binding = bindingInSight(scope, space, name);
      if (binding) yield binding;
    }
}

export function exportedBinding(scope: NameScope, space: Space, written: string): Binding | undefined {
  const names = exportedNames(space).get(baseOf(written));
  if (!names) return undefined;
  const parts = written.split('.');
  for (const name of names.toReversed()) {
    const fits =
      isSubsequence(parts, [name.theory, ...name.parts]) && isSubsequence(requiredParts(space, name), parts);
    const binding = fits && bindingInSight(scope, space, name);
    if (binding) return binding;
  }
  return undefined;
}

/** Isabelle also prints the theory where two have the same name. In a term that would be taken for a variable. */
function requiredParts(space: Space, { theory, printed }: ExportedName): readonly string[] {
  return space !== 'constant' && printed.length > 1 && printed[0] === theory ? printed.slice(1) : printed;
}

const bindings = perObject<ExportedName, Map<TheoryId | undefined, Binding>>(() => new Map());

function bindingInSight(
  { imports, summary }: NameScope,
  space: Space,
  name: ExportedName,
): Binding | undefined {
  const home = libraryTheories(imports).get(name.theory);
  if (!home || !imports.sees(summary.theory, home) || (name.isEarlier && home.id !== '')) return undefined;
  // The export has no positions, so a theory that is read from its source does not lend its identity.
  const builtin = home.id === '' ? home : undefined;
  let binding = bindings(name).get(builtin);
  if (!binding) {
    const theory = builtin ?? { name: name.theory, id: '' };
    const path = requiredParts(space, name).slice(0, -1);
    const kind = (space === 'locale' ? 'class' : space) as DeclarationKind;
    const owner = name.parts.length > path.length + 1 ? name.parts[0] : undefined;
    const declaration = { name: name.parts.at(-1)!, kind, start: 0, end: 0, owner, type: name.type };
    const entry = entryOf(declaration, {
      theory,
      command: EXPORTED,
      from: 0,
      path: path.join('.') || undefined,
    });
    bindings(name).set(builtin, (binding = { entry, space, name: entry.name, path, isDerived: false }));
  }
  return binding;
}
