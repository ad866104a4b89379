import type { Summarized } from '../../isabelle/names/summarize';
import { displayPath } from '../files/uris';
import type { Background } from '../tasks/background';
import type { OpenTheory } from './open-theory';
import type { StoredFile } from './stored';
import type { TheoryNode } from './theory-node';

/** The theories and their imports, as immutable records under the key of each file. */
export class TheoryGraph {
  readonly nodes = new Map<string, TheoryNode>();
  /** A record is dropped when its file changes. */
  readonly files = new Map<string, StoredFile>();
  /** These go before `files`. */
  readonly open = new Map<string, OpenTheory>();
  /** The theories of the workspace folders, each spelt as its folder lists it. */
  readonly listed = new Map<string, string>();

  constructor(private readonly background: Background) {}

  get(key: string | undefined): TheoryNode | undefined {
    return key === undefined ? undefined : this.nodes.get(key);
  }

  parentsOf(node: TheoryNode): TheoryNode[] {
    return node.imports.map(({ key }) => this.get(key)).filter((parent) => parent !== undefined);
  }

  /** A document that cannot be summarized is absent for the other theories, as such a file is. */
  summarized(key: string): Summarized | undefined {
    const open = this.open.get(key);
    if (!open) return this.files.get(key)?.theory;
    return this.background.attempt(`Indexing ${displayPath(open.uri)}`, () => open.summarized);
  }

  /** The URI by which the client knows a theory. */
  clientUriOf(key: string): string | undefined {
    return this.open.get(key)?.document.clientUri ?? this.listed.get(key) ?? this.nodes.get(key)?.uri;
  }

  /** Whether other theories can import it. */
  isFile(key: string): boolean {
    return this.open.get(key)?.standsForFile ?? true;
  }
}
