import type { RowStep } from '../frame/frame-builder.ts';
import type { Surface } from '../projection/projection.ts';
import type { GlyphPicture } from '../text/glyph-pictures.ts';
import { scaled } from '../text/silhouette.ts';
import { isStyled, traceText, type Letters, type TextSink } from '../text/trace-text.ts';
import { GlyphAtlas } from './glyph-atlas.ts';
import { Labels } from './labels.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { finishLabel, paintTexts } from './paint-texts.ts';
import { pictureShader } from './picture-shader.ts';
import { placeQuads } from './place-quads.ts';
import { QUAD_WORDS, RECTANGLE, detailOf, isSeen, packColor, shiftQuad, styleOf } from './quad.ts';
import { resolution } from './text-resolution.ts';

/** Writes the parts of one text after another as quads. */
class QuadSink implements TextSink {
  /** The start of a quad, as `placeQuads` writes it: that of the entity, and from `begin` on that of the box's corner. */
  readonly origin = new Float32Array(QUAD_WORDS);
  surface!: Surface;
  resolution = 1;
  readonly #tools: PaintTools;
  readonly #labels: Labels;
  readonly #atlas: GlyphAtlas;

  constructor(tools: PaintTools, labels: Labels, atlas: GlyphAtlas) {
    this.#tools = tools;
    this.#labels = labels;
    this.#atlas = atlas;
  }

  begin(left: number, top: number): void {
    const { origin } = this;
    shiftQuad(origin, 0, left * origin[2], top * origin[3]);
    if (origin[4] === 0) origin.set([Math.round(origin[0]), Math.round(origin[1])]);
  }

  backdrop(x: number, y: number, width: number, height: number, color: number, alpha: number): void {
    const { writer } = this.#tools;
    const at = this.#place(x, y, width / 2, height / 2);
    if (!this.#shows(at, alpha)) return;
    writer.useShapes(at, 0);
    writer.words.set([packColor(color, alpha), RECTANGLE, 0], at + 5);
    writer.end = at + QUAD_WORDS;
  }

  glyph(x: number, y: number, scale: number, picture: GlyphPicture, color: number, alpha: number): void {
    const { writer, textures } = this.#tools;
    const { sheet, image } = picture;
    const at = this.#place(x, y, (picture.source.width * scale) / 2, (picture.source.height * scale) / 2);
    if (!this.#shows(at, alpha)) return;
    const cell = image === sheet.image ? undefined : this.#atlas.find(image, () => image);
    const { source } = cell ?? picture;
    writer.words[at + 5] = packColor(color, alpha);
    writer.words[at + 6] = styleOf(source, false);
    writer.words[at + 7] = detailOf(source) | (writer.usePicture(cell?.texture ?? textures.of(sheet), at, 0) << 28);
    writer.end = at + QUAD_WORDS;
  }

  letters(x: number, y: number, letters: Letters, color: number, alpha: number): void {
    const { value, font, bold, size, anchorX } = letters;
    if (!(size * this.resolution > 0 && alpha > 0)) return;
    const silhouette = scaled(letters.silhouette, this.resolution);
    const label = this.#labels.find({ value, font, bold, size: size * this.resolution, align: 0, silhouette });
    const at = this.#place(x, y, 1, 1);
    const { floats } = this.#tools.writer;
    // Rounded here, a stretch starts on the same pixel however much of it has been revealed.
    if (floats[at + 4] === 0) floats.set([Math.round(floats[at]), Math.round(floats[at + 1])], at);
    finishLabel(this.#tools.writer, this.surface, label, size, anchorX, 0, packColor(color, alpha));
  }

  #place(x: number, y: number, across: number, down: number): number {
    const { origin } = this;
    const { writer } = this.#tools;
    const at = this.#atlas.reserve(writer, 1);
    writer.floats.set(origin, at);
    shiftQuad(writer.floats, at, x * origin[2], y * origin[3]);
    writer.floats[at + 2] *= across;
    writer.floats[at + 3] *= down;
    return at;
  }

  #shows(at: number, alpha: number): boolean {
    return alpha > 0 && isSeen(this.#tools.writer.floats, at, this.surface.width, this.surface.height);
  }
}

/** Takes the place of the plain painter in a game that has `TextStyle` or a bitmap font. */
export function createPainter(tools: PaintTools): LookPainter<RowStep> {
  const { writer, drawer, maxTextureSize, pixelArt } = tools;
  drawer.pictureShader = pictureShader;
  const labels = new Labels(maxTextureSize);
  const atlas = new GlyphAtlas(pixelArt ? 'nearest' : 'linear');
  const sink = new QuadSink(tools, labels, atlas);
  return {
    paint({ rows }, { texts }, projection, frame) {
      const plain = { ...texts, fonts: frame.fonts };
      sink.surface = projection.surface;
      rows.forEach((row, index) => {
        const one = rows.subarray(index, index + 1);
        if (!isStyled(texts, row, frame)) {
          atlas.reserve(writer, 1);
          return paintTexts(writer, projection, plain, one, labels);
        }
        placeQuads(projection, texts, one, sink.origin, 0);
        sink.resolution = resolution(projection, texts, row);
        traceText(sink, frame, texts, row);
      });
      atlas.upload();
    },
    end() {
      labels.sweep();
      atlas.trim();
    },
    destroy() {
      labels.destroy();
      atlas.destroy();
    },
  };
}
