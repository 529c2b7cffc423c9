import { titleOf, type Asset } from '../../core/assets/asset.ts';
import type { MapContent } from '../../core/assets/content.ts';
import type { Part } from '../../core/definitions/component.ts';
import type { PlacedObject, Spawn, SpawnMapOptions, SpawnedMap, Spawner } from '../../core/game/map-spawning.ts';
import type { Entity } from '../../core/values/entity.ts';
import { checkOptions, nearestName, quoted, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { mapBounds } from '../../formats/maps/grid.ts';
import type { MapObject, ObjectLayer, Point, Rect, TileMap as MapData } from '../../formats/maps/map-types.ts';
import { apply, objectBounds, placeObject } from '../../formats/maps/placement.ts';
import { Collider, PolygonCollider } from '../collisions/collider.ts';
import { Transform } from '../transform/transform.ts';
import { TileMap } from './tile-map.ts';
import { listWalls } from './walls/list-walls.ts';
import type { Wall } from './walls/wall-pattern.ts';

const moved = <P extends Point>(point: P, by: Point): P => ({ ...point, x: point.x + by.x, y: point.y + by.y });

const centred = ({ x, y, width, height }: Rect): Part => Transform({ x: x + width / 2, y: y + height / 2 });

function placed(map: MapData, layer: ObjectLayer, object: MapObject, origin: Point): PlacedObject {
  const offset = moved(layer.offset, origin);
  const placement = placeObject(map, object);
  const path = object.points.map((point) => moved(apply(placement, point), offset));
  return { ...object, bounds: moved(objectBounds(map, object), offset), path, layer: layer.name };
}

function spawnerOf(
  asset: Asset,
  map: MapData,
  object: MapObject,
  spawners: SpawnMapOptions['objects'],
): Spawner | null {
  if (!spawners || object.class === '') return null;
  if (Object.hasOwn(spawners, object.class)) return spawners[object.class];
  const nearest = nearestName(object.class, Object.keys(spawners));
  const classes = new Set(
    map.layers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects.map((each) => each.class) : [])),
  );
  const others = [...classes].filter((name) => name !== '' && name !== object.class && !Object.hasOwn(spawners, name));
  throw new GameError(
    `${titleOf(asset)} has object ${object.id} of the class "${object.class}", which \`objects\` does not list.\n` +
      (nearest ? `Is it meant to be "${nearest}"? If not, add` : 'Add') +
      ` ${JSON.stringify(object.class)}: (object) => [ … ], or give it null to leave it to the map.` +
      (others.length > 0 ? ` Likewise for ${quoted(others.slice(0, 20))}.` : ''),
  );
}

function checkParts(owner: string, parts: readonly Part[]): readonly Part[] {
  if (Array.isArray(parts)) return parts;
  throw new GameError(`${owner} returned ${shown(parts)}.\nReturn an array of parts, such as [Coin(), Sprite({ … })].`);
}

/** The parts of a wall, which is in the world's pixels. */
export function wallParts({ points, ...box }: Wall, { walls }: SpawnMapOptions): Part[] {
  return [
    centred(box),
    Collider({ width: box.width, height: box.height, oneWay: box.oneWay, solid: true, static: true }),
    ...(points ? [PolygonCollider({ points })] : []),
    ...(walls ? checkParts('`walls` of spawnMap()', walls(box)) : []),
  ];
}

function spawnWalls(
  spawn: Spawn,
  asset: Asset,
  content: MapContent,
  options: SpawnMapOptions,
  objectsOnly: boolean,
): void {
  const { x = 0, y = 0, solid, shapes, objects } = options;
  if (solid === false) return;
  const wanted = (object: MapObject | undefined): boolean =>
    object ? !spawnerOf(asset, content.map, object, objects) : !objectsOnly;
  for (const wall of listWalls(titleOf(asset), content, { solid, shapes, wanted }))
    spawn(...wallParts(moved(wall, { x, y }), options));
}

/** With `objectsOnly`, the colliders of its tiles are left to the caller. */
export function spawnMap(
  spawn: Spawn,
  asset: Asset,
  content: MapContent,
  options: SpawnMapOptions,
  objectsOnly: boolean = false,
): SpawnedMap {
  checkOptions('spawnMap()', options, ['x', 'y', 'layer', 'objects', 'solid', 'shapes', 'walls']);
  const { map } = content;
  const { x = 0, y = 0 } = options;
  const origin = { x, y };
  const without = Object.entries(options.objects ?? {}).flatMap(([name, spawner]) => (spawner ? [name] : []));
  const entity = spawn(Transform(origin), TileMap({ map: asset.id, layer: options.layer, without }));
  spawnWalls(spawn, asset, content, options, objectsOnly);
  const objects = new Map<number, Entity>();
  for (const layer of map.layers) {
    if (layer.kind !== 'objects') continue;
    for (const each of layer.objects) {
      const spawner = spawnerOf(asset, map, each, options.objects);
      if (!spawner) continue;
      const object = placed(map, layer, each, origin);
      const parts = spawner(object);
      if (parts === undefined) continue;
      objects.set(each.id, spawn(centred(object.bounds), ...checkParts(`"${each.class}" of \`objects\``, parts)));
    }
  }
  return { entity, bounds: moved(mapBounds(map), origin), objects };
}
