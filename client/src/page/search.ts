import {
  SEARCH_INDEX_FILE,
  SEARCH_INDEX_GLOBAL,
  type SearchIndex,
  type SearchResult,
  search,
} from '../../../server/src/isabelle/document/site/search-index';

/** As a script, since a page from `file://` may not fetch. */
function loadIndex(): Promise<SearchIndex | undefined> {
  return new Promise((resolve) => {
    const script = document.createElement('script');
    script.src = SEARCH_INDEX_FILE;
    script.onload = script.onerror = () => resolve(Reflect.get(window, SEARCH_INDEX_GLOBAL));
    document.head.append(script);
  });
}

function element(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function resultLink({ name, kind, page, anchor }: SearchResult): HTMLElement {
  const link = document.createElement('a');
  link.href = page.href + (anchor && `#${anchor}`);
  link.role = 'option';
  link.append(element('code', name), element('small', anchor ? `${kind} in ${page.name}` : kind));
  return link;
}

export function offerSearch(): void {
  const field = document.querySelector<HTMLInputElement>('#search')!;
  const results = document.getElementById('results')!;
  let loading: Promise<SearchIndex | undefined> | undefined;
  let chosen = 0;

  function choose(position: number): void {
    const links = [...results.querySelectorAll('a')];
    chosen = Math.max(0, Math.min(links.length - 1, position));
    links.forEach((link, at) => (link.ariaSelected = String(at === chosen)));
    links[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  async function update(): Promise<void> {
    const index = await (loading ??= loadIndex());
    const links = index ? search(index, field.value).map(resultLink) : [];
    const notice = index ? 'No name matches.' : `${SEARCH_INDEX_FILE} could not be loaded.`;
    results.replaceChildren(...(links.length > 0 ? links : [element('div', notice)]));
    results.hidden = field.value.trim() === '';
    choose(0);
  }

  field.addEventListener('focus', () => void update());
  field.addEventListener('input', () => void update());
  field.addEventListener('keydown', async (event) => {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      choose(chosen + (event.key === 'ArrowDown' ? 1 : -1));
    } else if (event.key === 'Enter') {
      await loading;
      if (!results.hidden) results.querySelectorAll('a')[chosen]?.click();
    } else if (event.key === 'Escape') results.hidden = true;
  });
  addEventListener('click', ({ target }) => (results.hidden ||= target !== field));
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === field) return;
    event.preventDefault();
    field.focus();
  });
}
