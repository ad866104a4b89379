// Replays the facts that authors named: the text ends after three letters of one, and completion is asked there.
import { completionsAt } from '../../server/src/isabelle/analysis/completion';
import { completionContext } from '../../server/src/isabelle/analysis/completion/context';
import { parseCommand } from '../../server/src/isabelle/outer/grammar';
import { forEachLeaf, isQuoted, textOf } from '../../server/src/isabelle/outer/grammar/tree';
import { isProofRole, roleOfSpan } from '../../server/src/isabelle/outer/roles';
import { edited } from './names';

const LETTERS = 3;

/** Every `every`th use in a proof of a name that has more than three plain letters, with the context cut there. */
export function* factUses(context, every: number) {
  const { theory } = context;
  let count = 0;
  for (let span = 0; span < theory.spans.count; span++) {
    if (!isProofRole(roleOfSpan(theory.spans, span))) continue;
    const command = theory.command(span);
    const leaves = [];
    forEachLeaf(
      parseCommand(command),
      (leaf) => leaf.kind === 'fact' && !isQuoted(leaf) && leaves.push(leaf),
    );
    for (const leaf of leaves) {
      const name = textOf(command, leaf);
      if (!/^[A-Za-z][\w']{2}./.test(name) || ++count % every !== 0) continue;
      const offset = theory.spans.start(span) + leaf.start + LETTERS;
      yield { name, offset, cut: edited(context, theory.text.slice(0, offset)) };
    }
  }
}

export async function offeredAt(context, offset = context.theory.text.length, withFacts?) {
  const request = {
    theory: context.theory,
    offset,
    abbreviations: {},
    withImports: async () => context,
    withFacts,
  };
  const candidates = await completionsAt(completionContext(request));
  return candidates.sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
}
