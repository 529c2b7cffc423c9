import type { Placement, Rect } from '../../../src/formats/map-types.ts';
import type { Sheet } from '../frames.ts';
import type { Surface } from '../lens.ts';
import type { QuadWriter } from '../quad-writer.ts';
import { SWAPPED, packTexels } from '../quad.ts';

/** A part of a sheet, placed in a layer: `tx`, `ty` is its centre, and the rest leads from there to its edges. */
export interface Piece extends Placement {
  readonly sheet: Sheet;
  readonly style: number;
  readonly detail: number;
}

export function pieceOf(sheet: Sheet, source: Rect, placement: Placement): Piece {
  const [a, b] = [placement.a, placement.b].map((part) => (part * source.width) / 2);
  const [c, d] = [placement.c, placement.d].map((part) => (part * source.height) / 2);
  const style = packTexels(source.x, source.y);
  const detail = packTexels(source.width - 1, source.height - 1);
  return { sheet, style, detail, a, b, c, d, tx: placement.tx + a + c, ty: placement.ty + b + d };
}

/** Where the pieces of one layer go. The placement takes its pixels to the viewport's. */
export interface Easel extends Placement {
  readonly writer: QuadWriter;
  readonly surface: Surface;
}

// Edges go to a grid on which floats are exact, so that two tiles that share one leave no crack between them.
// The odd 0.5013 keeps the commonest places, such as half pixels, away from a tie.
function onGrid(value: number, steps: number): number {
  return Math.floor(value * steps + 0.5013) / steps;
}

/** Draws a piece, moved by `x` and `y` within its layer, if it is in view. */
export function putPiece(easel: Easel, piece: Piece, x: number, y: number, color: number): void {
  const { writer, surface, a, b, c, d } = easel;
  const centerX = easel.tx + a * (x + piece.tx) + c * (y + piece.ty);
  const centerY = easel.ty + b * (x + piece.tx) + d * (y + piece.ty);
  const ux = a * piece.a + c * piece.b;
  const uy = b * piece.a + d * piece.b;
  const vx = a * piece.c + c * piece.d;
  const vy = b * piece.c + d * piece.d;
  const reachX = Math.abs(ux) + Math.abs(vx);
  const reachY = Math.abs(uy) + Math.abs(vy);
  if (!(centerX + reachX > 0 && centerX - reachX < surface.width)) return;
  if (!(centerY + reachY > 0 && centerY - reachY < surface.height)) return;
  const at = writer.reserve(1);
  const { floats, words } = writer;
  const swapped = ux === 0 && vy === 0;
  if (swapped || (uy === 0 && vx === 0)) {
    const steps = surface.snap ? 1 : 8;
    const left = onGrid(centerX - ux - vx, steps);
    const right = onGrid(centerX + ux + vx, steps);
    const top = onGrid(centerY - uy - vy, steps);
    const bottom = onGrid(centerY + uy + vy, steps);
    floats[at] = (left + right) / 2;
    floats[at + 1] = (top + bottom) / 2;
    floats[at + 2] = (right - left) / 2;
    floats[at + 3] = (bottom - top) / 2;
    floats[at + 4] = 0;
  } else {
    const length = Math.sqrt(ux * ux + uy * uy);
    const height = (ux * vy - uy * vx) / length;
    // Turned edges cannot be made exact, so they overlap by a sliver instead.
    floats[at] = centerX;
    floats[at + 1] = centerY;
    floats[at + 2] = length + 0.06;
    floats[at + 3] = height + 0.06 * Math.sign(height);
    floats[at + 4] = Math.atan2(uy, ux);
  }
  words[at + 5] = color;
  words[at + 6] = swapped ? piece.style | SWAPPED : piece.style;
  words[at + 7] = piece.detail | (writer.usePicture(piece.sheet.texture, at, 0) << 28);
  writer.end = at + 8;
}
