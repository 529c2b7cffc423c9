import { startOf } from '../../../src/features/drawing/columns.ts';
import type { Stamps } from '../../../src/features/drawing/draw-list.ts';
import { changesSince } from '../../../src/features/drawing/row-changes.ts';
import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';
import { wrap, type Moment } from '../projection/projection.ts';
import { FramePicker } from './frame-picker.ts';
import { ADDITIVE, QUAD_WORDS, STYLES_WIDTH, callBlend, detailOf, packColor, styleOf } from './quad.ts';
import type { Textures } from './textures.ts';

export type SpriteRows = ListRows['sprites'];

const STYLES_PER_LINE = STYLES_WIDTH / 2;
/** The number of a style that is to be made again. */
const STALE = -1;
const MAX_STYLES_MADE = 2 ** 29;

/** Is given all the styles, and the stretch of them that has changed, in texels. */
export type UploadStyles = (texels: Uint32Array, from: number, to: number) => void;

/**
 * All of each sprite's quad that depends on neither its position nor a camera. It stays on the GPU until it changes.
 * A style is a quad in the game's pixels, whose centre is counted from the `Transform`.
 *
 * Styles are numbered as they are made, and go round a ring. So however the sprites that change are scattered among the
 * rest, their new styles lie together, and only those are uploaded.
 */
export class SpriteStyleCache {
  /** The ring, which holds a power of two of styles. */
  texels = new Uint32Array(0);
  /** By row, the number of its style. Its place in the ring is that, masked with `mask`. */
  numbers = new Int32Array(0);
  mask = -1;
  /** How far each reaches from the `Transform`, or NaN if it is not drawn. */
  reaches = new Float32Array(0);
  /** The index of each one's sheet times 4, plus its `callBlend`. */
  keys = new Int32Array(0);
  readonly #upload: UploadStyles;
  readonly #picker = new FramePicker();
  #stale = new Uint32Array(0);
  /** The rows whose rotation or scale differs between the two ticks. Only these change from frame to frame. */
  #turning = new Uint32Array(0);
  #turningCount = 0;
  /** The styles that were made for the latest list are those from `#first` up to `#next`. */
  #first = 0;
  #next = 0;
  #rows: Uint32Array | undefined;
  #stamps: Stamps | undefined;
  #assetsVersion = -1;

  constructor(upload: UploadStyles) {
    this.#upload = upload;
  }

  /** Afterwards each of `rows`, which are ascending, has its style for the moment. */
  update(sprites: SpriteRows, rows: Uint32Array, assets: Assets, moment: Moment): void {
    let restyled: Uint32Array = this.#turning.subarray(0, this.#turningCount);
    if (this.#expire(sprites, rows, assets)) {
      for (const row of restyled) this.numbers[row] = STALE;
      restyled = this.#renumber(sprites, rows, assets);
    }
    this.#turningCount = this.#restyle(sprites, restyled, moment);
    if (restyled.length === 0) return;
    const [from, size] = [this.#first & this.mask, this.mask + 1];
    const to = from + this.#next - this.#first;
    this.#upload(this.texels, 2 * from, 2 * Math.min(to, size));
    if (to > size) this.#upload(this.texels, 0, 2 * (to - size));
  }

  /** Marks the styles that a new list has outdated, and tells whether any row may need another. */
  #expire({ stamps, space }: SpriteRows, rows: Uint32Array, assets: Assets): boolean {
    const last = this.#stamps;
    const sameAssets = assets.version === this.#assetsVersion;
    const sameRows = rows === this.#rows;
    this.#stamps = stamps;
    this.#rows = rows;
    this.#assetsVersion = assets.version;
    if (stamps === last && sameAssets && sameRows) return false;
    if (!sameAssets) this.#picker.forgetNames();
    const moved = this.#makeRoom(space.length, rows.length);
    const kept = !moved && sameAssets && stamps.style === last?.style && this.#next < MAX_STYLES_MADE;
    const changes = kept ? changesSince(stamps.changes, last.changes.at(-1)?.stamp ?? 0) : undefined;
    if (!changes) {
      this.numbers.fill(STALE);
      this.#next = 0;
      return true;
    }
    for (const each of changes) for (const row of each.rows) this.numbers[row] = STALE;
    return !sameRows || stamps.animation !== last!.animation || changes.some((each) => each.rows.length > 0);
  }

  /** Tells whether the styles were lost. */
  #makeRoom(rows: number, shown: number): boolean {
    const { numbers, texels } = this;
    if (numbers.length < rows) {
      const room = Math.ceil(rows * 1.25);
      [this.numbers, this.keys] = [new Int32Array(room), new Int32Array(room)];
      [this.#stale, this.#turning] = [new Uint32Array(room), new Uint32Array(room)];
      this.reaches = new Float32Array(room);
      this.#picker.frames = new Array<undefined>(room).fill(undefined);
    }
    // A style lasts until the ring may come round to it, so with twice the room it lasts until as many more are made.
    const size = Math.max(STYLES_PER_LINE, 2 ** Math.ceil(Math.log2(2 * shown)));
    if (this.mask + 1 < size || this.mask >= 8 * size) {
      this.texels = new Uint32Array(size * QUAD_WORDS);
      this.mask = size - 1;
    }
    return numbers !== this.numbers || texels !== this.texels;
  }

