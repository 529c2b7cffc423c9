import { startOf, type ListRows } from '../../src/draw/columns.ts';
import type { Run } from '../../src/draw/order.ts';
import type { Assets } from './assets.ts';
import type { Frame, Frames } from './frames.ts';
import { wrap, type Moment } from './lens.ts';
import { ADDITIVE, callBlend, packColor } from './quad.ts';

export type SpriteRows = ListRows['sprites'];

/**
 * All of each sprite's quad that depends on neither its position nor a camera, kept from frame to frame.
 * An outfit is ten words, in the game's pixels: the way from the `Transform` to the centre, then words 2 to 7 of a
 * quad, how far it reaches from its centre (NaN if it is not drawn), and its sheet times 4 plus its `callBlend`.
 */
export class Outfits {
  floats = new Float32Array(0);
  words = new Int32Array(0);
  readonly assets: Assets;
  /** The rows whose rotation or scale differs between the two ticks. Only these change from frame to frame. */
  #turning = new Uint32Array(0);
  #turningCount = 0;
  #madeFrom = '';

  constructor(assets: Assets) {
    this.assets = assets;
  }

  update(sprites: SpriteRows, runs: readonly Run[], moment: Moment): void {
    const { stamps, space } = sprites;
    const from = `${stamps.order} ${stamps.look} ${stamps.turn} ${this.assets.version}`;
    const count = this.#turningCount;
    this.#turningCount = 0;
    if (from === this.#madeFrom) return this.#dress(sprites, this.#turning.subarray(0, count), moment);
    this.#madeFrom = from;
    if (this.#turning.length < space.length) {
      this.#turning = new Uint32Array(Math.ceil(space.length * 1.25));
      this.floats = new Float32Array(this.#turning.length * 10);
      this.words = new Int32Array(this.floats.buffer);
    }
    for (const { look, rows } of runs) if (look === 'sprites') this.#dress(sprites, rows, moment);
  }

  #dress(sprites: SpriteRows, rows: Uint32Array, { lag, longestMove }: Moment): void {
    const { floats, words, assets } = this;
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
    const additive = startOf(look.additive);
    const adding = ADDITIVE | 0;
    const turning = this.#turning;
    let turningCount = this.#turningCount;
    let frames: Frames | undefined;
    let still: Frame | undefined;
    let lastImage = 0;
    let lastName = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] | 0;
      const at = row * 10;
      if (fromWords[image + row] !== lastImage || fromWords[name + row] !== lastName) {
        frames = assets.frames((lastImage = fromWords[image + row]) >>> 0);
        still = frames?.pick((lastName = fromWords[name + row]) >>> 0, 0, 0, 0);
      }
      const playing = animation === undefined ? 0 : animation.name[row];
      const frame = playing === 0 ? still : frames?.pick(0, playing, animation!.time[row], animation!.repeat[row]);
      const opacity = fromFloats[alpha + row];
      if (frame === undefined || !(opacity > 0)) {
        floats[at + 8] = NaN;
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
      const reach = Math.abs(halfWidth) + Math.abs(halfHeight);
      const mode = fromBytes[blend + row];
      floats[at] = right;
      floats[at + 1] = down;
      floats[at + 2] = halfWidth;
      floats[at + 3] = halfHeight;
      floats[at + 4] = turn;
      words[at + 5] = packColor(fromWords[tint + row], opacity);
      words[at + 6] =
        mode === 1 || (mode === 0 && fromBytes[additive + row] !== 0) ? frame.style | adding : frame.style;
      words[at + 7] = frame.detail;
      floats[at + 8] = halfWidth * halfHeight !== 0 && reach + turn < Infinity ? reach : NaN;
      words[at + 9] = (frame.sheet.index << 2) | (mode < 2 ? 0 : callBlend(mode));
    }
    this.#turningCount = turningCount;
  }
}
