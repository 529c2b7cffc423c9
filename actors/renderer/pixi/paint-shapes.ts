import { startOf } from '../../../src/features/drawing/columns.ts';
import type { RowStep } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection, Surface } from '../projection/projection.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { placeQuads } from './place-quads.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, CIRCLE, RECTANGLE, callBlend, isSeen, moveQuad, packColor } from './quad.ts';
import { snapQuad } from './snap-quad.ts';

type ShapeRows = ListRows['shapes'];

function finishShapes(
  writer: QuadWriter,
  projection: Projection,
  shapes: ShapeRows,
  rows: Uint32Array,
  start: number,
): number {
  const { floats, words } = writer;
  const { width: canvasWidth, height: canvasHeight, snap } = projection.surface;
  const { floats: fromFloats, words: fromWords, bytes: fromBytes } = shapes.whole;
  const width = startOf(shapes.look.width);
  const height = startOf(shapes.look.height);
  const radius = startOf(shapes.look.radius);
  const sides = startOf(shapes.look.sides);
  const outline = startOf(shapes.look.outline);
  const color = startOf(shapes.look.color);
  const alpha = startOf(shapes.look.alpha);
  const blend = startOf(shapes.look.blend);
  let lastBlend = -1;
  let end = start;
  for (let index = 0, at = start; index < rows.length; index++, at += 8) {
    const row = rows[index] | 0;
    const opacity = fromFloats[alpha + row];
    const round = fromFloats[radius + row];
    const scaleX = floats[at + 2];
    const scaleY = floats[at + 3];
    floats[at + 2] = scaleX * (round > 0 ? round : fromFloats[width + row] / 2);
    floats[at + 3] = scaleY * (round > 0 ? round : fromFloats[height + row] / 2);
    if (!(opacity > 0 && isSeen(floats, at, canvasWidth, canvasHeight))) continue;
    if (snap && !(round > 0)) snapQuad(projection, floats, at);
    if (end !== at) moveQuad(words, at, end);
    const corners = fromBytes[sides + row];
    const line = fromFloats[outline + row];
    const kind = round > 0 ? (corners >= 3 ? corners : CIRCLE) : RECTANGLE;
    const mode = fromBytes[blend + row];
    if (mode !== lastBlend) writer.useShapes(end, callBlend((lastBlend = mode)));
    words[end + 5] = packColor(fromWords[color + row], opacity);
    words[end + 6] = mode === 1 ? kind | ADDITIVE : kind;
    floats[end + 7] = line > 0 ? line * Math.min(Math.abs(scaleX), Math.abs(scaleY)) : 0;
    end += 8;
  }
  return end;
}

function paintShapes(writer: QuadWriter, projection: Projection, shapes: ShapeRows, rows: Uint32Array): void {
  writer.writeRows(rows, (slice, at) => {
    placeQuads(projection, shapes, slice, writer.floats, at);
    return finishShapes(writer, projection, shapes, slice, at);
  });
}

/** Covers the whole viewport. */
export function paintBackground(writer: QuadWriter, { width, height }: Surface, color: number, alpha: number): void {
  const at = writer.reserve(1);
  writer.useShapes(at, 0);
  writer.floats.set([width / 2, height / 2, width, height, 0, 0, 0, 0], at);
  writer.words[at + 5] = packColor(color, alpha);
  writer.end = at + 8;
}

export function createShapePainter({ writer }: PaintTools): LookPainter<RowStep> {
  return { paint: (step, { shapes }, projection) => paintShapes(writer, projection, shapes, step.rows) };
}
