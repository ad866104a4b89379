// The names inside terms and types: types and their arguments, classes, qualified constants and `?variables`.
import { statementsOf } from '../../../inner/command-terms';
import { childrenOf, type InnerNode } from '../../../inner/occurrences';
import type { Schematic, TypeApplication } from '../../../inner/term';
import { parseCommand } from '../../../outer/grammar';
import type { Named } from '../../../outer/header';
import {
  type Binding,
  isTranslatedByMl,
  localBinding,
  openingOf,
  provenanceOf,
  resolve,
  SPACES,
  type Summary,
} from '../../../semantics/names';
import { perObject } from '../../../text/memo';
import type { Problem } from '../../../text/problem';
import type { Site } from '../site';
import { counted, problemAt, type Use } from './finding';

export interface TermNames {
  readonly unknown: Use[];
  /** Those with no binding, in places where a term may not have any. */
  readonly schematic: Schematic[];
  /** The variables of literal facts that nothing fixes. */
  readonly strays: Named[];
  readonly problems: Problem[];
}

/** Elsewhere a schematic variable is a pattern, or is left for the proof to instantiate. */
const STATES_PROPOSITIONS = new Set(
  'lemma theorem corollary proposition have show hence thus assume presume obtain consider define let'.split(
    ' ',
  ),
);

function parameterCount({ entry, isDerived }: Binding): number | undefined {
  const { definition } = entry;
  // The extension of a record has only the parameters that its own fields use.
  return definition && 'parameters' in definition && !isDerived ? definition.parameters.length : undefined;
}

function argumentProblem(site: Site, type: TypeApplication): Problem | undefined {
  const { constructor, args } = type;
  const { binding, name } = constructor;
  const expected = binding && parameterCount(binding);
  if (expected === undefined || expected === args.length || !constructor.written) return undefined;
  if (
    provenanceOf(site.scope, binding!.entry) === 'assumed' ||
    openingOf(site.scope, 'type', name)?.evidence === 'named'
  )
    return undefined;
  // Of two types from imports that do not build on each other, the order of merging tells which is meant.
  if (resolve(site.scope, 'type', name).length > 1) return undefined;
  if (!site.scope.imports.complete && binding!.entry.theory !== site.scope.summary.theory) return undefined;
  const given =
    args.length === 0
      ? 'none is'
      : `${counted(args.length, 'argument').split(' ')[0]} ${args.length === 1 ? 'is' : 'are'}`;
  const example =
    expected === 1
      ? `'a ${name}`
      : `(${Array.from({ length: expected }, (_, at) => `'${String.fromCharCode(97 + (at % 26))}`).join(', ')}) ${name}`;
  const advice = args.length < expected ? ` Arguments stand in front, as in ${example}.` : '';
  const message = `The type ${name} takes ${counted(expected, 'argument')}, but ${given} given.${advice}`;
  return problemAt(site, constructor, { code: 'type-arguments', severity: 'error', message });
}

/** `list nat` is one slip, though both types then have the wrong number of arguments. */
function swapProblem(
  site: Site,
  { constructor, args: [inner, other] }: TypeApplication,
): Problem | undefined {
  if (other || inner?.kind !== 'typeApplication' || inner.args.length > 0) return undefined;
  const [first, second] = [inner.constructor, constructor];
  const counts = [first, second].map(({ binding, written }) => written && binding && parameterCount(binding));
  if (counts[0] !== 1 || counts[1] !== 0 || !/^\s+$/.test(site.command.text.slice(first.end, second.start)))
    return undefined;
  const mended = `${second.name} ${first.name}`;
  return problemAt(
    site,
    { start: first.start, end: second.end },
    {
      code: 'type-arguments',
      severity: 'error',
      message: `The argument of the type ${first.name} stands in front of it: ${mended}.`,
      replacements: [mended],
    },
  );
}

/** For an update of a field that has no function to update it. */
function unknownField({ scope }: Site, field: Named): Use[] {
  return resolve(scope, 'constant', field.name).length === 0 ? [{ ...field, space: 'constant' }] : [];
}

