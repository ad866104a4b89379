import { resummarize, summarize, type Summarized } from '../../isabelle/names/summarize';
import type { Theory } from '../../isabelle/outer/theory';
import { theoryName } from '../files/uris';
import type { Document } from './document';

type SummarizedTheory = Summarized & { readonly theory: Theory };

/** A theory whose text the editor holds. Its summary is derived from the latest text, when asked for. */
export class OpenTheory {
  readonly uri: string;
  readonly name: string;
  private readonly firstVersion: number;
  private latest?: SummarizedTheory;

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

  get summarized(): SummarizedTheory | undefined {
    const { theory } = this.document;
    const { latest } = this;
    if (!theory || theory === latest?.theory) return (this.latest = theory && latest);
    const name = this.uri.endsWith('.thy') ? this.name : (theory.header.name?.name ?? this.name);
    const summarized =
      latest?.summary.theory.name === name
        ? resummarize(latest, latest.theory, theory)
        : summarize(theory, name, this.key);
    return (this.latest = { ...summarized, theory });
  }
}
