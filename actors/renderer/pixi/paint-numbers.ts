import type { TextureSource } from 'pixi.js';
import type { FrameData, RowStep } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
import { hasShadow, limited } from '../text/passes.ts';
import { SUFFIX, spellNumber, spelling } from '../text/spell-number.ts';
import { DigitCache } from './digit-cache.ts';
import type { DigitSet, SymbolQuads } from './digit-sets.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { pictureShader } from './picture-shader.ts';
import { placeQuads } from './place-quads.ts';
import type { QuadWriter } from './quad-writer.ts';
import { QUAD_WORDS, packColor } from './quad.ts';
import { resolution } from './text-resolution.ts';

const SLICE = 256;
const SYMBOLS = SUFFIX + 1;
/** A raster this near the size that it is shown at is drawn texel for pixel, which keeps it sharp. */
const NEARLY_ONE = 0.025;

/** Writes each number as a quad for each of its digits. It makes no string and no object. */
class NumberPainter implements LookPainter<RowStep> {
  readonly #writer: QuadWriter;
  readonly #digits: DigitCache;
  readonly #placed = new Float32Array(SLICE * QUAD_WORDS);
  /** Where each symbol of `spelling` starts, in texels. */
  readonly #pens = new Float64Array(spelling.length);
  /** The number being written: the corner of its box, the size of a texel, its angle, and that angle's cosine and sine. */
  readonly #pose = new Float64Array(7);
  #texture: TextureSource | undefined;
  #unit = 0;

  constructor(tools: PaintTools) {
    this.#writer = tools.writer;
    this.#digits = new DigitCache(tools);
  }

  begin(frame: FrameData): void {
    this.#digits.startFrame(frame);
  }

  paint({ rows }: RowStep, { numbers }: ListRows, projection: Projection, frame: FrameData): void {
    this.#texture = undefined;
    for (let from = 0; from < rows.length; from += SLICE) {
      const slice = rows.subarray(from, from + SLICE);
      placeQuads(projection, numbers, slice, this.#placed, 0);
      this.#writeNumbers(slice, numbers, projection, frame);
    }
    this.#digits.upload();
  }

  destroy(): void {
    this.#digits.destroy();
  }

  #writeNumbers(rows: Uint32Array, numbers: ListRows['numbers'], projection: Projection, frame: FrameData): void {
    const { value, decimals, size: sizes, bold, color, alpha: alphas, anchorX, anchorY } = numbers.look;
    const { outline: outlines, outlineColor, shadowX, shadowY, shadowBlur, shadowColor, shadowAlpha } = numbers.look;
    const { formats, format } = numbers.values;
    const { width: canvasWidth, height: canvasHeight } = projection.surface;
    const placed = this.#placed;
    const pens = this.#pens;
    const pose = this.#pose;
    const last = new Float64Array(5);
    let set: DigitSet | undefined;
    let isRaster = false;
    for (let index = 0, at = 0; index < rows.length; index++, at += QUAD_WORDS) {
      const row = rows[index];
      const size = sizes[row];
      const alpha = Math.min(1, alphas[row]);
      const density = resolution(projection, numbers, row);
      if (!(alpha > 0 && size * density > 0 && size * density < Infinity && size > 0)) continue;
      const first = spellNumber(value[row], decimals[row]);
      if (first === spelling.length) continue;
      const outline = limited(outlines[row], size);
      const shadow = hasShadow(shadowX[row], shadowY[row], shadowBlur[row], shadowAlpha[row]);
      const blur = shadow ? limited(shadowBlur[row], size) : 0;
      const kind = format[row] * 4 + bold[row] * 2 + (shadow ? 1 : 0);
      // Most numbers look like the one before.
      if (
        !set ||
        kind !== last[0] ||
        size !== last[1] ||
        density !== last[2] ||
        outline !== last[3] ||
        blur !== last[4]
      ) {
        const face = this.#digits.face(formats, format[row], frame);
        set = this.#digits.find(face, size, density, bold[row] !== 0, outline, blur, shadow);
        isRaster = typeof face.font === 'string';
        last[0] = kind;
        last[1] = size;
        last[2] = density;
        last[3] = outline;
        last[4] = blur;
      }

      const { steps } = set;
      let width = 0;
      for (let symbol = first; symbol < spelling.length - 1; symbol++) {
        pens[symbol] = Math.floor(width + 0.5);
        width += steps[spelling[symbol] * SYMBOLS + spelling[symbol + 1]];
      }
      pens[spelling.length - 1] = Math.floor(width + 0.5);
      width += set.widths[SUFFIX];

      const texel = size / set.size;
      let across = placed[at + 2] * texel;
      let down = placed[at + 3] * texel;
      if (isRaster && across === down && Math.abs(across - 1) < NEARLY_ONE) across = down = 1;
      const angle = placed[at + 4];
      const cos = angle === 0 ? 1 : Math.cos(angle);
      const sin = angle === 0 ? 0 : Math.sin(angle);
      const left = -anchorX[row] * width * across;
      const top = -anchorY[row] * set.lineHeight * down;
      const x = placed[at] + left * cos - top * sin;
      const y = placed[at + 1] + left * sin + top * cos;
      const moved = shadow ? (Math.abs(shadowX[row]) + Math.abs(shadowY[row])) / texel : 0;
      const reach = (Math.abs(width) + set.reach + moved) * Math.max(Math.abs(across), Math.abs(down));
      // NaN anywhere fails this.
      if (!(x > -reach && x < canvasWidth + reach && y > -reach && y < canvasHeight + reach && reach < Infinity))
        continue;
      const cornerX = angle === 0 ? Math.floor(x + 0.5) : x;
      const cornerY = angle === 0 ? Math.floor(y + 0.5) : y;
      pose[2] = across;
      pose[3] = down;
      pose[4] = angle;
      pose[5] = cos;
      pose[6] = sin;
      if (shadow) {
        const right = shadowX[row] * placed[at + 2];
        const below = shadowY[row] * placed[at + 3];
        pose[0] = cornerX + right * cos - below * sin;
        pose[1] = cornerY + right * sin + below * cos;
        this.#writeSymbols(set.shadow, first, packColor(shadowColor[row], alpha * Math.min(1, shadowAlpha[row])));
      }
      pose[0] = cornerX;
      pose[1] = cornerY;
      if (outline > 0) this.#writeSymbols(set.outline, first, packColor(outlineColor[row], alpha));
      this.#writeSymbols(set.letters, first, packColor(color[row], alpha));
    }
  }

