// The fact that a name surely means, for the checks that rest on what it says.
import {
  type Binding,
  hasUnknownStep,
  isLibraryTheory,
  provenanceOf,
  resolve,
} from '../../../semantics/names';
import { sameItems } from '../../../text/same-items';
import type { Site } from '../site';
import type { Finding } from './finding';

export function sureFact({ scope }: Site, name: string): Binding | undefined {
  const [binding, rival] = resolve(scope, 'fact', name);
  if (!binding || rival || provenanceOf(scope, binding.entry) === 'assumed') return undefined;
  // A step that we do not know may have left another `this`.
  if (binding.entry.source) return hasUnknownStep(scope) ? undefined : binding;
  // Which of several locales lends a name last, only the order of their activation tells.
  const isRival = (other: Binding): boolean =>
    other.entry !== binding.entry && !!other.entry.region?.locale && sameItems(other.path, binding.path);
  if (binding.entry.region?.locale && scope.named('fact', binding.name).some(isRival)) return undefined;
  return scope.imports.complete || binding.entry.theory === scope.summary.theory ? binding : undefined;
}

export function isOfLibrary({ scope }: Site, { entry }: Binding): boolean {
  return entry.theory !== scope.summary.theory && isLibraryTheory(scope.imports, entry.theory);
}

/** The library's statements are those of one release, and another may differ. */
export function graded(site: Site, binding: Binding, message: string): Pick<Finding, 'severity' | 'message'> {
  return isOfLibrary(site, binding)
    ? {
        severity: 'warning',
        message: `${message} That is so in ${site.facts!.sources.table!.header.release}.`,
      }
    : { severity: 'error', message };
}
