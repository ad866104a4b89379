// What the preview and the site both do for their reader.
import { SWITCHES } from '../../../server/src/isabelle/document/switches';

/** The security policy forbids style attributes, so formulas carry theirs as data. */
export function applyStyles(root: ParentNode): void {
  for (const element of root.querySelectorAll<HTMLElement>('[data-style]'))
    element.style.cssText = element.dataset.style!;
}

export function showTypesOnHover(): void {
  const tooltip = document.body.appendChild(document.createElement('div'));
  tooltip.className = 'tooltip';
  tooltip.role = 'tooltip';
  tooltip.hidden = true;
  const show = ({ target }: Event): void => {
    const name = target instanceof Element ? target.closest<HTMLElement>('[data-type]') : null;
    tooltip.hidden = !name;
    if (!name) return;
    tooltip.textContent = `:: ${name.dataset.type}`;
    const { left, top, bottom } = name.getBoundingClientRect();
    tooltip.style.left = '0';
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    tooltip.style.left = `${Math.max(8, Math.min(left, document.documentElement.clientWidth - width - 8))}px`;
    tooltip.style.top = `${bottom + height + 8 > innerHeight ? top - height - 4 : bottom + 4}px`;
  };
  addEventListener('pointerover', show);
  addEventListener('focusin', show);
  addEventListener('scroll', () => (tooltip.hidden = true), { passive: true });
}

/** A switch that was never touched is absent. */
export type SwitchState = Partial<Record<keyof typeof SWITCHES, boolean>>;

export class Switches {
  constructor(
    private readonly state: SwitchState,
    save: (state: SwitchState) => void,
  ) {
    addEventListener('change', ({ target }) => {
      if (!(target instanceof HTMLInputElement) || !Object.hasOwn(SWITCHES, target.name)) return;
      this.set(target.name as keyof SwitchState, target.checked);
      save(state);
    });
    for (const [name, on] of Object.entries(state)) this.set(name as keyof SwitchState, on);
  }

  /** Folds or unfolds proofs that have come since the switch was set. */
  applyTo(root: ParentNode): void {
    const { proofs } = this.state;
    if (proofs !== undefined) for (const proof of root.querySelectorAll('details')) proof.open = proofs;
  }

  /** Brings an element into sight, also one that is folded or left out. */
  uncover(element: Element): void {
    if (element.closest('.omitted')) this.show('omitted', true);
    const proof = element.closest('summary') ? null : element.closest('details');
    if (proof) proof.open = true;
  }

  private set(name: keyof SwitchState, on: boolean): void {
    this.state[name] = on;
    this.show(name, on);
  }

  private show(name: keyof SwitchState, on: boolean): void {
    const boxes = document.querySelectorAll<HTMLInputElement>(`.switches [name="${name}"]`);
    for (const box of boxes) box.checked = on;
    if (name === 'omitted') document.body.classList.toggle('shows-omitted', on && boxes.length > 0);
    else this.applyTo(document);
  }
}
