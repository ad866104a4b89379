import {
  DocumentFacts,
  documentProblems,
  type LatexDefinitions,
  latexDefinitions,
} from '../../isabelle/analysis/document/checks';
import type { TagRules } from '../../isabelle/document/edition';
import { NO_DOCUMENT_FILES } from '../../isabelle/document/session-files';
import { perKey } from '../../isabelle/text/memo';
import type { Problem } from '../../isabelle/text/problem';
import { theoryName } from '../files/uris';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { type LoadedFiles, sessionDocumentAround } from './session-document';
import { proseOfOthers } from './session-prose';

const factsOf = perKey(
  ({ files }: LoadedFiles) => files,
  ({ files, editions }) => new DocumentFacts(files, editions),
);

/** Stands for the theories of other sessions, which are not read. */
const ANY_LABEL = latexDefinitions('\\label{#1}');

/** What would spoil the LaTeX run of the theory's session. Silent unless all its document files are known. */
export async function latexProblemsOf(snapshot: Snapshot, document: Document): Promise<Problem[]> {
  const { theory } = document;
  const session =
    theory && document.kind === 'theory'
      ? await sessionDocumentAround(snapshot, snapshot.folderOf(document))
      : undefined;
  if (!theory || !session?.buildsDocument) return [];
  const loaded = await session.files();
  const { files, complete, editions } = loaded;
  if (!complete) return [];
  const facts = factsOf(loaded);
  const root = Object.hasOwn(files.texts, NO_DOCUMENT_FILES.root) ? NO_DOCUMENT_FILES.root : files.root;
  const rootTex = { uri: session.uris.get(root)!, text: files.texts[root] };
  const check = (variants: readonly TagRules[], inProse: readonly LatexDefinitions[]): Promise<Problem[]> =>
    snapshot.run(documentProblems(theory, { facts, variants, inProse, rootTex }));
  const name = theoryName(document.uri);
  const likely = editions
    .filter((edition) => edition.reads(name))
    .map((edition) => edition.rulesFor(name, session.documentTags));
  // Only a finding is worth reading the other theories for.
  if ((await check(likely, [])).length === 0) return [];
  const printing = (await session.treatments())(document.uri).filter(({ status }) => status === 'printed');
  return check(
    printing.map(({ rules }) => rules),
    [
      latexDefinitions(theory.text),
      ...(session.hasForeignTheories ? [ANY_LABEL] : []),
      ...(await proseOfOthers(snapshot, session, document.uri)).values(),
    ],
  );
}
