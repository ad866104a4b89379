import type { Location, LocationLink } from 'vscode-languageserver';
import { referenceAt } from '../../isabelle/analysis/navigation/reference';
import type { TextRange } from '../../isabelle/text/ranges';
import type { Document } from '../../workspace/theories/document';
import { fileLinksOf } from '../../workspace/file-links';
import { LineStarts, readSource } from '../../workspace/files/source';
import type { Workspace } from '../../workspace/workspace';
import type { Feature, FeatureContext } from '../feature';
import { locationOf } from './lookup';

interface Answer {
  readonly origin: TextRange;
  readonly locations: Location[];
}

export function definition({ connection, client, workspace }: FeatureContext): Feature {
  connection.onDefinition(async ({ textDocument, position }): Promise<Location[] | LocationLink[] | null> => {
    await workspace.development.ready();
    const document = workspace.document(textDocument.uri);
    if (!document) return null;
    const offset = document.offsetAt(position);
    const answer = declarationsAt(workspace, document, offset) ?? (await fileAt(workspace, document, offset));
    if (!answer) return null;
    if (!client.textDocument?.definition?.linkSupport) return answer.locations;
    return answer.locations.map(({ uri, range }) => ({
      originSelectionRange: document.rangeOf(answer.origin),
      targetUri: uri,
      targetRange: range,
      targetSelectionRange: range,
    }));
  });
  return { capabilities: { definitionProvider: true } };
}

function declarationsAt(workspace: Workspace, document: Document, offset: number): Answer | undefined {
  const context = workspace.development.contextOf(document);
  const reference = context && referenceAt(context, offset);
  if (!reference) return undefined;
  const { targets, rules = [], view } = reference;
  const declared = targets.flatMap(({ entry }) => locationOf(workspace, entry, view) ?? []);
  // With the constant out of reach, its notation is the next best place.
  const locations =
    declared.length > 0 ? declared : rules.flatMap((rule) => locationOf(workspace, rule, view) ?? []);
  return locations.length > 0 ? { origin: reference, locations } : undefined;
}

async function fileAt(workspace: Workspace, document: Document, offset: number): Promise<Answer | undefined> {
  const origin = fileLinksOf(workspace, document).find(({ start, end }) => start <= offset && offset <= end);
  const target = await origin?.target();
  if (!origin || !target) return undefined;
  const { uri, range: { start, end } = { start: 0, end: 0 } } = target;
  const lines =
    workspace.document(uri) ??
    new LineStarts(end > 0 ? ((await readSource(workspace.files, uri)) ?? '') : '');
  return {
    origin,
    locations: [{ uri, range: { start: lines.positionAt(start), end: lines.positionAt(end) } }],
  };
}
