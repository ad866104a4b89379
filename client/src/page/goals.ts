// The page of the goal panel. Its HTML comes from our server, which has escaped all of the prover's text.
import type { Goals } from '../../../server/src/protocol';
import type { PageMessage, PanelView } from '../prover/messages';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

/** Many glyphs are wider than a letter. */
const SLACK = 0.9;
const SAMPLE = '0'.repeat(50);

const editor = acquireVsCodeApi();
const byId = (id: string): HTMLElement => document.getElementById(id)!;

function block(className: string, html: string, title = ''): HTMLElement {
  return Object.assign(document.createElement('div'), { className, innerHTML: html, title });
}

function blocksOf({ commandHtml, messages, closedHtml }: Goals): HTMLElement[] {
  const blocks = messages.map(({ kind, parts }) => {
    const message = block(`message ${kind}`, '');
    for (const { html, goal } of parts)
      message.append(block(`formal ${goal ?? ''}`, html, goal === 'made' ? 'Made by this step' : ''));
    return message;
  });
  if (closedHtml.length > 0) {
    const madeAny = messages.some(({ parts }) => parts.some(({ goal }) => goal === 'made'));
    const closed = block('message closed', '');
    closed.append(block('caption', madeAny ? 'Replaced by this step' : 'Closed by this step'));
    closed.append(...closedHtml.map((html) => block('formal', html)));
    blocks.push(closed);
  }
  return [block('formal command', commandHtml), ...blocks];
}

let shownGoals = '';

window.addEventListener('message', ({ data: view }: MessageEvent<PanelView>) => {
  // Redrawing the same goals would drop the user's selection.
  const { commandHtml, messages, closedHtml } = view.goals ?? {};
  const json = JSON.stringify([commandHtml, messages, closedHtml]);
  if (json !== shownGoals) byId('goals').replaceChildren(...(view.goals ? blocksOf(view.goals) : []));
  shownGoals = json;
  for (const link of document.querySelectorAll<HTMLElement>('a[href^="#proof"]'))
    link.title = 'Put this into the theory';
  document.body.toggleAttribute('data-behind', view.isBehind);
  byId('behind').textContent = view.isBehind ? 'behind the text' : '';
  byId('place').textContent = view.place ?? '';
  byId('pin').textContent = view.isPinned ? 'Unpin' : 'Pin';
  byId('pin').ariaPressed = String(view.isPinned);
  byId('notice').textContent = view.notice ?? '';
  byId('start').hidden = !view.offersStart;
});

document.addEventListener(
  'click',
  (event) => {
    const target = (event.target as Element).closest('a, button');
    if (!target) return;
    // VS Code would otherwise follow the link itself.
    event.preventDefault();
    event.stopPropagation();
    if (target.id === 'pin' || target.id === 'start') editor.postMessage({ type: target.id });
    else if (target.id === 'place') editor.postMessage({ type: 'reveal' });
    else editor.postMessage({ type: 'link', href: target.getAttribute('href')! });
  },
  true,
);

const sample = block('formal sample', SAMPLE);
byId('goals').after(sample);
let margin: number | undefined;
const observer = new ResizeObserver(() => {
  const fitting = Math.floor((SLACK * byId('goals').clientWidth * SAMPLE.length) / sample.offsetWidth) - 2;
  if (fitting > 0 && fitting !== margin) editor.postMessage({ type: 'resize', margin: (margin = fitting) });
});
for (const element of [byId('goals'), sample]) observer.observe(element);
