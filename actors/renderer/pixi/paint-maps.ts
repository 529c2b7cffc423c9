import type { Placement } from '../../../src/formats/maps/map-types.ts';
import type { RowStep } from '../frame/frame-builder.ts';
import type { MapSink, Piece } from '../maps/piece.ts';
import type { Surface } from '../projection/projection.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { paintBackground } from './paint-shapes.ts';
import { pictureShader } from './picture-shader.ts';
import type { QuadWriter } from './quad-writer.ts';
import { QUAD_WORDS, SLIVER, detailOf, packColor, styleOf } from './quad.ts';
import type { Textures } from './textures.ts';

/** Writes what a map shows as quads. */
class MapPainter implements MapSink {
  readonly #writer: QuadWriter;
  readonly #surface: Surface;
  readonly #textures: Textures;

  constructor(writer: QuadWriter, surface: Surface, textures: Textures) {
    this.#writer = writer;
    this.#surface = surface;
    this.#textures = textures;
  }

  fill(color: number, alpha: number): void {
    paintBackground(this.#writer, this.#surface, color, alpha);
  }

  put({ sheet, source }: Piece, { a, b, c, d, tx, ty }: Placement, tint: number, alpha: number): void {
    const writer = this.#writer;
    const at = writer.reserve(1);
    const { floats, words } = writer;
    const swapped = a === 0 && d === 0;
    floats[at] = tx;
    floats[at + 1] = ty;
    if (swapped || (b === 0 && c === 0)) {
      floats[at + 2] = a + c;
      floats[at + 3] = b + d;
      floats[at + 4] = 0;
    } else {
      const length = Math.sqrt(a * a + b * b);
      const height = (a * d - b * c) / length;
      floats[at + 2] = length + SLIVER;
      floats[at + 3] = height + SLIVER * Math.sign(height);
      floats[at + 4] = Math.atan2(b, a);
    }
    words[at + 5] = packColor(tint, alpha);
    words[at + 6] = styleOf(source, swapped);
    words[at + 7] = detailOf(source) | (writer.usePicture(this.#textures.of(sheet), at, 0) << 28);
    writer.end = at + QUAD_WORDS;
  }
}

export function createPainter({ writer, drawer, textures }: PaintTools): LookPainter<RowStep> {
  drawer.pictureShader = pictureShader;
  return {
    paint({ rows }, { maps }, projection, { assets }) {
      const sink = new MapPainter(writer, projection.surface, textures);
      for (const row of rows) assets.map(maps.look.map[row])?.trace(sink, projection, maps, row);
    },
  };
}
