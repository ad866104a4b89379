// Commands that name nothing new, but change how terms are read.
import { type Branch, child, children, forEachLeaf, textOf } from '../../outer/grammar/tree';
import type { Effect } from './definitions';
import type { Reader } from './reader';

/** `declare [[coercion "f"]]` and its kin, and the options that expose the `_def` facts of packages. */
export function configurations(reader: Reader): void {
  const { command, tree, reading } = reader;
  if (!/coercion|_internals/.test(command.text)) return;
  forEachLeaf(tree, (leaf, ancestors) => {
    const effect =
      leaf.kind === 'attribute' && configuration(reader, textOf(command, leaf), ancestors.at(-1)!);
    if (effect) reading.effects.push(effect);
  });
}

function configuration(reader: Reader, attribute: string, call: Branch): Effect | undefined {
  // The constructions behind datatypes have names beyond counting.
  if (attribute === 'bnf_internals') return { kind: 'ml', keyword: attribute, source: 'file', words: [] };
  if (attribute.endsWith('_internals')) return { kind: 'internals' };
  if (attribute === 'coercion_enabled') {
    const enabled = reader.name(child(call, 'unknown')) !== 'false';
    // A bundle may never be opened.
    return enabled || reader.tree.grammar !== 'bundle' ? { kind: 'coercions-enabled', enabled } : undefined;
  }
  const term = /^coercion(_delete|_map)?$/.test(attribute) && reader.source(child(call, 'term'));
  if (!term) return undefined;
  return {
    kind: attribute === 'coercion_map' ? 'coercion-map' : 'coercion',
    term,
    removes: attribute === 'coercion_delete',
  };
}

export function adhocOverloading(reader: Reader): void {
  for (const each of children(reader.tree, 'overloaded')) {
    const constant = reader.name(child(each, 'constant'));
    const variants = children(each, 'term').map((term) => reader.source(term));
    if (constant)
      reader.reading.effects.push({ kind: 'overloading', constant, variants, removes: reader.removes });
  }
}

export function defaultSort(reader: Reader): void {
  const sort = reader.source(child(reader.tree, 'sort'));
  if (sort) reader.reading.effects.push({ kind: 'default-sort', sort });
}
