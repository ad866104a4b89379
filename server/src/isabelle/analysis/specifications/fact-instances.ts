// `of` and `where`, against the variables of a lemma of the same theory.
import { type Statement, statementsOf } from '../../inner/command-terms';
import type { NameScope } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import type { Entry } from '../../names/summary';
import { sectionOf } from '../../names/table';
import { scopeOfSpan, type TheoryInContext } from '../../names/theory-in-context';
import type { Command } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import { child, children, forEachLeaf, keywordIn, textOf } from '../../outer/grammar/tree';
import { elaborate, isChecked } from '../../semantics';
import { isTypo } from '../../text/typos';
import { didYouMean, type Flaw } from './flaw';

/** All that may become schematic; undefined if there may be more. */
function variablesOf(context: TheoryInContext, entry: Entry): Set<string> | undefined {
  const span = context.theory.spans.indexAt(context.positions.commandRange(entry.command).start);
  const [scope, command] = [scopeOfSpan(context, span), context.theory.command(span)];
  const tree = parseCommand(command);
  if (!/^(theorem|lemma|corollary|proposition)$/.test(tree.grammar) || child(tree, 'obtains'))
    return undefined;
  let mayChange = false;
  forEachLeaf(
    tree,
    (leaf) =>
      (mayChange ||=
        leaf.kind === 'attribute' && !/^(simp|intro|elim|dest|iff|code)$/.test(textOf(command, leaf))),
  );
  const statement = statementsOf(scope, command).find(({ kind }) => kind === 'statement');
  const elaboration =
    !mayChange && statement && isChecked(command, statement) && elaborate(scope, command, statement);
  if (!elaboration || !elaboration.isSettled) return undefined;
  const names = new Set<string>();
  const bound: string[] = [];
  for (const term of elaboration.subterms) {
    if (term.kind === 'opaque' || term.kind === 'dummy' || term.kind === 'schematic') return undefined;
    if (term.kind === 'free' || (term.kind === 'fixed' && term.binding.entry.source)) names.add(term.name);
    // An abbreviation of a proposition may hold a `\<And>`.
    if (
      term.kind === 'constant' &&
      term.binding?.entry.kind === 'abbreviation' &&
      /\bprop\b/.test(term.binding.entry.type ?? '')
    )
      return undefined;
    const isAll =
      term.kind === 'application' && term.head.kind === 'constant' && term.head.binding?.name === 'all';
    const [body] = isAll ? term.args : [];
    if (body?.kind === 'abstraction') bound.push(body.binder.name);
  }
  // Isabelle renames a bound variable that has a namesake.
  const all = new Set([...names, ...bound]);
  return all.size === names.size + bound.length ? all : undefined;
}

export function factInstanceFlaws(
  context: TheoryInContext,
  scope: NameScope,
  command: Command,
  { branch, parts }: Statement,
): Flaw[] {
  const { ancestors } = parts[0];
  const [attributes, reference] = ancestors.slice(0, ancestors.indexOf(branch)).reverse();
  const [attribute, fact] = [
    child(branch, 'attribute'),
    reference?.kind === 'factReference' && child(reference, 'fact'),
  ];
  const word = attribute && textOf(command, attribute);
  if (!fact || (word !== 'of' && word !== 'where') || child(attributes, 'attributeCall') !== branch)
    return [];
  const name = textOf(command, fact);
  if (!sectionOf(scope.summary, 'facts').get(name)) return [];
  const [binding, rival] = resolve(scope, 'fact', name);
  if (!binding || rival || binding.isDerived) return [];
  const { entry } = binding;
  // Outside its context, a lemma has the parameters as variables too.
  if (entry.source || entry.theory !== scope.summary.theory || (entry.region && !scope.isIn(entry.region)))
    return [];
  const variables = variablesOf(context, entry);
  if (!variables) return [];
  const listed =
    variables.size === 0 ? 'no variable' : `only ${[...variables].map((one) => `\`${one}\``).join(', ')}`;
  if (word === 'of') {
    const given = branch.children.filter(
      (node) => node.kind === 'term' || (node.kind === 'keyword' && node.word === '_'),
    );
    const surplus =
      !keywordIn(branch, 'concl') && given.slice(variables.size).find(({ kind }) => kind === 'term');
    return surplus
      ? [
          {
            start: surplus.start,
            end: surplus.end,
            message: `\`${name}\` has ${listed} to instantiate, but is given ${given.length} terms.`,
          },
        ]
      : [];
  }
  return children(branch, 'instantiation').flatMap((one) => {
    const leaf = child(one, 'variableName');
    const written = leaf && textOf(command, leaf).replace(/^\?|\.0$/g, '');
    // Digits at the end are an index.
    if (!written || variables.has(written) || /\d$/.test(written)) return [];
    const near = [...variables].filter((variable) => isTypo(variable, written));
    return {
      start: leaf.start,
      end: leaf.end,
      message: `\`${name}\` has no variable \`${written}\`: it has ${listed}.${didYouMean(near)}`,
      replacements: near,
    };
  });
}