const SCHEMATIC = /\?(?:[\w']|\\<\^?\w+>|[^\0-\x7f])+/g;

const ownTypes = perObject(({ entries }: Summary) =>
  entries.filter(({ kind }) => SPACES[kind] === 'type').map(({ name }) => name),
);

/**
 * While an import is missing, only the theory's own types and the proof's `?variables` can be judged. Few commands
 * have a slip in those, and the terms of the others need not be parsed.
 */
function mayMisuseOwnName({ scope, command }: Site): boolean {
  const { text } = command;
  const isUnbound = (name: string): boolean => !localBinding(scope.locals, 'constant', name);
  if (text.includes('?') && text.match(SCHEMATIC)?.some(isUnbound)) return true;
  const mayHaveTypes =
    text.includes('::') || text.includes('TYPE') || command.keyword?.kind.startsWith('thy_de');
  return !!mayHaveTypes && ownTypes(scope.summary).some((name) => text.includes(name));
}

export function termNames(site: Site): TermNames {
  const { scope, command } = site;
  const found: TermNames = { unknown: [], schematic: [], strays: [], problems: [] };
  if (!scope.imports.complete && !mayMisuseOwnName(site)) return found;
  const statesPropositions = STATES_PROPOSITIONS.has(parseCommand(command).grammar);
  let [seesOwnNames, isLiteralFact] = [false, false];
  const visit = (node: InnerNode, isGround: boolean): void => {
    // ML may give the parts any meaning, and of several parses we do not know the one that is meant.
    if (node.kind === 'opaque' || node.kind === 'unknownType' || node.kind === 'ambiguous') return;
    if (
      node.kind === 'application' &&
      'written' in node.head &&
      !node.head.written &&
      isTranslatedByMl(scope, node.head.name)
    )
      return;
    if (node.kind === 'record' || node.kind === 'recordType') {
      // Only the first field is looked up. Isabelle takes any end of a name for the others.
      const [first, ...others] = node.fields.map(({ selector }) => selector);
      if (first?.written && !first.binding)
        found.unknown.push({ space: 'constant', name: first.name, start: first.start, end: first.end });
      for (const child of childrenOf(node))
        if (child !== first && !(others as InnerNode[]).includes(child)) visit(child, isGround);
      return;
    }
    if (node.kind === 'schematic' && !node.written && node.name === '?dddot' && isGround)
      found.schematic.push(node);
    if (node.kind === 'typeApplication') {
      const problem = argumentProblem(site, node);
      if (problem) return void found.problems.push(swapProblem(site, node) ?? problem);
    } else if ('written' in node && node.written && !('binding' in node && node.binding)) {
      const { kind, name, start, end } = node;
      if (kind === 'type') found.unknown.push({ space: 'type', name, start, end });
      else if (kind === 'class') found.unknown.push({ space: 'locale', isClass: true, name, start, end });
      else if (kind === 'free' && isLiteralFact && !name.includes('.')) found.strays.push(node);
      else if (kind === 'schematic' && isGround) found.schematic.push(node);
      else if (
        kind === 'constant' &&
        name.endsWith('_update') &&
        /^\s*:=/.test(command.text.slice(end, end + 20))
      )
        found.unknown.push(...unknownField(site, { name: command.text.slice(start, end), start, end }));
      else if ((kind === 'free' || kind === 'constant') && /\.[A-Za-z\\]/.test(name) && !seesOwnNames)
        found.unknown.push({ space: 'constant', name, start, end });
    }
    for (const child of childrenOf(node)) visit(child, isGround);
  };
  for (const { kind, certain, parts } of statementsOf(scope, command))
    if (certain && kind !== 'translation' && kind !== 'method')
      for (const { leaf, read, ancestors } of parts) {
        // The equations after `rewrites` see the constants of the instance that they are about.
        seesOwnNames = ancestors.some((branch) => branch.kind === 'rewrites');
        isLiteralFact = kind === 'fact';
        if (!read.failure)
          visit(
            read.root,
            statesPropositions && leaf.kind !== 'pattern' && (kind === 'statement' || kind === 'let'),
          );
      }
  return found;
}
