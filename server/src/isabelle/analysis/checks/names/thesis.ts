import { type Command, perText } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { child, children, forEachLeaf, isQuoted, type Leaf } from '../../../outer/grammar/tree';
import { hasUnknownStep, resolve } from '../../../semantics/names';
import { decode } from '../../../symbols/codec';
import type { Fix, Problem } from '../../../text/problem';
import type { TextRange } from '../../../text/ranges';
import type { Site } from '../site';

const THESIS = /\?thesis(?![\w']|\\<\^sub>)/g;
/** The others, such as `obtain`, prove something else than they state. */
const STATES_ITS_GOAL = new Set('lemma theorem corollary proposition have show hence thus'.split(' '));
const MAX_FIXES = 3;

const thesisUses = perText((command) => {
  const uses: (TextRange & { leaf: Leaf })[] = [];
  if (!command.text.includes('?thesis') || !parseCommand(command).known) return uses;
  forEachLeaf(parseCommand(command), (leaf) => {
    if (leaf.kind !== 'proposition') return;
    for (const { index, 0: word } of command.text.slice(leaf.start, leaf.end).matchAll(THESIS))
      uses.push({ start: leaf.start + index, end: leaf.start + index + word.length, leaf });
  });
  return uses;
});

/** Isabelle binds `?thesis` only for a goal with one conclusion. Ranges count from the command's start. */
export function thesisProblems({ command, scope }: Site): Problem[] {
  const uses = thesisUses(command);
  if (uses.length === 0) return [];
  const entry = resolve(scope, 'constant', '?thesis').at(0)?.entry;
  // One that a pattern binds stands elsewhere than at the goal's keyword.
  const goal = entry?.source;
  if (!goal || entry.offset !== goal.tokens.start(goal.keywordToken)) return [];
  const conclusions = conclusionsOf(goal);
  if (conclusions.length < 2 || hasUnknownStep(scope)) return [];
  return uses.map(({ start, end, leaf }) => ({
    start,
    end,
    severity: 'error',
    code: 'unbound-thesis',
    message: `?thesis is unbound, because the goal has ${conclusions.length} conclusions. Show each of them.`,
    fixes: isQuoted(leaf) ? [] : conclusions.slice(0, MAX_FIXES).map((each) => showInstead(goal, each, leaf)),
  }));
}

function conclusionsOf(goal: Command): Leaf[] {
  const tree = parseCommand(goal);
  if (!STATES_ITS_GOAL.has(tree.grammar) || tree.error) return [];
  return children(child(tree, 'shows'), 'clause').flatMap((clause) => children(clause, 'proposition'));
}

function showInstead({ tokens }: Command, conclusion: Leaf, { start, end }: Leaf): Fix {
  const text = tokens.source(tokens.indexAt(conclusion.start));
  const shown = decode(text, tokens.symbols).replace(/\s+/g, ' ');
  return {
    title: `Change to ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}`,
    edits: [{ start, end, text }],
  };
}
