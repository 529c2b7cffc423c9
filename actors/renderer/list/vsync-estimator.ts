import type { Vsync } from '../../protocol/display.ts';

/** Some browsers round a frame's time to a millisecond. */
const TOLERANCE_MS = 1.25;
const MIN_PERIOD_MS = 1.5;
const MAX_PERIOD_MS = 70;
const MIN_FRAMES = 12;
/** The weight that earlier frames keep at each new one. */
const MEMORY = 0.99;
/** A longer gap is a time in which no frame was asked for. */
const MAX_SKIPPED = 8;
/** Three frames off the grid mean another display, and so do many in a row that skip. */
const DOUBT = { offGrid: 10, skipped: 1, next: -2, limit: 24 };

/** Fits a line to the times of frames, by weighted least squares. */
export class VsyncEstimator {
  #frames = 0;
  #doubt = 0;
  #time = -Infinity;
  #period = 0;
  /** Sums over the frames so far of their weight, and of that times their age in periods, and times its square. */
  #weight = 0;
  #ages = 0;
  #squares = 0;

  get vsync(): Vsync | undefined {
    return this.#frames < MIN_FRAMES ? undefined : { time: this.#time, period: this.#period };
  }

  /** Takes a frame's time, and gives it without the rounding. */
  add(time: number): number {
    const gap = time - this.#time;
    if (this.#frames === 1) this.#period = gap;
    const periods = Math.round(gap / this.#period);
    const error = gap - periods * this.#period;
    const plausible = this.#period > MIN_PERIOD_MS && this.#period < MAX_PERIOD_MS && periods > 0;
    const fits = plausible && Math.abs(error) < Math.min(TOLERANCE_MS, this.#period / 3);
    const doubt = !fits ? DOUBT.offGrid : periods === 1 ? DOUBT.next : periods < MAX_SKIPPED ? DOUBT.skipped : 0;
    this.#doubt = Math.max(0, this.#doubt + doubt);
    if (this.#doubt > DOUBT.limit || (!fits && this.#frames < MIN_FRAMES)) this.#startAt(time);
    else if (fits) this.#refit(periods, error);
    return fits && this.#frames >= MIN_FRAMES ? this.#time : time;
  }

  #startAt(time: number): void {
    this.#time = time;
    this.#frames = this.#weight = 1;
    this.#doubt = this.#ages = this.#squares = 0;
  }

  // The line is the best for the earlier frames, so only the new one's error moves it.
  #refit(periods: number, error: number): void {
    const squares = (this.#squares = MEMORY * (this.#squares + periods * (2 * this.#ages + periods * this.#weight)));
    const ages = (this.#ages = MEMORY * (this.#ages + periods * this.#weight));
    const weight = (this.#weight = MEMORY * this.#weight + 1);
    const gain = error / (weight * squares - ages * ages);
    this.#time += periods * this.#period + gain * squares;
    this.#period += gain * ages;
    this.#frames++;
  }
}
