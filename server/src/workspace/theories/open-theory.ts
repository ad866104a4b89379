import { resummarize, summarize, type Summarized } from '../../isabelle/names/summarize';
import { theoryCommands } from '../../isabelle/names/theory-commands';
import type { Theory } from '../../isabelle/outer/theory';
import { perLatest } from '../../isabelle/text/memo';
import { theoryName } from '../files/uris';
import { type StoredTheory, storedTheory } from './stored';
import type { TheoryInterface } from './theory-node';
import type { Document } from './document';

type SummarizedTheory = Summarized & { readonly theory: Theory };

const statementVersions = perLatest<OpenTheory, object>();

/** A theory whose text the editor holds. Its summary is derived from the latest text, when asked for. */
export class OpenTheory {
  readonly uri: string;
  readonly name: string;
  private readonly firstVersion: number;
  private latest?: SummarizedTheory;
  private stored?: StoredTheory;

  constructor(
    readonly key: string,
    readonly document: Document,
    /** False for an unsaved text, a past version, and a second document of a file that is open already. */
    readonly standsForFile: boolean,
  ) {
    this.uri = document.uri;
    this.name = theoryName(document.uri);
    this.firstVersion = document.version;
  }

  get wasEdited(): boolean {
    return this.document.version !== this.firstVersion;
  }

  /** The index has this of the very text that was opened, which spares summarizing it again. */
  adopt(stored: StoredTheory | undefined): void {
    this.stored = stored;
  }

  /** What the index would make of the text that was opened, if that is at hand. */
  toStored(header: TheoryInterface): StoredTheory | undefined {
    const { latest } = this;
    return latest && !this.wasEdited ? storedTheory(latest.theory, header, latest) : undefined;
  }

  /** Stands for its commands outside proofs. Unlike the summary, it changes when a statement is edited. */
  get statementsVersion(): object {
    const { theory } = this.document;
    const commands = theory ? theoryCommands(theory).map(({ span }) => theory.command(span)) : [];
    return statementVersions(this, commands, () => ({}));
  }

  get summarized(): SummarizedTheory | undefined {
    const { theory } = this.document;
    const { latest } = this;
    if (!theory || theory === latest?.theory) return (this.latest = theory && latest);
    const { stored } = this;
    if (!this.wasEdited && stored?.inherited === theory.inherited && stored.symbols === theory.symbols)
      return (this.latest = { summary: stored.summary, positions: stored.positions, theory });
    const name = this.uri.endsWith('.thy') ? this.name : (theory.header.name?.name ?? this.name);
    const summarized =
      latest?.summary.theory.name === name
        ? resummarize(latest, latest.theory, theory)
        : summarize(theory, name, this.key);
    return (this.latest = { ...summarized, theory });
  }
}
