import type { RowStep } from '../frame/frame-builder.ts';
import { CELL, CellGrid, type CellSink } from '../paths/cell-grid.ts';
import { tracePath, type PathLook } from '../paths/trace-paths.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { PATH_SHADER } from './path-shader.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, PAGE_TEXELS, QUAD_WORDS, callBlend, packColor } from './quad.ts';

const PAGE_WORDS = 4 * PAGE_TEXELS;

/** Gathers cells for one draw call: their quads from the start of a buffer, and their data from its end. */
class CellBatch {
  readonly #writer: QuadWriter;
  readonly #floats = new Float32Array(PAGE_WORDS);
  readonly #words = new Int32Array(this.#floats.buffer);
  #quadsEnd = 0;
  #dataStart = PAGE_WORDS;
  #color = 0;
  #blend = 0;

  constructor(writer: QuadWriter) {
    this.#writer = writer;
  }

  setPaint(color: number, blend: number): void {
    if (callBlend(blend) !== callBlend(this.#blend)) this.write();
    this.#color = color;
    this.#blend = blend;
  }

  readonly add: CellSink = (x, y, width, winding, edges, count) => {
    const length = CELL + 4 * count;
    if (this.#quadsEnd + QUAD_WORDS + length > this.#dataStart) this.write();
    const floats = this.#floats;
    const at = this.#quadsEnd;
    const data = (this.#dataStart -= length);
    floats.set(winding, data);
    for (let index = 0; index < 4 * count; index++) floats[data + CELL + index] = edges[index];
    floats[at] = x + width / 2;
    floats[at + 1] = y + CELL / 2;
    floats[at + 2] = width / 2;
    floats[at + 3] = CELL / 2;
    floats[at + 4] = 0;
    this.#words[at + 5] = this.#color;
    this.#words[at + 6] = count | (this.#blend === 1 ? ADDITIVE : 0);
    this.#words[at + 7] = (PAGE_WORDS - data) / 4;
    this.#quadsEnd += QUAD_WORDS;
  };

  /** Moves what it has gathered to the page, the data first. */
  write(): void {
    if (this.#quadsEnd === 0) return;
    const writer = this.#writer;
    const data = this.#words.subarray(this.#dataStart);
    const at = writer.reserve(1, data.length + this.#quadsEnd);
    // Quads of endless length are never drawn.
    writer.useShader(PATH_SHADER, at, 0, Infinity);
    writer.words.set(data, at);
    writer.useShader(PATH_SHADER, at + data.length, callBlend(this.#blend));
    writer.words.set(this.#words.subarray(0, this.#quadsEnd), at + data.length);
    writer.end = at + data.length + this.#quadsEnd;
    this.#quadsEnd = 0;
    this.#dataStart = PAGE_WORDS;
  }
}

/** Paints arcs, polygons, polylines or rounded rectangles. */
export function createPainter({ writer }: PaintTools): LookPainter<RowStep> {
  const grid = new CellGrid();
  const batch = new CellBatch(writer);
  return {
    paint(step, rows, projection) {
      const look = step.look as PathLook;
      const { color, alpha, blend } = rows[look].look;
      for (const row of step.rows) {
        const path = tracePath(look, projection, rows, row);
        if (!path) continue;
        batch.setPaint(packColor(color[row], alpha[row]), blend[row]);
        grid.cut(path, projection.surface, batch.add);
      }
      batch.write();
    },
  };
}
