import { MessageType, ReferencesRequest, ShowMessageNotification } from 'vscode-languageserver';
import { MAX_REFERENCES, searchAt, usesOf } from '../workspace/queries/references';
import type { FileLocation } from '../workspace/snapshot';
import { caretOf, type Feature, type FeatureContext } from './feature';
import type { ProgressBar } from './progress';

/** A search that ends sooner shows no progress, unless the client asked for it. */
const NOTICEABLE_MS = 200;

export function references({ channel, progress }: FeatureContext): Feature {
  channel.onRequest(ReferencesRequest.type, async (params, snapshot, cancel) => {
    const { workDoneToken: token, partialResultToken } = params;
    await snapshot.importsUpToDate(params.textDocument.uri);
    const caret = caretOf(snapshot, params);
    const search = caret && searchAt(snapshot, caret.document, caret.offset);
    if (!search) return null;

    // Once any part of the result is sent ahead, all of it must be.
    const result: FileLocation[] = [];
    const send = (locations: readonly FileLocation[]): void => {
      if (partialResultToken === undefined) for (const location of locations) result.push(location);
      else if (locations.length > 0) channel.progress(partialResultToken, locations);
    };
    if (params.context?.includeDeclaration && search.declaration) send([search.declaration]);

    let bar: ProgressBar | undefined;
    const show = (): void => void (bar ??= progress.begin('Finding references', { token, cancel }));
    const timer = setTimeout(show, NOTICEABLE_MS);
    if (token !== undefined) show();
    let count = 0;
    try {
      for await (const { locations, done, total } of usesOf(snapshot, caret.document, search)) {
        send(locations);
        bar?.report(done, total);
        count += locations.length;
      }
    } finally {
      clearTimeout(timer);
      bar?.end();
    }
    const message = `Only the first ${MAX_REFERENCES} references are listed.`;
    if (count >= MAX_REFERENCES)
      channel.notify(ShowMessageNotification.type, { type: MessageType.Info, message });
    return result;
  });
  return { capabilities: { referencesProvider: { workDoneProgress: true } } };
}
