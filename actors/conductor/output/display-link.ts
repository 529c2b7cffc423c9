import type { ListReturn, Vsync } from '../../protocol/display.ts';

interface TickClock {
  vsync: Vsync | undefined;
  takeDue(): number | undefined;
}

const SAMPLES = 256;

/** Carries times between the conductor's clock and one renderer's. `timeOrigin` would not do: it moves with a sleep. */
export class DisplayLink {
  readonly #clock: TickClock;
  /** How far this thread's clock is ahead, going by the quickest of the recent messages. */
  #offset = Infinity;
  #nextOffset = Infinity;
  #samples = 0;

  constructor(clock: TickClock) {
    this.#clock = clock;
    clock.vsync = undefined;
  }

  hear({ sentAt, vsync }: ListReturn, now: number): void {
    if (++this.#samples % SAMPLES === 0) [this.#offset, this.#nextOffset] = [this.#nextOffset, Infinity];
    this.#nextOffset = Math.min(this.#nextOffset, now - sentAt);
    this.#offset = Math.min(this.#offset, this.#nextOffset);
    this.#clock.vsync = vsync && { time: vsync.time + this.#offset, period: vsync.period };
  }

  /** The clock's `takeDue`, for the renderer. */
  takeDue(): number | undefined {
    const due = this.#clock.takeDue();
    return due === undefined || this.#samples === 0 ? undefined : due - this.#offset;
  }
}
