// Commands that name nothing new, but change how terms are read.
import { type Branch, child, children, forEachLeaf, textOf } from '../../outer/grammar/tree';
import { detach } from '../../text/detach';
import type { Effect } from './definitions';
import { CLASS } from './derived';
import type { Reader } from './reader';
import type { DeclarationKind } from './reading';

/** The usual way to give names a qualifier by hand. */
const PATH_SETUP =
  /(?:Sign|Name_Space)\.(?:(?:mandatory_path|qualified_path true)\s+(?:"|\\<\^binding>\\<open>)([\w']+)|parent_path)/;
const MAX_PATH_SETUP_LENGTH = 200;
/** A function of Isabelle's that declares a name, applied to a literal binding. */
const DECLARED_IN_ML =
  /(?:(Method\.setup|method_setup)|(Attrib\.setup(?:_config_\w+)?)|(class_axiomatization)|add_thms_dynamic)[\s(]*(?:\\<\^binding>(?:\\<open>|‹)|@\{binding\s+"?)([\w']+)/g;
const SYNTAX_IN_ML = /syntax|mixfix|notation|translation|trrules|infix|binder/i;

export function ml(reader: Reader): void {
  const { command, effects } = reader.reading;
  const { text } = reader.command;
  // `readCommand` assumes the worst of other commands.
  if (!reader.tree.known) return;
  for (const { index, 0: call, 1: method, 2: attribute, 3: isClass, 4: name } of text.matchAll(
    DECLARED_IN_ML,
  )) {
    const kind: DeclarationKind = method ? 'method' : attribute ? 'attribute' : isClass ? 'class' : 'fact';
    const end = index + call.length;
    reader.declare({ name, start: end - name.length, end }, kind, { derived: isClass ? CLASS : undefined });
  }
  if (command === 'setup' && text.includes('old_appl_syntax_setup'))
    return void effects.push({ kind: 'bracketed-application' });
  const path = command.endsWith('setup') && text.length < MAX_PATH_SETUP_LENGTH && PATH_SETUP.exec(text);
  effects.push(
    path
      ? { kind: 'name-path', path: path[1] && detach(path[1]), endsWithBlock: command === 'local_setup' }
      : { kind: 'ml', keyword: command, mayAddSyntax: command.includes('_file') || SYNTAX_IN_ML.test(text) },
  );
}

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
  if (attribute.endsWith('_internals')) return { kind: 'internals' };
  if (attribute === 'coercion_enabled')
    return { kind: 'coercions-enabled', enabled: reader.name(child(call, 'unknown')) !== 'false' };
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
