import { cellBox, cellsUnder } from '../../../src/formats/maps/grid.ts';
import type {
  ImageLayer,
  ObjectLayer,
  Placement,
  Point,
  Rect,
  TileLayer,
} from '../../../src/formats/maps/map-types.ts';
import { apply } from '../../../src/formats/maps/placement.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
import { pointAt, poseAt } from '../projection/row-pose.ts';
import { toPixel } from '../projection/snap.ts';
import type { MapPieces } from './map-pieces.ts';
import { pieceOf, putPiece, type MapSink, type MediaQueue } from './piece.ts';
import { visitCells } from './visit-cells.ts';

/** Copies of a repeating image along one axis. More would each be a few pixels wide. */
const MAX_REPEATS = 1024;

export type Maps = ListRows['maps'];

interface Job {
  readonly mediaQueue: MediaQueue;
  readonly pieces: MapPieces;
  /** The pixels of the layer that the viewport may show. */
  readonly seen: Rect;
  readonly ms: number;
  readonly alpha: number;
}

function traceTiles({ mediaQueue, pieces, seen, ms, alpha }: Job, layer: TileLayer): void {
  const { map, cells, overhang } = pieces;
  const [width, height] = [seen.width + 2 * overhang, seen.height + 2 * overhang];
  const range = cellsUnder(map, { x: seen.x - overhang, y: seen.y - overhang, width, height });
  visitCells(cells, cells.of(layer), range, (gid, x, y) => {
    const tile = pieces.tile(gid);
    const piece = tile.still ?? tile.timeline?.at(ms);
    if (!piece) return;
    const box = cellBox(map, x, y);
    putPiece(mediaQueue, piece, box.x, box.y, alpha);
  });
}

function traceObjects(
  { mediaQueue, pieces, seen, ms, alpha }: Job,
  layer: ObjectLayer,
  without: readonly string[],
): void {
  for (const { left, top, right, bottom, objects } of pieces.batches(layer)) {
    if (right < seen.x || bottom < seen.y || left > seen.x + seen.width || top > seen.y + seen.height) continue;
    for (const { object, tile } of objects) {
      const piece = tile.still ?? tile.timeline?.at(ms);
      if (piece && !without.includes(object.class)) putPiece(mediaQueue, piece, 0, 0, alpha * object.opacity);
    }
  }
}

function traceImage({ mediaQueue, pieces, seen, alpha }: Job, { image, repeatX, repeatY }: ImageLayer): void {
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
    for (const x of columns) putPiece(mediaQueue, piece, x, y, alpha);
  }
}

/** From a map's pixels to the viewport's. */
function placeMap(projection: Projection, maps: Maps, row: number): Placement {
  const { xx, xy, yx, yy } = projection;
  const pose = poseAt(projection, maps, row);
  const { rotation, scaleX, scaleY } = pose;
  const { x, y } = pointAt(projection, maps, row, pose);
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

function seenBy(mediaQueue: MediaQueue): Rect {
  const { width, height } = mediaQueue.surface;
  const corners = [
    undo(mediaQueue, 0, 0),
    undo(mediaQueue, width, 0),
    undo(mediaQueue, 0, height),
    undo(mediaQueue, width, height),
  ];
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function multiply(a: number, b: number): number {
  const channel = (shift: number): number => Math.round((((a >> shift) & 255) * ((b >> shift) & 255)) / 255) << shift;
  return channel(16) | channel(8) | channel(0);
}

export function traceMap(pieces: MapPieces, sink: MapSink, projection: Projection, maps: Maps, row: number): void {
  const { look, values: names } = maps;
  if (!(look.alpha[row] > 0)) return;
  const { surface } = projection;
  const { background, parallaxOrigin } = pieces.map;
  const opacity = Math.min(1, look.alpha[row]);
  if (look.background[row] && background) {
    sink.fill(multiply(background.rgb, look.tint[row]), background.alpha * opacity);
  }
  const placement = placeMap(projection, maps, row);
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
    const mediaQueue = { sink, surface, tint, a: placement.a, b: placement.b, c: placement.c, d: placement.d, tx, ty };
    const seen = seenBy(mediaQueue);
    const alpha = layer.opacity * opacity;
    if (!(alpha > 0 && seen.width + seen.height < Infinity)) continue;
    const job = { mediaQueue, pieces, seen, ms: projection.seconds * 1000, alpha };
    if (layer.kind === 'tiles') traceTiles(job, layer);
    else if (layer.kind === 'objects') traceObjects(job, layer, names.without[row]);
    else traceImage(job, layer);
  }
}
