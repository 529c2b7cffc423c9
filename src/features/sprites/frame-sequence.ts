/** Sums of `dt` fall just short of round times, which would show a frame one tick late. */
export const SLACK_MS = 1e-4;

/** Things shown one after another, each for its own milliseconds. */
export class FrameSequence<T> {
  /** The milliseconds of one play. */
  readonly length: number;
  readonly #items: readonly T[];
  /** When each item starts, and the last ends. The first reaches back, and the last on, without limit. */
  readonly #starts = [-Infinity];
  readonly #itemsPerMs: number;
  readonly #repeat: number;

  /** `repeat` is how many times it plays before it rests on the last item; 0 is for ever. */
  constructor(items: readonly T[], durations: readonly number[], repeat = 0) {
    this.#items = items;
    this.#repeat = repeat;
    let end = 0;
    for (const duration of durations) this.#starts.push((end += Math.max(0, duration)));
    this.#starts[durations.length] = Infinity;
    this.length = end;
    this.#itemsPerMs = durations.length / end;
  }

  get count(): number {
    return this.#items.length;
  }

  /** Here and below, a `repeat` above 0 takes the place of its own. */
  playsOf(repeat: number): number {
    return repeat || this.#repeat;
  }

  /** 1 where it rests after its last play, -1 where it waits before its first, and otherwise 0. */
  restAt(ms: number, repeat: number): number {
    const plays = repeat || this.#repeat;
    const time = ms + SLACK_MS;
    return plays === 0 ? 0 : time < 0 ? -1 : time >= plays * this.length ? 1 : 0;
  }

  /** Which play a time falls in, from 0. */
  playAt(ms: number, repeat: number): number {
    const rest = this.restAt(ms, repeat);
    if (rest !== 0) return rest < 0 ? 0 : this.playsOf(repeat) - 1;
    const play = Math.floor((ms + SLACK_MS) / this.length);
    return Number.isFinite(play) ? play : 0;
  }

  at(ms: number, repeat = 0): T {
    return this.#items[this.indexAt(ms, repeat)];
  }

  /** Before 0, a loop runs backwards and anything else waits on its first item. */
  indexAt(ms: number, repeat: number): number {
    const items = this.#items;
    const starts = this.#starts;
    const { length } = this;
    const plays = repeat || this.#repeat;
    const time = ms + SLACK_MS;
    if (plays > 0 && time < 0) return 0;
    if (plays > 0 && time >= plays * length) return Math.max(0, items.length - 1);
    const within = time - Math.floor(time / length) * length;
    // Where all last equally long this guess is right, so no branch here is hard to predict.
    let index = (within * this.#itemsPerMs) | 0;
    if (index >>> 0 >= items.length) index = 0;
    while (starts[index] > within && index > 0) index--;
    while (starts[index + 1] <= within && index < items.length - 1) index++;
    return index;
  }
}
