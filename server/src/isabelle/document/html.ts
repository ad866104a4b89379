import { RESERVED_CHARACTERS } from './manuscript';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NEEDS_ESCAPE = /[&<>"\uE000-\uE005]/;

/** For text, and for the value of an attribute in double quotes. */
export function escapeHtml(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return text;
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(RESERVED_CHARACTERS, '\uFFFD');
}

/** The text of HTML that we wrote ourselves, still escaped. */
export function withoutTags(html: string): string {
  return html.replace(/<[^>]*>/g, '');
}

/** A link if the URL leads to the web or to mail, else the label alone. */
export function externalLink(url: string, labelHtml: string): string {
  const address = url.trim().replace(/^www\./i, 'https://$&');
  if (!/^(https?:\/\/|ftp:\/\/|mailto:)\S+$/i.test(address)) return `<span class="url">${labelHtml}</span>`;
  return `<a class="url" href="${escapeHtml(address)}" rel="noopener noreferrer">${labelHtml}</a>`;
}

/** Shows what could not be rendered. */
export function sourceHtml(source: string, reason: string): string {
  return `<code class="source" title="${escapeHtml(reason)}">${escapeHtml(source)}</code>`;
}

export function unescapeHtml(html: string): string {
  return Object.entries(ENTITIES).reduceRight(
    (text, [character, entity]) => text.replaceAll(entity, character),
    html,
  );
}
