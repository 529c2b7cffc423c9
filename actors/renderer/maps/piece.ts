import type { Placement, Rect } from '../../../src/formats/maps/map-types.ts';
import type { Surface } from '../projection/projection.ts';
import { toPixel } from '../projection/snap.ts';
import type { Sheet } from '../sheets/frames.ts';

/** A part of a sheet, placed in a layer: `tx`, `ty` is its centre, and the rest leads from there to its edges. */
export interface Piece extends Placement {
  readonly sheet: Sheet;
  readonly source: Rect;
}

export function pieceOf(sheet: Sheet, source: Rect, placement: Placement): Piece {
  const [a, b] = [placement.a, placement.b].map((part) => (part * source.width) / 2);
  const [c, d] = [placement.c, placement.d].map((part) => (part * source.height) / 2);
  return { sheet, source, a, b, c, d, tx: placement.tx + a + c, ty: placement.ty + b + d };
}

/** Takes what a map shows in a viewport. */
export interface MapSink {
  /** Covers the viewport. */
  fill(color: number, alpha: number): void;
  /** `placed` is the piece's own placement in the viewport's pixels, and holds only during the call. */
  put(piece: Piece, placed: Placement, tint: number, alpha: number): void;
}

/** Where the pieces of one layer go. The placement takes its pixels to the viewport's. */
export interface MediaQueue extends Placement {
  readonly sink: MapSink;
  readonly tint: number;
  readonly surface: Surface;
}

// Edges go to a grid on which floats are exact, so that two tiles that share one leave no crack between them.
// The odd 0.5013 keeps the commonest places, such as half pixels, away from a tie.
function toEighth(value: number): number {
  return Math.floor(value * 8 + 0.5013) / 8;
}

const placed = { a: 0, b: 0, c: 0, d: 0, tx: 0, ty: 0 };

/** Hands on a piece, moved by `x` and `y` within its layer, if it is in view. */
export function putPiece(mediaQueue: MediaQueue, piece: Piece, x: number, y: number, alpha: number): void {
  const { surface, a, b, c, d } = mediaQueue;
  const centerX = mediaQueue.tx + a * (x + piece.tx) + c * (y + piece.ty);
  const centerY = mediaQueue.ty + b * (x + piece.tx) + d * (y + piece.ty);
  const ux = a * piece.a + c * piece.b;
  const uy = b * piece.a + d * piece.b;
  const vx = a * piece.c + c * piece.d;
  const vy = b * piece.c + d * piece.d;
  const reachX = Math.abs(ux) + Math.abs(vx);
  const reachY = Math.abs(uy) + Math.abs(vy);
  if (!(centerX + reachX > 0 && centerX - reachX < surface.width)) return;
  if (!(centerY + reachY > 0 && centerY - reachY < surface.height)) return;
  const swapped = ux === 0 && vy === 0;
  if (swapped || (uy === 0 && vx === 0)) {
    const onGrid = surface.snap ? toPixel : toEighth;
    const left = onGrid(centerX - ux - vx);
    const right = onGrid(centerX + ux + vx);
    const top = onGrid(centerY - uy - vy);
    const bottom = onGrid(centerY + uy + vy);
    placed.a = swapped ? 0 : (right - left) / 2;
    placed.b = swapped ? (bottom - top) / 2 : 0;
    placed.c = swapped ? (right - left) / 2 : 0;
    placed.d = swapped ? 0 : (bottom - top) / 2;
    placed.tx = (left + right) / 2;
    placed.ty = (top + bottom) / 2;
  } else {
    placed.a = ux;
    placed.b = uy;
    placed.c = vx;
    placed.d = vy;
    placed.tx = centerX;
    placed.ty = centerY;
  }
  if (placed.a * placed.d !== placed.b * placed.c && alpha > 0)
    mediaQueue.sink.put(piece, placed, mediaQueue.tint, alpha);
}
