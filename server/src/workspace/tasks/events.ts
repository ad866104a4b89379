import type { Background } from './background';

/** A listener that fails is reported, and the others are still called. */
export class Emitter<T = void> {
  private readonly listeners: ((value: T) => unknown)[] = [];

  constructor(
    private readonly background: Background,
    private readonly event: string,
  ) {}

  on(listener: (value: T) => unknown): void {
    this.listeners.push(listener);
  }

  fire(value: T): void {
    for (const listener of this.listeners)
      void this.background.run(`Handling ${this.event}`, () => listener(value));
  }
}
