import type { ListRows } from '../../../src/draw/columns.ts';
import type { DrawList } from '../../../src/draw/draw-list.ts';
import { cellBox, cellsUnder } from '../../../src/formats/grid.ts';
import type { ImageLayer, ObjectLayer, Placement, Point, Rect, TileLayer } from '../../../src/formats/map-types.ts';
import { apply } from '../../../src/formats/placement.ts';
import { pointAt, poseAt, type Lens } from '../lens.ts';
import { toPixel } from '../snap.ts';
import type { MapPieces } from './map-pieces.ts';
import { pieceOf, putPiece, type Easel, type MapSink } from './piece.ts';

/** Copies of a repeating image along one axis. More would each be a few pixels wide. */
const MAX_REPEATS = 1024;

type MapRows = ListRows['maps'];

export interface Maps extends MapRows {
  readonly names: DrawList['mapNames'];
}

interface Job {
  readonly easel: Easel;
  readonly pieces: MapPieces;
  /** The pixels of the layer that the viewport may show. */
  readonly seen: Rect;
  readonly ms: number;
  readonly alpha: number;
}

function traceTiles({ easel, pieces, seen, ms, alpha }: Job, layer: TileLayer): void {
  const { map, overhang } = pieces;
  const [width, height] = [seen.width + 2 * overhang, seen.height + 2 * overhang];
  const range = cellsUnder(map, { x: seen.x - overhang, y: seen.y - overhang, width, height });
  pieces.cells(layer).visit(map, range, (gid, x, y) => {
    const tile = pieces.tile(gid);
    const piece = tile.still ?? tile.timeline?.at(ms);
    if (!piece) return;
    const box = cellBox(map, x, y);
    putPiece(easel, piece, box.x, box.y, alpha);
  });
}

function traceObjects({ easel, pieces, seen, ms, alpha }: Job, layer: ObjectLayer, without: readonly string[]): void {
  for (const { left, top, right, bottom, objects } of pieces.bunches(layer)) {
    if (right < seen.x || bottom < seen.y || left > seen.x + seen.width || top > seen.y + seen.height) continue;
    for (const { object, tile } of objects) {
      const piece = tile.still ?? tile.timeline?.at(ms);
      if (piece && !without.includes(object.class)) putPiece(easel, piece, 0, 0, alpha * object.opacity);
    }
  }
}

function traceImage({ easel, pieces, seen, alpha }: Job, { image, repeatX, repeatY }: ImageLayer): void {
  const sheet = image && pieces.sheetOf(image);
  if (!sheet) return;
  const { width, height } = sheet.image;
  const piece = pieceOf(sheet, { x: 0, y: 0, width, height }, { a: 1, b: 0, c: 0, d: 1, tx: 0, ty: 0 });
  const copies = (repeats: boolean, from: number, length: number, size: number): number[] => {
    const first = Math.floor(from / size);
    const count = Math.min(MAX_REPEATS, Math.ceil((from + length) / size) - first);
    return repeats ? Array.from({ length: count }, (_, index) => (first + index) * size) : [0];
  };
  const columns = copies(repeatX, seen.x, seen.width, width);
  for (const y of copies(repeatY, seen.y, seen.height, height)) {
    for (const x of columns) putPiece(easel, piece, x, y, alpha);
  }
}

/** From a map's pixels to the viewport's. */
function placeMap(lens: Lens, maps: Maps, row: number): Placement {
  const { xx, xy, yx, yy } = lens;
  const pose = poseAt(lens, maps, row);
  const { rotation, scaleX, scaleY } = pose;
  const { x, y } = pointAt(lens, maps, row, pose);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return {
    a: (xx * cos + xy * sin) * scaleX,
    b: (yx * cos + yy * sin) * scaleX,
    c: (xy * cos - xx * sin) * scaleY,
    d: (yy * cos - yx * sin) * scaleY,
    tx: x,
    ty: y,
  };
}

function undo({ a, b, c, d, tx, ty }: Placement, x: number, y: number): Point {
  const area = a * d - b * c;
  return { x: (d * (x - tx) - c * (y - ty)) / area, y: (a * (y - ty) - b * (x - tx)) / area };
}

function seenBy(easel: Easel): Rect {
  const { width, height } = easel.surface;
  const corners = [undo(easel, 0, 0), undo(easel, width, 0), undo(easel, 0, height), undo(easel, width, height)];
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function multiply(a: number, b: number): number {
  const channel = (shift: number): number => Math.round((((a >> shift) & 255) * ((b >> shift) & 255)) / 255) << shift;
  return channel(16) | channel(8) | channel(0);
}

export function traceMap(pieces: MapPieces, sink: MapSink, lens: Lens, maps: Maps, row: number): void {
  const { look, names } = maps;
  if (!(look.alpha[row] > 0)) return;
  const { surface } = lens;
  const { background, parallaxOrigin } = pieces.map;
  const opacity = Math.min(1, look.alpha[row]);
  if (look.background[row] && background) {
    sink.fill(multiply(background.rgb, look.tint[row]), background.alpha * opacity);
  }
  const placement = placeMap(lens, maps, row);
  const center = undo(placement, surface.width / 2, surface.height / 2);
  for (const layer of pieces.layers(names.layers[row], names.without[row])) {
    const origin = apply(placement, {
      x: layer.offset.x + (center.x - parallaxOrigin.x) * (1 - layer.parallax.x),
      y: layer.offset.y + (center.y - parallaxOrigin.y) * (1 - layer.parallax.y),
    });
    // Parallax moves a layer by whole pixels, so that its tiles keep their sizes. Its own place stays exact.
    const rest = apply(placement, layer.offset);
    const tx = surface.snap ? rest.x + toPixel(origin.x - rest.x) : origin.x;
    const ty = surface.snap ? rest.y + toPixel(origin.y - rest.y) : origin.y;
    const tint = multiply(layer.tint, look.tint[row]);
    const easel = { sink, surface, tint, a: placement.a, b: placement.b, c: placement.c, d: placement.d, tx, ty };
    const seen = seenBy(easel);
    const alpha = layer.opacity * opacity;
    if (!(alpha > 0 && seen.width + seen.height < Infinity)) continue;
    const job = { easel, pieces, seen, ms: lens.seconds * 1000, alpha };
    if (layer.kind === 'tiles') traceTiles(job, layer);
    else if (layer.kind === 'objects') traceObjects(job, layer, names.without[row]);
    else traceImage(job, layer);
  }
}
