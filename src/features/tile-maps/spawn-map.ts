import { titleOf, type Asset } from '../../core/assets/asset.ts';
import type { MapContent } from '../../core/assets/content.ts';
import type { Part } from '../../core/definitions/component.ts';
import type { PlacedObject, Spawn, SpawnMapOptions, SpawnedMap, Spawner } from '../../core/game/map-spawning.ts';
import type { Entity } from '../../core/values/entity.ts';
import { checkOptions, nearestName, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { mapBounds } from '../../formats/maps/grid.ts';
import type { MapObject, ObjectLayer, Point, Rect, TileMap as MapData } from '../../formats/maps/map-types.ts';
import { apply, objectBounds, placeObject } from '../../formats/maps/placement.ts';
import { isSolidTile, solidBoxes, type SolidBox } from '../../formats/maps/solid-boxes.ts';
import { isBoxy, solidOutlines } from '../../formats/maps/solid-outlines.ts';
import { Collider, PolygonCollider } from '../collisions/collider.ts';
import { Transform } from '../transform/transform.ts';
import { convexPieces, type Piece } from './convex-pieces.ts';
import { TileMap } from './tile-map.ts';

const MAX_POLYGONS = 100_000;

const moved = <P extends Point>(point: P, by: Point): P => ({ ...point, x: point.x + by.x, y: point.y + by.y });

const centred = ({ x, y, width, height }: Rect): Part => Transform({ x: x + width / 2, y: y + height / 2 });

function placed(map: MapData, layer: ObjectLayer, object: MapObject, origin: Point): PlacedObject {
  const offset = moved(layer.offset, origin);
  const placement = placeObject(map, object);
  const path = object.points.map((point) => moved(apply(placement, point), offset));
  return { ...object, bounds: moved(objectBounds(map, object), offset), path, layer: layer.name };
}

function spawnerOf(asset: Asset, object: MapObject, spawners: SpawnMapOptions['objects']): Spawner | null {
  if (!spawners || object.class === '') return null;
  if (Object.hasOwn(spawners, object.class)) return spawners[object.class];
  const nearest = nearestName(object.class, Object.keys(spawners));
  throw new GameError(
    `${titleOf(asset)} has object ${object.id} of the class "${object.class}", which \`objects\` does not list.\n` +
      (nearest ? `Is it meant to be "${nearest}"? If not, add` : 'Add') +
      ` ${JSON.stringify(object.class)}: (object) => [ … ], or give it null to leave it to the map.`,
  );
}

function checkParts(owner: string, parts: readonly Part[]): readonly Part[] {
  if (Array.isArray(parts)) return parts;
  throw new GameError(`${owner} returned ${shown(parts)}.\nReturn an array of parts, such as [Coin(), Sprite({ … })].`);
}

function spawnWalls(spawn: Spawn, asset: Asset, { map, solids }: MapContent, options: SpawnMapOptions): void {
  const { x = 0, y = 0, solid, shapes, walls } = options;
  if (solid === false) return;
  const spawnWall = (each: SolidBox, ...more: Part[]): void => {
    const box = moved(each, { x, y });
    const collider = Collider({ width: box.width, height: box.height, oneWay: box.oneWay, solid: true, static: true });
    spawn(centred(box), collider, ...more, ...(walls ? checkParts('`walls` of spawnMap()', walls(box)) : []));
  };
  const isSolid = solid ?? isSolidTile;
  const isBox = shapes ? (((layer, tile, gid) => isBoxy(tile) && isSolid(layer, tile, gid)) as typeof isSolid) : solid;
  for (const box of isBox ? solidBoxes(map, isBox) : solids) spawnWall(box);
  const known = new Map<readonly Point[], Piece[]>();
  let polygons = 0;
  for (const outline of shapes ? solidOutlines(map, isSolid) : []) {
    const { points, offset, cell, oneWay, object } = outline;
    if (object && spawnerOf(asset, object, options.objects)) continue;
    if (!known.has(points)) known.set(points, convexPieces(outline));
    for (const piece of known.get(points) as Piece[]) {
      if (++polygons > MAX_POLYGONS) {
        throw new GameError(
          `${titleOf(asset)} has shapes for more than ${MAX_POLYGONS} polygons.\nGive its inner tiles a rectangle, or no shape, so that they merge.`,
        );
      }
      spawnWall(
        { ...moved(piece.bounds, cell ? moved(offset, cell) : offset), oneWay },
        PolygonCollider({ points: piece.points }),
      );
    }
  }
}

export function spawnMap(spawn: Spawn, asset: Asset, content: MapContent, options: SpawnMapOptions): SpawnedMap {
  checkOptions('spawnMap()', options, ['x', 'y', 'layer', 'objects', 'solid', 'shapes', 'walls']);
  const { map } = content;
  const { x = 0, y = 0 } = options;
  const origin = { x, y };
  const without = Object.entries(options.objects ?? {}).flatMap(([name, spawner]) => (spawner ? [name] : []));
  const entity = spawn(Transform(origin), TileMap({ map: asset.id, layer: options.layer, without }));
  spawnWalls(spawn, asset, content, options);
  const objects = new Map<number, Entity>();
  for (const layer of map.layers) {
    if (layer.kind !== 'objects') continue;
    for (const each of layer.objects) {
      const spawner = spawnerOf(asset, each, options.objects);
      if (!spawner) continue;
      const object = placed(map, layer, each, origin);
      const parts = spawner(object);
      if (parts === undefined) continue;
      objects.set(each.id, spawn(centred(object.bounds), ...checkParts(`"${each.class}" of \`objects\``, parts)));
    }
  }
  return { entity, bounds: moved(mapBounds(map), origin), objects };
}
