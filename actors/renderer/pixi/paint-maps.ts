import type { Placement } from '../../../src/formats/maps/map-types.ts';
import type { RowStep } from '../frame/frame-builder.ts';
import type { MapSink, Piece } from '../maps/piece.ts';
import type { Surface } from '../projection/projection.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { paintBackground } from './paint-shapes.ts';
import { pictureShader } from './picture-shader.ts';
import { writePicture } from './quad-picture.ts';
import type { QuadWriter } from './quad-writer.ts';
import { packColor } from './quad.ts';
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

  put({ sheet, source }: Piece, placed: Placement, tint: number, alpha: number): void {
    writePicture(this.#writer, this.#textures.of(sheet), source, placed, packColor(tint, alpha));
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
