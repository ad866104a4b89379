// The shape of the commands that declare types and their instances.
import type { Statement } from '../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../inner/occurrences';
import type { TypeVariable } from '../../inner/term';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { type Branch, child, children, forEachLeaf, type Leaf, textOf } from '../../outer/grammar/tree';
import { isHol, type RecursionFault, recursionFaultOf } from '../../semantics';
import { itemsOf, type NameScope, provenanceOf, resolve } from '../../semantics/names';
import type { Elaborated, Flaw } from './flaw';

function typeVariablesIn(node: InnerNode): TypeVariable[] {
  return node.kind === 'typeVariable' ? [node] : childrenOf(node).flatMap(typeVariablesIn);
}

/** Of `type_synonym`, `datatype`, `record`, `typedef` and `quotient_type`. */
export function typeDeclarationFlaws(site: Elaborated): Flaw[] {
  const { scope, command, statement, elaboration } = site;
  const tree = parseCommand(command);
  if (tree.grammar !== 'type_synonym' && !isHol(scope)) return [];
  const parameters: Leaf[] = [];
  const heads: Leaf[] = [];
  forEachLeaf(tree, (leaf, ancestors) => {
    if (leaf.kind === 'typeVariable') parameters.push(leaf);
    if (leaf.kind === 'binding' && ancestors.at(-1)!.kind === 'typeHead') heads.push(leaf);
  });
  const names = parameters.map((leaf) => textOf(command, leaf));
  const again = heads.length === 1 ? parameters.find((_, at) => names.indexOf(names[at]) < at) : undefined;
  if (again)
    return [
      {
        start: again.start,
        end: again.end,
        message: `The type has the parameter \`${textOf(command, again)}\` twice.`,
      },
    ];
  const extra = rightSides(statement)
    .flatMap(typeVariablesIn)
    .find(
      ({ name }) => name[0] === "'" && !names.includes(name) && !elaboration.contextTypeVariables.has(name),
    );
  if (!extra) return tree.grammar.endsWith('datatype') ? recursionFlaws(scope, command, tree) : [];
  const { start, name } = extra;
  const [head] = heads;
  const at = head.start - Number(command.text[head.start - 1] === '"');
  const declared = `${name} ${textOf(command, head)}`;
  return [
    {
      start,
      end: start + name.length,
      message: `\`${name}\` is an extra type variable on the right side. It must be a parameter of the type${names.length === 0 ? `: \`${declared}\`` : ''}.`,
      replacements: names.length === 1 ? names : [],
      fix:
        names.length === 0 && heads.length === 1
          ? { title: `Declare ${declared}`, edits: [{ start: at, end: at, text: `${name} ` }] }
          : undefined,
    },
  ];
}

/** Without the defaults of selectors and the relation of a quotient. */
function rightSides({ parts }: Statement): InnerNode[] {
  const hasType = parts.some(({ leaf }) => leaf.kind === 'type');
  return parts.filter(({ leaf }) => leaf.kind === (hasType ? 'type' : 'term')).map(({ read }) => read.root);
}

const RECURSION_MESSAGES: Record<RecursionFault['kind'], (name: string, through?: string) => string> = {
  dead: (name, through) =>
    through === 'fun'
      ? `\`${name}\` cannot recurse on the left of a function arrow.`
      : `\`${name}\` cannot recurse through \`${through}\`.${through === 'set' ? ' A `list` or a finite set, `fset`, would do.' : ''}`,
  arguments: (name) => `Where \`${name}\` recurses, it must have just its own parameters as arguments.`,
  empty: (name) => `\`${name}\` would be empty: each of its constructors needs a value of it.`,
};

function recursionFlaws(scope: NameScope, command: Command, tree: Branch): Flaw[] {
  const types = itemsOf(scope.summary.entries, scope.point).filter(({ kind }) => kind === 'type');
  return children(tree, 'typeSpecification').flatMap((branch, at) => {
    const fault = types[at] && recursionFaultOf(scope, types[at], command.keyword!.name === 'codatatype');
    const place =
      fault &&
      child(children(children(branch, 'constructor')[fault.constructor], 'argument')[fault.argument], 'type');
    return place
      ? {
          start: place.start,
          end: place.end,
          message: RECURSION_MESSAGES[fault.kind](fault.type.name, fault.through?.name),
        }
      : [];
  });
}

/** In `instantiation` and `instance`, an arity has one sort for each argument of the type. */
export function arityFlaws(scope: NameScope, command: Command): Flaw[] {
  const tree = parseCommand(command);
  const arity = child(tree, 'arity');
  const sorts = children(arity, 'sort');
  if (tree.error || sorts.length === 0) return [];
  return children(arity, 'typeName').flatMap((leaf) => {
    const name = textOf(command, leaf);
    const [binding, rival] = resolve(scope, 'type', name);
    const definition = rival || binding?.isDerived ? undefined : binding?.entry.definition;
    if (!definition || !('parameters' in definition) || provenanceOf(scope, binding.entry) === 'assumed')
      return [];
    const range = { start: leaf.start, end: leaf.end };
    if (definition.form === 'synonym' || definition.form === 'record') {
      const instead = definition.form === 'record' ? ` Its type constructor is \`${name}_ext\`.` : '';
      return {
        ...range,
        message: `\`${name}\` only abbreviates a type, so it cannot be an instance of a class.${instead}`,
      };
    }
    const count = definition.parameters.length;
    if (count === sorts.length - 1) return [];
    const written = `(${Array(count).fill('type').join(', ')}) `;
    const start = command.tokens.start(command.tokens.indexAt(sorts[0].start));
    return {
      ...range,
      message: `\`${name}\` takes ${count} argument${count === 1 ? '' : 's'}, so its arity needs as many sorts before the class${count > 0 ? `, as in \`${name} :: ${written}${textOf(command, sorts.at(-1)!)}\`` : ''}.`,
      fix:
        sorts.length === 1
          ? { title: `Add ${written.trim()}`, edits: [{ start, end: start, text: written }] }
          : undefined,
    };
  });
}
