// The script of the preview's page. It typesets what the server has composed.
import type { Block, Manuscript } from '../../../server/src/isabelle/document/manuscript';
import { readPreviewLink } from '../../../server/src/isabelle/document/preview-links';
import { NO_DOCUMENT_FILES } from '../../../server/src/isabelle/document/session-files';
import { DocumentLinker } from '../../../server/src/isabelle/document/typeset/linker';
import { SessionTypesetter } from '../../../server/src/isabelle/document/typeset/sheets';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';

import type { FromPage, PageState, ToPage } from '../preview/messages';
import { Blocks } from './blocks';
import { applyStyles, showTypesOnHover, Switches } from './reading';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): PageState | undefined;
  setState(state: PageState): void;
};

const vscode = acquireVsCodeApi();
const state: PageState = vscode.getState() ?? { switches: {} };
const switches = new Switches(state.switches, () => vscode.setState(state));
const container = document.getElementById('blocks')!;
const endMatter = document.getElementById('end-matter')!;
const notice = document.getElementById('notice')!;
const blocks = new Blocks(container, (element) => {
  applyStyles(element);
  switches.applyTo(element);
});

let typesetter = new SessionTypesetter(NO_DOCUMENT_FILES, builtinSymbols, true);
let labels = new Map<string, string>();
let known = new Map<string, Block>();
let endMatterHtml = '';
/** Where we have scrolled to ourselves, which the editor need not hear of. */
let expectedScroll: number | undefined;

function show({ session, blocks: listed }: Manuscript): void {
  if (session) {
    typesetter = new SessionTypesetter(session.files, builtinSymbols, true);
    labels = new Map(session.labels);
  }
  const before = known;
  known = new Map();
  for (const { id, block } of listed) if (!known.has(id)) known.set(id, before.get(id) ?? block!);
  const page = new DocumentLinker(typesetter, (key) => labels.get(key)).page('');
  const fills = typesetter.theory(listed.map(({ id }) => known.get(id)!)).map((sheet) => page.add(sheet));
  blocks.show(listed.map(({ line }, index) => ({ line, html: fills[index]() })));
  const html = page.endMatter();
  if (html !== endMatterHtml) endMatter.innerHTML = endMatterHtml = html;
  applyStyles(endMatter);
  // Reading the position lays the page out, and the browser may move it to keep its place.
  expectedScroll = scrollY;
}

/** The lower edge of the switches. */
const top = (): number => document.querySelector('.switches')!.getBoundingClientRect().bottom;

function scrollToLine(line: number): void {
  scrollTo(0, line === 0 ? 0 : scrollY + blocks.positionOf(line) - top());
  expectedScroll = scrollY;
}

function reveal(element: HTMLElement | null | undefined): void {
  if (!element) return;
  switches.uncover(element);
  document.querySelector('.revealed')?.classList.remove('revealed');
  element.classList.add('revealed');
  element.scrollIntoView({ block: 'center' });
}

addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  if (message.kind === 'scroll') scrollToLine(message.line);
  else if (message.kind === 'reveal') reveal(blocks.elementOf(message.line));
  else if (message.kind === 'notice') notice.textContent = message.text;
  else if (message.kind === 'show') {
    notice.textContent = '';
    if (state.uri !== message.uri) vscode.setState(Object.assign(state, { uri: message.uri }));
    show(message.manuscript);
    if (message.line !== undefined) scrollToLine(message.line);
  }
});

addEventListener('scroll', () => {
  if (expectedScroll !== undefined && Math.abs(scrollY - expectedScroll) < 1) return;
  expectedScroll = undefined;
  vscode.postMessage({ kind: 'scrolled', line: scrollY === 0 ? 0 : Math.round(blocks.lineAt(top())) });
});

container.addEventListener('dblclick', ({ target, clientY }) => {
  if (!(target as Element).closest('a'))
    vscode.postMessage({ kind: 'edit', line: Math.floor(blocks.lineAt(clientY)) });
});

// VS Code itself opens the links to the web.
document.body.addEventListener(
  'click',
  (event) => {
    const anchor = (event.target as Element).closest('a');
    const href = anchor?.getAttribute('href');
    if (!anchor || !href?.startsWith('#')) return;
    event.preventDefault();
    event.stopPropagation();
    const link = readPreviewLink(href);
    // A footnote belongs to the block that has its mark.
    const note = anchor.closest('.footnotes > li');
    const origin = (note && document.getElementById(note.id.replace('note-', 'noted-'))) ?? anchor;
    if (link) vscode.postMessage({ kind: 'follow', link, blockLine: blocks.blockLineOf(origin) });
    else reveal(document.getElementById(href.slice(1)));
  },
  { capture: true },
);

showTypesOnHover();
vscode.postMessage({ kind: 'ready' });
