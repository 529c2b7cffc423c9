import { CHUNK_SIDE, chunkId, parseChunkName } from '../../../src/features/tile-maps/cells/chunk-text.ts';
import { chunksUnder, type LayerCells } from '../../../src/features/tile-maps/cells/layer-cells.ts';
import type { MapCells } from '../../../src/features/tile-maps/cells/map-cells.ts';
import { inDrawOrder } from '../../../src/formats/maps/grid.ts';
import type { Rect } from '../../../src/formats/maps/map-types.ts';

/** A range of up to this many cells is visited whole, however few of them the layer has. */
const FEW_CELLS = 65_536;

function overlap(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

/** Seen from afar, a few chunks that lie far apart would span more cells than can be visited. Then these are those chunks. */
function sparseParts({ texts }: MapCells, { layer }: LayerCells, range: Rect): Rect[] | undefined {
  const spanned = range.width * range.height - FEW_CELLS;
  if (spanned <= 0 || spanned <= 4 * layer.chunks.reduce((sum, { gids }) => sum + gids.length, 0)) return undefined;
  const chunks = [...layer.chunks.flatMap(chunksUnder), ...[...texts.keys()].map(parseChunkName)];
  return Array.from(new Map(chunks.map((chunk) => [chunkId(chunk.x, chunk.y), chunk])).values(), ({ x, y }) =>
    overlap(range, { x: x * CHUNK_SIDE, y: y * CHUNK_SIDE, width: CHUNK_SIDE, height: CHUNK_SIDE }),
  );
}

/** Visits a layer's cells in a range that are not empty, from back to front, at a cost that follows the range. */
export function visitCells(
  cells: MapCells,
  layer: LayerCells,
  range: Rect,
  visit: (gid: number, x: number, y: number) => void,
): void {
  const visitCell = (x: number, y: number): void => {
    const gid = layer.get(x, y);
    if (gid !== 0) visit(gid, x, y);
  };
  for (const part of sparseParts(cells, layer, range) ?? [range]) inDrawOrder(cells.map, part, visitCell);
}
