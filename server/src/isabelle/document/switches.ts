import { escapeHtml } from './html';

/** What a reader can turn on and off, with its label and explanation. */
export const SWITCHES = {
  proofs: ['Proofs', 'Unfold or fold all proofs'],
  omitted: [
    'Hidden text',
    'Show what Isabelle leaves out of the document: comments, (*<*) … (*>*) and commands whose tag is dropped or folded',
  ],
} as const;

/** The second is there only if the page has the hidden text. */
export function switchesHtml(hiddenText: boolean): string {
  const boxes = Object.entries(SWITCHES).map(
    ([name, [label, explanation]]) =>
      `<label title="${escapeHtml(explanation)}"><input type="checkbox" name="${name}" autocomplete="off"${name === 'proofs' ? ' checked' : ''}>${label}</label>`,
  );
  return `<div class="switches">${hiddenText ? boxes.join('') : boxes[0]}</div>`;
}
