import { cellAt, cellBox } from '../../formats/maps/grid.ts';
import type { MapGrid, TileLayer } from '../../formats/maps/map-types.ts';
import { cos, sin } from '../../math/trig.ts';
import type { Vec2 } from '../../math/types.ts';
import type { MapPlace } from './cells/map-keys.ts';
import type { GridCell } from './cells/tiles-types.ts';

function gridOf(map: MapGrid, layer: TileLayer | undefined): MapGrid {
  return layer?.cellSize ? { ...map, tileWidth: layer.cellSize, tileHeight: layer.cellSize } : map;
}

function turned(x: number, y: number, angle: number): Vec2 {
  if (angle === 0) return { x, y };
  return { x: x * cos(angle) - y * sin(angle), y: x * sin(angle) + y * cos(angle) };
}

export function worldToCell(map: MapGrid, place: MapPlace, point: Vec2, layer: TileLayer | undefined): GridCell {
  const own = turned(point.x - place.x, point.y - place.y, -place.rotation);
  const { x, y } = cellAt(gridOf(map, layer), {
    x: own.x / place.scaleX - (layer?.offset.x ?? 0),
    y: own.y / place.scaleY - (layer?.offset.y ?? 0),
  });
  return { column: x, row: y };
}

export function cellToWorld(map: MapGrid, place: MapPlace, cell: GridCell, layer: TileLayer | undefined): Vec2 {
  const box = cellBox(gridOf(map, layer), cell.column, cell.row);
  const { x, y } = turned(
    (box.x + box.width / 2 + (layer?.offset.x ?? 0)) * place.scaleX,
    (box.y + box.height / 2 + (layer?.offset.y ?? 0)) * place.scaleY,
    place.rotation,
  );
  return { x: x + place.x, y: y + place.y };
}
