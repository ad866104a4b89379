import { builtinSymbols } from '../isabelle/symbols/builtin';
import { drawingsOf } from '../isabelle/symbols/display';
import { mainSyntax, type Syntax } from '../isabelle/syntax';
import type { Requests, ServerNotifications } from '../protocol';
import type { Document } from '../workspace/document';
import type { Feature, Session } from './feature';

type Display = Requests['thy/display'];

/** Tells a client what it needs to draw glyphs and to replace abbreviations. */
export function display({ connection, options, workspace }: Session): Feature {
  connection.onRequest('thy/display', ({ uri, range }: Display['params']): Display['result'] => {
    const document = workspace.document(uri);
    if (!document) return null;
    const start = document.offsetAt({ line: range.start.line, character: 0 });
    const end = document.offsetAt({ line: range.end.line + 1, character: 0 });
    return {
      version: document.version,
      drawings: drawingsOf(document.text.slice(start, end), workspace.symbols),
    };
  });
  if (!options.notifications) return {};

  const notify = <Method extends keyof ServerNotifications>(
    method: Method,
    params: ServerNotifications[Method],
  ): void => void connection.sendNotification(method, params);
  workspace.symbolsLoaded.on(() =>
    notify('thy/symbols', {
      entries: workspace.symbols === builtinSymbols ? null : workspace.symbols.entries,
    }),
  );

  const sent = new WeakMap<Document, Syntax>();
  const sendSyntax = (document: Document): void => {
    const inherited = document.theory?.inherited;
    if (!inherited || inherited === (sent.get(document) ?? mainSyntax)) return;
    sent.set(document, inherited);
    notify('thy/syntax', {
      uri: document.clientUri,
      inherited: { keywords: inherited.keywords.all, abbrevs: inherited.abbrevs },
    });
  };
  workspace.documentChanged.on(sendSyntax);
  workspace.surroundingsChanged.on(() => workspace.documents.forEach(sendSyntax));
  return {};
}
