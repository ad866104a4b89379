import { antiquotationCandidates } from './antiquotations';
import type { CompletionCandidate } from './candidate';
import { caseCandidates } from './cases';
import type { CompletionContext } from './context';
import { nameCandidates } from './names';
import { snippetCandidates } from './snippets';
import { symbolCandidates } from './symbols';

type Provider = (context: CompletionContext) => CompletionCandidate[] | Promise<CompletionCandidate[]>;

const PROVIDERS: readonly Provider[] = [
  symbolCandidates,
  antiquotationCandidates,
  snippetCandidates,
  caseCandidates,
  nameCandidates,
];

export async function completionsAt(context: CompletionContext): Promise<CompletionCandidate[]> {
  return (await Promise.all(PROVIDERS.map(async (provide) => provide(context)))).flat();
}