  #writeSymbols({ starts, boxes, texels, textures }: SymbolQuads, first: number, color: number): void {
    const writer = this.#writer;
    const { floats, words } = writer;
    const pens = this.#pens;
    const symbols = spelling;
    const pose = this.#pose;
    const x = pose[0];
    const y = pose[1];
    const across = pose[2];
    const down = pose[3];
    const angle = pose[4];
    const cos = pose[5];
    const sin = pose[6];
    let end = writer.end | 0;
    for (let symbol = first; symbol < symbols.length; symbol++) {
      const last = starts[symbols[symbol] + 1];
      for (let quad = starts[symbols[symbol]]; quad < last; quad++) {
        if (end + 8 > words.length || textures[quad] !== this.#texture) end = this.#prepare(end, textures[quad]);
        const right = (pens[symbol] + boxes[4 * quad]) * across;
        const below = boxes[4 * quad + 1] * down;
        floats[end] = x + right * cos - below * sin;
        floats[end + 1] = y + right * sin + below * cos;
        floats[end + 2] = boxes[4 * quad + 2] * across;
        floats[end + 3] = boxes[4 * quad + 3] * down;
        floats[end + 4] = angle;
        words[end + 5] = color;
        words[end + 6] = texels[2 * quad];
        words[end + 7] = texels[2 * quad + 1] | (this.#unit << 28);
        end = (end + 8) | 0;
      }
    }
    writer.end = end;
  }

  /** Makes room for a quad that shows this texture, and gives its place. */
  #prepare(end: number, texture: TextureSource): number {
    const writer = this.#writer;
    writer.end = end;
    if (end + QUAD_WORDS > writer.words.length) this.#digits.upload();
    const at = writer.reserve(1);
    this.#unit = writer.usePicture((this.#texture = texture), at, 0);
    return at;
  }
}

export function createPainter(tools: PaintTools): LookPainter<RowStep> {
  tools.drawer.pictureShader = pictureShader;
  return new NumberPainter(tools);
}
