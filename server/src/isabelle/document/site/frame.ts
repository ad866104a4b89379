// What every page of the site has around its content.
import { escapeHtml } from '../html';
import { switchesHtml } from '../switches';

export const INDEX_FILE = 'index.html';

export const lineAnchor = (line: number): string => `L${line + 1}`;

export interface PageLink {
  readonly name: string;
  readonly href: string;
}

export interface Frame {
  /** The pages above this one, and then its own name. */
  readonly above: readonly PageLink[];
  readonly name: string;
  readonly sidebar?: string;
  /** Set for a page with formal text, which has the switches. */
  readonly hiddenText?: boolean;
}

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'";

export function linkHtml({ name, href }: PageLink, attributes = ''): string {
  return `<a href="${escapeHtml(href)}"${attributes}>${escapeHtml(name)}</a>`;
}

export function pageHtml({ above, name, sidebar, hiddenText }: Frame, content: string): string {
  const switches = hiddenText === undefined ? '' : switchesHtml(hiddenText);
  const trail = above.map((link) => `${linkHtml(link)} / `).join('');
  const menu = sidebar ? '<button id="menu" aria-label="Contents" aria-expanded="false">☰</button>' : '';
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="isabelle-thy">
<title>${escapeHtml(above.length > 0 ? `${name} – ${above.at(-1)!.name}` : name)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="site.css">
<script src="site.js" defer></script>
</head>
<body>
<header class="bar">${menu}<nav class="trail"><span class="above">${trail}</span><b>${escapeHtml(name)}</b></nav>${switches}
<input id="search" type="search" placeholder="Search" aria-label="Search names" autocomplete="off" autocapitalize="off" spellcheck="false">
<div id="results" role="listbox" hidden></div></header>
${sidebar ? `<nav class="sidebar" aria-label="Contents">${switches}${sidebar}</nav>` : ''}<main class="document${switches ? '' : ' front'}">
${content}
</main>
</body>
</html>
`;
}
