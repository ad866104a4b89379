import { escapeHtml } from './html';

/** What a reader can turn on and off, with its label and explanation. */
export const SWITCHES = {
  proofs: ['Proofs', 'Unfold or fold all proofs'],
  omitted: [
    'Hidden text',
    'Show what Isabelle leaves out of the document: comments, (*<*) … (*>*) and invisible commands',
  ],
} as const;

export function switchesHtml(proofsAreOpen: boolean): string {
  const boxes = Object.entries(SWITCHES).map(([name, [label, explanation]]) => {
    const checked = name === 'proofs' && proofsAreOpen ? ' checked' : '';
    return `<label title="${escapeHtml(explanation)}"><input type="checkbox" name="${name}" autocomplete="off"${checked}>${label}</label>`;
  });
  return `<div class="switches">${boxes.join('')}</div>`;
}
