import { hashName } from '../../../core/values/hash-name.ts';
import { deepFreeze } from '../../../core/values/plain.ts';
import { cellBox } from '../../../formats/maps/grid.ts';
import type { TileLayer } from '../../../formats/maps/map-types.ts';
import { boxesOfTile, mergeBoxes, type Box, type SolidBox, type SolidRule } from '../../../formats/maps/solid-boxes.ts';
import { isBoxy, outlinesOfTile } from '../../../formats/maps/solid-outlines.ts';
import { CHUNK_SIDE } from '../cells/chunk-text.ts';
import type { MapCells } from '../cells/map-cells.ts';
import { convexPieces } from './convex-pieces.ts';
import type { Wall } from './wall-pattern.ts';

export interface ChunkWall extends Wall {
  /** Of its points. Saved games hold it. */
  readonly digest?: number;
}

/** A tile's walls, from the top left of its cell. */
interface TileWalls {
  readonly boxes: readonly SolidBox[];
  readonly polygons: readonly ChunkWall[];
  /** It is one box as wide as its cell, so a run of such tiles is one box. */
  readonly stretches: boolean;
}

const NOTHING: TileWalls = { boxes: [], polygons: [], stretches: true };

/** Works out the walls of one chunk of a map's cells. Boxes are merged over all layers, but never across chunks. */
export class ChunkWalls {
  readonly #cells: MapCells;
  readonly #isSolid: SolidRule;
  readonly #shapes: boolean;
  readonly #byGid: Map<number, TileWalls>[];
  /** Tiles that block alike share one entry, so that a run of them is found by identity. */
  readonly #alike = new Map([['[[],[]]', NOTHING]]);

  constructor(cells: MapCells, isSolid: SolidRule, shapes: boolean) {
    this.#cells = cells;
    this.#isSolid = isSolid;
    this.#shapes = shapes;
    this.#byGid = cells.onGrid.map(() => new Map([[0, NOTHING]]));
  }

  /** In the map's pixels. */
  in(x: number, y: number): ChunkWall[] {
    const boxes: Box[] = [];
    const polygons: ChunkWall[] = [];
    for (let index = 0; index < this.#byGid.length; index++) this.#gather(index, x, y, boxes, polygons);
    return polygons.length > 0 ? [...mergeBoxes(boxes), ...polygons] : mergeBoxes(boxes);
  }

  #gather(index: number, x: number, y: number, boxes: Box[], polygons: ChunkWall[]): void {
    const cells = this.#cells.onGrid[index];
    const { gids } = cells.chunk(x, y);
    const byGid = this.#byGid[index];
    let gid = 0;
    let walls = NOTHING;
    for (let row = 0, at = 0; row < CHUNK_SIDE; row++) {
      let start = 0;
      let run = NOTHING;
      for (let column = 0; column <= CHUNK_SIDE; column++) {
        if (column < CHUNK_SIDE) {
          if (gids[at++] !== gid) walls = byGid.get((gid = gids[at - 1])) ?? this.#learn(index, gid);
          if (walls === run && run.stretches) continue;
        }
        if (run !== NOTHING)
          this.#place(run, cells.layer, x * CHUNK_SIDE + start, y * CHUNK_SIDE + row, column - start, boxes, polygons);
        start = column;
        run = walls;
      }
    }
  }

  #place(
    run: TileWalls,
    { offset }: TileLayer,
    column: number,
    row: number,
    count: number,
    boxes: Box[],
    polygons: ChunkWall[],
  ): void {
    const cell = cellBox(this.#cells.map, column, row);
    const left = cell.x + offset.x;
    const top = cell.y + offset.y;
    for (const { x, y, width, height, oneWay } of run.boxes)
      boxes.push({ x: left + x, y: top + y, width: width * count, height, oneWay });
    for (const { x, y, width, height, oneWay, points, digest } of run.polygons)
      polygons.push({ x: left + x, y: top + y, width, height, oneWay, points, digest });
  }

  #learn(index: number, gid: number): TileWalls {
    const { map, onGrid } = this.#cells;
    const [{ layer }, isSolid] = [onGrid[index], this.#isSolid];
    const boxes = boxesOfTile(map, layer, gid, (...tile) => (!this.#shapes || isBoxy(tile[1])) && isSolid(...tile));
    const polygons = (this.#shapes ? outlinesOfTile(map, layer, gid, isSolid) : []).flatMap((outline) =>
      convexPieces(outline).map(({ bounds, points }) => {
        return {
          ...bounds,
          oneWay: outline.oneWay,
          points: deepFreeze(points),
          digest: hashName(JSON.stringify(points)),
        };
      }),
    );
    const key = JSON.stringify([boxes, polygons]);
    const stretches =
      map.orientation === 'orthogonal' &&
      polygons.length === 0 &&
      boxes.length === 1 &&
      boxes[0].width === map.tileWidth;
    const walls = this.#alike.get(key) ?? { boxes, polygons, stretches };
    this.#alike.set(key, walls);
    this.#byGid[index].set(gid, walls);
    return walls;
  }
}