  /** Gives the next numbers to the rows that need a new style, and lists them. */
  #renumber(sprites: SpriteRows, rows: Uint32Array, assets: Assets): Uint32Array {
    const { numbers } = this;
    const stale = this.#stale;
    const first = (this.#first = this.#next);
    // Any older one would be written over if all the rows needed new ones.
    const oldest = Math.max(0, first + rows.length - this.mask - 1);
    const count = this.#picker.pick(sprites, rows, assets, numbers, oldest, stale);
    for (let index = 0; index < count; index++) numbers[stale[index]] = first + index;
    this.#next += count;
    return stale.subarray(0, count);
  }

  /** Gives how many of the rows are turning. */
  #restyle(sprites: SpriteRows, rows: Uint32Array, { lag, longestMove }: Moment): number {
    const { reaches, keys, numbers, mask } = this;
    const { frames } = this.#picker;
    const floats = new Float32Array(this.texels.buffer);
    const words = new Int32Array(this.texels.buffer);
    const { floats: fromFloats, words: fromWords, bytes: fromBytes } = sprites.whole;
    const { look, now } = sprites;
    const x = startOf(now.x);
    const y = startOf(now.y);
    const rotation = startOf(now.rotation);
    const scaleX = startOf(now.scaleX);
    const scaleY = startOf(now.scaleY);
    const toPast = startOf(sprites.past.x) - x;
    const tint = startOf(look.tint);
    const alpha = startOf(look.alpha);
    const anchorX = startOf(look.anchorX);
    const anchorY = startOf(look.anchorY);
    const flipX = startOf(look.flipX);
    const flipY = startOf(look.flipY);
    const blend = startOf(look.blend);
    const adding = ADDITIVE | 0;
    const turning = this.#turning;
    let turningCount = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] | 0;
      const frame = frames[row];
      const at = (numbers[row] & mask) << 3;
      const opacity = fromFloats[(alpha + row) | 0];
      if (frame === undefined || !(opacity > 0)) {
        reaches[row] = NaN;
        continue;
      }
      let turn = fromFloats[(rotation + row) | 0];
      let wide = fromFloats[(scaleX + row) | 0];
      let tall = fromFloats[(scaleY + row) | 0];
      const backTurn = fromFloats[(rotation + row + toPast) | 0] - turn;
      const backWide = fromFloats[(scaleX + row + toPast) | 0] - wide;
      const backTall = fromFloats[(scaleY + row + toPast) | 0] - tall;
      if (backTurn !== 0 || backWide !== 0 || backTall !== 0) {
        turning[turningCount++] = row;
        const backX = fromFloats[(x + row + toPast) | 0] - fromFloats[(x + row) | 0];
        const backY = fromFloats[(y + row + toPast) | 0] - fromFloats[(y + row) | 0];
        if (lag > 0 && backX * backX + backY * backY <= longestMove) {
          turn += wrap(backTurn) * lag;
          wide += backWide * lag;
          tall += backTall * lag;
        }
      }
      // Half of a crowd faces each way, so a branch could not be predicted.
      wide *= ((0 - fromBytes[(flipX + row) | 0]) >> 31) | 1;
      if (fromBytes[(flipY + row) | 0] !== 0) tall = -tall;
      const shareX = fromFloats[(anchorX + row) | 0];
      const shareY = fromFloats[(anchorY + row) | 0];
      const pivoted = shareX === 0.5 && shareY === 0.5;
      let right = (frame.centerX - (pivoted ? frame.pivotX : shareX) * frame.width) * wide;
      let down = (frame.centerY - (pivoted ? frame.pivotY : shareY) * frame.height) * tall;
      if (turn !== 0) {
        turn = wrap(turn);
        if (right !== 0 || down !== 0) {
          const cos = Math.cos(turn);
          const sin = Math.sin(turn);
          const turned = right * cos - down * sin;
          down = right * sin + down * cos;
          right = turned;
        }
      }
      const halfWidth = frame.halfWidth * wide;
      const halfHeight = frame.halfHeight * tall;
      const reach = Math.abs(halfWidth) + Math.abs(halfHeight) + Math.abs(right) + Math.abs(down);
      const mode = fromBytes[(blend + row) | 0];
      floats[at] = right;
      floats[at + 1] = down;
      floats[at + 2] = halfWidth;
      floats[at + 3] = halfHeight;
      floats[at + 4] = turn;
      words[at + 5] = packColor(fromWords[(tint + row) | 0], opacity);
      words[at + 6] = styleOf(frame.source, frame.rotated) | (mode === 1 ? adding : 0);
      words[at + 7] = detailOf(frame.source);
      reaches[row] = halfWidth * halfHeight !== 0 && reach + turn < Infinity ? reach : NaN;
      keys[row] = (frame.sheet.index << 2) | (mode < 2 ? 0 : callBlend(mode));
    }
    return turningCount;
  }
}

export interface Sprites extends SpriteRows {
  readonly styles: SpriteStyleCache;
  readonly sheets: Assets['sheets'];
  readonly textures: Textures;
}
