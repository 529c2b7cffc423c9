import type { TextureSource } from 'pixi.js';
import type { FrameData, RowStep } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
import { hasShadow, limited } from '../text/passes.ts';
import { SUFFIX, spellNumber, spelling } from '../text/spell-number.ts';
import { DigitCache } from './digit-cache.ts';
import type { SymbolQuads } from './digit-sets.ts';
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
      const face = this.#digits.face(formats, format[row], frame);
      const set = this.#digits.find(face, size, density, bold[row] !== 0, outline, blur, shadow);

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
      if (typeof face.font === 'string' && across === down && Math.abs(across - 1) < NEARLY_ONE) across = down = 1;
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
      pose[0] = angle === 0 ? Math.floor(x + 0.5) : x;
      pose[1] = angle === 0 ? Math.floor(y + 0.5) : y;
      pose[2] = across;
      pose[3] = down;
      pose[4] = angle;
      pose[5] = cos;
      pose[6] = sin;

      if (shadow) {
        const shade = packColor(shadowColor[row], alpha * Math.min(1, shadowAlpha[row]));
        this.#writeSymbols(set.shadow, first, shade, shadowX[row] * placed[at + 2], shadowY[row] * placed[at + 3]);
      }
      if (outline > 0) this.#writeSymbols(set.outline, first, packColor(outlineColor[row], alpha), 0, 0);
      this.#writeSymbols(set.letters, first, packColor(color[row], alpha), 0, 0);
    }
  }

  /** `shiftX` and `shiftY` are in device pixels, along the number's own axes. */
  #writeSymbols(quads: SymbolQuads, first: number, color: number, shiftX: number, shiftY: number): void {
    const writer = this.#writer;
    const { floats, words } = writer;
    const pens = this.#pens;
    const pose = this.#pose;
    let end = writer.end;
    for (let symbol = first; symbol < spelling.length; symbol++) {
      const own = quads[spelling[symbol]];
      for (let index = 0; index < own.length; index++) {
        const quad = own[index];
        if (end + QUAD_WORDS > words.length) {
          writer.end = end;
          this.#digits.upload();
          end = writer.reserve(1);
        }
        if (quad.texture !== this.#texture)
          this.#unit = writer.usePicture((this.#texture = quad.texture), end, 0) << 28;
        const right = (pens[symbol] + quad.x) * pose[2] + shiftX;
        const below = quad.y * pose[3] + shiftY;
        floats[end] = pose[0] + right * pose[5] - below * pose[6];
        floats[end + 1] = pose[1] + right * pose[6] + below * pose[5];
        floats[end + 2] = quad.halfWidth * pose[2];
        floats[end + 3] = quad.halfHeight * pose[3];
        floats[end + 4] = pose[4];
        words[end + 5] = color;
        words[end + 6] = quad.style;
        words[end + 7] = quad.detail | this.#unit;
        end += QUAD_WORDS;
      }
    }
    writer.end = end;
  }
}

export function createPainter(tools: PaintTools): LookPainter<RowStep> {
  tools.drawer.pictureShader = pictureShader;
  return new NumberPainter(tools);
}
