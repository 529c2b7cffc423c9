import { sameContents } from '../../../src/features/drawing/same-contents.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import { clamp } from '../../../src/math/scalar.ts';
import { SAME_MOMENT_MS, type Vsync } from '../../protocol/display.ts';
import { PlaybackClock } from './playback-clock.ts';
import { VsyncEstimator } from './vsync-estimator.ts';

/** Time enough to find the display's rate, in a game that is still from its start. */
const LONG_REPEATING = 20;
/** A late list misses its frame. While more than one in 30 do, lists play from their arrival, which is later but smooth. */
const LATENESS = { late: 30, inTime: -1, limit: 90, most: 180 };

/** Chooses the list that each frame shows, and how far through it. It holds that one, and one that came early. */
export class ListPlayer {
  list: DrawList | undefined;
  /** 0 at the previous tick and 1 at the list's own. */
  progress = 1;
  readonly #tickMs: number;
  readonly #release: (buffer: ArrayBuffer, vsync: Vsync | undefined) => void;
  readonly #fromArrival: PlaybackClock;
  readonly #display = new VsyncEstimator();
  #early: DrawList | undefined;
  /** When the end of `list` is due, unless it plays from its arrival. */
  #due: number | undefined;
  /** How many lists in a row have had the contents of the one before. */
  #repeats = 0;
  #lateness = 0;

  constructor(tickMs: number, release: (buffer: ArrayBuffer, vsync: Vsync | undefined) => void) {
    this.#tickMs = tickMs;
    this.#release = release;
    this.#fromArrival = new PlaybackClock(tickMs);
  }

  /** Whether the latest frame showed the end of the newest list. */
  get ended(): boolean {
    return this.progress === 1 && !this.#early;
  }

  /** Whether the lists that it holds have no motion, and differ in nothing but their tick. */
  get repeating(): boolean {
    return this.#repeats > 1;
  }

  get repeatingLong(): boolean {
    return this.#repeats >= LONG_REPEATING;
  }

  add(list: DrawList, now: number): void {
    const last = this.#early ?? this.list;
    const timed = list.due !== undefined;
    this.#repeats = timed && last && list.tick > last.tick && sameContents(last, list) ? this.#repeats + 1 : 0;
    this.#takeEarly();
    this.#early = list;
    if (timed) this.#lateness = clamp(this.#lateness + LATENESS[now > list.due ? 'late' : 'inTime'], 0, LATENESS.most);
    if (timed && last && this.#lateness <= LATENESS.limit) return;
    this.#takeEarly();
    this.#due = undefined;
    this.#fromArrival.arrive(list.tick, now);
  }

  /** Goes to the time of a frame. */
  advance(frameTime: number): void {
    const time = this.#display.add(frameTime);
    if (this.#early && time > this.#early.due! - this.#tickMs + SAME_MOMENT_MS) this.#takeEarly();
    const left = this.#due === undefined ? undefined : this.#due - time;
    if (left === undefined) this.progress = this.#fromArrival.progress(time);
    else this.progress = left < SAME_MOMENT_MS ? 1 : Math.max(0, 1 - left / this.#tickMs);
  }

  /** Skips to the end of the newest list. */
  finish(): void {
    this.#takeEarly();
    this.#due = -Infinity;
  }

  /** Whether to ask for a frame even with nothing to draw: frames that are not asked for would hide a faster display. */
  watchesDisplay(now: number): boolean {
    const due = (this.#early ?? this.list)?.due ?? -Infinity;
    return now < due + 2 * this.#tickMs;
  }

  #takeEarly(): void {
    const { list } = this;
    const early = this.#early;
    if (!early) return;
    this.list = early;
    this.#due = early.due;
    this.#early = undefined;
    if (list && list.buffer !== early.buffer) this.#release(list.buffer, this.#display.vsync);
  }
}
