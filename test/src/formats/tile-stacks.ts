// Two answers to what an LDtk level shows: for each pixel, the source pixels that are drawn there, from back to front.
import { cellBox } from '../../../src/formats/maps/grid.ts';
import type { Placement, TileMap } from '../../../src/formats/maps/map-types.ts';
import { apply, placeObject, placeTile } from '../../../src/formats/maps/placement.ts';
import { tileSource } from '../../../src/formats/maps/tiles.ts';

interface JsonTile {
  px: number[];
  src: number[];
  f: number;
  a: number;
}

export interface JsonLayer {
  visible: boolean;
  __opacity: number;
  __gridSize: number;
  __pxTotalOffsetX: number;
  __pxTotalOffsetY: number;
  gridTiles: JsonTile[];
  autoLayerTiles: JsonTile[];
}

type Stacks = Map<string, string>;

/** Every `step`th pixel of the map is looked at. */
function put(
  stacks: Stacks,
  step: number,
  x: number,
  y: number,
  sourceX: number,
  sourceY: number,
  alpha: number,
): void {
  if (x % step !== 0 || y % step !== 0) return;
  const key = `${x + 0},${y + 0}`;
  stacks.set(key, `${stacks.get(key) ?? ''} ${sourceX},${sourceY}*${alpha.toFixed(3)}`);
}

/** As LDtk's manual says to draw a level, with nothing of the engine's. */
export function stacksInJson(levels: { x: number; y: number; layers: JsonLayer[] }[], step = 1): Stacks {
  const stacks: Stacks = new Map();
  for (const level of levels) {
    for (const layer of level.layers.filter(({ visible }) => visible).reverse()) {
      const size = layer.__gridSize;
      for (const { px, src, f, a } of [...layer.gridTiles, ...layer.autoLayerTiles]) {
        const [left, top] = [level.x + layer.__pxTotalOffsetX + px[0], level.y + layer.__pxTotalOffsetY + px[1]];
        for (let y = 0; y < size; y++) {
          for (let x = 0; x < size; x++) {
            put(
              stacks,
              step,
              left + x,
              top + y,
              src[0] + (f & 1 ? size - 1 - x : x),
              src[1] + (f & 2 ? size - 1 - y : y),
              a * layer.__opacity,
            );
          }
        }
      }
    }
  }
  return stacks;
}

/** By the geometry that the renderers use, without backgrounds, entities and IntGrid colours. */
export function stacksInMap(map: TileMap, step = 1): Stacks {
  const stacks: Stacks = new Map();
  for (const layer of map.layers.filter(({ visible }) => visible)) {
    const draw = (gid: number, placement: Placement, left: number, top: number, alpha: number): void => {
      const source = tileSource(map, gid)!;
      for (let y = 0; source.tileset.image && y < source.height; y++) {
        for (let x = 0; x < source.width; x++) {
          const at = apply(placement, { x: x + 0.5, y: y + 0.5 });
          const [toX, toY] = [Math.floor(at.x + left + layer.offset.x), Math.floor(at.y + top + layer.offset.y)];
          put(stacks, step, toX, toY, source.x + x, source.y + y, alpha * layer.opacity);
        }
      }
    };
    if (layer.kind === 'objects' && layer.scenery) {
      for (const object of layer.objects) draw(object.gid, placeObject(map, object), 0, 0, object.opacity);
    }
    for (const { x, y, width, gids } of layer.kind === 'tiles' ? layer.chunks : []) {
      gids.forEach((gid, i) => {
        const box = cellBox(map, x + (i % width), y + Math.floor(i / width));
        if (gid) draw(gid, placeTile(map, gid)!, box.x, box.y, 1);
      });
    }
  }
  return stacks;
}

/** The first few pixels at which two answers differ. */
export function differences(a: Stacks, b: Stacks): string[] {
  const keys = [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));
  return keys.slice(0, 5).map((key) => `${key}:${a.get(key)} against${b.get(key)}`);
}
