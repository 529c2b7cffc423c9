import { overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import { cellBox } from './grid.ts';
import type { MapGrid, MapLayer, MapLevel, Point, Rect, TileMap } from './map-types.ts';
import { unionOf } from './union-of.ts';

/** A map, and where it goes. */
export interface MapPart {
  readonly map: TileMap;
  readonly level: MapLevel;
}

const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
const moved = <P extends Point>(point: P, by: Point): P => ({ ...point, ...plus(point, by) });

const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** A move in pixels as whole cells, and the pixels that are left. A stagger repeats every two cells. */
function inCells(grid: MapGrid, move: Point): { cells: Point; rest: Point } {
  const staggered = grid.orientation === 'staggered' || grid.orientation === 'hexagonal';
  const [stepX, stepY] = ['x', 'y'].map((axis) => (staggered && grid.staggerAxis === axis ? 2 : 1));
  const moveOf = (x: number, y: number): Point => minus(cellBox(grid, x, y), cellBox(grid, 0, 0));
  const [u, v] = [moveOf(stepX, 0), moveOf(0, stepY)];
  const area = u.x * v.y - u.y * v.x;
  const x = stepX * Math.floor((move.x * v.y - move.y * v.x) / area) + 0;
  const y = stepY * Math.floor((move.y * u.x - move.x * u.y) / area) + 0;
  return { cells: { x, y }, rest: minus(move, moveOf(x, y)) };
}

/** An isometric map's first cell lies further right the taller the map is. */
const moveOfPart = (grid: MapGrid, { map, level }: MapPart): Point =>
  grid.orientation === 'isometric' ? plus(level, minus(cellBox(map, 0, 0), cellBox(grid, 0, 0))) : level;

function placeLayer(grid: MapGrid, part: MapPart, layer: MapLayer): MapLayer {
  const { level } = part;
  // The joined map's parallax starts from (0, 0).
  const from = plus(level, part.map.parallaxOrigin);
  const offset = minus(layer.offset, { x: from.x * (1 - layer.parallax.x), y: from.y * (1 - layer.parallax.y) });
  if (layer.kind === 'image') return { ...layer, offset: plus(offset, level) };
  const size = layer.kind === 'tiles' && layer.cellSize;
  const { cells, rest } = inCells(size ? { ...grid, tileWidth: size, tileHeight: size } : grid, moveOfPart(grid, part));
  if (layer.kind === 'tiles') {
    return { ...layer, offset: plus(offset, rest), chunks: layer.chunks.map((chunk) => moved(chunk, cells)) };
  }
  const isometric = grid.orientation === 'isometric';
  const by = isometric ? { x: cells.x * grid.tileHeight, y: cells.y * grid.tileHeight } : level;
  const objects = layer.objects.map((object) => ({ ...moved(object, by), level: level.name }));
  return { ...layer, offset: isometric ? plus(offset, rest) : offset, objects };
}

/** All of a layer but what it holds. */
const styleOf = (layer: MapLayer): string => JSON.stringify({ ...layer, id: 0, chunks: 0, objects: 0 });

function merged(a: MapLayer, b: MapLayer): MapLayer | undefined {
  if (a.kind === 'objects' && b.kind === 'objects') return { ...a, objects: a.objects.concat(b.objects) };
  if (a.kind !== 'tiles' || b.kind !== 'tiles') return undefined;
  const around = unionOf(b.chunks);
  return a.chunks.some((chunk) => overlap(chunk, around)) ? undefined : { ...a, chunks: a.chunks.concat(b.chunks) };
}

/** Layers that are alike become one. Each part's layers keep their order. */
function joinLayers(grid: MapGrid, parts: readonly MapPart[]): MapLayer[] {
  const joined: { layer: MapLayer; readonly style: string; readonly name: string; readonly part: MapPart }[] = [];
  for (const part of parts) {
    let next = 0;
    for (const layer of part.map.layers.map((own) => placeLayer(grid, part, own))) {
      const style = styleOf(layer);
      let at = next;
      let both: MapLayer | undefined;
      for (; !both && at < joined.length; at++) if (joined[at].style === style) both = merged(joined[at].layer, layer);
      if (both) {
        joined[at - 1].layer = both;
        next = at;
        continue;
      }
      const { name, groups } = layer;
      const namesake = joined.findLastIndex((other) => other.name === name && other.part !== part);
      const apart = namesake < 0 ? {} : { name: `${part.level.name}/${name}`, groups: [...groups, name] };
      // Layers of one name stay together, unless that would put this one above a layer that it lies beneath.
      if (namesake >= next) next = namesake + 1;
      joined.splice(next++, 0, { layer: { ...layer, ...apart }, style, name, part });
      if (joined.length > LIMITS.layers) throw overLimit('the number of its layers', LIMITS.layers);
    }
  }
  return joined.map(({ layer }, index) => ({ ...layer, id: index + 1 }));
}

function extentOfPart(grid: MapGrid, part: MapPart): Rect {
  const { map, level } = part;
  if (grid.orientation !== 'orthogonal') return moved(map.extent, inCells(grid, moveOfPart(grid, part)).cells);
  const { x, y, width, height } = map.extent;
  const [left, right] = [x, x + width].map((column) => (level.x + column * map.tileWidth) / grid.tileWidth);
  const [top, bottom] = [y, y + height].map((row) => (level.y + row * map.tileHeight) / grid.tileHeight);
  const first = { x: Math.floor(left), y: Math.floor(top) };
  return { ...first, width: Math.ceil(right) - first.x, height: Math.ceil(bottom) - first.y };
}

/** One map of several that share their tilesets. It has the grid of `base`, as must every part with tile layers. */
export function joinMaps(base: TileMap, parts: readonly MapPart[]): TileMap {
  const extent = unionOf(parts.map((part) => extentOfPart(base, part)));
  const grid = { ...base, width: extent.width, height: extent.height, extent };
  // An isometric grid's origin follows from its height, so that is settled before anything is placed on it.
  const settled = grid.orientation === 'isometric' ? { ...grid, height: base.height } : grid;
  return {
    ...settled,
    infinite: base.infinite || parts.length > 1 || extent.x !== 0 || extent.y !== 0,
    parallaxOrigin: { x: 0, y: 0 },
    ...(parts.length > 1 && { class: '', properties: {} }),
    layers: joinLayers(settled, parts),
    levels: parts.map(({ level }) => level),
  };
}
