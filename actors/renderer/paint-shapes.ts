import type { ShapeRows } from '../../src/draw/columns.ts';
import type { Lens } from './lens.ts';
import { Quad, packColor, type QuadWriter } from './quad-writer.ts';
import { ADDITIVE, CIRCLE, RECTANGLE } from './shaders.ts';

export function paintShapes(writer: QuadWriter, lens: Lens, shapes: ShapeRows, rows: Uint32Array): void {
  const { now, past } = shapes;
  const { width, height, radius, sides, outline, color, alpha, additive } = shapes.look;
  const quad = new Quad();
  writer.useShapes();
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!(alpha[row] > 0)) continue;
    lens.place(quad, now, past, row);
    const line = outline[row];
    quad.outline = line > 0 ? line * Math.min(Math.abs(quad.halfWidth), Math.abs(quad.halfHeight)) : 0;
    const round = radius[row] > 0;
    quad.halfWidth *= round ? radius[row] : width[row] / 2;
    quad.halfHeight *= round ? radius[row] : height[row] / 2;
    if (!lens.sees(quad)) continue;
    const kind = round ? (sides[row] >= 3 ? sides[row] : CIRCLE) : RECTANGLE;
    writer.add(quad, packColor(color[row], alpha[row]), additive[row] === 0 ? kind : kind | ADDITIVE);
  }
}
