import { startOf } from '../../../src/features/drawing/columns.ts';
import type { FrameSequence } from '../../../src/features/sprites/frame-sequence.ts';
import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Frame } from '../sheets/frames.ts';

const ENTRY_BITS = 12;
const ENTRIES = 1 << ENTRY_BITS;

/** The entry with this key, or else the free one where it belongs. So the image 0 always has one, which is empty. */
function entryFor(keys: Int32Array, image: number, played: number, still: number): number {
  let entry = Math.imul(image ^ played ^ still, 0x9e3779b1) >>> (32 - ENTRY_BITS);
  while (
    keys[4 * entry] !== 0 &&
    (keys[4 * entry] !== image || keys[4 * entry + 1] !== played || keys[4 * entry + 2] !== still)
  ) {
    entry = (entry + 1) & (ENTRIES - 1);
  }
  return entry;
}

/** Keeps the frame that each sprite shows. A `Map` is slow with keys of 32 bits, so what they name is kept in a table. */
export class FramePicker {
  /** By row. */
  frames: (Frame | undefined)[] = [];
  /** For each entry, an image and the name of an animation or else of a frame. A free one has the image 0. */
  readonly #keys = new Int32Array(4 * ENTRIES);
  readonly #sequences = new Array<FrameSequence<Frame | undefined> | undefined>(ENTRIES).fill(undefined);
  readonly #stills = new Array<Frame | undefined>(ENTRIES).fill(undefined);
  #used = 0;

  /** Call when an asset has come or gone. */
  forgetNames(): void {
    this.#used = 0;
    this.#keys.fill(0);
    this.#sequences.fill(undefined);
    this.#stills.fill(undefined);
  }

  /**
   * Lists in `stale` those of `rows` that now show another frame, or whose number in `numbers` is below `oldest`, and
   * gives how many they are.
   */
  pick(
    sprites: ListRows['sprites'],
    rows: Uint32Array,
    assets: Assets,
    numbers: Int32Array,
    oldest: number,
    stale: Uint32Array,
  ): number {
    const { frames } = this;
    const keys = this.#keys;
    const sequences = this.#sequences;
    const stills = this.#stills;
    const { words } = sprites.whole;
    const { look, animation } = sprites;
    const images = startOf(look.image);
    const names = startOf(look.frame);
    const playing = animation ? startOf(animation.name) : -1;
    const plays = animation ? startOf(animation.plays) : -1;
    const times = animation?.time ?? new Float64Array(0);
    let count = 0;
    for (let index = 0; index < rows.length;) {
      let image = 0;
      let played = 0;
      let still = 0;
      // A call in this loop would make the compiler check every array again on each turn.
      for (; index < rows.length; index++) {
        const row = rows[index] | 0;
        image = words[(images + row) | 0];
        played = playing < 0 ? 0 : words[(playing + row) | 0];
        still = played === 0 ? words[(names + row) | 0] : 0;
        const entry = entryFor(keys, image, played, still);
        if (keys[4 * entry] !== image) break;
        const sequence = sequences[entry];
        const frame =
          sequence === undefined ? stills[entry] : sequence.at(times[row] * 1000, words[(plays + row) | 0] >>> 0);
        if (numbers[row] >= oldest && frame === frames[row]) continue;
        frames[row] = frame;
        stale[count++] = row;
      }
      if (index < rows.length) this.#learn(image, played, still, assets);
    }
    return count;
  }

  #learn(image: number, played: number, still: number, assets: Assets): void {
    if (this.#used * 2 > ENTRIES) this.forgetNames();
    const entry = entryFor(this.#keys, image, played, still);
    const frames = assets.frames(image >>> 0);
    this.#used++;
    this.#keys.set([image, played, still], 4 * entry);
    if (played === 0) this.#stills[entry] = frames?.pick(still >>> 0, 0, 0, 0);
    else this.#sequences[entry] = frames?.sequence(played >>> 0);
  }
}
