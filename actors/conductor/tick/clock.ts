import { clamp } from '../../../src/math/scalar.ts';
import type { Timing } from '../../protocol/conductor-host.ts';
import { SAME_MOMENT_MS, type Vsync } from '../../protocol/display.ts';

/** A slow machine runs the game slower rather than falling ever further behind. */
const MAX_CATCH_UP = 5;
/** How far the tick rate bends to match the display's. */
const MAX_RATE_CHANGE = 0.005;
/** The share by which one tick may be longer or shorter, to bring the ends of ticks onto frames. */
const MAX_PHASE_CHANGE = 0.02;
/** For a list's way to the renderer, and a tick that is slower than those before it. */
const MARGIN_MS = 3;
/** The renderer holds only one list that is early. */
const MAX_LEAD_TICKS = 1.25;
/** A late list is seen and an early one is not, so the estimate of a tick's time rises fast and falls slowly. */
const RISE = 0.4;
const FALL = 0.02;

export const REAL_TIME: Timing = {
  now: () => performance.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

/** The length of a tick that is a whole number of frames, or a whole part of one, if that is near enough. */
function lockedLength(tickMs: number, { period }: Vsync): number | undefined {
  const length = tickMs > period ? period * Math.round(tickMs / period) : period / Math.round(period / tickMs);
  return Math.abs(length / tickMs - 1) <= MAX_RATE_CHANGE ? length : undefined;
}

function frameAfter(moment: number, { time, period }: Vsync): number {
  return time + Math.ceil((moment + SAME_MOMENT_MS - time) / period) * period;
}

/**
 * Asks for ticks at a fixed rate, and for no more until those are done. Each tick has a time at which its end is due
 * on screen, and starts as late as it can for the first frame that shows any of it.
 */
export class Clock {
  /** On this thread's clock. */
  vsync: Vsync | undefined;
  /** How fast it runs, as a share of the tick rate. */
  pace = 1;
  /** While this is set, ticks that end are not those that it asked for. */
  holding = false;
  /** Hears whether time passes, whenever that may have changed. */
  declare onActive?: (active: boolean) => void;
  readonly #tickMs: number;
  readonly #run: (ticks: number) => void;
  readonly #timing: Timing;
  /** When the last tick that was asked for is due, and when the next one is. */
  #due = 0;
  #nextDue = 0;
  #length = 0;
  /** When the next tick is to start, or those under way were. */
  #startAt = 0;
  /** How long ticks have lately taken from then, late timers included. */
  #taken = 0;
  /** How many of the ticks under way have not been given their time. */
  #undated = 0;
  #started = false;
  #hidden = false;
  #busy = false;
  #cancel: (() => void) | undefined;

  constructor(tickMs: number, run: (ticks: number) => void, timing: Timing = REAL_TIME) {
    this.#tickMs = tickMs;
    this.#run = run;
    this.#timing = timing;
  }

  start(): void {
    this.#started = true;
    this.#busy = false;
    this.#restart();
  }

  stop(): void {
    this.#started = false;
    this.#restart();
  }

  /** No time passes for a game that nobody can see. */
  setHidden(hidden: boolean): void {
    this.#hidden = hidden;
    this.#restart();
  }

  /** Call once as each tick ends. Gives the time when it is due, unless it was stepped. */
  takeDue(): number | undefined {
    return this.#undated > 0 && !this.holding ? this.#due - --this.#undated * this.#length : undefined;
  }

  /** The ticks last asked for are done. */
  done(): void {
    const more = Math.min(this.#timing.now() - this.#startAt, MAX_LEAD_TICKS * this.#tickMs) - this.#taken;
    this.#taken += more * (more > 0 ? RISE : FALL);
    this.#busy = false;
    this.#arm();
  }

  get #lead(): number {
    return Math.min(this.#taken + MARGIN_MS, MAX_LEAD_TICKS * this.#tickMs);
  }

  #restart(): void {
    const { vsync } = this;
    const soonest = this.#timing.now() + this.#lead;
    this.#due = vsync ? frameAfter(soonest, vsync) - vsync.period : soonest;
    this.#undated = 0;
    this.#arm();
    this.onActive?.(this.#started && !this.#hidden);
  }

  #arm(): void {
    this.#cancel?.();
    if (!this.#started || this.#hidden || this.#busy) return;
    this.#plan();
    this.#cancel = this.#timing.after(Math.max(0, Math.ceil(this.#startAt - this.#timing.now())), this.#fire);
  }

  #plan(): void {
    const { vsync } = this;
    const paced = this.#tickMs / this.pace;
    const locked = vsync && lockedLength(paced, vsync);
    const length = (this.#length = locked ?? paced);
    let due = this.#due + length;
    if (locked) {
      const unit = Math.min(length, vsync.period);
      const nearest = vsync.time + Math.round((due - vsync.time) / unit) * unit;
      due += clamp(nearest - due, -MAX_PHASE_CHANGE * length, MAX_PHASE_CHANGE * length);
    }
    const frame = vsync ? frameAfter(due - length, vsync) : due - length;
    // A tick that falls between two frames leaves the next one its full time.
    this.#startAt = (frame <= due + SAME_MOMENT_MS ? frame : Math.min(due, frame - length)) - this.#lead;
    this.#nextDue = due;
  }

  readonly #fire = (): void => {
    // Timers may fire a little early, which is still on time.
    const missed = Math.max(0, Math.floor((this.#timing.now() - this.#startAt) / this.#length));
    this.#due = this.#nextDue + missed * this.#length;
    this.#undated = Math.min(missed + 1, MAX_CATCH_UP);
    this.#busy = true;
    this.#run(this.#undated);
  };
}
