// The script of the site's pages. They can be read without it.
import { applyStyles, showTypesOnHover, Switches, type SwitchState } from './reading';
import { offerSearch } from './search';

const STORAGE_KEY = 'isabelle-thy.switches';

/** A browser may deny storage to a page from a file; the switches then last for one page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

const switches = new Switches(
  withStorage((storage): SwitchState => JSON.parse(storage.getItem(STORAGE_KEY) ?? '{}')) ?? {},
  (state) => withStorage((storage) => storage.setItem(STORAGE_KEY, JSON.stringify(state))),
);

function showTarget(): void {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  switches.uncover(target);
  target.scrollIntoView();
}

function showMenu(shown: boolean): void {
  document.body.classList.toggle('shows-menu', shown);
  document.getElementById('menu')?.setAttribute('aria-expanded', String(shown));
  const sidebar = document.querySelector('.sidebar');
  const current = sidebar?.querySelector<HTMLElement>('[aria-current]');
  if (sidebar && current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 3;
}

applyStyles(document);
showTypesOnHover();
offerSearch();
showMenu(false);
// On going back, the browser restores the place by itself.
const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
if (navigation?.type !== 'back_forward') showTarget();
addEventListener('hashchange', showTarget);
addEventListener('click', ({ target }) => {
  const isShown = document.body.classList.contains('shows-menu');
  if ((target as Element).closest('#menu')) showMenu(!isShown);
  else if (isShown && !(target as Element).closest('.switches')) showMenu(false);
});
