import type { Command } from '../../outer/command';
import type { Facts } from '../../semantics/facts';
import type { NameScope, Summary, TheoryInContext } from '../../semantics/names';

/** A command, or an antiquotation read as one, with what is in sight of it. Ranges count from its start. */
export interface Site {
  readonly context: TheoryInContext;
  readonly span: number;
  readonly command: Command;
  readonly scope: NameScope;
  /** Without it, nothing is checked against what a fact says. */
  readonly facts?: Facts;
}

/** The theories that are at hand, imported or not. */
export type Library = () => Iterable<Summary>;
