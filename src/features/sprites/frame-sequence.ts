/** Sums of `dt` fall just short of round times, which would show a frame one tick late. */
const SLACK_MS = 1e-4;

/** Things shown one after another, each for its own milliseconds. */
export class FrameSequence<T> {
  readonly #items: readonly T[];
  readonly #ends: number[] = [];
  readonly #repeat: number;

  /** `repeat` is how many times it plays before it rests on the last item; 0 is for ever. */
  constructor(items: readonly T[], durations: readonly number[], repeat = 0) {
    this.#items = items;
    this.#repeat = repeat;
    let end = 0;
    for (const duration of durations) this.#ends.push((end += Math.max(0, duration)));
  }

  /** Before 0, a loop runs backwards and anything else waits on its first item. */
  at(ms: number, repeat = 0): T {
    const ends = this.#ends;
    const length = ends[ends.length - 1];
    const plays = repeat || this.#repeat;
    const time = ms + SLACK_MS;
    if (plays > 0 && time < 0) return this.#items[0];
    if (plays > 0 && time >= plays * length) return this.#items[ends.length - 1];
    const within = time - Math.floor(time / length) * length;
    // Where all last equally long this guess is right, and it takes no branch that cannot be predicted.
    let index = ((within / length) * ends.length) | 0;
    if (!(index > 0 && index < ends.length)) index = 0;
    while (index > 0 && ends[index - 1] > within) index--;
    while (index < ends.length - 1 && ends[index] <= within) index++;
    return this.#items[index];
  }
}
