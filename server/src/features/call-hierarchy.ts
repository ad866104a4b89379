import {
  CallHierarchyIncomingCallsRequest,
  type CallHierarchyItem,
  CallHierarchyOutgoingCallsRequest,
  CallHierarchyPrepareRequest,
  SymbolKind,
} from 'vscode-languageserver';
import { readable } from '../isabelle/symbols/readable';
import { normalizeUri, theoryName } from '../workspace/files/uris';
import { type Callable, CallHierarchy } from '../workspace/queries/call-hierarchy';
import type { Snapshot } from '../workspace/snapshot';
import { caretOf, type Feature, type FeatureContext } from './feature';

export function callHierarchy({ channel }: FeatureContext): Feature {
  channel.onRequest(CallHierarchyPrepareRequest.type, async (params, snapshot) => {
    await snapshot.importsUpToDate(params.textDocument.uri);
    const caret = caretOf(snapshot, params);
    const found = caret && (await new CallHierarchy(snapshot).at(caret.document, caret.offset));
    return found ? [itemOf(snapshot, found)] : null;
  });
  channel.onRequest(CallHierarchyIncomingCallsRequest.type, async ({ item }, snapshot) => {
    await snapshot.indexUpToDate();
    const calls = await new CallHierarchy(snapshot).callers(placeOf(snapshot, item));
    return calls.map(({ callable, ranges }) => ({ from: itemOf(snapshot, callable), fromRanges: ranges }));
  });
  channel.onRequest(CallHierarchyOutgoingCallsRequest.type, async ({ item }, snapshot) => {
    await snapshot.importsLoaded();
    const calls = await new CallHierarchy(snapshot).callees(placeOf(snapshot, item));
    return calls.map(({ callable, ranges }) => ({ to: itemOf(snapshot, callable), fromRanges: ranges }));
  });
  return { capabilities: { callHierarchyProvider: true } };
}

function itemOf({ environment }: Snapshot, callable: Callable): CallHierarchyItem {
  const { name, keyword, uri, range, selection, hasSorry, hasAttributes } = callable;
  const notes = [
    name !== keyword && keyword,
    theoryName(uri),
    hasSorry && 'has a sorry',
    hasAttributes && 'may also be used unnamed',
  ];
  return {
    name: readable(name, environment.symbols),
    kind: SymbolKind.Function,
    detail: notes.filter(Boolean).join(' · '),
    uri,
    range,
    selectionRange: selection,
  };
}

function placeOf(
  snapshot: Snapshot,
  { uri, selectionRange }: CallHierarchyItem,
): Pick<Callable, 'theory' | 'selection'> {
  const document = snapshot.document(uri);
  const theory =
    (document && snapshot.nodeOf(document)?.key) ?? snapshot.environment.keys.ofFile(normalizeUri(uri));
  return { theory, selection: selectionRange };
}
