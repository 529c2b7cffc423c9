import type { FileBytes } from '../../protocol/assets.ts';

/** Until this many sizes are known, a file of unknown size is taken to have at least `LEAST_GUESS` bytes. */
const FAIR_SAMPLE = 6;
const LEAST_GUESS = 65_536;
/** A file that states no size is taken to have this many times as much to come as has come. */
const UNSIZED_GROWTH = 4;
/** The share of a file that stands for decoding it, so that progress is below 1 until the asset is there. */
const DECODING = 0.01;

const NOT_BEGUN: readonly FileBytes[] = [{ received: 0, size: null }];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Turns the bytes that arrive into progress. */
export class LoadMeter {
  readonly #assets = new Map<number, { files: readonly FileBytes[]; counted: number }>();

  note(id: number, files: readonly FileBytes[]): void {
    this.#assets.set(id, { files, counted: this.#assets.get(id)?.counted ?? 0 });
  }

  forget(id: number): void {
    this.#assets.delete(id);
  }

  /**
   * Moves `progress` on by the share that the new bytes of `wanted` are of all that was left, which is that of the
   * `unfinished`. With every size known from the start this is bytes over total. A size that is learnt late changes
   * only the pace, so progress neither goes back nor stands still.
   */
  advance(progress: number, wanted: readonly number[], unfinished: readonly number[]): number {
    const gained = sum(wanted.map((id) => this.#take(id)));
    if (gained === 0) return progress;
    const sizes = wanted.flatMap((id) => this.#filesOf(id)).flatMap(({ size }) => size ?? []);
    const guess = Math.max(sum(sizes) / (sizes.length || 1), sizes.length < FAIR_SAMPLE ? LEAST_GUESS : 1);
    const leftOf = ({ received, size }: FileBytes): number =>
      size === null ? guess + UNSIZED_GROWTH * received : size * (1 + DECODING) - received;
    const left = sum(unfinished.flatMap((id) => this.#filesOf(id)).map(leftOf));
    return Math.min(1, progress + ((1 - progress) * gained) / (gained + left));
  }

  #filesOf(id: number): readonly FileBytes[] {
    return this.#assets.get(id)?.files ?? NOT_BEGUN;
  }

  /** A load that was started again has fewer bytes than were counted, and they count anew. */
  #take(id: number): number {
    const asset = this.#assets.get(id);
    if (!asset) return 0;
    const before = asset.counted;
    asset.counted = sum(asset.files.map(({ received }) => received));
    return Math.max(0, asset.counted - before);
  }
}
