import { blocksOf, isHeaderWord } from '../outer/blocks';
import { Role, rolesOf } from '../outer/roles';
import { perTheory } from '../outer/theory';

/** A command outside proofs. */
export interface TheoryCommand {
  readonly span: number;
  /** Set if it opens a block: the last span inside. The `end` is outside, as is whatever is typed after that. */
  readonly blockEnd?: number;
  /** The command that opens the block around it. */
  readonly block?: TheoryCommand;
  /** How many blocks are around it. */
  readonly depth: number;
}

/** A summary depends on these commands and their blocks, and on nothing else. No proof is read to find them. */
export const theoryCommands = perTheory((theory): readonly TheoryCommand[] => {
  const roles = rolesOf(theory.spans.keywords);
  const blocks = blocksOf(theory);
  const commands: TheoryCommand[] = [];
  let block: TheoryCommand | undefined;
  let next = 0;
  for (const span of theory.spans.where((id) => roles[id] === Role.Theory || roles[id] === Role.TheoryGoal)) {
    if (isHeaderWord(theory, span)) continue;
    while (block && block.blockEnd! < span) block = block.block;
    while (next < blocks.length && blocks[next].first < span) next++;
    const own = blocks.at(next);
    const blockEnd = own?.first !== span ? undefined : own.closer < 0 ? own.last : own.last - 1;
    const command: TheoryCommand = { span, blockEnd, block, depth: block ? block.depth + 1 : 0 };
    commands.push(command);
    if (blockEnd !== undefined) block = command;
  }
  return commands;
});

export function opensBlock({ blockEnd }: TheoryCommand): boolean {
  return blockEnd !== undefined;
}
