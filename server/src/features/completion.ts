import {
  type CompletionClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  CompletionRequest,
  CompletionResolveRequest,
  InsertTextFormat,
} from 'vscode-languageserver';
import { completionsAt } from '../isabelle/analysis/completion';
import type { CandidateKind, CompletionCandidate } from '../isabelle/analysis/completion/candidate';
import { completionContext } from '../isabelle/analysis/completion/context';
import { detailOfConstant } from '../isabelle/analysis/completion/names';
import { theoremListing } from '../isabelle/analysis/facts/listing';
import { scopeOfOffset } from '../isabelle/names/theory-in-context';
import { FactLoader } from '../workspace/fact-loader';
import { theoryName } from '../workspace/files/uris';
import { pathCandidates } from '../workspace/queries/path-completion';
import type { Document } from '../workspace/theories/document';
import { caretOf, type Feature, type FeatureContext, toTextEdits } from './feature';
import { render } from './render';

// Any of these may end an abbreviation. Each kind of completion decides whether it has something to offer.
const TRIGGER_CHARACTERS = [...'\\<>^.=|-~!?&%:/*+()[]{}@`"_'];
const TRIGGERS = ['invoked', 'character', 'refining'] as const;
/** For clients that know only the kinds of LSP's first version. */
const FIRST_KINDS: Partial<Record<CandidateKind, CompletionItemKind>> = {
  Constant: CompletionItemKind.Value,
  Folder: CompletionItemKind.Module,
  Operator: CompletionItemKind.Text,
};

/** The pane beside the list is narrow. */
const DETAILS_MARGIN = 50;

/** What an item carries, so that a fact's statement or a constant's type can be worked out later. */
interface Details {
  readonly uri: string;
  readonly offset: number;
  readonly fact?: string;
  readonly constant?: string;
}

export function completion({ channel, client }: FeatureContext): Feature {
  const support = client.textDocument?.completion ?? {};
  channel.onRequest(CompletionRequest.type, async (params, snapshot) => {
    const caret = caretOf(snapshot, params);
    if (!caret) return null;
    const { document, theory, offset } = caret;
    const context = completionContext({
      theory,
      offset,
      trigger: params.context && TRIGGERS[params.context.triggerKind - 1],
      theoryName: document.uri.endsWith('.thy') ? theoryName(document.uri) : undefined,
      abbreviations: snapshot.environment.configuration.settings.abbreviations,
      resolvesDetail: support.completionItem?.resolveSupport?.properties.includes('detail'),
      withImports: () => snapshot.promptContextOf(document),
      withFacts: (compute) => new FactLoader(snapshot).run(compute),
    });
    const candidates = [
      ...(await completionsAt(context)),
      ...(await pathCandidates(snapshot, document, context)),
    ];
    // Candidates are filtered by what is typed, so the client must ask again after each key.
    return { isIncomplete: true, items: candidates.map((candidate) => toItem(document, candidate, support)) };
  });
  channel.onRequest(CompletionResolveRequest.type, async (item, snapshot) => {
    const { uri, offset, fact, constant } = (item.data ?? {}) as Partial<Details>;
    const document = uri === undefined ? undefined : snapshot.document(uri);
    const context = document && (await snapshot.promptContextOf(document));
    if (!context) return item;
    const scope = scopeOfOffset(context, Math.min(Number(offset), context.theory.source.length));
    if (typeof constant === 'string')
      return { ...item, detail: detailOfConstant(scope, constant, context.theory.symbols) ?? item.detail };
    if (typeof fact !== 'string') return item;
    const listing = await new FactLoader(snapshot).run((facts) =>
      theoremListing(facts, scope, facts.named(scope, fact), context.theory.symbols, DETAILS_MARGIN),
    );
    const formats = support.completionItem?.documentationFormat;
    return listing ? { ...item, documentation: formats ? render(listing, formats) : listing.plain } : item;
  });
  return {
    capabilities: { completionProvider: { triggerCharacters: TRIGGER_CHARACTERS, resolveProvider: true } },
  };
}

function toItem(
  document: Document,
  candidate: CompletionCandidate,
  { completionItem: support = {}, completionItemKind }: CompletionClientCapabilities,
): CompletionItem {
  const {
    kind,
    range,
    text,
    snippet,
    labelDetail,
    documentation,
    preselect,
    additionalEdits,
    fact,
    constant,
  } = candidate;
  const asSnippet = snippet !== undefined && support.snippetSupport;
  const formats = support.documentationFormat;
  return {
    label: candidate.label,
    data:
      (fact ?? constant) && ({ uri: document.uri, offset: range.start, fact, constant } satisfies Details),
    detail: candidate.detail,
    filterText: candidate.filterText,
    sortText: candidate.sortText,
    kind: (completionItemKind?.valueSet ? undefined : FIRST_KINDS[kind]) ?? CompletionItemKind[kind],
    textEdit: { range: document.rangeOf(range), newText: asSnippet ? snippet : text },
    insertTextFormat: asSnippet ? InsertTextFormat.Snippet : undefined,
    labelDetails: labelDetail && support.labelDetailsSupport ? { detail: labelDetail } : undefined,
    documentation: documentation && (formats ? render(documentation, formats) : documentation.plain),
    preselect: (preselect && support.preselectSupport) || undefined,
    additionalTextEdits: additionalEdits && toTextEdits(document, additionalEdits),
  };
}
