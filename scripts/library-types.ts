// What the built-in table holds in place of defining equations and of the assumptions of locales.
import type { Imports } from '../server/src/isabelle/names/imports';
import { NameScope, scopeOf } from '../server/src/isabelle/names/name-scope';
import type { Entry } from '../server/src/isabelle/names/summary';
import { ELABORATOR } from '../server/src/isabelle/elaborate/signature/constants';
import { localeTypes } from '../server/src/isabelle/elaborate/signature/locales';
import {
  dependenciesOfEntry,
  dependenciesOfLocale,
} from '../server/src/isabelle/elaborate/signature/dependencies';
import { declaredType } from '../server/src/isabelle/elaborate/signature/specifications';
import { printType, UNKNOWN } from '../server/src/isabelle/print/types';
import { tfree, substituted, type Typ } from '../server/src/isabelle/logic/typ';

export function inferredFields(imports: Imports, entry: Entry): Pick<Entry, 'type' | 'definition'> {
  const scope = scopeOf(new NameScope(imports.summaryOf(entry.theory)!, imports, Infinity), entry);
  // The context gives its own type variables their sorts.
  const fixed = new Map([...ELABORATOR.typeVariablesAt(scope).keys()].map((name) => [name, tfree(name)]));
  const text = (type: Typ): string | undefined => {
    const printed = printType(scope, substituted(type, fixed), { sorts: true, plain: true });
    return printed === UNKNOWN ? undefined : printed.replaceAll(UNKNOWN, '_');
  };
  if (entry.definition?.form === 'locale') {
    const types = [...(localeTypes(scope, entry, ELABORATOR)?.types ?? [])];
    const dependencies = dependenciesOfLocale(scope, entry, ELABORATOR);
    // The parameters of a class are typed where they are declared.
    const constraints =
      entry.kind === 'class' ? [] : types.map(([name, type]) => ({ name, type: text(type) }));
    return {
      definition: {
        form: 'locale',
        assumptions: [],
        definitions: [],
        constraints,
        dependencies: dependencies && [...dependencies],
      },
    };
  }
  const isWritten = entry.type !== undefined && !/(?<![\w'>])_(?![\w'])/.test(entry.type);
  const dependencies = entry.region && dependenciesOfEntry(scope, entry, ELABORATOR);
  return {
    type: isWritten ? entry.type : text(declaredType(ELABORATOR, scope, entry)),
    definition: dependencies && { form: 'dependent', dependencies: [...dependencies] },
  };
}
