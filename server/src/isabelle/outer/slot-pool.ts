import { detach } from '../text/detach';
import type { Slot } from './layout';

/** A few keys of typing at most displace this many spans; more were lost to an unclosed quote or a cut. */
const FEW_SPANS = 32;

/** The slots that an edit has displaced, by their text, so that a command that comes back is the same command. */
export class SlotPool {
  private readonly slots = new Map<string, Slot[]>();
  private size = 0;

  /** Whether it is worth keeping for later edits. */
  get isLarge(): boolean {
    return this.size > FEW_SPANS;
  }

  /** Of slots with the same text, the last one added is taken first. */
  add(text: string, slot: Slot): void {
    const same = this.slots.get(text);
    if (same) same.push(slot);
    else this.slots.set(slot.command?.text ?? detach(text), [slot]);
    this.size++;
  }

  take(text: string): Slot | undefined {
    const slot = this.slots.get(text)?.pop();
    if (slot) this.size--;
    return slot;
  }
}
