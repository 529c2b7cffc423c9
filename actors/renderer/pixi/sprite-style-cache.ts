import { startOf } from '../../../src/features/drawing/columns.ts';
import type { Assets } from '../assets/assets.ts';
import type { DrawStep } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import { wrap, type Moment } from '../projection/projection.ts';
import type { Frames } from '../sheets/frames.ts';
import { ADDITIVE, STYLES_WIDTH, callBlend, detailOf, packColor, styleOf } from './quad.ts';
import type { Textures } from './textures.ts';

export type SpriteRows = ListRows['sprites'];

const STYLES_PER_LINE = STYLES_WIDTH / 2;

/**
 * All of each sprite's quad that depends on neither its position nor a camera. It stays on the GPU until it changes.
 * A style is a quad in the game's pixels, whose centre is counted from the `Transform`.
 */
export class SpriteStyleCache {
  texels = new Uint32Array(0);
  /** How far each reaches from the `Transform`, or NaN if it is not drawn. */
  reaches = new Float32Array(0);
  /** The index of each one's sheet times 4, plus its `callBlend`. */
  keys = new Int32Array(0);
  /** The rows whose rotation or scale differs between the two ticks. Only these change from frame to frame. */
  #turning = new Uint32Array(0);
  #turningCount = 0;
  #madeFrom = '';

  /** Tells whether `texels` has changed. */
  update(sprites: SpriteRows, steps: readonly DrawStep[], assets: Assets, moment: Moment): boolean {
    const { stamps, space } = sprites;
    const from = `${stamps.order} ${stamps.look} ${stamps.turn} ${assets.version}`;
    const count = this.#turningCount;
    this.#turningCount = 0;
    if (from === this.#madeFrom) {
      if (count > 0) this.#restyle(sprites, this.#turning.subarray(0, count), assets, moment);
      return count > 0;
    }
    this.#madeFrom = from;
    const room = Math.ceil((space.length * 1.25) / STYLES_PER_LINE) * STYLES_PER_LINE;
    // It shrinks too, since all of it is uploaded.
    if (this.keys.length < space.length || this.keys.length > room * 4) {
      this.#turning = new Uint32Array(room);
      this.texels = new Uint32Array(room * 8);
      this.reaches = new Float32Array(room);
      this.keys = new Int32Array(room);
    }
    for (const step of steps) if (step.look === 'sprites') this.#restyle(sprites, step.rows, assets, moment);
    return space.length > 0;
  }

  #restyle(sprites: SpriteRows, rows: Uint32Array, assets: Assets, { lag, longestMove }: Moment): void {
    const { reaches, keys } = this;
    const floats = new Float32Array(this.texels.buffer);
    const words = new Int32Array(this.texels.buffer);
    const { floats: fromFloats, words: fromWords, bytes: fromBytes } = sprites.whole;
    const { look, now, animation } = sprites;
    const x = startOf(now.x);
    const y = startOf(now.y);
    const rotation = startOf(now.rotation);
    const scaleX = startOf(now.scaleX);
    const scaleY = startOf(now.scaleY);
    const toPast = startOf(sprites.past.x) - x;
    const image = startOf(look.image);
    const name = startOf(look.frame);
    const tint = startOf(look.tint);
    const alpha = startOf(look.alpha);
    const anchorX = startOf(look.anchorX);
    const anchorY = startOf(look.anchorY);
    const flipX = startOf(look.flipX);
    const flipY = startOf(look.flipY);
    const blend = startOf(look.blend);
    const adding = ADDITIVE | 0;
    const turning = this.#turning;
    let turningCount = this.#turningCount;
    const playing = animation ? startOf(animation.name) : -1;
    let frames: Frames | undefined;
    let id = 0;
    for (let index = 0; index < rows.length;) {
      const first = rows[index];
      if (fromWords[image + first] !== id) frames = assets.frames((id = fromWords[image + first]) >>> 0);
      const named = fromWords[name + first];
      const frame = frames?.pick(
        named >>> 0,
        animation?.name[first] ?? 0,
        animation?.time[first] ?? 0,
        animation?.plays[first] ?? 0,
      );
      const style = frame ? styleOf(frame.source, frame.rotated) : 0;
      const detail = frame ? detailOf(frame.source) : 0;
      const last = playing >= 0 && fromWords[playing + first] !== 0 ? index + 1 : rows.length;
      // This loop takes the rows that show the same frame, and is fast only while it makes no call.
      for (; index < last; index++) {
        const row = rows[index] | 0;
        if (fromWords[image + row] !== id || fromWords[name + row] !== named) break;
        if (playing >= 0 && row !== first && fromWords[playing + row] !== 0) break;
        const at = row << 3;
        const opacity = fromFloats[alpha + row];
        if (frame === undefined || !(opacity > 0)) {
          reaches[row] = NaN;
          continue;
        }
        let turn = fromFloats[rotation + row];
        let wide = fromFloats[scaleX + row];
        let tall = fromFloats[scaleY + row];
        const backTurn = fromFloats[rotation + row + toPast] - turn;
        const backWide = fromFloats[scaleX + row + toPast] - wide;
        const backTall = fromFloats[scaleY + row + toPast] - tall;
        if (backTurn !== 0 || backWide !== 0 || backTall !== 0) {
          turning[turningCount++] = row;
          const backX = fromFloats[x + row + toPast] - fromFloats[x + row];
          const backY = fromFloats[y + row + toPast] - fromFloats[y + row];
          if (lag > 0 && backX * backX + backY * backY <= longestMove) {
            turn += wrap(backTurn) * lag;
            wide += backWide * lag;
            tall += backTall * lag;
          }
        }
        if (fromBytes[flipX + row] !== 0) wide = -wide;
        if (fromBytes[flipY + row] !== 0) tall = -tall;
        const shareX = fromFloats[anchorX + row];
        const shareY = fromFloats[anchorY + row];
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
        const mode = fromBytes[blend + row];
        floats[at] = right;
        floats[at + 1] = down;
        floats[at + 2] = halfWidth;
        floats[at + 3] = halfHeight;
        floats[at + 4] = turn;
        words[at + 5] = packColor(fromWords[tint + row], opacity);
        words[at + 6] = mode === 1 ? style | adding : style;
        words[at + 7] = detail;
        reaches[row] = halfWidth * halfHeight !== 0 && reach + turn < Infinity ? reach : NaN;
        keys[row] = (frame.sheet.index << 2) | (mode < 2 ? 0 : callBlend(mode));
      }
    }
    this.#turningCount = turningCount;
  }
}

export interface Sprites extends SpriteRows {
  readonly styles: SpriteStyleCache;
  readonly sheets: Assets['sheets'];
  readonly textures: Textures;
}
