import type { Header } from '../isabelle/header';
import type { Problem } from '../isabelle/problem';
import { mainSyntax, type Syntax } from '../isabelle/syntax';
import type { Document } from './document';
import type { Workspace } from './workspace';

/** The theories around the open ones. So far it knows `Main` alone. */
export class Development {
  constructor(readonly workspace: Workspace) {}

  inheritedSyntax(_uri: string, _header: Header): Syntax {
    return mainSyntax;
  }

  /** Whether every command that the document's imports declare is known. */
  knowsAllCommands(document: Document): boolean {
    return (
      document.theory?.header.imports.every(({ name }) => /^(Pure|Main|Complex_Main)$/.test(name)) ?? false
    );
  }

  /** Problems that take other files to see, and those of ROOT files. */
  problems(_document: Document): Problem[] {
    return [];
  }

  /** Resolves when background work on the open documents is done. */
  async settled(): Promise<void> {}
}
