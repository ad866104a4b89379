import {
  DocumentFacts,
  documentProblems,
  type LatexDefinitions,
  latexDefinitions,
} from '../../isabelle/analysis/document/checks';
import type { DocumentFiles } from '../../isabelle/document/session-files';
import type { Problem } from '../../isabelle/text/problem';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { sessionDocumentAround } from './session-document';
import { proseOfOthers } from './session-prose';

const prepared = new WeakMap<DocumentFiles, { facts: DocumentFacts; droppedTags: ReadonlySet<string> }>();

/** What would spoil the LaTeX run of the theory's session. Silent unless all its document files are known. */
export async function latexProblemsOf(snapshot: Snapshot, document: Document): Promise<Problem[]> {
  const { theory } = document;
  const session =
    theory && document.kind === 'theory'
      ? await sessionDocumentAround(snapshot, snapshot.folderOf(document))
      : undefined;
  if (!theory || !session?.buildsDocument) return [];
  const { files, complete } = await session.files();
  if (!complete) return [];
  if (!prepared.has(files))
    prepared.set(files, { facts: new DocumentFacts(files), droppedTags: session.tagsNeverPrinted(files) });
  const rootTex = { uri: session.uris.get('root.tex')!, text: files.texts['root.tex'] };
  const check = (inProse: readonly LatexDefinitions[]): Promise<Problem[]> =>
    snapshot.run(documentProblems(theory, { ...prepared.get(files)!, inProse, rootTex }));
  // Only a finding is worth reading the other theories for.
  if ((await check([])).length === 0 || !(await session.prints(document.uri))) return [];
  return check([
    latexDefinitions(theory.text),
    ...(await proseOfOthers(snapshot, session, document.uri)).values(),
  ]);
}
